#include "io/export/transient-export.h"

#include "base/i18n.h"
#include "io/file/save.h"
#include "io/vtk/vtk.h"
#include "io/vtk/vtu.h"

#include <string.h>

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

/* The index is XML, which cannot hold a control character or a byte that is not UTF-8. In the
 * folder's name, such a byte becomes its code: "%E9". */
static char *dup_folder_name(GFile *index)
{
    g_autofree char *name = g_file_get_basename(index);
    if (g_str_has_suffix(name, ".pvd"))
        name[strlen(name) - strlen(".pvd")] = '\0';
    GString *folder = g_string_new(NULL);
    for (const char *at = name; *at;) {
        const gunichar letter = g_utf8_get_char_validated(at, -1);
        if (g_unichar_validate(letter) && !g_unichar_iscntrl(letter) && (letter | 1) != 0xFFFF) {
            g_string_append_unichar(folder, letter);
            at = g_utf8_next_char(at);
        } else {
            g_string_append_printf(folder, "%%%02X", (guchar)*at++);
        }
    }
    return g_string_free(g_string_append(folder, "-frames"), FALSE);
}

static GFile *file_beside(GFile *file, const char *relative_path)
{
    g_autoptr(GFile) parent = g_file_get_parent(file);
    return g_file_resolve_relative_path(parent ? parent : file, relative_path);
}

static bool save_frame(const KfFlowSeries *series, const KfFrame *frame, GFile *file,
                       const KfProgress *progress, GError **error)
{
    const KfVtuSubject subject = {
        .fabric = series->fabric,
        .subdivision = series->subdivision,
        .settings = &series->settings,
        .solutions = {frame->solution},
        .n_solutions = 1,
    };
    const KfProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    return kf_vtu_save(&subject, KF_VTU_CORNERS, file, &silent, error);
}

bool kf_flow_series_save_frames(const KfFlowSeries *series, GFile *index,
                                const KfProgress *progress, GError **error)
{
    g_autofree char *folder_name = dup_folder_name(index);
    g_autoptr(GFile) folder = file_beside(index, folder_name);
    if (!g_file_query_exists(folder, NULL) && !g_file_make_directory(folder, NULL, error))
        return false;

    const guint n_frames = series->frames->len;
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree KfVtkStep *steps = g_new(KfVtkStep, n_frames);
    for (guint i = 0; i < n_frames; i++) {
        const KfFrame *frame = kf_flow_series_get_frame(series, i);
        g_ptr_array_add(paths, g_strdup_printf("%s/frame-%04u.vtu", folder_name, i));
        steps[i] = (KfVtkStep){frame->reading.time, g_ptr_array_index(paths, i)};
        g_autoptr(GFile) file = file_beside(index, steps[i].file);
        if (!kf_progress_step(progress, _("Saving the frames"), (double)i / n_frames, error) ||
            !save_frame(series, frame, file, progress, error))
            return false;
    }
    g_autoptr(GBytes) bytes = kf_vtk_format_index(steps, (int)n_frames);
    return kf_save_bytes(index, bytes, NULL, error);
}
