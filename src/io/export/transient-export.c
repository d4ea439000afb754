#include "io/export/transient-export.h"

#include "io/file/save.h"
#include "io/vtk/pvd.h"

/* A sealed side is left empty. */
static void append_pressure(double pressure, GString *text)
{
    g_string_append_printf(text, ",%s", isnan(pressure) ? "" : kf_number_exact(pressure).text);
}

static void append_reading(const KfReading *reading, KfModel model, const char *cautions,
                           GString *text)
{
    const double totals[] = {reading->inflow, reading->outflow, reading->storing, reading->stored};
    g_string_append(text, kf_number_exact(reading->time).text);
    for (size_t i = 0; i < G_N_ELEMENTS(totals); i++)
        g_string_append_printf(text, ",%s", kf_number_exact(totals[i]).text);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        g_string_append_printf(text, ",%s", kf_number_exact(reading->rate[b]).text);
    g_string_append_printf(text, ",%s", kf_model_name(model));
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        append_pressure(reading->pressure[b], text);
    append_pressure(kf_reading_pressure_drop(reading), text);
    g_string_append_printf(text, ",%s\n", cautions);
}

bool kf_flow_series_save_rates(const KfFlowSeries *series, GFile *file, GError **error)
{
    GString *text = g_string_new("time_s,inflow_m3_s,outflow_m3_s,storing_m3_s,stored_m3");
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        g_string_append_printf(text, ",%s_m3_s", kf_boundary_name(b));
    g_string_append(text, ",model");
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        g_string_append_printf(text, ",%s_pa", kf_boundary_name(b));
    g_string_append(text, ",pressure_drop_pa,cautions\n");
    g_autofree char *cautions = kf_cautions_dup_names(series->cautions);
    for (guint i = 0; i < series->readings->len; i++)
        append_reading(kf_flow_series_get_reading(series, i), series->settings.model, cautions,
                       text);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    return kf_save_bytes(file, bytes, NULL, error);
}

bool kf_flow_series_save_history(const KfFlowSeries *series, int32_t node, GFile *file,
                                 GError **error)
{
    GString *text = g_string_new("time_s,pressure_pa,cautions\n");
    g_autofree char *cautions = kf_cautions_dup_names(series->cautions);
    for (guint i = 0; i < series->frames->len; i++) {
        const KfSolution *moment = kf_flow_series_get_frame(series, i)->solution;
        g_string_append_printf(text, "%s,%s,%s\n", kf_number_exact(moment->time).text,
                               kf_number_exact(moment->pressure[node]).text, cautions);
    }
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    return kf_save_bytes(file, bytes, NULL, error);
}

static double describe_frame(const void *data, guint index, KfVtuSubject *subject)
{
    const KfFlowSeries *series = data;
    const KfFrame *frame = kf_flow_series_get_frame(series, index);
    *subject = (KfVtuSubject){
        .fabric = series->fabric,
        .subdivision = series->subdivision,
        .settings = &series->settings,
        .solutions = {frame->solution},
        .n_solutions = 1,
    };
    return frame->reading.time;
}

bool kf_flow_series_save_frames(const KfFlowSeries *series, GFile *index,
                                const KfProgress *progress, GError **error)
{
    const KfVtuSeries frames = {series->frames->len, KF_VTU_CORNERS, describe_frame, series, NULL};
    return kf_vtu_series_save(&frames, index, progress, error);
}
