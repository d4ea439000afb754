/* The cycle of Stokes flow on its voxels: Gauss–Seidel over red and then black, a correction from
 * the coarse levels, and the same sweep backwards. */
#include "stokes/multigrid.h"

#include "base/team.h"

#include <float.h>

/* Of the identity, which is added to the Darcy cycle in the pressure's preconditioner. It changes
 * how many steps are needed, and not the answer. */
static const KfLanes identity_weight = {0, 0, 0, 0.5f};

/* Tasks take it by value, which keeps it in registers. */
typedef struct {
    KfGrid grid;
    const KfDarcyFaces *darcy;
    const uint16_t *red_inverse;
    const float *weight_of_code;
    const KfLevel *coarse;
    const KfLanes *b;
    KfLanes *x;
} Cycle;

/* Of the face below a node along `axis`. */
static inline float darcy_weight(const Cycle *cycle, int32_t node, int axis)
{
    return cycle->weight_of_code[cycle->darcy[node].code[axis]];
}

static inline KfLanes inverse_at_red(const Cycle *cycle, int32_t node)
{
    const KfLaneBits of_pressure = {0, 0, 0, (uint32_t)cycle->red_inverse[node] << KF_HALF_WORD};
    return kf_grid_kind(&cycle->grid, node)->inverse + (KfLanes)of_pressure;
}

/* The inverse of a node's diagonal. Until the Darcy weights are found, they are all 0. */
G_ALWAYS_INLINE
static inline KfLanes inverse_at_black(const Cycle *cycle, int32_t node)
{
    const int32_t *around = kf_grid_neighbours(&cycle->grid, node);
    const float below =
        darcy_weight(cycle, node, 0) + darcy_weight(cycle, node, 1) + darcy_weight(cycle, node, 2);
    const float above = darcy_weight(cycle, around[1], 0) + darcy_weight(cycle, around[3], 1) +
                        darcy_weight(cycle, around[5], 2);
    const KfNodeKind *kind = kf_grid_kind(&cycle->grid, node);
    const float of_pressure = kind->open[KF_LANE_PRESSURE] / (below + above + FLT_MIN);
    return kind->inverse + (KfLanes){0, 0, 0, of_pressure};
}

/* The off-diagonal part of a node's rows times x, with its sign reversed. */
G_ALWAYS_INLINE
static inline KfLanes neighbour_terms(const Cycle *cycle, int32_t node, KfLanes volumes)
{
    const int32_t *around = kf_grid_neighbours(&cycle->grid, node);
    const KfLanes *x = cycle->x;
    const int p = KF_LANE_PRESSURE;
    const float below = darcy_weight(cycle, node, 0) * x[around[0]][p] +
                        darcy_weight(cycle, node, 1) * x[around[2]][p] +
                        darcy_weight(cycle, node, 2) * x[around[4]][p];
    const float above = darcy_weight(cycle, around[1], 0) * x[around[1]][p] +
                        darcy_weight(cycle, around[3], 1) * x[around[3]][p] +
                        darcy_weight(cycle, around[5], 2) * x[around[5]][p];
    KfLanes terms = kf_sum_around(x, around, volumes);
    terms[p] = below + above;
    return terms;
}

static void relax_red_from_zero(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        cycle.x[i] = inverse_at_red(&cycle, i) * cycle.b[i];
}

static void relax_black_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_BLACK, z);
    const KfLanes volumes = kf_grid_volumes(&cycle.grid, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        cycle.x[i] =
            inverse_at_black(&cycle, i) * (cycle.b[i] + neighbour_terms(&cycle, i, volumes));
}

/* A red voxel was relaxed with its neighbours at zero, so its residual is their terms alone. */
static void restrict_residual(int32_t slab, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfVoxelGraph *graph = &cycle.grid.graph;
    const KfRange layers = kf_voxel_graph_slab_layers(graph, slab);
    kf_level_clear_vectors(cycle.coarse, slab);
    for (int32_t z = layers.first; z < layers.end; z++) {
        const KfRange nodes = kf_voxel_graph_layer(graph, KF_RED, z);
        const KfLanes volumes = kf_grid_volumes(&cycle.grid, z);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            cycle.coarse->b[graph->parent[i]] +=
                kf_grid_kind(&cycle.grid, i)->open * neighbour_terms(&cycle, i, volumes);
    }
}

static void prolong_correction(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfVoxelGraph *graph = &cycle.grid.graph;
    const KfRange nodes = kf_voxel_graph_layer(graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        cycle.x[i] += kf_overcorrection * kf_grid_kind(&cycle.grid, i)->open *
                      cycle.coarse->x[graph->parent[i]];
}

/* Adds the identity's part of the pressure, and returns the node's part of x · b. */
static inline double finish(const Cycle *cycle, int32_t node, KfLanes x)
{
    cycle->x[node] = x + identity_weight * cycle->b[node];
    return kf_lanes_dot(cycle->x[node], cycle->b[node]);
}

static double finish_red_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_RED, z);
    const KfLanes volumes = kf_grid_volumes(&cycle.grid, z);
    double product = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        const KfLanes load = cycle.b[i] + neighbour_terms(&cycle, i, volumes);
        product += finish(&cycle, i, inverse_at_red(&cycle, i) * load);
    }
    return product;
}

static double finish_black_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_BLACK, z);
    double product = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++)
        product += finish(&cycle, i, cycle.x[i]);
    return product;
}

double kf_multigrid_apply(KfMultigrid *multigrid, const KfLanes *b, KfLanes *x)
{
    const KfVoxelGraph *graph = &multigrid->grid->graph;
    Cycle cycle = {*multigrid->grid,
                   multigrid->darcy,
                   multigrid->red_inverse,
                   multigrid->weight_of_code,
                   multigrid->levels.level,
                   b,
                   x};
    kf_team_run(relax_red_from_zero, &cycle, graph->n_layers, graph->n_nodes);
    kf_team_run(relax_black_voxels, &cycle, graph->n_layers, graph->n_nodes);
    kf_team_run(restrict_residual, &cycle, kf_voxel_graph_n_slabs(graph), graph->n_nodes);
    kf_levels_cycle(&multigrid->levels);
    kf_team_run(prolong_correction, &cycle, graph->n_layers, graph->n_nodes);
    kf_team_run(relax_black_voxels, &cycle, graph->n_layers, graph->n_nodes);
    const double red = kf_team_sum(finish_red_voxels, &cycle, graph->n_layers, graph->n_nodes);
    return red + kf_team_sum(finish_black_voxels, &cycle, graph->n_layers, graph->n_nodes);
}
