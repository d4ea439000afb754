#include "stokes/minres.h"

#include "base/team.h"

/* Lanczos finds small eigenvalues late, so the error bound takes the least to be at most this. */
static const double assumed_eigenvalue = 0.01;

/* The relative error of the power that single precision alone may cause. */
static const double rounding_error = 1e-6;

/* The share of the tolerance by which the measured power may differ from its estimate. */
static const double allowed_drift = 0.1;

/* Vectors are not normalised: their norms go into the factors of the next pass. The solution lags
 * one step behind, which lets the preconditioner overwrite its last result. */
struct KfMinres {
    KfGrid grid; /* borrowed. Tasks take all this by value, which keeps it in registers. */
    KfMultigrid *multigrid;
    KfLanczos *lanczos;
    KfLanes *basis, *old_basis;
    KfLanes *preconditioned;            /* M⁻¹ basis */
    KfLanes *direction, *old_direction; /* NULL where they are rounded */
    KfLanePair *rounded_directions;     /* NULL where they are not */
    KfLanes *flow;
    int iterations;
    double tolerance, least_eigenvalue;
    double initial_power; /* of the flow from which this Lanczos process started */
};

/* A node's rows of K x: viscous drag and the pressure's gradient, and the inflow. */
G_ALWAYS_INLINE
static inline KfLanes apply_stokes(const KfGrid *grid, const KfLanes *x, int32_t node,
                                   KfLanes volumes)
{
    const int32_t *around = kf_grid_neighbours(grid, node);
    const KfNodeKind *kind = kf_grid_kind(grid, node);
    const KfLanes here = x[node];
    const float p = here[KF_LANE_PRESSURE];
    const float inflow =
        (here[0] - x[around[1]][0]) + (here[1] - x[around[3]][1]) + (here[2] - x[around[5]][2]);
    const KfLanes coupling = {p - x[around[0]][KF_LANE_PRESSURE],
                              p - x[around[2]][KF_LANE_PRESSURE],
                              p - x[around[4]][KF_LANE_PRESSURE], inflow};
    const KfLanes drag = kind->diagonal * here - kf_sum_around(x, around, volumes);
    return kind->open * (drag * (KfLanes){1, 1, 1, 0} + coupling);
}

/* Puts the residual in the basis. Returns the layer's part of 2 b · x − x · K x. */
static double find_true_residual(int32_t z, void *data)
{
    const KfMinres minres = *(const KfMinres *)data;
    const KfLanes volumes = kf_grid_volumes(&minres.grid, z);
    double power = 0;
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&minres.grid.graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            const KfLanes force =
                kf_grid_kind(&minres.grid, i)->open * volumes * (KfLanes){0, 0, 1, 0};
            minres.basis[i] = force - apply_stokes(&minres.grid, minres.flow, i, volumes);
            power += kf_lanes_dot(minres.flow[i], force + minres.basis[i]);
        }
    }
    return power;
}

/* Begins the next basis vector in place of the old one. Returns its part of the diagonal. */
static double extend_basis(int32_t z, void *data)
{
    const KfMinres minres = *(const KfMinres *)data;
    const KfLanczosStep *step = kf_lanczos_current(minres.lanczos);
    const float scale = 1 / step->norm;
    const float of_old = minres.lanczos->n_steps > 0 ? step->norm / step[-1].norm : 0;
    const KfLanes volumes = kf_grid_volumes(&minres.grid, z);
    double product = 0;
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&minres.grid.graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            const KfLanes next =
                scale * apply_stokes(&minres.grid, minres.preconditioned, i, volumes) -
                of_old * minres.old_basis[i];
            minres.old_basis[i] = next;
            product += kf_lanes_dot(next, minres.preconditioned[i]);
        }
    }
    return product / step->norm;
}

static inline KfLanes last_direction(const KfMinres *minres, int32_t node)
{
    return minres->rounded_directions ? kf_lane_pair_newer(minres->rounded_directions[node])
                                      : minres->direction[node];
}

/* Completes the next basis vector, makes the next search direction, and moves the flow along the
 * last one. */
static void update_vectors(int32_t strip, void *data)
{
    const KfMinres minres = *(const KfMinres *)data;
    const KfLanczosStep *step = kf_lanczos_current(minres.lanczos);
    const float scale = 1 / step->norm;
    const float of_basis = step->diagonal / step->norm;
    const float of_last = step->superdiagonal / step[-1].pivot;
    const float of_old = step->second_superdiagonal / step[-2].pivot;
    const float length = step[-1].right_side / step[-1].pivot;
    const KfRange nodes = kf_voxel_graph_strip(&minres.grid.graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        const KfLanes last = last_direction(&minres, i);
        const KfLanes partial = scale * minres.preconditioned[i] - of_last * last;
        if (minres.rounded_directions) {
            const KfLanePair pair = minres.rounded_directions[i];
            minres.rounded_directions[i] =
                kf_lane_pair_push(pair, partial - of_old * kf_lane_pair_older(pair));
        } else {
            minres.old_direction[i] = partial - of_old * minres.old_direction[i];
        }
        minres.old_basis[i] -= of_basis * minres.basis[i];
        minres.flow[i] += length * last;
    }
}

/* Moves the flow along the newest direction, which the next step would otherwise have done. */
static void finish_solution_update(int32_t strip, void *data)
{
    const KfMinres *minres = data;
    const KfLanczosStep *last = kf_lanczos_current(minres->lanczos) - 1;
    const float length = last->right_side / last->pivot;
    const KfRange nodes = kf_voxel_graph_strip(&minres->grid.graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        minres->flow[i] += length * last_direction(minres, i);
}

static void for_each_strip(KfTaskFunc work, KfMinres *minres)
{
    const KfVoxelGraph *graph = &minres->grid.graph;
    kf_team_run(work, minres, kf_voxel_graph_n_strips(graph), graph->n_nodes);
}

static double sum_layers(KfTermFunc work, KfMinres *minres)
{
    const KfVoxelGraph *graph = &minres->grid.graph;
    return kf_team_sum(work, minres, graph->n_layers, graph->n_nodes);
}

/* Returns the norm of the basis vector. */
static double precondition(KfMinres *minres)
{
    const double square =
        kf_multigrid_apply(minres->multigrid, minres->basis, minres->preconditioned);
    return sqrt(fabs(square));
}

static void swap(KfLanes **a, KfLanes **b)
{
    KfLanes *first = *a;
    *a = *b;
    *b = first;
}

KfMinres *kf_minres_new(KfMultigrid *multigrid, double tolerance, KfDirections directions)
{
    const KfGrid *grid = multigrid->grid;
    KfMinres *minres = g_new(KfMinres, 1);
    *minres = (KfMinres){.grid = *grid,
                         .multigrid = multigrid,
                         .basis = kf_grid_new_vector(grid),
                         .old_basis = kf_grid_new_vector(grid),
                         .preconditioned = kf_grid_new_vector(grid),
                         .flow = kf_grid_new_vector(grid),
                         .tolerance = tolerance,
                         .least_eigenvalue = assumed_eigenvalue};
    if (directions == KF_DIRECTIONS_ROUNDED) {
        minres->rounded_directions = (KfLanePair *)kf_grid_new_vector(grid);
    } else {
        minres->direction = kf_grid_new_vector(grid);
        minres->old_direction = kf_grid_new_vector(grid);
    }
    sum_layers(find_true_residual, minres);
    return minres;
}

void kf_minres_free(KfMinres *minres)
{
    if (!minres)
        return;
    g_free(minres->lanczos);
    g_free(minres->basis);
    g_free(minres->old_basis);
    g_free(minres->preconditioned);
    g_free(minres->direction);
    g_free(minres->old_direction);
    g_free(minres->rounded_directions);
    g_free(minres->flow);
    g_free(minres);
}

/* Measures the power on the flow itself. Where rounding has made that differ from the estimate, as
 * in tight rock or with rounded directions, the next step restarts from the true residual. */
static void confirm(KfMinres *minres, KfMinresState *state)
{
    for_each_strip(finish_solution_update, minres);
    minres->initial_power = sum_layers(find_true_residual, minres);
    const double drift = fabs(state->power / minres->initial_power - 1);
    state->power = minres->initial_power;
    state->error_bound += drift;
    state->has_converged =
        state->power > 0 && drift <= allowed_drift * minres->tolerance + rounding_error;
    g_clear_pointer(&minres->lanczos, g_free);
}

KfMinresState kf_minres_step(KfMinres *minres)
{
    if (!minres->lanczos)
        minres->lanczos = kf_lanczos_new(precondition(minres));
    KfLanczos *lanczos = minres->lanczos;
    kf_lanczos_take_diagonal(lanczos, sum_layers(extend_basis, minres));
    for_each_strip(update_vectors, minres);
    swap(&minres->basis, &minres->old_basis);
    swap(&minres->direction, &minres->old_direction);
    kf_lanczos_take_norm(lanczos, precondition(minres));

    minres->least_eigenvalue = fmin(minres->least_eigenvalue, kf_lanczos_least_eigenvalue(lanczos));
    KfMinresState state = {.iterations = ++minres->iterations,
                           .power = minres->initial_power + kf_lanczos_estimate(lanczos)};
    state.error_bound = pow(lanczos->residual, 2) / minres->least_eigenvalue / fabs(state.power);
    if (state.error_bound <= minres->tolerance)
        confirm(minres, &state);
    return state;
}

KfLanes *kf_minres_steal_flow(KfMinres *minres)
{
    return g_steal_pointer(&minres->flow);
}
