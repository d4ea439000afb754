#include "app/model/variant-job.h"

#include "io/project/twin-calibration.h"

static bool load(KfVariantJob *job, const KfProgress *progress, GError **error)
{
    if (!job->fabric && job->variant) {
        job->fabric = kf_variant_load(job->variant, job->own, &job->subdivision, progress, error);
        return job->fabric != NULL;
    }
    job->subdivision = kf_subdivision_ref(job->own);
    if (!job->fabric)
        job->fabric = kf_twin_dup_unedited(job->own->mesh, job->attachments, progress, error);
    return job->fabric != NULL;
}

bool kf_variant_job_work(void *data, const KfProgress *progress, GError **error)
{
    KfVariantJob *job = data;
    if (!load(job, progress, error))
        return false;
    if (!job->solves)
        return true;
    KfBaselineRequest request = job->request;
    if (job->variant && job->variant->source)
        request.settings.unit = job->variant->unit;
    job->baseline =
        kf_baseline_new(job->name, job->fabric, job->subdivision, &request, progress, error);
    return job->baseline != NULL;
}

void kf_variant_job_free(void *data)
{
    if (!data)
        return;
    KfVariantJob *job = data;
    g_free(job->name);
    kf_fabric_free(job->fabric);
    kf_variant_unref(job->variant);
    kf_attachments_unref(job->attachments);
    kf_subdivision_unref(job->own);
    g_clear_pointer(&job->subdivision, kf_subdivision_unref);
    if (job->request.series)
        kf_flow_series_unref((KfFlowSeries *)job->request.series);
    kf_baseline_unref(job->baseline);
    g_free(job);
}
