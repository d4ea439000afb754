#include "app/transient/run-files.h"

#include "base/i18n.h"
#include "io/export/transient-export.h"
#include "io/file/text.h"

typedef struct {
    KfRun *run;
    KfRunFile kind;
    GFile *file;
} Saving;

static bool save(void *data, const KfProgress *progress, GError **error)
{
    const Saving *job = data;
    return job->kind == KF_RUN_SERIES ? kf_run_save_series(job->run, job->file, progress, error)
                                      : kf_run_save_rates(job->run, job->file, error);
}

static void on_saved(void *document, void *data, const GError *error)
{
    g_autofree char *name = kf_file_dup_name(((Saving *)data)->file);
    if (!kf_document_report(document, _("The Run Could Not Be Exported"), error))
        kf_document_tell(document, _("Exported %s"), name);
}

static void saving_free(void *data)
{
    Saving *job = data;
    kf_run_unref(job->run);
    g_object_unref(job->file);
    g_free(job);
}

void kf_run_files_save(KfDocument *document, const KfRun *run, KfRunFile kind, GFile *file)
{
    Saving *job = g_new(Saving, 1);
    *job = (Saving){kf_run_ref(run), kind, g_object_ref(file)};
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Exporting"), save, on_saved, job, saving_free}, document);
}
