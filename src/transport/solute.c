/* BiCGStab (van der Vorst 1992), preconditioned on the left. The preconditioner is the approximate
 * Cholesky factor of the balance's symmetric part, which accounts for diffusion, followed by a
 * Gauss–Seidel sweep along the flow, which accounts for advection. */
#include "transport/solute.h"

#include "base/error.h"
#include "base/i18n.h"
#include "flow/order.h"
#include "solver/cholesky.h"
#include "transport/upwind.h"

#include <math.h>
#include <string.h>

#define TOLERANCE 1e-9       /* of the preconditioned residual, relative to the concentrations */
#define LEAST_WEIGHT 1e-15   /* of the flow rate: it keeps every node connected */
#define PURE_ADVECTION 100.0 /* a link's Péclet number, above which no diffusion is left */

enum {
    MAX_ITERATIONS = 60, /* before a restart */
    MAX_RESTARTS = 20,
    FACTOR_COST = 3, /* in iterations, roughly */
};

/* The vectors of BiCGStab. */
enum {
    RESIDUAL,
    SHADOW,
    DIRECTION,
    DIRECTION_IMAGE,
    RESIDUAL_IMAGE,
    SCRATCH,
    N_VECTORS
};

struct KfSoluteSolver {
    KfSubdivision *subdivision;
    KfSoluteUnknowns unknowns;

    /* Its first pairs are the subdivision's links between different unknowns, which `link_of_pair`
     * names. Then comes one pair from each unknown to the only ground. */
    KfGraph *graph;
    int32_t *link_of_pair;
    int32_t n_inner_pairs;

    double flow_rate;
    KfUpwindMatrix *matrix;
    double *symmetric_weight; /* per link of the graph */
    KfCholesky *factor;
    bool has_factor, factor_is_stale;
    int32_t fresh_iterations; /* of the first solve with the factor */
    int32_t lost_iterations;  /* that later solves took beyond those */

    double *vector[N_VECTORS]; /* per node of the graph */
    int32_t iterations;
};

static void build_graph(KfSoluteSolver *solver, const KfDissection *dissection)
{
    const KfSubdivision *subdivision = solver->subdivision;
    const KfSoluteUnknowns *unknowns = &solver->unknowns;
    g_autofree int32_t *one = g_new(int32_t, subdivision->n_links + unknowns->count);
    g_autofree int32_t *other = g_new(int32_t, subdivision->n_links + unknowns->count);
    solver->link_of_pair = g_new(int32_t, subdivision->n_links);
    int32_t count = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        one[count] = unknowns->of_node[subdivision->lower[link]];
        other[count] = unknowns->of_node[subdivision->upper[link]];
        if (one[count] != other[count])
            solver->link_of_pair[count++] = link;
    }
    solver->n_inner_pairs = count;
    for (int32_t unknown = 0; unknown < unknowns->count; unknown++, count++) {
        one[count] = unknown;
        other[count] = unknowns->count;
    }
    solver->graph = kf_graph_new_dissected(dissection, 1, count, one, other);
}

KfSoluteSolver *kf_solute_solver_new(const KfSubdivision *subdivision, KfAxis axis)
{
    const KfMesh *mesh = subdivision->mesh;
    g_return_val_if_fail(mesh->axis_kind[axis] == KF_AXIS_BOUNDED, NULL);
    int32_t *of_node = g_new(int32_t, subdivision->n_nodes);
    const KfDissection dissection =
        kf_order_nodes(mesh, mesh->sides, 0, (uint8_t)(3U << (2 * axis)), of_node);
    const int32_t count = kf_dissection_count_nodes(&dissection);

    KfSoluteSolver *solver = g_new0(KfSoluteSolver, 1);
    solver->subdivision = kf_subdivision_ref(subdivision);
    solver->unknowns = (KfSoluteUnknowns){count, count - 2, count - 1, of_node};
    build_graph(solver, &dissection);
    solver->matrix = kf_upwind_matrix_new(solver->graph);
    solver->symmetric_weight = g_new0(double, solver->graph->n_links);
    solver->factor = kf_cholesky_new(solver->graph);
    for (int i = 0; i < N_VECTORS; i++)
        solver->vector[i] = g_new0(double, solver->graph->n_nodes);
    return solver;
}

void kf_solute_solver_free(KfSoluteSolver *solver)
{
    if (!solver)
        return;
    for (int i = 0; i < N_VECTORS; i++)
        g_free(solver->vector[i]);
    kf_cholesky_free(solver->factor);
    g_free(solver->symmetric_weight);
    kf_upwind_matrix_free(solver->matrix);
    kf_graph_free(solver->graph);
    g_free(solver->link_of_pair);
    g_free(solver->unknowns.of_node);
    kf_subdivision_unref(solver->subdivision);
    g_free(solver);
}

const KfSoluteUnknowns *kf_solute_solver_get_unknowns(const KfSoluteSolver *solver)
{
    return &solver->unknowns;
}

/* Scharfetter and Gummel's (1969) weighting takes out the diffusion that upwinding adds. */
static double fitted_weight(double weight, double flow)
{
    const double rate = fabs(flow);
    if (rate >= PURE_ADVECTION * weight)
        return 0;
    const double peclet = rate / weight;
    return peclet > 0 ? rate / expm1(peclet) : weight;
}

void kf_solute_solver_set_flow(KfSoluteSolver *solver, const KfSolution *solution, double flow_rate,
                               const double *diffusion)
{
    const KfGraph *graph = solver->graph;
    const KfSubdivision *subdivision = solver->subdivision;
    const int32_t *of_node = solver->unknowns.of_node;
    const double drop = solution->settings.pressure_drop;
    const double scale = flow_rate / (solution->dissipation / drop);
    g_autofree double *link_flow = kf_solution_dup_link_flows(solution);
    g_autofree double *flow = g_new(double, graph->n_links);
    g_autofree double *weight = g_new(double, graph->n_links);
    for (int32_t i = 0; i < graph->n_links; i++) {
        if (graph->pair[i] >= solver->n_inner_pairs)
            continue;
        const int32_t link = solver->link_of_pair[graph->pair[i]];
        const bool is_forward = of_node[subdivision->lower[link]] == graph->tail[i];
        flow[i] = (is_forward ? scale : -scale) * link_flow[link];
        const double fitted = diffusion ? fitted_weight(diffusion[link], flow[i]) : 0;
        weight[i] = MAX(fitted, LEAST_WEIGHT * flow_rate);
        solver->symmetric_weight[i] = weight[i] + fabs(flow[i]) / 2;
    }

    double *level = solver->vector[SCRATCH];
    for (int32_t node = 0; node < subdivision->n_nodes; node++)
        level[of_node[node]] = solution->pressure[node] / drop;
    kf_upwind_matrix_set_links(solver->matrix, level, weight, flow);
    solver->flow_rate = flow_rate;
}

double kf_solute_solver_get_inflow(const KfSoluteSolver *solver, int32_t unknown)
{
    return solver->matrix->inflow[unknown] +
           (unknown == solver->unknowns.inlet ? solver->flow_rate : 0);
}

/* The link of the graph from an unknown to the ground is the last that it is the tail of. */
static double *ground_weight(const KfSoluteSolver *solver, int32_t unknown)
{
    return &solver->symmetric_weight[solver->graph->start[unknown + 1] - 1];
}

void kf_solute_solver_set_sinks(KfSoluteSolver *solver, const double *sink)
{
    const KfSoluteUnknowns *unknowns = &solver->unknowns;
    double *total = solver->vector[SCRATCH];
    for (int32_t i = 0; i < unknowns->count; i++)
        total[i] = *ground_weight(solver, i) = sink[i];
    total[unknowns->inlet] += solver->flow_rate;
    kf_upwind_matrix_set_sinks(solver->matrix, total);
    *ground_weight(solver, unknowns->inlet) += solver->flow_rate / 2;
    *ground_weight(solver, unknowns->outlet) += solver->flow_rate / 2;
    solver->factor_is_stale = true;
}

static void precondition(KfSoluteSolver *solver, const double *residual, double *correction)
{
    kf_cholesky_apply(solver->factor, residual, correction);
    kf_upwind_matrix_sweep(solver->matrix, residual, correction);
}

static void apply(KfSoluteSolver *solver, const double *vector, double *image)
{
    kf_upwind_matrix_multiply(solver->matrix, vector, solver->vector[SCRATCH]);
    precondition(solver, solver->vector[SCRATCH], image);
}

/* In pairs, so that half as many additions wait for each other. */
static double dot(const double *a, const double *b, int32_t count)
{
    double even = count % 2 ? a[count - 1] * b[count - 1] : 0;
    double odd = 0;
    for (int32_t i = 0; i + 1 < count; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
}

/* Moves `answer` by `length` along a direction, and returns whether the residual is then small. */
static bool move(KfSoluteSolver *solver, double length, const double *direction,
                 const double *image, double *answer)
{
    double *residual = solver->vector[RESIDUAL];
    double error = 0;
    double size = 1; /* includes the injected 1, since a flushed sample has only zeros */
    for (int32_t i = 0; i < solver->unknowns.count; i++) {
        answer[i] += length * direction[i];
        residual[i] -= length * image[i];
        error += residual[i] * residual[i];
        size += answer[i] * answer[i];
    }
    return error <= TOLERANCE * TOLERANCE * size;
}

static void find_residual(KfSoluteSolver *solver, const double *source, const double *answer)
{
    double *scratch = solver->vector[SCRATCH];
    kf_upwind_matrix_multiply(solver->matrix, answer, scratch);
    for (int32_t i = 0; i < solver->unknowns.count; i++)
        scratch[i] = source[i] - scratch[i];
    precondition(solver, scratch, solver->vector[RESIDUAL]);
}

/* Returns whether it converged within `most` iterations, and without breaking down. */
static bool iterate(KfSoluteSolver *solver, const double *source, int32_t most, double *answer)
{
    const int32_t count = solver->unknowns.count;
    double *const *vector = solver->vector;
    double *residual = vector[RESIDUAL];
    double *direction = vector[DIRECTION];
    find_residual(solver, source, answer);
    if (move(solver, 0, residual, residual, answer))
        return true;
    memcpy(vector[SHADOW], residual, (size_t)count * sizeof *residual);
    memcpy(direction, residual, (size_t)count * sizeof *residual);
    double rho = dot(residual, residual, count);

    for (int32_t step = 0; step < most; step++) {
        solver->iterations++;
        apply(solver, direction, vector[DIRECTION_IMAGE]);
        const double alpha = rho / dot(vector[SHADOW], vector[DIRECTION_IMAGE], count);
        if (!isfinite(alpha))
            return false;
        if (move(solver, alpha, direction, vector[DIRECTION_IMAGE], answer))
            return true;

        double *image = vector[RESIDUAL_IMAGE];
        apply(solver, residual, image);
        const double omega = dot(image, residual, count) / dot(image, image, count);
        if (!isnormal(omega))
            return false;
        if (move(solver, omega, residual, image, answer))
            return true;

        const double next_rho = dot(vector[SHADOW], residual, count);
        const double beta = next_rho / rho * alpha / omega;
        rho = next_rho;
        for (int32_t i = 0; i < count; i++)
            direction[i] = residual[i] + beta * (direction[i] - omega * vector[DIRECTION_IMAGE][i]);
    }
    return false;
}

/* The residual that the iteration carries along drifts from the true one where the factor is far
 * from the matrix, as after a grain has become a pore. */
static bool is_solved(KfSoluteSolver *solver, const double *source, double *answer)
{
    find_residual(solver, source, answer);
    return move(solver, 0, solver->vector[RESIDUAL], solver->vector[RESIDUAL], answer);
}

/* A factor of earlier weights serves until it has cost more iterations than a new one would. */
static bool try_stale_factor(KfSoluteSolver *solver, const double *source, double *answer)
{
    if (!solver->has_factor || solver->lost_iterations > FACTOR_COST)
        return false;
    const bool solved = iterate(solver, source, solver->fresh_iterations + FACTOR_COST, answer);
    solver->lost_iterations += MAX(solver->iterations - solver->fresh_iterations, 0);
    return solved && is_solved(solver, source, answer);
}

static bool converge(KfSoluteSolver *solver, const double *source, const KfProgress *progress,
                     double *answer, GError **error)
{
    if (solver->factor_is_stale) {
        if (try_stale_factor(solver, source, answer))
            return true;
        solver->has_factor =
            kf_cholesky_factorise(solver->factor, solver->symmetric_weight, progress, error);
        if (!solver->has_factor)
            return false;
        solver->factor_is_stale = false;
        solver->lost_iterations = 0;
    }
    const int32_t spent = solver->iterations;
    for (int restart = 0; restart < MAX_RESTARTS; restart++) {
        if (!kf_progress_step(progress, _("Solving"), 0, error))
            return false;
        if (iterate(solver, source, MAX_ITERATIONS, answer)) {
            solver->fresh_iterations = solver->iterations - spent;
            return true;
        }
    }
    return kf_fail(error, KF_ERROR_SOLVER, _("The solver for the concentration did not converge."));
}

bool kf_solute_solver_solve(KfSoluteSolver *solver, const double *source,
                            const KfProgress *progress, double *concentration, GError **error)
{
    solver->iterations = 0;
    if (!converge(solver, source, progress, concentration, error))
        return false;
    /* A strong sink multiplies a tiny concentration, which this sweep makes accurate in itself. */
    kf_upwind_matrix_sweep(solver->matrix, source, concentration);
    return true;
}

int32_t kf_solute_solver_get_iterations(const KfSoluteSolver *solver)
{
    return solver->iterations;
}
