#include "ensemble/runs.h"

#include "base/i18n.h"

KfRunLabel kf_run_label_of(const KfStatistics *statistics, uint64_t seed)
{
    return (KfRunLabel){.seed = seed,
                        .rock = statistics->rock,
                        .reference = statistics->reference,
                        .placement = statistics->placement,
                        .has_stand_in = kf_statistics_have_stand_in(statistics)};
}

char *kf_run_label_dup_title(const KfRunLabel *label)
{
    const char *rock = kf_rock_title(label->rock);
    if (label->placement == KF_PLACEMENT_BY_AREA)
        return g_strdup(rock);
    return g_strdup_printf(
        label->placement == KF_PLACEMENT_FITTED ? _("%s, fitted") : _("%s, random"), rock);
}

KfRuns *kf_runs_new(const KfRunLabel *label)
{
    KfRuns *runs = g_new(KfRuns, 1);
    *runs = (KfRuns){*label, g_array_new(FALSE, FALSE, sizeof(KfEnsembleRun))};
    return runs;
}

void kf_runs_free(KfRuns *runs)
{
    if (runs)
        g_array_unref(runs->list);
    g_free(runs);
}

KfRuns *kf_runs_copy_range(const KfRuns *runs, int32_t first, int32_t count)
{
    KfRuns *copy = kf_runs_new(&runs->label);
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        if (run->realisation >= first && run->realisation - first < count)
            g_array_append_vals(copy->list, run, 1);
    }
    return copy;
}

static bool precedes(const KfEnsembleRun *a, const KfEnsembleRun *b)
{
    if (a->realisation != b->realisation)
        return a->realisation < b->realisation;
    if (a->target_porosity != b->target_porosity)
        return a->target_porosity < b->target_porosity;
    return a->axis < b->axis;
}

static guint place_of(const KfRuns *runs, const KfEnsembleRun *run)
{
    guint low = 0;
    guint high = runs->list->len;
    while (low < high) {
        const guint middle = low + (high - low) / 2;
        if (precedes(kf_runs_get(runs, middle), run))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const KfEnsembleRun *kf_runs_find(const KfRuns *runs, const KfEnsembleRun *run)
{
    const guint place = place_of(runs, run);
    const bool taken = place < runs->list->len && !precedes(run, kf_runs_get(runs, place));
    return taken ? kf_runs_get(runs, place) : NULL;
}

bool kf_runs_add(KfRuns *runs, const KfEnsembleRun *run)
{
    const guint place = place_of(runs, run);
    if (!kf_runs_find(runs, run)) {
        g_array_insert_vals(runs->list, place, run, 1);
        return true;
    }
    KfEnsembleRun *earlier = &g_array_index(runs->list, KfEnsembleRun, place);
    if (run->has_betti) {
        earlier->has_betti = true;
        earlier->void_betti = run->void_betti;
    }
    if (run->has_structure) {
        const KfCautions of_structure = 1U << KF_CAUTION_NO_ELECTRICAL_FACTORS;
        earlier->has_structure = true;
        earlier->specific_surface = run->specific_surface;
        earlier->formation_factor = run->formation_factor;
        earlier->cautions = (earlier->cautions & ~of_structure) | (run->cautions & of_structure);
    }
    return false;
}

int64_t kf_runs_count_done(const KfRuns *runs, KfRunDetail detail)
{
    int64_t count = 0;
    for (guint i = 0; i < runs->list->len; i++)
        count += kf_run_has(kf_runs_get(runs, i), detail);
    return count;
}

GArray *kf_runs_dup_targets(const KfRuns *runs)
{
    GArray *targets = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < runs->list->len; i++) {
        const double *target = &kf_runs_get(runs, i)->target_porosity;
        if (!g_array_binary_search(targets, target, kf_compare_doubles, NULL)) {
            g_array_append_vals(targets, target, 1);
            g_array_sort(targets, kf_compare_doubles);
        }
    }
    return targets;
}

KfCautions kf_runs_cautions(const KfRuns *runs, double target_porosity)
{
    KfCautions cautions = 0;
    for (guint i = 0; i < runs->list->len; i++)
        if (target_porosity == 0 || kf_runs_get(runs, i)->target_porosity == target_porosity)
            cautions |= kf_runs_get(runs, i)->cautions;
    return cautions;
}

unsigned kf_runs_axes(const KfRuns *runs)
{
    unsigned axes = 0;
    for (guint i = 0; i < runs->list->len; i++)
        axes |= 1U << kf_runs_get(runs, i)->axis;
    return axes;
}

static void measure_spread(GArray *permeabilities, KfSummary *summary)
{
    const guint count = permeabilities->len;
    g_array_sort(permeabilities, kf_compare_doubles);
    const double *value = (const void *)permeabilities->data;
    double squares = 0;
    for (guint i = 0; i < count; i++)
        squares += (value[i] - summary->mean) * (value[i] - summary->mean);
    summary->deviation = count > 1 ? sqrt(squares / (count - 1)) : NAN;
    summary->min = count ? value[0] : NAN;
    summary->median = count ? (value[(count - 1) / 2] + value[count / 2]) / 2 : NAN;
    summary->max = count ? value[count - 1] : NAN;
}

static void add_betti(KfSummary *summary, KfBetti betti)
{
    summary->n_with_betti++;
    for (int d = 0; d < KF_N_DIMENSIONS; d++)
        summary->void_betti[d] += (betti.of[d] - summary->void_betti[d]) / summary->n_with_betti;
}

KfText kf_summary_betti_readable(const KfSummary *summary)
{
    const double *mean = summary->void_betti;
    KfText text;
    /* Translators: the means of the three Betti numbers. Keep it as short as this. */
    g_snprintf(text.text, sizeof text.text, _("%.1f pieces, %.1f loops, %.1f cavities"), mean[0],
               mean[1], mean[2]);
    return text;
}

KfSummary kf_runs_summarise(const KfRuns *runs, unsigned axes, double target_porosity)
{
    KfSummary summary = {0};
    g_autoptr(GArray) permeabilities = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        if (!(axes >> run->axis & 1) ||
            (target_porosity > 0 && run->target_porosity != target_porosity))
            continue;
        g_array_append_val(permeabilities, run->permeability);
        summary.count++;
        if (run->has_betti)
            add_betti(&summary, run->void_betti);
        summary.n_percolating += run->percolates;
        summary.n_off_target += !kf_porosity_is_reached(run->porosity, run->target_porosity);
        summary.mean += run->permeability;
        summary.porosity += run->porosity;
        summary.wide_crack_share += run->wide_crack_share;
    }
    const double count = summary.count > 0 ? (double)summary.count : NAN;
    summary.mean /= count;
    summary.porosity /= count;
    summary.wide_crack_share /= count;
    measure_spread(permeabilities, &summary);
    return summary;
}

double kf_runs_percolation_threshold(const KfRuns *runs)
{
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    double last_porosity = NAN;
    double last_share = NAN;
    for (guint i = 0; i < targets->len; i++) {
        const KfSummary step =
            kf_runs_summarise(runs, KF_ALL_AXES, g_array_index(targets, double, i));
        const double share = (double)step.n_percolating / step.count;
        if (share >= 0.5)
            return last_porosity +
                   (step.porosity - last_porosity) * (0.5 - last_share) / (share - last_share);
        last_porosity = step.porosity;
        last_share = share;
    }
    return NAN;
}
