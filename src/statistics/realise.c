#include "statistics/realise.h"

#include "base/advice.h"
#include "base/i18n.h"
#include "base/units.h"
#include "statistics/cell-size.h"
#include "statistics/pool.h"

/* A fitted void is at most this wide for its length. On a disc, that asks for an area above
 * (π/4)(5V/π)^(2/3). */
static const double fitted_aspect = 0.8;

/* Beyond these, a realisation is worth a warning. */
static const double widest_size_ratio = 10, greatest_misfit = 2, greatest_share_error = 0.25;
static const double greatest_scaling = 0.1;

typedef struct {
    const KfStatistics *statistics;
    const KfMesh *mesh;
    double unit;
    KfDraw draw;
    KfRealisation *result;
} Work;

/* In file units. */
static double draw_volume(const Work *work, KfVoidKind kind, KfRandom *random)
{
    const double volume = kf_distribution_draw(work->statistics->of_kind[kind].sizes, random) /
                          (work->unit * work->unit * work->unit);
    return work->mesh->dimension == KF_FACE ? G_PI / 4 * pow(kf_sphere_diameter(volume), 2)
                                            : volume;
}

/* Comes as near to `wanted` as whole cells can without passing `most`. Returns the volume laid. */
static double lay_pores(const Work *work, double wanted, double most)
{
    g_autoptr(KfPool) pool = kf_pool_new(work->result->fabric, KF_PORE, true);
    KfRandom random = kf_draw_stream(work->draw, KF_PORE);
    double laid = 0;
    double misfit = 0;
    for (int32_t n = 1; laid < wanted; n++) {
        if (kf_pool_is_empty(pool)) {
            work->result->has_warning[KF_WARNING_NO_CELLS] = true;
            break;
        }
        const double drawn = draw_volume(work, KF_PORE, &random);
        const int32_t cell = kf_pool_take_closest(pool, drawn);
        const double volume = work->mesh->measure[cell];
        if (laid + volume / 2 > wanted || laid + volume > most)
            break;
        kf_fabric_set(work->result->fabric, cell, volume);
        laid += volume;
        misfit += fabs(log(volume / drawn));
        work->result->pore_misfit = exp(misfit / n);
    }
    return laid;
}

static double fitting_measure(const KfMesh *mesh, KfVoidKind kind, double volume)
{
    if (mesh->dimension == KF_FACE)
        return sqrt(volume / fitted_aspect);
    if (kind == KF_CHANNEL)
        return cbrt(4 * volume / (G_PI * fitted_aspect * fitted_aspect));
    return G_PI / 4 * pow(4 * volume / (G_PI * fitted_aspect), 2.0 / 3);
}

/* Lays cracks or channels, and trims the last. Returns the volume laid. */
static double lay_exactly(const Work *work, KfVoidKind kind, double wanted)
{
    const double rounding = 1e-14;
    if (!work->statistics->of_kind[kind].sizes || wanted <= rounding * work->mesh->volume)
        return 0;
    const bool fitted = work->statistics->placement == KF_PLACEMENT_FITTED;
    g_autoptr(KfPool) pool = kf_pool_new(work->result->fabric, kind, fitted);
    KfRandom random = kf_draw_stream(work->draw, kind);
    double left = wanted;
    while (left > 0 && !kf_pool_is_empty(pool)) {
        const double volume = fmin(draw_volume(work, kind, &random), left);
        const int32_t element =
            fitted ? kf_pool_take_above(pool, fitting_measure(work->mesh, kind, volume))
                   : kf_pool_take_any(pool, &random);
        kf_fabric_set(work->result->fabric, element, volume);
        left -= volume;
    }
    work->result->has_warning[KF_WARNING_NO_CELLS + kind] = left > 0;
    return wanted - left;
}

static void lay_voids(const Work *work, const KfPorosity *kept)
{
    const KfPopulation *of_kind = work->statistics->of_kind;
    const double porosity = work->statistics->porosity;
    const double whole = work->mesh->volume;
    const bool has_channels = work->mesh->dimension == KF_POLYHEDRON && of_kind[KF_CHANNEL].sizes;
    double left = fmax(0, porosity - kept->total) * whole;

    const double channel_target = has_channels ? porosity * of_kind[KF_CHANNEL].share : 0;
    const double channels = CLAMP((channel_target - kept->of_kind[KF_CHANNEL]) * whole, 0, left);
    const double pores = (work->result->pore_target - kept->of_kind[KF_PORE]) * whole;
    const bool can_trim = has_channels || of_kind[KF_CRACK].sizes;
    if (of_kind[KF_PORE].sizes)
        left -= lay_pores(work, fmin(pores, left - channels), can_trim ? left - channels : whole);
    lay_exactly(work, KF_CRACK, left - channels);
    if (has_channels)
        lay_exactly(work, KF_CHANNEL, of_kind[KF_CRACK].sizes ? channels : left);
}

static void lay_apertures(const Work *work, const KfPorosity *kept)
{
    KfRealisation *result = work->result;
    KfRandom random = kf_draw_stream(work->draw, KF_CRACK);
    result->aperture_factor =
        kf_apertures_lay(work->statistics->apertures, work->unit, result->target - kept->total,
                         &random, result->fabric);
    result->has_warning[KF_WARNING_UNLIKE_CELLS] =
        fabs(result->aperture_factor - 1) > greatest_scaling && isfinite(result->aperture_factor);
}

/* Of the widest kind that there is. */
static double median_diameter(const KfStatistics *statistics)
{
    const KfPopulation *voids = statistics->of_kind;
    while (!voids->sizes)
        voids++;
    return kf_sphere_diameter(kf_distribution_quantile(voids->sizes, 0.5));
}

static void assess(const Work *work, const KfPorosity *kept)
{
    KfRealisation *result = work->result;
    result->porosity = kf_fabric_porosity(result->fabric);
    result->wide_crack_share = kf_fabric_wide_crack_share(result->fabric);
    result->cell_diameter = kf_mesh_mean_cell_diameter(work->mesh) * work->unit;

    const bool missed = !kf_porosity_is_reached(result->porosity.total, result->target);
    bool *has = result->has_warning;
    has[KF_WARNING_POROSITY] = missed;
    has[KF_WARNING_KEPT_EXCEED] = missed && kept->total > result->target;
    if (work->statistics->apertures)
        return;

    result->void_diameter = median_diameter(work->statistics);
    const double ratio = result->void_diameter / result->cell_diameter;
    const bool fills_cells = result->pore_target > 0;
    has[KF_WARNING_UNIT] =
        ratio > widest_size_ratio || (ratio < 1 / widest_size_ratio && (missed || fills_cells));
    has[KF_WARNING_PORE_SIZES] = result->pore_misfit > greatest_misfit;
    has[KF_WARNING_PORE_SHARE] = kept->total == 0 && !has[KF_WARNING_NO_CELLS] &&
                                 fabs(result->porosity.of_kind[KF_PORE] - result->pore_target) >
                                     greatest_share_error * result->pore_target;
    result->suited_diameter = kf_statistics_suited_cell_diameter(work->statistics);
    result->suited_unit = work->unit * result->suited_diameter / result->cell_diameter;
    has[KF_WARNING_CELL_SIZE] = !kf_statistics_suit_cells(work->statistics, work->mesh, work->unit);
    has[KF_WARNING_FLAT] = work->mesh->dimension == KF_FACE;
}

KfRealisation *kf_realise(const KfFabric *kept, const KfStatistics *statistics, double unit,
                          KfDraw draw)
{
    KfRealisation *result = g_new(KfRealisation, 1);
    *result = (KfRealisation){
        .fabric = kf_fabric_copy(kept),
        .target = statistics->porosity,
        .pore_target = statistics->porosity * statistics->of_kind[KF_PORE].share,
        .pore_misfit = 1,
        .aperture_factor = 1,
    };
    const Work work = {statistics, kept->mesh, unit, draw, result};
    const KfPorosity before = kf_fabric_porosity(kept);
    if (statistics->apertures)
        lay_apertures(&work, &before);
    else
        lay_voids(&work, &before);
    assess(&work, &before);
    return result;
}

void kf_realisation_free(KfRealisation *realisation)
{
    if (realisation)
        kf_fabric_free(realisation->fabric);
    g_free(realisation);
}

static char *explain_cell_size(const KfRealisation *realisation)
{
    const KfText unit = kf_length_readable(realisation->suited_unit);
    g_autofree char *statement = g_strdup_printf(
        _("The mean cell is %s across, but Bentheimer’s void sizes are assumed to go with cells "
          "of %s. The permeability depends strongly on the size of the cells, so it cannot be "
          "compared with the rock’s."),
        kf_length_readable(realisation->cell_diameter).text,
        kf_length_readable(realisation->suited_diameter).text);
    g_autofree char *with_option =
        g_strdup_printf(_("Give --unit \"%s\" to scale these cells to that size."), unit.text);
    g_autofree char *in_window = g_strdup_printf(
        _("A unit of %s on the Sample page scales these cells to that size; then realise again."),
        unit.text);
    return kf_advice_dup_message(statement, (KfAdvice){with_option, in_window});
}

char *kf_realisation_explain(const KfRealisation *realisation, KfRealisationWarning warning)
{
    const KfPorosity *reached = &realisation->porosity;
    const bool flat = realisation->fabric->mesh->dimension == KF_FACE;
    switch (warning) {
    case KF_WARNING_UNIT:
        return g_strdup_printf(_("A typical void is %s across, and a typical cell %s. Check the "
                                 "unit of the sample and that of the sizes."),
                               kf_length_readable(realisation->void_diameter).text,
                               kf_length_readable(realisation->cell_diameter).text);
    case KF_WARNING_NO_CELLS:
        return g_strdup(_("No free cell was left for more pores."));
    case KF_WARNING_NO_FACETS:
        return g_strdup(flat ? _("No free edge was left for more cracks.")
                             : _("No free face was left for more cracks."));
    case KF_WARNING_NO_EDGES:
        return g_strdup(_("No free edge was left for more channels."));
    case KF_WARNING_PORE_SIZES:
        return g_strdup_printf(_("The cells are far from the sizes of the pores: the "
                                 "closest typically differs in volume by a factor of %s."),
                               kf_number_readable(realisation->pore_misfit, 2).text);
    case KF_WARNING_PORE_SHARE:
        return g_strdup_printf(_("Pores fill %s of the sample instead of %s, because the cells are "
                                 "too large to come closer."),
                               kf_number_brief(reached->of_kind[KF_PORE], 3).text,
                               kf_number_brief(realisation->pore_target, 3).text);
    case KF_WARNING_UNLIKE_CELLS:
        return g_strdup_printf(_("These cells are too few, or unlike the rock’s: its apertures "
                                 "give its porosity only when scaled by %s. Check the unit, or use "
                                 "new cells of the rock’s sizes and number."),
                               kf_number_readable(realisation->aperture_factor, 3).text);
    case KF_WARNING_CELL_SIZE:
        return explain_cell_size(realisation);
    case KF_WARNING_KEPT_EXCEED:
        return g_strdup(_("The voids that were kept already exceed the porosity."));
    case KF_WARNING_POROSITY:
        return g_strdup_printf(reached->count[KF_CRACK] + reached->count[KF_CHANNEL] > 0
                                   ? _("The porosity reached is %s instead of %s.")
                                   : _("The porosity reached is %s instead of %s, with no crack "
                                       "that could be trimmed to fit."),
                               kf_number_brief(reached->total, 5).text,
                               kf_number_brief(realisation->target, 5).text);
    default:
        return g_strdup(_("In a 2D sample each void is given the area of a disc with its "
                          "equivalent diameter, and there are no channels."));
    }
}

bool kf_porosity_is_reached(double porosity, double target)
{
    return fabs(porosity - target) <= 1e-9 * target;
}

GArray *kf_fabric_dup_voids(const KfFabric *fabric, KfVoidKind kind)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_void_dimension(mesh, kind);
    GArray *voids = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        if (fabric->volume[element] > 0 && kf_mesh_primary_of(mesh, element) == element &&
            !kf_fabric_is_covered(fabric, element))
            g_array_append_val(voids, element);
    return voids;
}

double kf_fabric_wide_crack_share(const KfFabric *fabric)
{
    g_autoptr(GArray) cracks = kf_fabric_dup_voids(fabric, KF_CRACK);
    double wide = 0;
    for (guint i = 0; i < cracks->len; i++)
        wide += kf_fabric_is_wide_crack(fabric, g_array_index(cracks, int32_t, i));
    return wide / MAX(cracks->len, 1);
}
