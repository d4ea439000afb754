#include "app/scan/twinning.h"

#include "io/project/twin-project.h"

struct KfTwinning {
    KfOpenedScan *scan;
    KfScanReading reading;
    double depth;
    KfProject *project;
    KfSubdivision *subdivision;
};

KfTwinning *kf_twinning_new(KfOpenedScan *scan, const KfScanReading *reading, double depth)
{
    KfTwinning *twinning = g_new(KfTwinning, 1);
    *twinning = (KfTwinning){.scan = kf_opened_scan_ref(scan), .reading = *reading, .depth = depth};
    return twinning;
}

bool kf_twinning_work(void *twinning, const KfProgress *progress, GError **error)
{
    KfTwinning *self = twinning;
    g_autoptr(KfScan) scan = kf_opened_scan_segment(self->scan, &self->reading, progress, error);
    g_autoptr(KfTwin) twin = scan ? kf_twin_new(scan, self->depth, progress, error) : NULL;
    if (!twin)
        return false;
    self->project = kf_project_new_for_twin(twin, scan);
    self->subdivision =
        kf_subdivision_new(twin->fabric->mesh, self->project->weights, progress, error);
    return self->subdivision != NULL;
}

void kf_twinning_free(void *twinning)
{
    KfTwinning *self = twinning;
    kf_opened_scan_unref(self->scan);
    g_clear_pointer(&self->project, kf_project_free);
    g_clear_pointer(&self->subdivision, kf_subdivision_unref);
    g_free(self);
}

void kf_twinning_propose(const KfTwinning *twinning, const char *name, KfDocument *document)
{
    const KfProject *project = twinning->project;
    KfFlowSettings settings = project->settings;
    if (kf_document_has_sample(document))
        settings.viscosity = kf_document_get_settings(document)->viscosity;
    kf_document_propose(document, &(KfOpening){.name = name,
                                               .source = project->source,
                                               .subdivision = twinning->subdivision,
                                               .fabric = project->fabric,
                                               .settings = &settings,
                                               .axis = project->axis,
                                               .sections = project->sections,
                                               .attachments = project->attachments});
}
