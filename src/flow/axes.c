#include "flow/axes.h"

#include "base/cores.h"
#include "base/memory.h"
#include "base/team.h"
#include "flow/footprint.h"
#include "flow/steady.h"

#include <stdatomic.h>

/* Only one solve at a time has the assistant thread. Half of the memory is left for other work. */
int32_t kf_count_solves_at_once(const KfSubdivision *subdivision)
{
    const int32_t by_cores = kf_count_cores() - 1;
    if (by_cores <= 1)
        return 1;
    const double each =
        kf_flow_count_bytes(subdivision->n_links, KF_MODEL_CONSISTENT, KF_NEEDS_SOLVE);
    const double by_memory = kf_memory_available() / 2 / each;
    return (int32_t)fmax(fmin(by_cores, by_memory), 1);
}

void kf_axes_clear(KfAxes *axes)
{
    for (int i = 0; i < axes->count; i++)
        g_clear_pointer(&axes->along[i], kf_solution_unref);
}

typedef struct {
    KfAxes *axes;
    const KfMedium *medium;
    const KfFabric *fabric;
    const KfProgress *progress;
    atomic_int n_taken;
    GError *error[KF_N_AXES];
} Work;

/* The first worker alone reports. */
static void take_axes(int32_t worker, void *data)
{
    Work *work = data;
    const KfProgress silent = {.cancellable = work->progress ? work->progress->cancellable : NULL};
    for (int i; (i = atomic_fetch_add(&work->n_taken, 1)) < work->axes->count;) {
        if (work->axes->along[i])
            continue;
        g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(work->medium->subdivision);
        kf_steady_solver_offer(solver, work->medium, work->fabric);
        work->axes->along[i] = kf_steady_solver_solve(
            solver, work->fabric, &work->medium->settings, work->axes->axis[i],
            worker == 0 ? work->progress : &silent, &work->error[i]);
        if (!work->axes->along[i])
            atomic_store(&work->n_taken, KF_N_AXES);
    }
}

bool kf_axes_solve(KfAxes *axes, const KfSubdivision *subdivision, const KfFabric *fabric,
                   const KfFlowSettings *settings, int32_t at_once, const KfProgress *progress,
                   GError **error)
{
    int n_unsolved = 0;
    for (int i = 0; i < axes->count; i++)
        n_unsolved += !axes->along[i];
    if (n_unsolved == 0)
        return true;
    if (!kf_flow_settings_check(settings, error) ||
        !kf_flow_check_memory(subdivision, settings->model, KF_NEEDS_MEDIUM | KF_NEEDS_SOLVE,
                              error))
        return false;
    g_autoptr(KfMedium) medium = kf_medium_new(subdivision, fabric, settings, error);
    if (!medium)
        return false;

    /* UMFPACK's factors are many times larger than what was allowed for. */
    const int32_t n_workers = settings->method == KF_SOLVER_UMFPACK ? 1 : MIN(at_once, n_unsolved);
    Work work = {.axes = axes, .medium = medium, .fabric = fabric, .progress = progress};
    kf_team_run(take_axes, &work, n_workers, (int64_t)n_workers * subdivision->n_links);

    bool solved = true;
    for (int i = 0; i < axes->count; i++) {
        if (work.error[i] && solved)
            g_propagate_error(error, g_steal_pointer(&work.error[i]));
        solved &= axes->along[i] != NULL;
        g_clear_error(&work.error[i]);
    }
    return solved;
}
