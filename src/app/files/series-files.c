#include "app/files/series-files.h"

#include "base/i18n.h"
#include "io/export/transient-export.h"
#include "io/file/text.h"

typedef struct {
    KfFlowSeries *series;
    KfFlowSeriesFile kind;
    int32_t element;
    GFile *file;
} Saving;

static bool save(void *data, const KfProgress *progress, GError **error)
{
    const Saving *job = data;
    if (job->kind == KF_SERIES_HISTORY)
        return kf_flow_series_save_history(job->series, job->element, job->file, error);
    return job->kind == KF_SERIES_FRAMES
               ? kf_flow_series_save_frames(job->series, job->file, progress, error)
               : kf_flow_series_save_rates(job->series, job->file, error);
}

static void on_saved(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    g_autofree char *name = kf_file_dup_name(((Saving *)data)->file);
    if (!kf_document_report(document, _("The export has failed"), error))
        kf_document_notify(document, _("Exported %s"), name);
}

static void saving_free(void *data)
{
    Saving *job = data;
    kf_flow_series_unref(job->series);
    g_object_unref(job->file);
    g_free(job);
}

void kf_flow_series_files_save(KfDocument *document, const KfFlowSeries *series,
                               KfFlowSeriesFile kind, GFile *file)
{
    Saving *job = g_new(Saving, 1);
    *job = (Saving){kf_flow_series_ref(series), kind,
                    kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn,
                    g_object_ref(file)};
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Exporting"), save, on_saved, job, saving_free},
                         G_OBJECT(document));
}
