#include "app/scan/scan-jobs.h"

#include "app/statistics/section.h"
#include "base/i18n.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/json/json.h"
#include "io/project/scan-origin.h"
#include "io/table/features.h"
#include "io/table/scan-features.h"
#include "io/vtk/vti.h"
#include "twin/twin.h"

typedef struct {
    GFile *file; /* or NULL */
    KfStokesField *field;
    KfScan *scan;
    double depth;
    KfMesh *mesh; /* of the sample that asked */
    KfStatistics *statistics;
} Job;

static void job_free(void *data)
{
    Job *job = data;
    g_clear_object(&job->file);
    kf_stokes_field_unref(job->field);
    kf_scan_unref(job->scan);
    g_clear_pointer(&job->mesh, kf_mesh_unref);
    g_clear_pointer(&job->statistics, kf_statistics_free);
    g_free(job);
}

double kf_document_get_scan_number(KfDocument *document, const char *name, double otherwise)
{
    JsonObject *record = kf_sections_get_scan_record(kf_document_get_sections(document));
    return kf_json_get_number(record, name, otherwise);
}

static void on_exported(GObject *owner, void *data, const GError *error)
{
    const Job *job = data;
    g_autofree char *name = kf_file_dup_name(job->file);
    if (!kf_document_report(KF_DOCUMENT(owner), _("The file could not be saved"), error))
        kf_document_notify(KF_DOCUMENT(owner), _("Exported %s"), name);
}

static bool save_stokes(void *data, const KfProgress *progress, GError **error)
{
    const Job *job = data;
    return kf_vti_save(job->field, job->file, progress, error);
}

void kf_document_export_stokes(KfDocument *document, const KfStokesField *field, GFile *file)
{
    Job *job = g_new(Job, 1);
    *job = (Job){.file = g_object_ref(file), .field = kf_stokes_field_ref(field)};
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Saving"), save_stokes, on_exported, job, job_free},
                         G_OBJECT(document));
}

static bool measure(void *data, const KfProgress *progress, GError **error)
{
    Job *job = data;
    g_autoptr(GBytes) table = kf_scan_features_format(job->scan, job->depth, progress, error);
    if (!table || job->file)
        return table && kf_save_bytes(job->file, table, progress->cancellable, error);

    const char *origin = _("Features of the scan");
    g_autoptr(KfFeatureTable) features =
        kf_feature_table_parse(table, origin, &(KfSizeHints){.voxel = job->scan->voxel}, 0, error);
    if (!features)
        return false;
    kf_feature_table_apply(features, origin, job->statistics);
    kf_statistics_derive_shares(job->statistics);
    return true;
}

static void on_measured(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    const Job *job = data;
    if (job->mesh == kf_document_get_mesh(document) &&
        !kf_document_report(document, _("The features cannot be measured"), error) &&
        kf_document_set_statistics(document, job->statistics, kf_document_get_seed(document)))
        kf_document_notify(document,
                           _("The features are now the statistics. This route is fragile: "
                             "its fabrics barely percolate."));
}

void kf_document_measure_features(KfDocument *document, const KfScan *scan, GFile *file)
{
    const double depth = kf_document_get_scan_number(document, "depth", KF_DEFAULT_DEPTH);
    Job *job = g_new(Job, 1);
    *job = (Job){.file = file ? g_object_ref(file) : NULL,
                 .scan = kf_scan_ref(scan),
                 .depth = CLAMP(depth, 0, KF_MAX_DEPTH),
                 .mesh = kf_mesh_ref(kf_document_get_mesh(document)),
                 .statistics = kf_statistics_new()};
    job->statistics->porosity =
        kf_document_get_scan_number(document, "open_porosity", kf_scan_porosity(scan));
    const KfJob work = {_("Measuring the features"), measure, file ? on_exported : on_measured, job,
                        job_free};
    if (file)
        kf_jobs_start_export(kf_document_get_jobs(document), work, G_OBJECT(document));
    else
        kf_jobs_start(kf_document_get_jobs(document), work, G_OBJECT(document), NULL);
}
