#include "app/ensemble/ensemble-job.h"

#include "app/model/names.h"
#include "base/error.h"
#include "base/i18n.h"
#include "ensemble/batch.h"
#include "io/tess/tess-writer.h"

struct KfEnsembleJob {
    KfEnsemblePlan *plan;
    int32_t count;
    KfRunDetail detail;
    KfEnsemble *ensemble;
    KfRunLabel label;
    KfRuns *runs; /* the worker's */
    KfRunCount n_runs;
    guint n_delivered;

    GMutex lock; /* of what it has found: */
    GArray *fresh;
    GPtrArray *warnings;
};

KfEnsembleJob *kf_ensemble_job_new(const KfEnsemblePlan *plan, int32_t count, KfRunDetail detail)
{
    KfEnsembleJob *job = g_rc_box_new(KfEnsembleJob);
    *job = (KfEnsembleJob){.plan = kf_ensemble_plan_ref(plan),
                           .count = count,
                           .detail = detail,
                           .fresh = g_array_new(FALSE, FALSE, sizeof(KfEnsembleRun)),
                           .warnings = g_ptr_array_new_with_free_func(g_free)};
    g_mutex_init(&job->lock);
    return job;
}

KfEnsembleJob *kf_ensemble_job_ref(KfEnsembleJob *job)
{
    return g_rc_box_acquire(job);
}

static void clear(void *data)
{
    KfEnsembleJob *job = data;
    kf_ensemble_plan_unref(job->plan);
    g_clear_pointer(&job->ensemble, kf_ensemble_free);
    kf_runs_free(job->runs);
    g_mutex_clear(&job->lock);
    g_array_unref(job->fresh);
    g_ptr_array_unref(job->warnings);
}

void kf_ensemble_job_unref(void *job)
{
    if (job)
        g_rc_box_release_full(job, clear);
}

bool kf_ensemble_job_prepare(void *data, const KfProgress *progress, GError **error)
{
    KfEnsembleJob *job = data;
    job->ensemble = kf_ensemble_plan_prepare(job->plan, 0, progress, error);
    if (!job->ensemble)
        return false;
    job->ensemble->detail = job->detail;
    job->label = kf_ensemble_label(job->ensemble);
    return true;
}

KfKeptEnsemble *kf_ensemble_job_join(KfEnsembleJob *job, KfEnsembleSet *set)
{
    KfKeptEnsemble *kept = kf_ensemble_set_keep(set, &job->label, job->plan, NULL);
    job->runs = kf_runs_copy_range(kept->runs, 1, job->count);
    job->n_runs =
        (KfRunCount){kf_runs_count_done(job->runs, job->detail),
                     (int64_t)job->count * kf_ensemble_runs_per_realisation(job->ensemble)};
    return kept;
}

static void note_warning(const char *text, void *data)
{
    KfEnsembleJob *job = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    g_ptr_array_add(job->warnings, g_strdup(text));
}

static bool note_run(G_GNUC_UNUSED const KfRuns *runs, const KfEnsembleRun *run, void *data,
                     G_GNUC_UNUSED GError **error)
{
    KfEnsembleJob *job = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    g_array_append_vals(job->fresh, run, 1);
    return true;
}

bool kf_ensemble_job_solve(void *data, const KfProgress *progress, GError **error)
{
    KfEnsembleJob *job = data;
    const KfBatch batch = {1, job->count, 0, note_warning, note_run, job};
    return kf_batch_solve(&batch, job->ensemble, progress, job->runs, error);
}

KfKeptEnsemble *kf_ensemble_job_deliver(KfEnsembleJob *job, KfEnsembleSet *set, bool again)
{
    KfKeptEnsemble *kept = job->runs ? kf_ensemble_set_find(set, job->label.fingerprint) : NULL;
    if (!kept)
        return NULL;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    const guint first = again ? 0 : job->n_delivered;
    for (guint i = first; i < job->fresh->len; i++)
        kf_kept_ensemble_add_run(kept, &g_array_index(job->fresh, KfEnsembleRun, i));
    for (guint i = 0; i < job->warnings->len; i++)
        kf_kept_ensemble_warn(kept, job->warnings->pdata[i]);
    job->n_runs.done += job->fresh->len - job->n_delivered;
    job->n_delivered = job->fresh->len;
    return kept;
}

KfRunCount kf_ensemble_job_count_runs(const KfEnsembleJob *job)
{
    return job->n_runs;
}

KfRemadeRun *kf_remade_run_new(const KfKeptEnsemble *kept, const KfEnsembleRun *run,
                               KfEnsemblePlan *guess)
{
    if (guess && !guess->statistics->apertures)
        guess->statistics->placement = kept->runs->label.placement;
    KfRemadeRun *remade = g_new(KfRemadeRun, 1);
    *remade = (KfRemadeRun){
        .plan = kf_ensemble_plan_ref(kept->plan ? kept->plan : guess),
        .label = kept->runs->label,
        .is_guess = !kept->plan,
        .run = *run,
        .title = g_strdup_printf(_("Realisation %d of “%s”, at a porosity of %s"), run->realisation,
                                 kept->name, kf_percent_readable(run->porosity).text),
    };
    return remade;
}

/* Of several tessellations that are known to be the run's, only its own is read. */
static KfEnsemble *prepare_remaking(const KfRemadeRun *remade, const KfProgress *progress,
                                    GError **error)
{
    const guint count = remade->plan->tessellations->len;
    const int32_t only =
        remade->is_guess || count < 2 ? 0 : (remade->run.realisation - 1) % (int32_t)count + 1;
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_plan_prepare(remade->plan, only, progress, error);
    if (!ensemble || only > 0 ||
        g_ascii_strcasecmp(kf_ensemble_label(ensemble).fingerprint, remade->label.fingerprint) == 0)
        return g_steal_pointer(&ensemble);
    kf_fail(error, KF_ERROR_VALUE, "%s",
            remade->is_guess
                ? _("A table of runs holds neither their statistics nor their cells. Open the "
                    "sample that they were solved on, and choose the settings that they had.")
                : _("These runs were solved on another sample."));
    return NULL;
}

bool kf_remade_run_work(void *data, const KfProgress *progress, GError **error)
{
    KfRemadeRun *remade = data;
    const int32_t number = remade->run.realisation;
    g_autoptr(KfEnsemble) ensemble = prepare_remaking(remade, progress, error);
    if (!ensemble ||
        !kf_ensemble_dup_specimen(ensemble, number, progress, &remade->specimen, error))
        return false;
    remade->realisation =
        kf_ensemble_realise(ensemble, &remade->specimen, number, remade->run.target_porosity);
    const guint count = remade->plan->tessellations->len;
    if (count > 0) {
        const KfTessellation *cells =
            kf_ensemble_plan_get_tessellation(remade->plan, (guint)(number - 1) % count);
        remade->name = g_strdup(cells->name);
        remade->source = g_bytes_ref(cells->source);
    } else {
        remade->name = g_strdup_printf(_("Realisation %d"), number);
        remade->source = kf_tess_format(remade->specimen.subdivision->mesh, progress, error);
    }
    return remade->source != NULL;
}

void kf_remade_run_free(void *data)
{
    if (!data)
        return;
    KfRemadeRun *remade = data;
    kf_ensemble_plan_unref(remade->plan);
    g_free(remade->title);
    g_clear_pointer(&remade->specimen.subdivision, kf_subdivision_unref);
    kf_realisation_free(remade->realisation);
    g_free(remade->name);
    g_bytes_unref(remade->source);
    g_free(remade);
}
