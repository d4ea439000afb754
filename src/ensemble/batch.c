#include "ensemble/batch.h"

#include "base/cores.h"
#include "base/halves.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "fabric/walls.h"
#include "flow/cautions.h"
#include "flow/conduction.h"
#include "flow/footprint.h"
#include "flow/steady.h"

#define LINKS_PER_CELL 75      /* of the subdivision of Laguerre cells, which have the most */
#define GENERATING_BYTES 180   /* for each link, of a new tessellation and its subdivision */
#define REALISING_BYTES 80     /* for each link, of a fabric and the networks of further axes */
#define THREAD_BYTES (9 << 20) /* of its stack */

/* A task is one realisation at one porosity, along every axis. */
typedef struct {
    const KfBatch *batch;
    const KfEnsemble *ensemble;
    const KfProgress *progress;
    KfProgress silent;
    int64_t n_tasks, n_runs;
    int32_t n_threads;

    GMutex lock; /* of all below */
    KfRuns *runs;
    int64_t next_task, n_done;
    bool has_warned[KF_N_REALISATION_WARNINGS];
    KfCautions cautions; /* those that were given */
    GError *error;
} Team;

/* What a thread keeps from one task to the next. */
typedef struct {
    Team *team;
    int32_t realisation;
    KfSpecimen specimen;
    KfSteadySolver *solver, *conduction_solver;
} Worker;

static void worker_clear(Worker *worker)
{
    g_clear_pointer(&worker->solver, kf_steady_solver_free);
    g_clear_pointer(&worker->conduction_solver, kf_steady_solver_free);
    g_clear_pointer(&worker->specimen.subdivision, kf_subdivision_unref);
}

/* Whether the cracks are drawn from a scan's twin that has not been calibrated to conduction. */
static bool lacks_electrical_factors(const KfEnsemble *ensemble)
{
    const KfApertures *apertures = ensemble->statistics->apertures;
    for (int i = 0; apertures && i < KF_N_CRACK_FACTORS; i++)
        if (kf_crack_factors[i] == KF_PROPERTY_ELECTRICAL_FACTOR)
            return !apertures->factors[i].is_known;
    return false;
}

/* A formation factor from before the twin's calibration is found again. */
static bool is_complete(const KfEnsemble *ensemble, const KfEnsembleRun *run)
{
    const bool is_superseded = ensemble->detail == KF_DETAIL_STRUCTURE &&
                               run->cautions >> KF_CAUTION_NO_ELECTRICAL_FACTORS & 1 &&
                               !lacks_electrical_factors(ensemble);
    return kf_run_has(run, ensemble->detail) && !is_superseded;
}

static bool is_done(const Team *team, const KfEnsembleRun *place)
{
    const KfEnsembleRun *run = kf_runs_find(team->runs, place);
    return run && is_complete(team->ensemble, run);
}

/* Returns the axes that the task still lacks; or 0, where no task is left. */
static unsigned take_task(Team *team, KfEnsembleRun *task)
{
    const GArray *porosities = team->ensemble->porosities;
    unsigned lacking = 0;
    g_mutex_lock(&team->lock);
    for (; !lacking && !team->error && team->next_task < team->n_tasks; team->next_task++) {
        task->realisation = team->batch->first + (int32_t)(team->next_task / porosities->len);
        task->target_porosity =
            g_array_index(porosities, double, team->next_task % porosities->len);
        for (task->axis = KF_AXIS_X; (int)task->axis < KF_N_AXES; task->axis++)
            if (team->ensemble->axes >> task->axis & 1 && !is_done(team, task))
                lacking |= 1U << task->axis;
    }
    g_mutex_unlock(&team->lock);
    return lacking;
}

static bool prepare(Worker *worker, const KfEnsembleRun *task, GError **error)
{
    const KfEnsemble *ensemble = worker->team->ensemble;
    const bool same_tessellation =
        task->tessellation > 0 && worker->solver &&
        task->tessellation == kf_ensemble_tessellation_of(ensemble, worker->realisation);
    if (same_tessellation || (worker->solver && worker->realisation == task->realisation))
        return true;
    worker_clear(worker);
    worker->realisation = task->realisation;
    if (!kf_ensemble_dup_specimen(ensemble, task->realisation, &worker->team->silent,
                                  &worker->specimen, error))
        return false;
    worker->solver = kf_steady_solver_new(worker->specimen.subdivision);
    worker->conduction_solver = kf_steady_solver_new(worker->specimen.subdivision);
    return true;
}

static void warn(Team *team, int32_t number, const KfRealisation *realisation)
{
    g_mutex_lock(&team->lock);
    for (int warning = 0; team->batch->warn && warning < KF_N_REALISATION_WARNINGS; warning++) {
        if (!realisation->has_warning[warning] || team->has_warned[warning])
            continue;
        team->has_warned[warning] = true;
        g_autofree char *reason = kf_realisation_explain(realisation, warning);
        g_autofree char *text = g_strdup_printf(_("Realisation %d: %s"), number, reason);
        team->batch->warn(text, team->batch->data);
    }
    g_mutex_unlock(&team->lock);
}

static void caution(Team *team, KfCautions cautions)
{
    g_mutex_lock(&team->lock);
    for (KfCaution each = 0; team->batch->warn && (int)each < KF_N_CAUTIONS; each++)
        if ((cautions & ~team->cautions) >> each & 1)
            team->batch->warn(kf_caution_text(each), team->batch->data);
    team->cautions |= cautions;
    g_mutex_unlock(&team->lock);
}

static bool report_progress(const Team *team, GError **error)
{
    return kf_progress_step(team->progress, _("Solving the ensemble"),
                            (double)team->n_done / (double)team->n_runs, error);
}

static bool hand_in(Team *team, const KfEnsembleRun *run, GError **error)
{
    const KfBatch *batch = team->batch;
    g_mutex_lock(&team->lock);
    kf_runs_add(team->runs, run);
    team->n_done++;
    const bool go_on = (!batch->grown || batch->grown(team->runs, run, batch->data, error)) &&
                       report_progress(team, error);
    g_mutex_unlock(&team->lock);
    return go_on;
}

/* Takes the result of an earlier solve, where there is one. */
static bool recall(Team *team, KfEnsembleRun *run)
{
    g_mutex_lock(&team->lock);
    const KfEnsembleRun *earlier = kf_runs_find(team->runs, run);
    if (earlier) {
        run->permeability = earlier->permeability;
        run->percolates = earlier->percolates;
        run->cautions = earlier->cautions;
    }
    g_mutex_unlock(&team->lock);
    return earlier != NULL;
}

static bool solve(Worker *worker, const KfFabric *fabric, KfEnsembleRun *run, GError **error)
{
    Team *team = worker->team;
    g_autoptr(KfSolution) solution = kf_steady_solver_solve(
        worker->solver, fabric, &worker->specimen.settings, run->axis, &team->silent, error);
    if (!solution)
        return false;
    const KfCautions cautions = kf_cautions_find(fabric, solution);
    caution(team, cautions);
    run->cautions |= cautions;
    run->permeability = solution->permeability;
    run->percolates = solution->percolates;
    return true;
}

static bool conduct(Worker *worker, const KfFabric *fabric, KfEnsembleRun *run, GError **error)
{
    Team *team = worker->team;
    const KfFlowSettings settings =
        kf_conduction_settings(&worker->specimen.settings, KF_BRINE_IN_INSULATOR);
    g_autoptr(KfSolution) solution = kf_steady_solver_solve(
        worker->conduction_solver, fabric, &settings, run->axis, &team->silent, error);
    if (!solution)
        return false;
    const KfCautions uncalibrated = 1U << KF_CAUTION_NO_ELECTRICAL_FACTORS;
    run->cautions &= ~uncalibrated;
    if (lacks_electrical_factors(team->ensemble)) {
        caution(team, uncalibrated);
        run->cautions |= uncalibrated;
    }
    run->formation_factor = kf_solution_formation_factor(solution);
    return true;
}

static bool do_task(Worker *worker, KfEnsembleRun run, unsigned axes, GError **error)
{
    Team *team = worker->team;
    run.tessellation = kf_ensemble_tessellation_of(team->ensemble, run.realisation);
    if (!prepare(worker, &run, error))
        return false;
    g_autoptr(KfRealisation) realisation = kf_ensemble_realise(
        team->ensemble, &worker->specimen, run.realisation, run.target_porosity);
    if (team->ensemble->recipe.grains) /* the user's own grains overrule the assumed ones */
        realisation->has_warning[KF_WARNING_CELL_SIZE] = false;
    warn(team, run.realisation, realisation);
    run.porosity = realisation->porosity.total;
    run.wide_crack_share = realisation->wide_crack_share;
    const KfFabric *fabric = realisation->fabric;
    run.has_structure = team->ensemble->detail >= KF_DETAIL_STRUCTURE;
    if (run.has_structure)
        run.specific_surface = kf_fabric_specific_surface(fabric) / worker->specimen.settings.unit;
    run.has_betti = team->ensemble->detail >= KF_DETAIL_BETTI;
    if (run.has_betti &&
        !kf_betti_count(fabric->mesh, fabric->volume, &run.void_betti, &team->silent, error))
        return false;

    for (run.axis = KF_AXIS_X; (int)run.axis < KF_N_AXES; run.axis++) {
        if (!(axes >> run.axis & 1))
            continue;
        run.cautions = (KfCautions)kf_realisation_has_unsuited_cells(realisation)
                       << KF_CAUTION_UNSUITED_CELLS;
        if (!(recall(team, &run) || solve(worker, fabric, &run, error)) ||
            (run.has_structure && !conduct(worker, fabric, &run, error)) ||
            !hand_in(team, &run, error))
            return false;
    }
    return true;
}

static void *work(void *data)
{
    Team *team = data;
    Worker worker = {.team = team};
    g_autoptr(GError) error = NULL;
    const bool was_alone = kf_halves_set_alone(team->n_threads > 1 || team->batch->n_threads > 0);
    KfEnsembleRun task = {0};
    unsigned axes = take_task(team, &task);
    while (axes && do_task(&worker, task, axes, &error))
        axes = take_task(team, &task);
    worker_clear(&worker);
    kf_halves_set_alone(was_alone);

    if (error && error->domain != G_IO_ERROR)
        g_prefix_error(&error, _("Realisation %d: "), task.realisation);
    g_mutex_lock(&team->lock);
    if (!team->error)
        team->error = g_steal_pointer(&error);
    g_mutex_unlock(&team->lock);
    return NULL;
}

/* This thread is one of them. Where the system refuses more, fewer do the same work. */
static void work_together(Team *team)
{
    const int32_t n_threads = team->n_threads;
    g_autofree GThread **helpers = g_new0(GThread *, n_threads);
    for (int32_t i = 1; i < n_threads; i++)
        helpers[i] = g_thread_try_new("ensemble", work, team, NULL);
    work(team);
    for (int32_t i = 1; i < n_threads; i++)
        if (helpers[i])
            g_thread_join(helpers[i]);
}

/* Of one thread's solvers. */
static double count_solving_bytes(const KfEnsemble *ensemble, double n_links, KfModel model,
                                  KfFlowNeeds needs)
{
    const bool conducts = ensemble->detail >= KF_DETAIL_STRUCTURE;
    return kf_flow_count_bytes(n_links, model, needs) +
           (conducts ? kf_flow_count_bytes(n_links, KF_MODEL_CONSISTENT, needs) : 0);
}

/* What each thread needs of memory, and what they share. */
static double count_bytes(const KfEnsemble *ensemble, double *shared)
{
    const KfFlowNeeds needs = KF_NEEDS_MEDIUM | KF_NEEDS_SOLVE;
    *shared = 0;
    if (ensemble->specimens->len == 0) {
        const double n_links = (double)LINKS_PER_CELL * kf_mesh_recipe_count(&ensemble->recipe);
        return count_solving_bytes(ensemble, n_links, ensemble->settings.model,
                                   needs | KF_NEEDS_SHAPES) +
               n_links * (GENERATING_BYTES + REALISING_BYTES);
    }
    double each = 0;
    for (guint i = 0; i < ensemble->specimens->len; i++) {
        const KfSpecimen *specimen = &g_array_index(ensemble->specimens, KfSpecimen, i);
        const double n_links = specimen->subdivision->n_links;
        *shared += kf_flow_count_bytes_for(specimen->subdivision, specimen->settings.model, 0);
        each = fmax(each, count_solving_bytes(ensemble, n_links, specimen->settings.model, needs) +
                              n_links * REALISING_BYTES);
    }
    return each;
}

/* Where memory is short, fewer threads give the same results. */
static bool count_threads(Team *team, GError **error)
{
    const int32_t wanted = team->batch->n_threads > 0 ? team->batch->n_threads : kf_count_cores();
    double shared = 0;
    const double each = count_bytes(team->ensemble, &shared);
    if (team->n_done < team->n_runs && !kf_memory_require(_("The ensemble"), shared + each, error))
        return false;
    const double fitting = (kf_memory_available() - shared) / (each + THREAD_BYTES);
    team->n_threads = (int32_t)fmin((double)MIN(wanted, team->n_tasks), fmax(fitting, 1));
    return true;
}

bool kf_batch_solve(const KfBatch *batch, const KfEnsemble *ensemble, const KfProgress *progress,
                    KfRuns *runs, GError **error)
{
    g_autoptr(KfRuns) earlier = kf_runs_copy_range(runs, batch->first, batch->count);
    Team team = {
        .batch = batch,
        .ensemble = ensemble,
        .progress = progress,
        .silent.cancellable = progress ? progress->cancellable : NULL,
        .n_tasks = (int64_t)batch->count * ensemble->porosities->len,
        .n_runs = (int64_t)batch->count * kf_ensemble_runs_per_realisation(ensemble),
        .runs = runs,
    };
    for (guint i = 0; i < earlier->list->len; i++)
        team.n_done += is_complete(ensemble, kf_runs_get(earlier, i));
    if (!report_progress(&team, error) || !count_threads(&team, error))
        return false;
    g_mutex_init(&team.lock);
    work_together(&team);
    g_mutex_clear(&team.lock);
    if (team.error)
        g_propagate_error(error, team.error);
    return team.error == NULL;
}
