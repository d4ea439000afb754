#include "app/ensemble/ensemble-job.h"

#include "base/i18n.h"
#include "ensemble/batch.h"
#include "io/file/text.h"
#include "io/project/project.h"
#include "io/tess/tess-writer.h"

struct KfEnsembleJob {
    KfRequest request;
    KfRuns *earlier;

    /* These no longer change once it has begun. */
    KfEnsemble *ensemble;
    GPtrArray *names, *sources; /* of its specimens */

    GMutex lock; /* of all below */
    KfRuns *runs;
    GString *warnings;
};

/* Opening a dot may have made one of the further tessellations the open sample. The ensemble then
 * still means the sample that it began with. */
static void restore_first_sample(const KfEnsembleJob *earlier, KfRequest *request)
{
    guint index = 0;
    if (request->files->len == 0 || !g_ptr_array_find(earlier->sources, request->source, &index) ||
        index == 0)
        return;
    kf_subdivision_unref(request->specimen.subdivision);
    g_bytes_unref(request->source);
    g_free(request->name);
    request->specimen.subdivision = kf_subdivision_ref(earlier->request.specimen.subdivision);
    request->source = g_bytes_ref(earlier->request.source);
    request->name = g_strdup(earlier->request.name);
}

KfEnsembleJob *kf_ensemble_job_new(const KfRequest *request, KfEnsembleJob *earlier)
{
    KfEnsembleJob *job = g_atomic_rc_box_new(KfEnsembleJob);
    *job = (KfEnsembleJob){
        .request = *request,
        .earlier = earlier ? kf_ensemble_job_dup_runs(earlier) : NULL,
        .ensemble = kf_ensemble_new(request->statistics, request->seed),
        .names = g_ptr_array_new_with_free_func(g_free),
        .sources = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
        .warnings = g_string_new(NULL),
    };
    g_mutex_init(&job->lock);
    if (earlier) {
        g_autofree char *warnings = kf_ensemble_job_dup_warnings(earlier);
        g_string_assign(job->warnings, warnings);
        restore_first_sample(earlier, &job->request);
    }
    return job;
}

KfEnsembleJob *kf_ensemble_job_ref(KfEnsembleJob *job)
{
    return g_atomic_rc_box_acquire(job);
}

static void clear(void *data)
{
    KfEnsembleJob *job = data;
    KfRequest *request = &job->request;
    kf_statistics_free(request->statistics);
    kf_subdivision_unref(request->specimen.subdivision);
    g_free(request->name);
    g_bytes_unref(request->source);
    g_ptr_array_unref(request->files);
    kf_runs_free(job->earlier);
    kf_ensemble_free(job->ensemble);
    g_ptr_array_unref(job->names);
    g_ptr_array_unref(job->sources);
    g_mutex_clear(&job->lock);
    kf_runs_free(job->runs);
    g_string_free(job->warnings, TRUE);
}

void kf_ensemble_job_unref(void *job)
{
    g_atomic_rc_box_release_full(job, clear);
}

static bool add_specimen(KfEnsembleJob *job, const KfSubdivision *subdivision, const char *name,
                         GBytes *source, GError **error)
{
    g_ptr_array_add(job->names, g_strdup(name));
    g_ptr_array_add(job->sources, g_bytes_ref(source));
    if (kf_ensemble_add_specimen(job->ensemble, subdivision, &job->request.specimen.settings,
                                 error))
        return true;
    kf_error_locate(error, name, 0);
    return false;
}

static bool add_file(KfEnsembleJob *job, GFile *file, const KfProgress *progress, GError **error)
{
    const KfWeights weights = job->request.specimen.subdivision->weights;
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(KfProject) project = kf_project_read(file, progress, error);
    g_autoptr(KfSubdivision) subdivision =
        project ? kf_subdivision_new(project->fabric->mesh, weights, progress, error) : NULL;
    return subdivision && add_specimen(job, subdivision, name, project->source, error);
}

static bool set_recipe(const KfRequest *request, KfEnsemble *ensemble, GError **error)
{
    const KfSubdivision *subdivision = request->specimen.subdivision;
    const KfMesh *mesh = subdivision->mesh;
    KfMeshRecipe recipe = kf_mesh_recipe_default(request->n_cells, 0);
    recipe.diameter_spread = request->diameter_spread;
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        recipe.size.at[axis] = mesh->axis_kind[axis] == KF_AXIS_PERIODIC
                                   ? mesh->length.at[axis]
                                   : kf_box_size(mesh->bounds).at[axis];
    return kf_ensemble_set_recipe(ensemble, &recipe, &request->specimen.settings,
                                  subdivision->weights, error);
}

static bool prepare(KfEnsembleJob *job, const KfProgress *progress, GError **error)
{
    const KfRequest *request = &job->request;
    if (request->sweep_steps > 0 &&
        !kf_ensemble_set_sweep(job->ensemble, request->sweep_from, request->sweep_to,
                               request->sweep_steps, error))
        return false;
    if (request->generates)
        return set_recipe(request, job->ensemble, error);
    bool prepared =
        add_specimen(job, request->specimen.subdivision, request->name, request->source, error);
    for (guint i = 0; prepared && i < request->files->len; i++)
        prepared = add_file(job, request->files->pdata[i], progress, error);
    return prepared;
}

/* Returns the runs to go on from. */
static KfRuns *begin(KfEnsembleJob *job)
{
    const KfRunLabel label = kf_ensemble_label(job->ensemble);
    const KfRuns *earlier = job->earlier;
    const bool resumes = earlier && g_str_equal(earlier->label.fingerprint, label.fingerprint);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    job->runs = resumes ? kf_runs_copy_range(earlier, 1, job->request.count) : kf_runs_new(&label);
    if (!resumes)
        g_string_truncate(job->warnings, 0);
    return kf_runs_copy(job->runs);
}

static void note_warning(const char *text, void *data)
{
    KfEnsembleJob *job = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    g_string_append_printf(job->warnings, job->warnings->len > 0 ? "\n%s" : "%s", text);
}

static bool note_run(G_GNUC_UNUSED const KfRuns *runs, const KfEnsembleRun *run, void *data,
                     G_GNUC_UNUSED GError **error)
{
    KfEnsembleJob *job = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    kf_runs_add(job->runs, run);
    return true;
}

bool kf_ensemble_job_work(void *data, const KfProgress *progress, GError **error)
{
    KfEnsembleJob *job = data;
    if (!prepare(job, progress, error))
        return false;
    g_autoptr(KfRuns) runs = begin(job);
    const KfBatch batch = {1, job->request.count, 0, note_warning, note_run, job};
    return kf_batch_solve(&batch, job->ensemble, progress, runs, error);
}

KfEnsembleJobState kf_ensemble_job_get_state(KfEnsembleJob *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    if (!job->runs)
        return (KfEnsembleJobState){0};
    return (KfEnsembleJobState){true, job->runs->list->len,
                                (int64_t)job->request.count *
                                    kf_ensemble_runs_per_realisation(job->ensemble)};
}

KfRuns *kf_ensemble_job_dup_runs(KfEnsembleJob *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return kf_runs_copy(job->runs);
}

char *kf_ensemble_job_dup_warnings(KfEnsembleJob *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
    return g_strdup(job->warnings->str);
}

KfRemadeRun *kf_remade_run_new(KfEnsembleJob *job, const KfEnsembleRun *run)
{
    KfRemadeRun *remade = g_new(KfRemadeRun, 1);
    *remade = (KfRemadeRun){.job = kf_ensemble_job_ref(job), .run = *run};
    return remade;
}

bool kf_remade_run_work(void *data, const KfProgress *progress, GError **error)
{
    KfRemadeRun *remade = data;
    const KfEnsembleJob *job = remade->job;
    const KfEnsembleRun *run = &remade->run;
    if (!kf_ensemble_dup_specimen(job->ensemble, run->realisation, progress, &remade->specimen,
                                  error))
        return false;
    remade->realisation = kf_ensemble_realise(job->ensemble, &remade->specimen, run->realisation,
                                              run->target_porosity);
    if (run->tessellation > 0) {
        remade->name = g_strdup(job->names->pdata[run->tessellation - 1]);
        remade->source = g_bytes_ref(job->sources->pdata[run->tessellation - 1]);
    } else {
        remade->name = g_strdup_printf(_("Realisation %d"), run->realisation);
        remade->source = kf_tess_format(remade->specimen.subdivision->mesh, progress, error);
    }
    return remade->source != NULL;
}

void kf_remade_run_free(void *data)
{
    KfRemadeRun *remade = data;
    kf_ensemble_job_unref(remade->job);
    g_clear_pointer(&remade->specimen.subdivision, kf_subdivision_unref);
    kf_realisation_free(remade->realisation);
    g_free(remade->name);
    g_bytes_unref(remade->source);
    g_free(remade);
}
