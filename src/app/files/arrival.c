#include "app/files/arrival.h"

#include "app/files/work.h"
#include "io/file/text.h"
#include "io/table/voids.h"
#include "render/view-json.h"

#define SAMPLES "resource:///org/kiteflow/Kiteflow/data/samples/"

KfArrival *kf_arrival_new_for_file(GFile *file)
{
    KfArrival *arrival = g_rc_box_new0(KfArrival);
    arrival->file = g_object_ref(file);
    arrival->name = kf_file_dup_name(file);
    return arrival;
}

KfArrival *kf_arrival_new_for_bundle(void)
{
    g_autoptr(GFile) file = g_file_new_for_uri(SAMPLES "sandstone-500.tess");
    KfArrival *arrival = kf_arrival_new_for_file(file);
    arrival->provenance = KF_FROM_BUNDLE;
    return arrival;
}

KfArrival *kf_arrival_new_for_draft(KfDraft *draft)
{
    KfArrival *arrival = g_rc_box_new(KfArrival);
    *arrival = (KfArrival){.provenance = KF_FROM_DRAFT,
                           .file = kf_draft_dup_file(draft),
                           .draft = kf_draft_ref(draft),
                           .name = g_strdup(kf_draft_get_name(draft))};
    return arrival;
}

KfArrival *kf_arrival_new_for_opening(const KfOpening *opening)
{
    const KfMesh *mesh = opening->subdivision->mesh;
    KfProject *project = g_new(KfProject, 1);
    *project = (KfProject){
        .source = g_bytes_ref(opening->source),
        .fabric = opening->fabric ? kf_fabric_copy(opening->fabric) : kf_fabric_new(mesh),
        .settings = opening->settings ? *opening->settings : kf_flow_settings_default(mesh),
        .axis = opening->axis,
        .sections = opening->sections ? json_object_ref(opening->sections) : NULL,
    };
    KfArrival *arrival = g_rc_box_new(KfArrival);
    *arrival = (KfArrival){.provenance = KF_FROM_PROGRAM,
                           .name = g_strdup(opening->name),
                           .project = project,
                           .subdivision = kf_subdivision_ref(opening->subdivision),
                           .view = opening->view ? *opening->view : kf_view_default(mesh),
                           .has_view = opening->view != NULL,
                           .has_settings = opening->settings != NULL};
    return arrival;
}

KfArrival *kf_arrival_ref(KfArrival *arrival)
{
    return g_rc_box_acquire(arrival);
}

static void clear_arrival(void *data)
{
    KfArrival *arrival = data;
    g_clear_object(&arrival->file);
    g_clear_pointer(&arrival->draft, kf_draft_unref);
    g_clear_pointer(&arrival->project, kf_project_free);
    g_clear_pointer(&arrival->subdivision, kf_subdivision_unref);
    g_free(arrival->name);
    g_free(arrival->stamp);
}

void kf_arrival_unref(KfArrival *arrival)
{
    g_rc_box_release_full(arrival, clear_arrival);
}

static bool furnish_bundle(KfArrival *arrival, GError **error)
{
    KfProject *project = arrival->project;
    g_autoptr(GFile) voids = g_file_new_for_uri(SAMPLES "sandstone-500-voids.csv");
    g_autoptr(KfFabric) empty = project->fabric;
    project->fabric = kf_voids_read(voids, empty->mesh, error);
    project->settings.unit = 1e-6;
    project->unit_is_assumed = false;
    kf_view_clip_across(&arrival->view, KF_AXIS_Y, 0.3);
    arrival->has_view = arrival->has_settings = true;
    return project->fabric != NULL;
}

bool kf_arrival_load(void *data, const KfProgress *progress, GError **error)
{
    KfArrival *arrival = data;
    arrival->stamp = kf_file_dup_stamp(arrival->file);
    const KfProject *project = arrival->project = kf_project_read(arrival->file, progress, error);
    if (!project)
        return false;
    const KfMesh *mesh = project->fabric->mesh;
    arrival->view = kf_view_from_json(project->view, mesh);
    arrival->has_view = project->view != NULL;
    arrival->has_settings = project->sections != NULL;
    arrival->subdivision = kf_subdivision_new(mesh, project->weights, progress, error);
    return arrival->subdivision &&
           (arrival->provenance != KF_FROM_BUNDLE || furnish_bundle(arrival, error));
}

/* A document takes its unit to be assumed where it is opened with no settings. */
void kf_arrival_open(const KfArrival *arrival, KfDocument *document)
{
    const KfProject *project = arrival->project;
    const bool unit_is_known = arrival->has_settings && !project->unit_is_assumed;
    kf_document_open(document, &(KfOpening){.name = arrival->name,
                                            .source = project->source,
                                            .subdivision = arrival->subdivision,
                                            .fabric = project->fabric,
                                            .settings = unit_is_known ? &project->settings : NULL,
                                            .view = arrival->has_view ? &arrival->view : NULL,
                                            .axis = project->axis,
                                            .sections = project->sections});
    if (arrival->has_settings && !unit_is_known)
        kf_document_set_settings(document, &project->settings);
}
