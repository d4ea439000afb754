#include "io/export/experiment-export.h"

#include "io/export/export.h"
#include "io/file/save.h"
#include "io/vtk/pvd.h"

#include <string.h>

/* Each is followed by a comma. One that does not apply leaves its cell empty. */
static void append_numbers(const double *numbers, size_t count, GString *text)
{
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%s,",
                               isfinite(numbers[i]) ? kf_number_exact(numbers[i]).text : "");
}

#define ROW_END "axis,model,ending,warnings\n"

static void end_row(KfAxis axis, KfEnding ending, unsigned notes, GString *text)
{
    g_autofree char *warnings = kf_curve_notes_dup_names(notes);
    g_string_append_printf(text, "%s,%s,%s,%s\n", kf_axis_name(axis),
                           kf_model_name(KF_MODEL_CONSISTENT), kf_ending_name(ending), warnings);
}

static bool save_text(GString *text, GFile *file, GError **error)
{
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    return kf_save_bytes(file, bytes, NULL, error);
}

bool kf_curves_save_table(const KfCurve *const *curves, guint count, GFile *file, GError **error)
{
    GString *text = g_string_new("run,process,step,");
    for (KfReadout readout = 0; (int)readout < KF_N_READOUTS; readout++)
        g_string_append_printf(text, "%s,", kf_readout_name(readout));
    g_string_append(text, "flow_rate_m3_s,peclet,damkohler,mass_imbalance," ROW_END);
    for (guint run = 0; run < count; run++) {
        const KfCurve *curve = curves[run];
        const double *input = curve->inputs.value;
        const double of_run[] = {input[KF_INPUT_FLOW_RATE], input[KF_INPUT_PECLET],
                                 input[KF_INPUT_DAMKOHLER], curve->imbalance};
        for (guint step = 0; step < curve->points->len; step++) {
            g_string_append_printf(text, "%u,%s,%u,", run + 1,
                                   kf_process_name(curve->inputs.process), step);
            append_numbers(kf_curve_point(curve, step)->of, KF_N_READOUTS, text);
            append_numbers(of_run, G_N_ELEMENTS(of_run), text);
            end_row(curve->axis, curve->ending, curve->notes, text);
        }
    }
    return save_text(text, file, error);
}

bool kf_damkohler_sweep_save_table(const KfDamkohlerSweep *sweep, GFile *file, GError **error)
{
    GString *text =
        g_string_new("damkohler,peclet,flow_rate_m3_s,pore_volumes_to_breakthrough,steps," ROW_END);
    for (guint i = 0; i < sweep->points->len; i++) {
        const KfSweepPoint *point = &g_array_index(sweep->points, KfSweepPoint, i);
        const double numbers[] = {point->damkohler, point->peclet, point->flow_rate,
                                  point->pore_volumes, point->n_steps};
        append_numbers(numbers, G_N_ELEMENTS(numbers), text);
        end_row(sweep->axis, point->ending, sweep->notes, text);
    }
    return save_text(text, file, error);
}

typedef struct {
    const KfFilm *film;
    const KfCurve *curve;
} Run;

/* Under stress there is no time, and the number of the step stands in for it. */
static double describe_frame(const void *data, guint frame, KfVtuSubject *subject)
{
    const Run *run = data;
    const KfFabricState *state = kf_film_state(run->film, frame);
    *subject = (KfVtuSubject){.fabric = state->fabric,
                              .subdivision = state->solution->subdivision,
                              .settings = &state->solution->settings,
                              .solutions = {state->solution},
                              .n_solutions = 1,
                              .supplied = state->fields};
    const guint step = kf_film_step(run->film, frame);
    const double time = kf_curve_point(run->curve, step)->time;
    return isnan(time) ? step : time;
}

bool kf_film_save_for_paraview(const KfFilm *film, const KfCurve *curve, GFile *index,
                               const KfProgress *progress, GError **error)
{
    const Run run = {film, curve};
    g_autofree char *warnings = kf_curve_notes_dup_names(curve->notes);
    KfVtuSeries series = {film->states->len, KF_VTU_CELLS, describe_frame, &run, warnings};
    if (!kf_vtu_series_save(&series, index, progress, error))
        return false;

    g_autofree char *uri = g_file_get_uri(index);
    if (kf_name_has_ending(uri, ".pvd"))
        uri[strlen(uri) - strlen(".pvd")] = '\0';
    g_autofree char *cracks_uri = g_strconcat(uri, "-cracks.pvd", NULL);
    g_autoptr(GFile) cracks = g_file_new_for_uri(cracks_uri);
    const KfPorosity porosity = kf_fabric_porosity(kf_film_state(film, 0)->fabric);
    const bool is_needed = porosity.count[KF_CRACK] + porosity.count[KF_CHANNEL] > 0 ||
                           g_file_query_exists(cracks, NULL);
    series.part = KF_VTU_CRACKS;
    return !is_needed || kf_vtu_series_save(&series, cracks, progress, error);
}
