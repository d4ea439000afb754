#include "cli/ensemble-report.h"

#include "base/i18n.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "ensemble/regression.h"
#include "io/file/save.h"
#include "io/table/runs.h"

void kf_report_label_as_text(const KfRunLabel *label)
{
    g_autofree char *title = kf_rock_dup_title(label->rock, label->has_stand_in);
    kf_console_row(_("Rock"), "%s", title);
    kf_console_row(_("Placement"), "%s", kf_placement_names[label->placement]);
    kf_console_row(_("Seed"), "%" G_GUINT64_FORMAT, label->seed);
}

void kf_report_label_as_json(const KfRunLabel *label, JsonObject *report)
{
    json_object_set_string_member(report, "rock", kf_rock_names[label->rock]);
    json_object_set_boolean_member(report, "sizes_stand_in", label->has_stand_in);
    json_object_set_string_member(report, "placement", kf_placement_names[label->placement]);
    json_object_set_int_member(report, "seed", (gint64)label->seed);
}

static void print_spread(const KfRuns *runs, const KfSummary *all)
{
    kf_console_row(_("Porosity"), "%s", kf_number_readable(all->porosity, 4).text);
    g_print("\n%s\n", _("Permeability"));
    kf_describe_permeability(_("Mean"), all->mean);
    if (all->count > 1)
        kf_describe_permeability(_("Standard deviation"), all->deviation);
    kf_describe_permeability(_("Least"), all->min);
    kf_describe_permeability(_("Greatest"), all->max);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfSummary along = kf_runs_summarise(runs, 1U << axis, 0);
        g_autofree char *label = g_strdup_printf(_("Mean along %s"), kf_axis_name(axis));
        if (along.count > 0)
            kf_describe_permeability(label, along.mean);
    }
}

static void print_sweep(const KfRuns *runs, const GArray *targets)
{
    g_print("\n%s\n", _("Permeability at each porosity"));
    for (guint i = 0; i < targets->len; i++) {
        const KfSummary step =
            kf_runs_summarise(runs, KF_ALL_AXES, g_array_index(targets, double, i));
        kf_console_row(kf_number_readable(step.porosity, 4).text,
                       _("mean %s m², median %s m², percolating %d of %d"),
                       kf_number_readable(step.mean, 3).text,
                       kf_number_readable(step.median, 3).text, step.n_percolating, step.count);
    }
    const double threshold = kf_runs_percolation_threshold(runs);
    kf_console_row(_("Percolation threshold"), "%s",
                   isnan(threshold) ? _("outside this sweep")
                                    : kf_number_readable(threshold, 2).text);
}

/* The runs of one realisation stand together. */
static int count_realisations(const KfRuns *runs)
{
    int count = 0;
    for (guint i = 0; i < runs->list->len; i++)
        count +=
            i == 0 || kf_runs_get(runs, i)->realisation != kf_runs_get(runs, i - 1)->realisation;
    return count;
}

void kf_report_runs_as_text(const KfRuns *runs)
{
    const KfSummary all = kf_runs_summarise(runs, KF_ALL_AXES, 0);
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    kf_report_label_as_text(&runs->label);
    kf_console_row(_("Model"), "%s", kf_model_name(runs->label.model));
    kf_console_row(_("Realisations"), "%d", count_realisations(runs));
    kf_console_row(_("Runs"), "%d", all.count);
    kf_console_row(_("Percolating"), "%d", all.n_percolating);
    if (all.n_off_target > 0)
        kf_console_row(_("Porosity missed"), "%d", all.n_off_target);
    kf_console_row(_("Wide cracks"), "%s %%",
                   kf_number_readable(100 * all.wide_crack_share, 3).text);
    if (all.n_with_betti > 0 && targets->len == 1)
        kf_console_row(_("Mean Betti numbers"), "%s", kf_summary_betti_readable(&all).text);
    if (targets->len > 1)
        print_sweep(runs, targets);
    else
        print_spread(runs, &all);

    const KfCautions cautions = kf_runs_cautions(runs, 0);
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (cautions >> caution & 1)
            kf_console_row(_("Caution"), "%s", kf_caution_summary(caution));

    const KfReference *reference = &runs->label.reference;
    const double stokes = kf_reference_stokes(reference, kf_runs_axes(runs));
    if (stokes > 0)
        kf_describe_permeability(_("Stokes, on the scan"), stokes);
    if (reference->cfd > 0) {
        g_print("\n%s\n", _("Published for this rock"));
        kf_describe_permeability(_("The paper’s mean"), reference->paper);
        kf_describe_permeability(_("CFD"), reference->cfd);
        kf_describe_permeability(_("Measured"), reference->measured);
    }
    g_autofree char *regression = kf_runs_dup_regression_text(runs);
    if (regression)
        g_print("\n%s\n", regression);
}

static void fill_summary(KfSummary summary, JsonObject *object)
{
    JsonObject *permeability = kf_json_add_object(object, "permeability_m2");
    json_object_set_double_member(permeability, "mean", summary.mean);
    json_object_set_double_member(permeability, "sd", summary.deviation);
    json_object_set_double_member(permeability, "min", summary.min);
    json_object_set_double_member(permeability, "median", summary.median);
    json_object_set_double_member(permeability, "max", summary.max);
    json_object_set_double_member(object, "porosity", summary.porosity);
    json_object_set_double_member(object, "wide_crack_share", summary.wide_crack_share);
    json_object_set_int_member(object, "run_count", summary.count);
    json_object_set_int_member(object, "percolating_count", summary.n_percolating);
    json_object_set_int_member(object, "porosity_missed_count", summary.n_off_target);
    JsonArray *betti = summary.n_with_betti > 0 ? kf_json_add_array(object, "void_betti") : NULL;
    for (int d = 0; betti && d < KF_N_DIMENSIONS; d++)
        json_array_add_double_element(betti, summary.void_betti[d]);
}

static void fill_sweep(const KfRuns *runs, JsonObject *report)
{
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    if (targets->len < 2)
        return;
    json_object_set_double_member(report, "percolation_threshold",
                                  kf_runs_percolation_threshold(runs));
    JsonArray *steps = kf_json_add_array(report, "sweep");
    for (guint i = 0; i < targets->len; i++) {
        const double target = g_array_index(targets, double, i);
        JsonObject *step = kf_json_append_object(steps);
        json_object_set_double_member(step, "target_porosity", target);
        fill_summary(kf_runs_summarise(runs, KF_ALL_AXES, target), step);
    }
}

static void fill_cautions(KfCautions cautions, JsonObject *object)
{
    JsonArray *names = kf_json_add_array(object, "cautions");
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (cautions >> caution & 1)
            json_array_add_string_element(names, kf_caution_name(caution));
}

static void fill_run(const KfEnsembleRun *run, JsonObject *object)
{
    json_object_set_int_member(object, "realisation", run->realisation);
    json_object_set_string_member(object, "axis", kf_axis_name(run->axis));
    json_object_set_double_member(object, "permeability_m2", run->permeability);
    json_object_set_double_member(object, "porosity", run->porosity);
    json_object_set_boolean_member(object, "percolates", run->percolates);
    json_object_set_double_member(object, "target_porosity", run->target_porosity);
    json_object_set_double_member(object, "wide_crack_share", run->wide_crack_share);
    json_object_set_int_member(object, "tessellation", run->tessellation);
    fill_cautions(run->cautions, object);
    JsonArray *betti = run->has_betti ? kf_json_add_array(object, "void_betti") : NULL;
    for (int d = 0; betti && d < KF_N_DIMENSIONS; d++)
        json_array_add_int_element(betti, run->void_betti.of[d]);
    if (!run->has_structure)
        return;
    json_object_set_double_member(object, "specific_surface_per_m", run->specific_surface);
    json_object_set_double_member(object, "formation_factor", run->formation_factor);
    json_object_set_double_member(object, "tortuosity",
                                  kf_run_predictor(run, KF_PREDICTOR_TORTUOSITY));
    json_object_set_double_member(object, "kozeny_carman_m2",
                                  kf_run_predictor(run, KF_PREDICTOR_KOZENY_CARMAN));
}

static void fill_regression(const KfRuns *runs, JsonObject *report)
{
    if (kf_runs_count_done(runs, KF_DETAIL_STRUCTURE) == 0)
        return;
    const KfRegression regression = kf_runs_regress(runs);
    JsonObject *object = kf_json_add_object(report, "regression");
    json_object_set_int_member(object, "run_count", regression.n_runs);
    json_object_set_int_member(object, "realisation_count", regression.n_realisations);
    json_object_set_double_member(object, "explained", regression.explained);
    json_object_set_double_member(object, "explained_with_betti", regression.explained_with_betti);
}

void kf_report_runs_as_json(const KfRuns *runs, JsonObject *report)
{
    const KfReference *reference = &runs->label.reference;
    json_object_set_string_member(report, "ensemble", runs->label.fingerprint);
    kf_report_label_as_json(&runs->label, report);
    json_object_set_string_member(report, "model", kf_model_name(runs->label.model));
    const double stokes = kf_reference_stokes(reference, kf_runs_axes(runs));
    JsonObject *object =
        stokes > 0 || reference->cfd > 0 ? kf_json_add_object(report, "reference_m2") : NULL;
    if (stokes > 0)
        json_object_set_double_member(object, "stokes", stokes);
    if (reference->cfd > 0) {
        json_object_set_double_member(object, "paper", reference->paper);
        json_object_set_double_member(object, "cfd", reference->cfd);
        json_object_set_double_member(object, "measured", reference->measured);
    }
    fill_summary(kf_runs_summarise(runs, KF_ALL_AXES, 0), report);
    fill_cautions(kf_runs_cautions(runs, 0), report);
    fill_sweep(runs, report);
    fill_regression(runs, report);
    JsonArray *list = kf_json_add_array(report, "runs");
    for (guint i = 0; i < runs->list->len; i++)
        fill_run(kf_runs_get(runs, i), kf_json_append_object(list));
}

bool kf_save_to_path(const char *path, GBytes *bytes, GError **error)
{
    g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
    return !file || kf_save_bytes(file, bytes, NULL, error);
}

bool kf_save_runs(const char *path, const KfRuns *runs, GError **error)
{
    g_autoptr(GBytes) bytes = kf_runs_format(runs);
    return kf_save_to_path(path, bytes, error);
}
