#include "flow/steady.h"

#include "base/error.h"
#include "base/extrapolate.h"
#include "base/i18n.h"
#include "flow/conduction.h"
#include "flow/flux.h"
#include "flow/footprint.h"
#include "flow/network.h"
#include "solver/solver.h"

#define MAX_IMBALANCE 1e-4 /* between the inflow and the outflow */

/* An estimate's error in the energy norm is about this tolerance. That of its permeability is the
 * square, 0.1%, times up to 3 for the error that the preconditioner does not see. */
static const KfSolverLimits estimate_limits = {.tolerance = 0.03, .max_iterations = 30};

/* An estimate is made under the first cap, which may take this share of its dissipation. */
#define ESTIMATE_MAX_CAPPED_SHARE 1e-3

/* All that is kept for one axis. It is solved for a drop of 1, and scaled afterwards. */
typedef struct {
    KfNetwork *network;
    KfSolver *solver;
    KfBlockBuffers blocks;
    double *bias;      /* NULL unless the axis is periodic */
    double *potential; /* per node of the graph */
    double *earlier;   /* likewise, as kf_steady_solver_extrapolate() last found it; or NULL */
    bool is_warm;      /* whether `potential` can serve as a first guess */
} Problem;

struct KfSteadySolver {
    KfSubdivision *subdivision;
    Problem along[KF_N_AXES];
    KfMedium *medium;  /* the last, which serves every axis; or NULL */
    uint64_t revision; /* of its fabric */
};

static void problem_init(Problem *problem, const KfSubdivision *subdivision, KfAxis axis)
{
    const bool periodic = subdivision->mesh->axis_kind[axis] == KF_AXIS_PERIODIC;
    const KfSide inlet = (KfSide)(2 * axis);
    KfNetwork *network = kf_network_new(subdivision, periodic ? 0 : (uint8_t)(3U << inlet));
    *problem = (Problem){
        .network = network,
        .solver = kf_solver_new(network->graph),
        .bias = periodic ? kf_network_dup_periodic_bias(network, axis) : NULL,
        .potential = g_new0(double, network->graph->n_nodes),
    };
    problem->potential[kf_network_ground(network, inlet)] = 1;
}

static void problem_clear(Problem *problem)
{
    kf_solver_free(problem->solver);
    kf_network_free(problem->network);
    kf_block_buffers_clear(&problem->blocks);
    g_free(problem->bias);
    g_free(problem->potential);
    g_free(problem->earlier);
}

KfSteadySolver *kf_steady_solver_new(const KfSubdivision *subdivision)
{
    KfSteadySolver *solver = g_new0(KfSteadySolver, 1);
    solver->subdivision = kf_subdivision_ref(subdivision);
    return solver;
}

void kf_steady_solver_free(KfSteadySolver *solver)
{
    if (!solver)
        return;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        problem_clear(&solver->along[axis]);
    kf_medium_unref(solver->medium);
    kf_subdivision_unref(solver->subdivision);
    g_free(solver);
}

/* Nothing fixes the level of a periodic flow. This gives it the mean that a bounded one has. */
static void centre_level(const KfSubdivision *subdivision, double *level)
{
    double sum = 0;
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        sum += subdivision->node_volume[node] * level[node];
    const double lift = 0.5 - sum / subdivision->mesh->volume;
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        level[node] += lift;
}

static void spread_pressure(const Problem *problem, KfSolution *solution)
{
    const KfSubdivision *subdivision = solution->subdivision;
    double *pressure = solution->pressure;
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        pressure[node] = problem->potential[problem->network->node[node]];
    if (problem->bias) {
        for (int32_t node = 0; node < subdivision->n_nodes; node++)
            pressure[node] -= subdivision->mesh->copy[node].shift[solution->axis];
        centre_level(subdivision, pressure);
    }
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        pressure[node] *= solution->settings.pressure_drop;
}

/* Finds the solution's pressures from its medium. */
static bool find_pressure(Problem *problem, KfStart start, const KfProgress *progress,
                          KfSolution *solution, GError **error)
{
    const KfMedium *medium = solution->medium;
    g_autofree double *weight = kf_network_dup_gathered(problem->network, medium->weight);
    g_autofree double *precond_weight =
        medium->precond_weight ? kf_network_dup_gathered(problem->network, medium->precond_weight)
                               : NULL;

    KfSolver *solver = problem->solver;
    const KfLoad load = {.bias = problem->bias};
    kf_solver_set_energy(solver, weight,
                         kf_place_blocks(medium, problem->network->node,
                                         problem->bias ? &solution->axis : NULL, &problem->blocks));
    kf_solver_set_limits(solver, solution->is_estimate ? estimate_limits : KF_SOLVER_USUAL_LIMITS);
    if (start == KF_START_COLD)
        kf_solver_release(solver);
    /* An estimate that does not converge must not fall back on the slow UMFPACK. */
    const KfSolverMethod method = solution->is_estimate ? KF_SOLVER_PCG : solution->settings.method;
    const bool solved = kf_solver_refactorise(solver, precond_weight ? precond_weight : weight,
                                              method, progress, error) &&
                        kf_solver_solve(solver, &load, start, progress, problem->potential, error);
    kf_solver_rest(solver);
    const bool cancelled = progress && g_cancellable_is_cancelled(progress->cancellable);
    problem->is_warm = solved || (cancelled && start == KF_START_WARM);
    if (!solved)
        return false;

    solution->method = kf_solver_get_method(solver);
    solution->iterations += kf_solver_get_iterations(solver);
    spread_pressure(problem, solution);
    solution->dissipation =
        kf_medium_product(solution->medium, solution->pressure, solution->pressure);
    return true;
}

/* Whatever crosses an insulating solid is only there to give the solid a potential. */
static bool is_insulated(const KfSolution *solution)
{
    return solution->settings.law == KF_LAW_CONDUCTION && !solution->percolates &&
           kf_conduction_has_insulating_solid(&solution->settings.conductivities);
}

/* The flow through the sample gives its permeability, or its conductivity. */
static void set_coefficient(KfSolution *solution, double flow)
{
    const double coefficient = kf_solution_permeability_of(solution, solution->axis, flow);
    if (solution->settings.law == KF_LAW_DARCY)
        solution->permeability = coefficient;
    else
        solution->conductivity = coefficient;
}

static bool measure_flow(const Problem *problem, KfSolution *solution, GError **error)
{
    if (is_insulated(solution)) {
        solution->dissipation = 0;
        return true;
    }
    const KfFlux flux = kf_flux_measure(solution, solution);
    const double flow = solution->dissipation / solution->settings.pressure_drop;

    const double spread =
        fmax(flow, fmax(flux.inflow, flux.outflow)) - fmin(flow, fmin(flux.inflow, flux.outflow));
    if (!(spread <= MAX_IMBALANCE * flow)) {
        /* Through a sample in separate pieces nothing flows, and the sums hold only rounding. */
        if (!kf_network_spans(problem->network, NULL, solution->axis)) {
            solution->dissipation = 0;
            return true;
        }
        return kf_fail(error, KF_ERROR_SOLVER,
                       _("The inflow and the outflow do not agree, because the voids conduct too "
                         "much better than the matrix. Check the length unit and the matrix "
                         "permeability."));
    }
    solution->inflow = flux.inflow;
    solution->outflow = flux.outflow;
    set_coefficient(solution, flow);
    return true;
}

/* A periodic sample has no sides that bound its pressures. */
static void find_range(KfSolution *solution)
{
    const bool is_periodic = solution->subdivision->mesh->copy != NULL;
    solution->lowest = is_periodic ? INFINITY : 0;
    solution->highest = is_periodic ? -INFINITY : solution->settings.pressure_drop;
    for (int32_t a = 0; is_periodic && a < solution->subdivision->n_nodes; a++) {
        solution->lowest = MIN(solution->lowest, solution->pressure[a]);
        solution->highest = MAX(solution->highest, solution->pressure[a]);
    }
}

/* Raises the cap and solves again, until the cap no longer limits the flow. */
static bool find_uncapped_pressure(Problem *problem, const KfFabric *fabric, KfStart start,
                                   const KfProgress *progress, KfSolution *solution, GError **error)
{
    for (; find_pressure(problem, start, progress, solution, error); start = KF_START_WARM) {
        if (!kf_medium_cap_limits_flow(solution->medium, solution->pressure, solution->dissipation))
            return true;
        if (!kf_medium_raise_cap(&solution->medium, fabric, error))
            break;
    }
    return false;
}

void kf_steady_solver_offer(KfSteadySolver *solver, const KfMedium *medium, const KfFabric *fabric)
{
    KfMedium *before = solver->medium;
    solver->medium = kf_medium_ref(medium);
    solver->revision = fabric->revision;
    kf_medium_unref(before);
}

/* Also checks the memory for what the solve `needs` beside the medium. */
static bool find_medium(KfSteadySolver *solver, const KfFabric *fabric,
                        const KfFlowSettings *settings, KfFlowNeeds needs, GError **error)
{
    if (solver->medium && solver->revision == fabric->revision &&
        kf_flow_settings_equal(&solver->medium->settings, settings))
        return kf_flow_check_memory(solver->subdivision, settings->model, needs, error);
    g_clear_pointer(&solver->medium, kf_medium_unref);
    if (!kf_flow_check_memory(solver->subdivision, settings->model, KF_NEEDS_MEDIUM | needs, error))
        return false;
    solver->medium = kf_medium_new(solver->subdivision, fabric, settings, error);
    solver->revision = fabric->revision;
    return solver->medium != NULL;
}

/* A solution with its medium, but no pressures yet. */
static KfSolution *prepare(KfSteadySolver *solver, const KfFabric *fabric,
                           const KfFlowSettings *settings, KfAxis axis, KfStart start,
                           GError **error)
{
    const KfSubdivision *subdivision = solver->subdivision;
    g_return_val_if_fail(fabric->mesh == subdivision->mesh, NULL);
    if (!kf_flow_settings_check(settings, error) ||
        !kf_mesh_check_axis(subdivision->mesh, axis, error) ||
        !find_medium(solver, fabric, settings, start == KF_START_COLD ? KF_NEEDS_SOLVE : 0, error))
        return NULL;

    Problem *problem = &solver->along[axis];
    if (!problem->network)
        problem_init(problem, subdivision, axis);
    KfSolution *solution = kf_solution_new(KF_FLOW_PERMEABILITY, solver->medium, fabric->revision);
    solution->axis = axis;
    solution->open = problem->bias ? 0 : (uint8_t)(3U << (2 * axis));
    return solution;
}

static KfSolution *solve(KfSteadySolver *solver, const KfFabric *fabric,
                         const KfFlowSettings *settings, KfAxis axis, KfStart start,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(KfSolution) solution = prepare(solver, fabric, settings, axis, start, error);
    Problem *problem = &solver->along[axis];
    if (!solution || !find_uncapped_pressure(problem, fabric, start, progress, solution, error))
        return NULL;
    find_range(solution);
    solution->percolates = kf_network_spans(problem->network, solver->medium->in_void, axis);
    return measure_flow(problem, solution, error) ? g_steal_pointer(&solution) : NULL;
}

KfSolution *kf_steady_solver_solve(KfSteadySolver *solver, const KfFabric *fabric,
                                   const KfFlowSettings *settings, KfAxis axis,
                                   const KfProgress *progress, GError **error)
{
    KfSolution *solution = solve(solver, fabric, settings, axis, KF_START_COLD, progress, error);
    /* Only an update has a use for the factor, and those who solve seldom update. */
    if (solver->along[axis].solver)
        kf_solver_release(solver->along[axis].solver);
    return solution;
}

KfSolution *kf_steady_solver_update(KfSteadySolver *solver, const KfFabric *fabric,
                                    const KfFlowSettings *settings, KfAxis axis,
                                    const KfProgress *progress, GError **error)
{
    const KfStart start = solver->along[axis].is_warm ? KF_START_WARM : KF_START_COLD;
    return solve(solver, fabric, settings, axis, start, progress, error);
}

KfSolution *kf_steady_solver_estimate(KfSteadySolver *solver, const KfFabric *fabric,
                                      const KfFlowSettings *settings, KfAxis axis,
                                      const KfProgress *progress)
{
    Problem *problem = &solver->along[axis];
    if (!problem->is_warm || kf_solver_get_method(problem->solver) != KF_SOLVER_PCG ||
        settings->method == KF_SOLVER_UMFPACK)
        return NULL;
    g_autoptr(KfSolution) solution = prepare(solver, fabric, settings, axis, KF_START_WARM, NULL);
    if (!solution)
        return NULL;
    solution->is_estimate = true;
    solution->percolates = kf_network_spans(problem->network, solver->medium->in_void, axis);
    if (!solution->percolates || !find_pressure(problem, KF_START_WARM, progress, solution, NULL) ||
        kf_medium_capped_dissipation(solution->medium, solution->pressure) >
            ESTIMATE_MAX_CAPPED_SHARE * solution->dissipation)
        return NULL;
    find_range(solution);
    solution->inflow = solution->outflow = solution->dissipation / settings->pressure_drop;
    set_coefficient(solution, solution->inflow);
    return g_steal_pointer(&solution);
}

void kf_steady_solver_extrapolate(KfSteadySolver *solver, KfAxis axis)
{
    Problem *problem = &solver->along[axis];
    if (problem->is_warm)
        kf_extrapolate(problem->potential, &problem->earlier, problem->network->graph->n_free);
}
