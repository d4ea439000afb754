/* Red voxels touch only black ones. So each black potential is kept at the value that balances its
 * currents, and the iteration runs on the red voxels alone. A step then passes over the neighbours
 * twice in all, where a full cycle and a product would take three passes. */
#include "stokes/laplace.h"

#include "base/team.h"
#include "stokes/lanczos.h"
#include "stokes/levels.h"

#include <math.h>

/* Lanczos finds small eigenvalues late, so the error bound takes the least to be at most this. */
static const double assumed_eigenvalue = 0.05;

/* The relative error of the dissipation that single precision alone may cause. */
static const double rounding_error = 1e-6;

/* The share of the tolerance by which the measured dissipation may differ from its estimate. */
static const double allowed_drift = 0.1;

/* The coarse levels carry the potential in the lane of the pressure, and nothing in the others. */
static const KfLanes unit_weight = {0, 0, 0, 1};

/* Tasks take this by value, which keeps it in registers. */
typedef struct {
    KfVoxelGraph graph; /* borrowed */
    const KfLevel *coarse;
    uint8_t *diagonal; /* the sum of each node's conductances */
    float *potential, *direction;
    float *residual; /* of the red nodes, which come first */
    float *work;     /* the preconditioned residual, and then the operator times the direction */
    float factor;    /* of the pass under way */
} Vectors;

struct KfLaplace {
    Vectors vectors;
    KfLevels levels;
    KfLanczos *lanczos; /* NULL before the first step from a measured residual */
    double tolerance, least_eigenvalue;
    double residual_square; /* in the preconditioner's measure */
    double diagonal_carry; /* the last step's part of the next diagonal entry of Lanczos's matrix */
    KfLaplaceState state;
};

static inline const int32_t *neighbours_of(const Vectors *v, int32_t node)
{
    return v->graph.neighbour + (int64_t)KF_N_NEIGHBOURS * node;
}

static inline float sum_around(const Vectors *v, const float *x, int32_t node)
{
    const int32_t *around = neighbours_of(v, node);
    return (x[around[0]] + x[around[1]]) + (x[around[2]] + x[around[3]]) +
           (x[around[4]] + x[around[5]]);
}

static float to_inlet(int32_t z)
{
    return z == 0 ? kf_end_conductance : 0;
}

static float to_outlet(const Vectors *v, int32_t z)
{
    return z == v->graph.n_layers - 1 ? kf_end_conductance : 0;
}

/* Sums the diagonals and the first coarse level, and starts from a linear potential. */
static void assemble_nodes(const Vectors *v, KfRange nodes, int32_t z)
{
    const int32_t *parent = v->graph.parent;
    const float leak = to_inlet(z) + to_outlet(v, z);
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        const int32_t *around = neighbours_of(v, i);
        v->potential[i] = (float)(v->graph.n_layers - z) - 0.5f;
        v->diagonal[i] = (uint8_t)leak;
        v->coarse->leak_sum[parent[i]] += leak * unit_weight;
        for (int k = 0; k < KF_N_NEIGHBOURS; k++)
            if (around[k] < v->graph.n_nodes) {
                v->diagonal[i]++;
                kf_level_add_edge(v->coarse, parent[i], parent[around[k]], unit_weight);
            }
    }
}

static void assemble_slab(int32_t slab, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange layers = kf_voxel_graph_slab_layers(&v.graph, slab);
    for (int32_t z = layers.first; z < layers.end; z++)
        for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++)
            assemble_nodes(&v, kf_voxel_graph_layer(&v.graph, colour, z), z);
}

/* Returns the dissipation of the black nodes' links to the ends. */
static double balance_black(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_BLACK, z);
    const float inlet = (float)v.graph.n_layers;
    double dissipation = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        const float here = v.potential[i] =
            (sum_around(&v, v.potential, i) + to_inlet(z) * inlet) / (float)v.diagonal[i];
        dissipation +=
            to_inlet(z) * (inlet - here) * (inlet - here) + to_outlet(&v, z) * here * here;
    }
    return dissipation;
}

/* Sets the residual from the potential. Returns the dissipation of all the red nodes' links. */
static double measure_red(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_RED, z);
    double dissipation = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        const int32_t *around = neighbours_of(&v, i);
        const float here = v.potential[i];
        const float below_inlet = (float)v.graph.n_layers - here;
        float inflow = to_inlet(z) * below_inlet - to_outlet(&v, z) * here;
        float power = to_inlet(z) * below_inlet * below_inlet + to_outlet(&v, z) * here * here;
        for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
            const float drop =
                (v.potential[around[k]] - here) * (float)(around[k] < v.graph.n_nodes);
            inflow += drop;
            power += drop * drop;
        }
        v.residual[i] = inflow;
        v.work[i] = inflow / (float)v.diagonal[i];
        dissipation += power;
    }
    return dissipation;
}

/* The red nodes were relaxed with the black ones at zero, so only black nodes have a residual: the
 * sum of their red neighbours. */
static void restrict_residual(int32_t slab, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_slab(&v.graph, KF_BLACK, slab);
    kf_level_clear_vectors(v.coarse, slab);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        v.coarse->b[v.graph.parent[i]][KF_LANE_PRESSURE] += sum_around(&v, v.work, i);
}

static void prolong_to_black(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_BLACK, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        v.work[i] = (kf_overcorrection * v.coarse->x[v.graph.parent[i]])[KF_LANE_PRESSURE];
}

/* Returns the layer's part of the residual's square. */
static double relax_red(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_RED, z);
    double product = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        v.work[i] = (v.residual[i] + sum_around(&v, v.work, i)) / (float)v.diagonal[i];
        product += v.work[i] * v.residual[i];
    }
    return product;
}

static void update_red_direction(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        v.direction[i] = v.work[i] + v.factor * v.direction[i];
}

static void update_black_direction(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_BLACK, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        v.direction[i] = sum_around(&v, v.direction, i) / (float)v.diagonal[i];
}

/* Returns the layer's part of the direction's dissipation. */
static double apply_operator(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_RED, z);
    double product = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        v.work[i] = (float)v.diagonal[i] * v.direction[i] - sum_around(&v, v.direction, i);
        product += v.work[i] * v.direction[i];
    }
    return product;
}

static void advance(int32_t z, void *data)
{
    const Vectors v = *(const Vectors *)data;
    const KfRange nodes = kf_voxel_graph_layer(&v.graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        v.potential[i] += v.factor * v.direction[i];
        v.residual[i] -= v.factor * v.work[i];
        v.work[i] = v.residual[i] / (float)v.diagonal[i];
    }
}

static void for_each_layer(KfTaskFunc work, Vectors *v)
{
    kf_team_run(work, v, v->graph.n_layers, v->graph.n_nodes);
}

static double sum_layers(KfTermFunc work, Vectors *v)
{
    return kf_team_sum(work, v, v->graph.n_layers, v->graph.n_nodes);
}

/* Returns the true dissipation of the present potential, and starts anew from its residual. */
static double measure(KfLaplace *laplace)
{
    g_clear_pointer(&laplace->lanczos, g_free);
    const double at_black_ends = sum_layers(balance_black, &laplace->vectors);
    return at_black_ends + sum_layers(measure_red, &laplace->vectors);
}

/* Finishes the cycle that the last change of the residual began, and sets the next direction.
 * Returns the residual's square over the last one, or 0 where there is no last. */
static double choose_direction(KfLaplace *laplace)
{
    Vectors *v = &laplace->vectors;
    kf_team_run(restrict_residual, v, kf_voxel_graph_n_slabs(&v->graph), v->graph.n_nodes);
    kf_levels_cycle(&laplace->levels);
    for_each_layer(prolong_to_black, v);
    const double square = sum_layers(relax_red, v);
    const double ratio = laplace->lanczos ? square / laplace->residual_square : 0;
    laplace->residual_square = square;
    v->factor = (float)ratio;
    for_each_layer(update_red_direction, v);
    return ratio;
}

/* One step of conjugate gradients. Its two coefficients also give a column of the Lanczos matrix,
 * whose least eigenvalue enters the error bound. */
static void descend(KfLaplace *laplace)
{
    Vectors *v = &laplace->vectors;
    for_each_layer(update_black_direction, v);
    const double length = laplace->residual_square / sum_layers(apply_operator, v);
    laplace->state.dissipation -= length * laplace->residual_square;
    v->factor = (float)length;
    for_each_layer(advance, v);

    const double ratio = choose_direction(laplace);
    kf_lanczos_take_diagonal(laplace->lanczos, 1 / length + laplace->diagonal_carry);
    kf_lanczos_take_norm(laplace->lanczos, sqrt(fabs(ratio)) / length);
    laplace->diagonal_carry = ratio / length;
    laplace->least_eigenvalue =
        fmin(laplace->least_eigenvalue, kf_lanczos_least_eigenvalue(laplace->lanczos));
}

KfLaplace *kf_laplace_new(KfVoxelGraph *graph, int32_t longest_side, double tolerance)
{
    KfLaplace *laplace = g_new0(KfLaplace, 1);
    laplace->tolerance = tolerance;
    laplace->least_eigenvalue = assumed_eigenvalue;
    kf_levels_init(&laplace->levels, graph, longest_side);
    const int32_t length = graph->n_nodes + KF_N_MISSING;
    Vectors *v = &laplace->vectors;
    *v = (Vectors){.graph = *graph,
                   .coarse = laplace->levels.level,
                   .diagonal = g_new(uint8_t, graph->n_nodes),
                   .potential = kf_floats_new(length)};
    kf_team_run(assemble_slab, v, kf_voxel_graph_n_slabs(graph), graph->n_nodes);
    kf_levels_build(&laplace->levels);
    v->direction = kf_floats_new(length);
    v->work = kf_floats_new(length);
    v->residual = kf_floats_new(kf_voxel_graph_n_red(graph));
    laplace->state.dissipation = measure(laplace);
    return laplace;
}

void kf_laplace_free(KfLaplace *laplace)
{
    if (!laplace)
        return;
    kf_levels_clear(&laplace->levels);
    g_free(laplace->lanczos);
    g_free(laplace->vectors.diagonal);
    g_free(laplace->vectors.potential);
    g_free(laplace->vectors.direction);
    g_free(laplace->vectors.work);
    g_free(laplace->vectors.residual);
    g_free(laplace);
}

KfLaplaceState kf_laplace_step(KfLaplace *laplace)
{
    KfLaplaceState *state = &laplace->state;
    if (laplace->lanczos) {
        descend(laplace);
    } else {
        laplace->diagonal_carry = choose_direction(laplace);
        laplace->lanczos = kf_lanczos_new(sqrt(fabs(laplace->residual_square)));
    }
    state->iterations++;
    state->error = fabs(laplace->residual_square / laplace->least_eigenvalue / state->dissipation);
    if (state->error > laplace->tolerance && state->dissipation > 0)
        return *state;

    /* In tight rock, rounding may make the recurrences drift, so the dissipation is measured. */
    const double expected = state->dissipation;
    state->dissipation = measure(laplace);
    const double drift = fabs(expected / state->dissipation - 1);
    state->error += drift;
    state->has_converged = drift <= allowed_drift * laplace->tolerance + rounding_error;
    return *state;
}

float *kf_laplace_steal_potential(KfLaplace *laplace)
{
    return g_steal_pointer(&laplace->vectors.potential);
}
