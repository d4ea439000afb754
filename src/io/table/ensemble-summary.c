#include "io/table/ensemble-summary.h"

#include "base/units.h"
#include "io/table/results.h"

static const char header[] =
    "name,rock,sizes_stand_in,placement,model,seed,target_porosity,porosity,runs,percolating,"
    "mean_m2,sd_m2,min_m2,median_m2,max_m2,mean_x_m2,mean_y_m2,mean_z_m2,mean_darcy,sd_darcy,"
    "paper_m2,cfd_m2,measured_m2,stokes_m2,own_measurement_m2,cautions\n";

/* A value that is not known is left empty. */
static void append_number(double value, GString *text)
{
    g_string_append_printf(text, ",%s", isfinite(value) ? kf_number_exact(value).text : "");
}

static void append_references(const KfNamedRuns *ensemble, double measured, GString *text)
{
    const KfReference *reference = ensemble->reference;
    const double values[] = {reference->paper, reference->cfd, reference->measured,
                             kf_reference_stokes(reference, kf_runs_axes(ensemble->runs)),
                             measured};
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        append_number(values[i] > 0 ? values[i] : NAN, text);
}

static void append_row(const KfNamedRuns *ensemble, double target, double measured, GString *text)
{
    const KfRunLabel *label = &ensemble->runs->label;
    const KfSummary all = kf_runs_summarise(ensemble->runs, KF_ALL_AXES, target);
    kf_csv_append_text(ensemble->name, text);
    g_string_append_printf(text, ",%s,%s,%s,%s,%" G_GUINT64_FORMAT,
                           label->rock == KF_ROCK_OWN ? "" : kf_rock_names[label->rock],
                           label->has_stand_in ? "true" : "false",
                           kf_placement_names[label->placement], kf_model_name(label->model),
                           label->seed);
    append_number(target, text);
    append_number(all.porosity, text);
    g_string_append_printf(text, ",%d,%d", all.count, all.n_percolating);
    const double spread[] = {all.mean, all.deviation, all.min, all.median, all.max};
    for (size_t i = 0; i < G_N_ELEMENTS(spread); i++)
        append_number(spread[i], text);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        const KfSummary along = kf_runs_summarise(ensemble->runs, 1U << axis, target);
        append_number(along.count > 0 ? along.mean : NAN, text);
    }
    append_number(all.mean / KF_DARCY, text);
    append_number(all.deviation / KF_DARCY, text);
    append_references(ensemble, measured, text);
    g_autofree char *cautions = kf_cautions_dup_names(kf_runs_cautions(ensemble->runs, target));
    g_string_append_printf(text, ",%s\n", cautions);
}

GBytes *kf_ensemble_summary_format(const KfNamedRuns *ensembles, guint count, double measured)
{
    GString *text = g_string_new(header);
    for (guint e = 0; e < count; e++) {
        g_autoptr(GArray) targets = kf_runs_dup_targets(ensembles[e].runs);
        for (guint i = 0; i < targets->len; i++)
            append_row(&ensembles[e], g_array_index(targets, double, i), measured, text);
    }
    return g_string_free_to_bytes(text);
}
