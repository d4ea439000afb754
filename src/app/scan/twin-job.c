#include "app/scan/twin-job.h"

#include "io/project/twin-project.h"

#include <string.h>

struct KfTwinJob {
    KfOpenedScan *scan;
    KfScanReading reading;
    double depth;
    KfProject *project;
    KfSubdivision *subdivision;
};

KfTwinJob *kf_twin_job_new(KfOpenedScan *scan, const KfScanReading *reading, double depth)
{
    KfTwinJob *twin_job = g_new(KfTwinJob, 1);
    *twin_job = (KfTwinJob){.scan = kf_opened_scan_ref(scan), .reading = *reading, .depth = depth};
    return twin_job;
}

bool kf_twin_job_work(void *twin_job, const KfProgress *progress, GError **error)
{
    KfTwinJob *self = twin_job;
    if (!kf_reading_check_split(self->scan->volume, &self->reading, error))
        return false;
    g_autoptr(KfScan) scan = kf_opened_scan_segment(self->scan, &self->reading, progress, error);
    g_autoptr(KfTwin) twin = scan ? kf_twin_new(scan, self->depth, progress, error) : NULL;
    if (!twin)
        return false;
    self->project = kf_project_new_for_twin(twin, scan);
    self->subdivision =
        kf_subdivision_new(twin->fabric->mesh, self->project->weights, progress, error);
    return self->subdivision != NULL;
}

void kf_twin_job_free(void *twin_job)
{
    if (!twin_job)
        return;
    KfTwinJob *self = twin_job;
    kf_opened_scan_unref(self->scan);
    g_clear_pointer(&self->project, kf_project_free);
    g_clear_pointer(&self->subdivision, kf_subdivision_unref);
    g_free(self);
}

/* "rock", from "rock.raw.gz". */
static char *dup_stem(const char *name)
{
    g_auto(GStrv) endings = g_strsplit(KF_SCAN_ENDINGS, " ", -1);
    char *stem = g_strdup(name);
    for (char *dot = strrchr(stem, '.'); dot && dot > stem; dot = strrchr(stem, '.')) {
        g_autofree char *ending = g_ascii_strdown(dot + 1, -1);
        if (!g_strv_contains((const char *const *)endings, ending))
            break;
        *dot = '\0';
    }
    return stem;
}

KfMesh *kf_twin_job_dup_mesh(const KfTwinJob *twin_job)
{
    return kf_mesh_ref(twin_job->subdivision->mesh);
}

void kf_twin_job_propose(const KfTwinJob *twin_job, const char *name, KfDocument *document)
{
    const KfProject *project = twin_job->project;
    g_autofree char *stem = dup_stem(name);
    KfFlowSettings settings = project->settings;
    if (kf_document_has_sample(document)) {
        settings.viscosity = kf_document_get_settings(document)->viscosity;
        kf_project_inherit_stokes(
            twin_job->project, &(KfProject){.sections = kf_document_get_sections(document),
                                            .attachments = kf_document_get_attachments(document)});
    }
    kf_document_propose(document, &(KfSampleOpening){.name = stem,
                                                     .source = project->source,
                                                     .subdivision = twin_job->subdivision,
                                                     .fabric = project->fabric,
                                                     .settings = &settings,
                                                     .axis = project->axis,
                                                     .sections = project->sections,
                                                     .attachments = project->attachments});
}
