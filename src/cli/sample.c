#include "cli/sample.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "io/scan/scan-file.h"
#include "io/table/materials.h"

static bool override_settings(const KfOptions *options, KfSample *sample, GError **error)
{
    if (options->has_axis)
        sample->axis = options->axis;
    return kf_options_override(options, &sample->settings, error);
}

static bool read_materials(const KfOptions *options, KfSample *sample, GError **error)
{
    g_autoptr(GFile) file = options->materials ? g_file_new_for_path(options->materials) : NULL;
    return !file || kf_materials_read(file, sample->fabric, error);
}

KfSample *kf_sample_load(const char *path, const KfOptions *options, const KfProgress *progress,
                         GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFile) voids = options->voids ? g_file_new_for_path(options->voids) : NULL;
    g_autoptr(KfSample) sample =
        kf_sample_read(file, voids, options->settings.unit,
                       options->has_weights ? &options->weights : NULL, progress, error);
    if (!sample && error && g_error_matches(*error, KF_ERROR, KF_ERROR_FORMAT) &&
        kf_scan_file_recognise(file))
        kf_console_warn("%s",
                        _("This looks like a scan. “kiteflow-cli twin” makes a sample of it."));
    if (!sample || !override_settings(options, sample, error) ||
        !read_materials(options, sample, error))
        return NULL;
    if (sample->unit_is_assumed)
        kf_console_warn(_("%s: One unit of the file is assumed to be %s. Set it with --unit."),
                        sample->name, kf_length_readable(sample->settings.unit).text);
    return g_steal_pointer(&sample);
}

int kf_sample_choose_axes(const KfSample *sample, const KfOptions *options, KfAxis axes[KF_N_AXES],
                          GError **error)
{
    if (options->has_axis) {
        axes[0] = options->axis;
        if (kf_mesh_check_axis(sample->mesh, options->axis, error))
            return 1;
        g_prefix_error(error, "%s: ", sample->name);
        return 0;
    }

    int count = 0;
    g_autoptr(GString) reasons = g_string_new(NULL);
    for (int axis = 0; axis < kf_axis_count(sample->mesh); axis++) {
        g_autoptr(GError) reason = NULL;
        if (kf_mesh_check_axis(sample->mesh, axis, &reason))
            axes[count++] = axis;
        else
            g_string_append_printf(reasons, "\n  %s", reason->message);
    }
    if (count == 0)
        kf_fail(error, KF_ERROR_VALUE, "%s: %s%s", sample->name, _("No axis is usable."),
                reasons->str);
    return count;
}
