#include "statistics/statistics.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"

const char *const kf_rock_names[] = {
    "bentheimer",  "doddington",       "estaillades",       "ketton", "berea",
    "ketton-scan", "berea-calibrated", "ketton-calibrated", "twin",   NULL};
const char *const kf_placement_names[] = {"random", "fitted", "by-area", NULL};
const char *const kf_population_names[] = {"voluminous", "expansive", "thin", NULL};

/* Of the porosity, where nothing says otherwise: roughly Bentheimer's for pores. */
static const double assumed_share[KF_N_VOID_KINDS] = {[KF_PORE] = 0.2, [KF_CHANNEL] = 0.05};

double kf_reference_stokes(const KfReference *reference, unsigned axes)
{
    double sum = 0;
    int count = 0;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (!(axes >> axis & 1))
            continue;
        if (reference->stokes[axis] == 0)
            return 0;
        sum += reference->stokes[axis];
        count++;
    }
    return sum / MAX(count, 1);
}

KfStatistics *kf_statistics_new(void)
{
    KfStatistics *statistics = g_new0(KfStatistics, 1);
    statistics->rock = KF_ROCK_OWN;
    return statistics;
}

KfStatistics *kf_statistics_measure_twin(const KfFabric *twin, double unit)
{
    KfStatistics *statistics = g_new(KfStatistics, 1);
    KfApertures *apertures = kf_apertures_measure(twin, unit);
    *statistics = (KfStatistics){.rock = KF_ROCK_TWIN,
                                 .porosity = apertures->porosity,
                                 .placement = KF_PLACEMENT_BY_AREA,
                                 .apertures = apertures};
    return statistics;
}

KfStatistics *kf_statistics_copy(const KfStatistics *statistics)
{
    KfStatistics *copy = g_memdup2(statistics, sizeof *statistics);
    for (KfPopulation *voids = copy->of_kind; voids < copy->of_kind + KF_N_VOID_KINDS; voids++) {
        voids->sizes = voids->sizes ? kf_distribution_ref(voids->sizes) : NULL;
        voids->origin = g_strdup(voids->origin);
    }
    copy->apertures = copy->apertures ? kf_apertures_ref(copy->apertures) : NULL;
    return copy;
}

void kf_statistics_free(KfStatistics *statistics)
{
    for (int kind = 0; statistics && kind < KF_N_VOID_KINDS; kind++)
        kf_statistics_set_sizes(statistics, kind, NULL, NULL, 0);
    if (statistics)
        g_clear_pointer(&statistics->apertures, kf_apertures_unref);
    g_free(statistics);
}

void kf_statistics_set_sizes(KfStatistics *statistics, KfVoidKind kind, const KfDistribution *sizes,
                             const char *origin, double total)
{
    KfPopulation *voids = &statistics->of_kind[kind];
    KfPopulation old = *voids;
    *voids = (KfPopulation){sizes ? kf_distribution_ref(sizes) : NULL, g_strdup(origin), total,
                            old.share};
    g_clear_pointer(&old.sizes, kf_distribution_unref);
    g_free(old.origin);
    if (sizes && statistics->apertures) {
        g_clear_pointer(&statistics->apertures, kf_apertures_unref);
        statistics->rock = KF_ROCK_OWN;
        statistics->placement = KF_PLACEMENT_RANDOM;
    }
}

void kf_statistics_derive_shares(KfStatistics *statistics)
{
    KfPopulation *of_kind = statistics->of_kind;
    double total = 0;
    int n_kinds = 0;
    bool all_measured = true;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        n_kinds += of_kind[kind].sizes != NULL;
        total += of_kind[kind].total;
        all_measured &= !of_kind[kind].sizes || of_kind[kind].total > 0;
    }
    if (all_measured || n_kinds == 1)
        statistics->shares_are_assumed = false;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        KfPopulation *voids = &of_kind[kind];
        if (!voids->sizes || kind == KF_CRACK) {
            voids->share = 0;
        } else if (all_measured || n_kinds == 1) {
            voids->share = all_measured ? voids->total / total : 1;
        } else if (voids->share == 0 || voids->share == 1) {
            voids->share = assumed_share[kind];
            statistics->shares_are_assumed = true;
        }
    }
    if (!of_kind[KF_CRACK].sizes && of_kind[KF_PORE].sizes)
        of_kind[KF_PORE].share = 1 - of_kind[KF_CHANNEL].share;
}

bool kf_statistics_check(const KfStatistics *statistics, GError **error)
{
    const KfPopulation *of_kind = statistics->of_kind;
    if (!(statistics->porosity > 0 && statistics->porosity < 1))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The porosity must be a fraction between 0 and 1, not %s."),
                       kf_number_brief(statistics->porosity, 4).text);
    if ((statistics->placement == KF_PLACEMENT_BY_AREA) != (statistics->apertures != NULL))
        return kf_fail(
            error, KF_ERROR_VALUE,
            _("A scan’s apertures are placed “by-area”, and sizes “random” or “fitted”."));
    if (!statistics->apertures && !of_kind[KF_PORE].sizes && !of_kind[KF_CRACK].sizes &&
        !of_kind[KF_CHANNEL].sizes)
        return kf_fail(error, KF_ERROR_VALUE, _("There are no sizes for any kind of void."));
    const double pores = of_kind[KF_PORE].share;
    const double channels = of_kind[KF_CHANNEL].share;
    if (!(pores >= 0 && channels >= 0 && pores + channels <= 1 + 1e-12))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("Pores and channels together cannot fill more than the porosity."));
    if ((pores > 0 && !of_kind[KF_PORE].sizes) || (channels > 0 && !of_kind[KF_CHANNEL].sizes))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("A kind of void has a share of the porosity, but no sizes."));
    return true;
}

bool kf_statistics_have_stand_in(const KfStatistics *statistics)
{
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++)
        if (statistics->of_kind[kind].sizes && !statistics->of_kind[kind].origin)
            return statistics->rock != KF_ROCK_BENTHEIMER;
    return false;
}

GStrv kf_statistics_dup_caveats(const KfStatistics *statistics)
{
    GPtrArray *caveats = g_ptr_array_new();
    if (kf_statistics_have_stand_in(statistics))
        g_ptr_array_add(caveats,
                        g_strdup(_("Bentheimer’s void sizes stand in for those of this rock.")));
    if (statistics->rock == KF_ROCK_TWIN && statistics->apertures &&
        !kf_apertures_are_calibrated(statistics->apertures))
        g_ptr_array_add(caveats, g_strdup(_("These apertures are those of a twin that is not "
                                            "calibrated to Stokes flow.")));
    if (statistics->shares_are_assumed)
        g_ptr_array_add(
            caveats,
            g_strdup_printf(
                _("It is assumed that pores fill %s of the sample, and channels %s."),
                kf_number_brief(statistics->porosity * statistics->of_kind[KF_PORE].share, 3).text,
                kf_number_brief(statistics->porosity * statistics->of_kind[KF_CHANNEL].share, 3)
                    .text));
    g_ptr_array_add(caveats, NULL);
    return (GStrv)g_ptr_array_free(caveats, FALSE);
}

KfRock kf_rock_from_name(const char *name)
{
    int rock = 0;
    while (rock < KF_N_ROCKS && g_strcmp0(name, kf_rock_names[rock]) != 0)
        rock++;
    return (KfRock)rock;
}

const char *kf_rock_title(KfRock rock)
{
    static const char *const titles[] = {N_("Bentheimer sandstone"),
                                         N_("Doddington sandstone"),
                                         N_("Estaillades carbonate"),
                                         N_("Ketton carbonate"),
                                         N_("Berea sandstone (scan)"),
                                         N_("Ketton limestone (scan)"),
                                         N_("Berea sandstone (calibrated)"),
                                         N_("Ketton limestone (calibrated)"),
                                         N_("The scan’s twin"),
                                         N_("Own statistics")};
    return _(titles[rock]);
}

char *kf_rock_dup_title(KfRock rock, bool has_stand_in)
{
    return g_strdup_printf(has_stand_in ? _("%s, with Bentheimer’s void sizes") : "%s",
                           kf_rock_title(rock));
}

const char *kf_population_title(KfVoidKind kind)
{
    static const char *const titles[] = {N_("Pores"), N_("Cracks"), N_("Channels")};
    return _(titles[kind]);
}
