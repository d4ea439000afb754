#include "solver/solver.h"

#include "base/error.h"
#include "solver/blas.h"
#include "solver/cholesky.h"
#include "solver/direct.h"
#include "solver/pcg.h"

#include <math.h>
#include <string.h>

/* Up to this size and this span of weights, UMFPACK is instant and exact to rounding. */
#define DIRECT_MAX_NODES 300
#define DIRECT_MAX_SPAN 1e8

/* Beyond this span, UMFPACK's factor can lose a weak link so entirely that it sees no error. */
#define DIRECT_BLIND_SPAN 1e16

struct KfSolver {
    const KfGraph *graph;
    KfSolverLimits limits;
    const double *weight;      /* NULL while there is no factor */
    const double *true_weight; /* NULL where it is the factor's */
    KfBlocks blocks;
    KfSolverMethod method;
    bool may_fall_back;
    KfCholesky *cholesky;
    KfDirect *direct;
    int32_t iterations;
};

KfSolver *kf_solver_new(const KfGraph *graph)
{
    KfSolver *solver = g_new(KfSolver, 1);
    *solver = (KfSolver){
        .graph = graph,
        .limits = KF_SOLVER_USUAL_LIMITS,
        .method = KF_SOLVER_PCG,
    };
    return solver;
}

void kf_solver_free(KfSolver *solver)
{
    if (!solver)
        return;
    kf_cholesky_free(solver->cholesky);
    kf_direct_free(solver->direct);
    g_free(solver);
}

void kf_solver_set_limits(KfSolver *solver, KfSolverLimits limits)
{
    solver->limits = limits;
}

void kf_solver_set_energy(KfSolver *solver, const double *weight, KfBlocks blocks)
{
    solver->true_weight = weight;
    solver->blocks = blocks;
}

void kf_solver_rest(KfSolver *solver)
{
    solver->weight = NULL;
    if (solver->direct)
        kf_direct_release(solver->direct);
}

void kf_solver_release(KfSolver *solver)
{
    kf_solver_rest(solver);
    g_clear_pointer(&solver->cholesky, kf_cholesky_free);
}

/* The largest weight over the smallest that is not 0. */
static double span_of(const KfGraph *graph, const double *weight)
{
    double least = INFINITY;
    double most = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        least = weight[link] > 0 ? MIN(least, weight[link]) : least;
        most = MAX(most, weight[link]);
    }
    return most / least;
}

static KfSolverMethod choose_method(const KfGraph *graph, const double *weight)
{
    const bool easy =
        graph->n_free <= DIRECT_MAX_NODES && span_of(graph, weight) <= DIRECT_MAX_SPAN;
    return easy && kf_blas_has_room() ? KF_SOLVER_UMFPACK : KF_SOLVER_PCG;
}

static bool make_factor(KfSolver *solver, const double *weight, const KfProgress *progress,
                        GError **error)
{
    if (solver->method == KF_SOLVER_PCG || span_of(solver->graph, weight) > DIRECT_BLIND_SPAN) {
        if (!solver->cholesky)
            solver->cholesky = kf_cholesky_new(solver->graph);
        if (!kf_cholesky_factorise(solver->cholesky, weight, progress, error))
            return false;
    } else {
        g_clear_pointer(&solver->cholesky, kf_cholesky_free);
    }
    if (solver->method == KF_SOLVER_PCG)
        return true;
    if (!solver->direct)
        solver->direct = kf_direct_new(solver->graph, error);
    return solver->direct && kf_direct_factorise(solver->direct, weight, progress, error);
}

bool kf_solver_factorise(KfSolver *solver, const double *weight, KfSolverMethod method,
                         const KfProgress *progress, GError **error)
{
    kf_solver_release(solver);
    return kf_solver_refactorise(solver, weight, method, progress, error);
}

bool kf_solver_refactorise(KfSolver *solver, const double *weight, KfSolverMethod method,
                           const KfProgress *progress, GError **error)
{
    kf_solver_rest(solver);
    solver->method = method == KF_SOLVER_AUTO ? choose_method(solver->graph, weight) : method;
    solver->may_fall_back = method == KF_SOLVER_AUTO && solver->method == KF_SOLVER_PCG;
    if (solver->graph->n_free > 0 && !make_factor(solver, weight, progress, error))
        return false;
    solver->weight = weight;
    return true;
}

static void apply_cholesky(void *factor, const double *residual, double *correction)
{
    kf_cholesky_apply(factor, residual, correction);
}

static void apply_direct(void *factor, const double *residual, double *correction)
{
    kf_direct_apply(factor, residual, correction);
}

/* Where there are both factors, the approximate one checks UMFPACK's answer and completes it. */
static bool converge(KfSolver *solver, const KfLoad *load, KfStart start,
                     const KfProgress *progress, double *potential, GError **error)
{
    if (start == KF_START_COLD && solver->cholesky)
        kf_cholesky_interpolate(solver->cholesky, potential);
    else if (start == KF_START_COLD)
        memset(potential, 0, (size_t)solver->graph->n_free * sizeof *potential);

    KfPcg pcg = {
        .graph = solver->graph,
        .weight = solver->true_weight ? solver->true_weight : solver->weight,
        .blocks = solver->blocks,
        .precondition = apply_direct,
        .factor = solver->direct,
        .tolerance = solver->limits.tolerance,
        .max_iterations = solver->limits.max_iterations,
    };
    if (solver->method == KF_SOLVER_UMFPACK &&
        !kf_pcg_solve(&pcg, load, progress, potential, &solver->iterations, error))
        return false;

    pcg.precondition = apply_cholesky;
    pcg.factor = solver->cholesky;
    return !pcg.factor || kf_pcg_solve(&pcg, load, progress, potential, &solver->iterations, error);
}

bool kf_solver_solve(KfSolver *solver, const KfLoad *load, KfStart start,
                     const KfProgress *progress, double *potential, GError **error)
{
    solver->iterations = 0;
    if (solver->graph->n_free == 0)
        return true;
    g_return_val_if_fail(solver->weight || solver->graph->n_links == 0, false);

    static const KfLoad no_load = {0};
    load = load ? load : &no_load;
    GError *failure = NULL;
    if (converge(solver, load, start, progress, potential, &failure))
        return true;
    if (!solver->may_fall_back || !g_error_matches(failure, KF_ERROR, KF_ERROR_SOLVER)) {
        g_propagate_error(error, failure);
        return false;
    }
    g_error_free(failure);
    solver->iterations = 0;
    return kf_solver_factorise(solver, solver->weight, KF_SOLVER_UMFPACK, progress, error) &&
           converge(solver, load, KF_START_COLD, progress, potential, error);
}

KfSolverMethod kf_solver_get_method(const KfSolver *solver)
{
    return solver->method;
}

int32_t kf_solver_get_iterations(const KfSolver *solver)
{
    return solver->iterations;
}
