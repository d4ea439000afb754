#include "io/project/sample.h"

#include "io/file/inputs.h"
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
    sample->attachments = g_steal_pointer(&project->attachments);
    sample->axis = kf_mesh_usable_axis(sample->mesh, project->axis);
}

KfSample *kf_sample_read(GFile *file, GFile *voids, double unit, const KfWeights *weights,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(KfProject) project = kf_project_read(file, progress, error);
    if (!project)
        return NULL;
    g_autoptr(KfSample) sample = g_new0(KfSample, 1);
    sample->name = kf_file_dup_name(file);
    sample->file = g_object_ref(file);
    take_project(project, sample);
    sample->saved_fabric = sample->sections ? kf_fabric_copy(sample->fabric) : NULL;
    if (unit > 0) {
        sample->settings.unit = unit;
        sample->unit_is_assumed = false;
    }
    if (voids) {
        g_autoptr(KfFabric) saved = sample->fabric;
        sample->fabric = kf_voids_read(voids, sample->mesh, sample->settings.unit, error);
        if (!sample->fabric)
            return NULL;
        kf_fabric_take_materials(sample->fabric, saved);
    }
    sample->seconds_to_read = g_timer_elapsed(timer, NULL);

    g_timer_start(timer);
    sample->subdivision =
        kf_subdivision_new(sample->mesh, weights ? *weights : project->weights, progress, error);
    sample->seconds_to_subdivide = g_timer_elapsed(timer, NULL);
    return sample->subdivision ? g_steal_pointer(&sample) : NULL;
}

void kf_sample_free(KfSample *sample)
{
    if (!sample)
        return;
    g_clear_pointer(&sample->subdivision, kf_subdivision_unref);
    g_clear_pointer(&sample->fabric, kf_fabric_free);
    g_clear_pointer(&sample->mesh, kf_mesh_unref);
    g_clear_pointer(&sample->source, g_bytes_unref);
    g_clear_pointer(&sample->view, json_object_unref);
    g_clear_pointer(&sample->sections, json_object_unref);
    kf_attachments_unref(sample->attachments);
    g_clear_pointer(&sample->saved_fabric, kf_fabric_free);
    g_clear_object(&sample->file);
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
                       .sections = sample->sections,
                       .attachments = sample->attachments};
}

void kf_sample_allow_update(const KfSample *sample)
{
    const KfFabric *saved = sample->saved_fabric;
    if (!saved)
        return;
    for (int32_t i = 0; i < sample->mesh->n_elements; i++) {
        const KfElementState before = kf_fabric_get_state(saved, i);
        const KfElementState now = kf_fabric_get_state(sample->fabric, i);
        if (!kf_element_state_keeps(&now, &before))
            return;
    }
    kf_inputs_release(sample->file);
}
