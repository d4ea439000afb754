#include "cli/sample.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "io/file/text.h"
#include "io/table/voids.h"

static void take_project(KfProject *project, KfSample *sample)
{
    sample->mesh = kf_mesh_ref(project->fabric->mesh);
    sample->fabric = g_steal_pointer(&project->fabric);
    sample->settings = project->settings;
    sample->unit_is_assumed = project->unit_is_assumed;
    sample->source = g_bytes_ref(project->source);
    sample->view = g_steal_pointer(&project->view);
    sample->sections = g_steal_pointer(&project->sections);
    sample->axis = kf_mesh_usable_axis(sample->mesh, project->axis);
}

static bool replace_voids(const char *path, KfSample *sample, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    kf_fabric_free(sample->fabric);
    sample->fabric = kf_voids_read(file, sample->mesh, error);
    return sample->fabric != NULL;
}

static bool override_settings(const KfOptions *options, KfSample *sample, GError **error)
{
    if (options->has_axis)
        sample->axis = options->axis;
    if (options->settings.unit > 0)
        sample->unit_is_assumed = false;
    return kf_options_override(options, &sample->settings, error);
}

KfSample *kf_sample_load(const char *path, const KfOptions *options, const KfProgress *progress,
                         GError **error)
{
    g_autoptr(KfSample) sample = g_new0(KfSample, 1);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    sample->name = kf_file_dup_name(file);

    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(KfProject) project = kf_project_read(file, progress, error);
    if (!project)
        return NULL;
    take_project(project, sample);
    if ((options->voids && !replace_voids(options->voids, sample, error)) ||
        !override_settings(options, sample, error))
        return NULL;
    sample->seconds_to_read = g_timer_elapsed(timer, NULL);

    if (sample->unit_is_assumed)
        kf_console_warn(_("%s: One unit of the file is assumed to be %s. Set it with --unit."),
                        sample->name, kf_length_readable(sample->settings.unit).text);

    g_timer_start(timer);
    const KfWeights weights = options->has_weights ? options->weights : project->weights;
    sample->subdivision = kf_subdivision_new(sample->mesh, weights, progress, error);
    sample->seconds_to_subdivide = g_timer_elapsed(timer, NULL);
    return sample->subdivision ? g_steal_pointer(&sample) : NULL;
}

void kf_sample_free(KfSample *sample)
{
    g_clear_pointer(&sample->subdivision, kf_subdivision_unref);
    g_clear_pointer(&sample->fabric, kf_fabric_free);
    g_clear_pointer(&sample->mesh, kf_mesh_unref);
    g_clear_pointer(&sample->source, g_bytes_unref);
    g_clear_pointer(&sample->view, json_object_unref);
    g_clear_pointer(&sample->sections, json_object_unref);
    g_free(sample->name);
    g_free(sample);
}

KfProject kf_sample_get_project(const KfSample *sample)
{
    return (KfProject){.source = sample->source,
                       .fabric = sample->fabric,
                       .settings = sample->settings,
                       .unit_is_assumed = sample->unit_is_assumed,
                       .weights = sample->subdivision->weights,
                       .axis = sample->axis,
                       .view = sample->view,
                       .sections = sample->sections};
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
