#include "app/experiments/run-exports.h"

#include "app/model/runner.h"
#include "base/i18n.h"
#include "io/export/experiment-export.h"
#include "io/file/text.h"

typedef struct {
    GPtrArray *curves;       /* of KfCurve; the last is that of the film */
    KfDamkohlerSweep *sweep; /* or NULL */
    KfFilm *film;            /* or NULL */
    GFile *file;
} Export;

static bool write_files(void *data, const KfProgress *progress, GError **error)
{
    const Export *job = data;
    const KfCurve *const *curves = (const KfCurve *const *)job->curves->pdata;
    if (job->sweep)
        return kf_damkohler_sweep_save_table(job->sweep, job->file, error);
    if (job->film)
        return kf_film_save_for_paraview(job->film, curves[job->curves->len - 1], job->file,
                                         progress, error);
    return kf_curves_save_table(curves, job->curves->len, job->file, error);
}

static void on_written(GObject *owner, void *data, const GError *error)
{
    g_autofree char *name = kf_file_dup_name(((const Export *)data)->file);
    if (!kf_document_report(KF_DOCUMENT(owner), _("The export has failed"), error))
        kf_document_notify(KF_DOCUMENT(owner), _("Exported %s"), name);
}

static void export_free(void *data)
{
    Export *job = data;
    g_ptr_array_unref(job->curves);
    kf_damkohler_sweep_free(job->sweep);
    kf_film_free(job->film);
    g_object_unref(job->file);
    g_free(job);
}

void kf_document_export_run(KfDocument *document, KfRunExport kind, GFile *file)
{
    KfRunner *runner = kf_document_get_runner(document);
    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(runner);
    const KfDamkohlerSweep *sweep =
        kind == KF_RUN_EXPORT_SWEEP ? kf_runner_get_sweep(runner) : NULL;
    const KfFilm *film = kind == KF_RUN_EXPORT_FRAMES ? kf_runner_get_film(runner) : NULL;
    if (kind == KF_RUN_EXPORT_CURVES ? curves->len == 0 : !sweep && !film)
        return;
    Export *job = g_new(Export, 1);
    *job = (Export){g_ptr_array_new_with_free_func((GDestroyNotify)kf_curve_free),
                    sweep ? kf_damkohler_sweep_copy(sweep) : NULL, film ? kf_film_copy(film) : NULL,
                    g_object_ref(file)};
    for (guint i = 0; i < curves->len; i++)
        g_ptr_array_add(job->curves, kf_curve_copy(g_ptr_array_index(curves, i)));
    kf_jobs_start_export(kf_document_get_jobs(document),
                         (KfJob){_("Exporting"), write_files, on_written, job, export_free},
                         G_OBJECT(document));
}
