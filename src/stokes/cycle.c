/* One W-cycle, with a sweep of Gauss–Seidel over red and then black before each correction, and the
 * same backwards after it. Corrections are overweighted, as plain aggregates need (Braess 1995). */
#include "stokes/multigrid.h"

#include "base/team.h"

/* These change how many steps are needed, and not the answer. */
static const KfLanes overweight = {1.6f, 1.6f, 1.6f, 1.8f};
static const KfLanes of_identity = {0, 0, 0, 0.5f};

static void clear_layer(const KfLevel *level, int32_t z)
{
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&level->graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            level->b[i] = level->x[i] = (KfLanes){0};
    }
}

static inline KfLanes find_residual(const KfLevel *level, int32_t node)
{
    const KfLanes x = level->x[node];
    KfLanes residual = level->b[node] - level->leak[node] * x;
    for (int64_t e = level->graph.row[node]; e < level->graph.row[node + 1]; e++)
        residual += level->weight[e] * (level->x[level->graph.neighbour[e]] - x);
    return residual;
}

typedef struct {
    const KfLevel *level;
    KfNodeColour colour;
} Sweep;

static void relax_forwards(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfRange nodes = kf_voxel_graph_slab(&level.graph, sweep->colour, slab);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        level.x[i] += level.inverse[i] * find_residual(&level, i);
}

static void relax_backwards(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfRange nodes = kf_voxel_graph_slab(&level.graph, sweep->colour, slab);
    for (int32_t i = nodes.end - 1; i >= nodes.first; i--)
        level.x[i] += level.inverse[i] * find_residual(&level, i);
}

/* These two take the colours up to that of the sweep. */
static void pass_down(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfLevel *coarse = sweep->level + 1;
    clear_layer(coarse, slab);
    for (KfNodeColour colour = KF_RED; colour <= sweep->colour; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(&level.graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            if (level.graph.parent[i] >= 0)
                coarse->b[level.graph.parent[i]] += find_residual(&level, i);
    }
}

static void correct(int32_t slab, void *data)
{
    const Sweep *sweep = data;
    const KfLevel level = *sweep->level;
    const KfLevel *coarse = sweep->level + 1;
    for (KfNodeColour colour = KF_RED; colour <= sweep->colour; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(&level.graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            if (level.graph.parent[i] >= 0)
                level.x[i] += overweight * coarse->x[level.graph.parent[i]];
    }
}

static void run(KfTaskFunc work, const KfLevel *level, KfNodeColour colour)
{
    kf_team_run(work, &(Sweep){level, colour}, kf_voxel_graph_n_slabs(&level->graph),
                level->graph.n_nodes);
}

/* On the voxels and on the first level, no edge joins two nodes of one colour. The sweep leaves
 * black with no residual there, and would undo its correction. */
static KfNodeColour last_to_correct(int depth)
{
    return depth == 0 ? KF_RED : KF_BLACK;
}

static void visit_coarse_levels(const KfMultigrid *multigrid)
{
    const KfLevel *levels = multigrid->level;
    int visits_left[KF_MAX_LEVELS] = {1};
    int depth = 0;
    for (;;) {
        run(relax_forwards, &levels[depth], KF_RED);
        run(relax_forwards, &levels[depth], KF_BLACK);
        if (depth + 1 < multigrid->n_levels) {
            run(pass_down, &levels[depth], last_to_correct(depth));
            visits_left[++depth] = 2;
            continue;
        }
        do { /* without edges, the last level is solved at once */
            if (depth-- == 0)
                return;
            run(correct, &levels[depth], last_to_correct(depth));
            run(relax_backwards, &levels[depth], KF_BLACK);
            run(relax_backwards, &levels[depth], KF_RED);
        } while (--visits_left[depth] == 0);
    }
}

/* The cycle on the voxels themselves. Tasks take it by value, which keeps it in registers. */
typedef struct {
    KfGrid grid;
    const KfLanes *darcy;
    const KfLevel *coarse;
    const KfLanes *b;
    KfLanes *x;
} Cycle;

static inline KfLanes inverse_at(const Cycle *cycle, int32_t node)
{
    return kf_grid_kind(&cycle->grid, node)->inverse + cycle->darcy[node] * (KfLanes){0, 0, 0, 1};
}

G_ALWAYS_INLINE
static inline KfLanes pull_of_neighbours(const Cycle *cycle, int32_t node, KfLanes volumes)
{
    const int32_t *around = kf_grid_neighbours(&cycle->grid, node);
    const KfLanes *x = cycle->x;
    const KfLanes *darcy = cycle->darcy;
    const int p = KF_LANE_PRESSURE;
    const float below = darcy[node][0] * x[around[0]][p] + darcy[node][1] * x[around[2]][p] +
                        darcy[node][2] * x[around[4]][p];
    const float above = darcy[around[1]][0] * x[around[1]][p] +
                        darcy[around[3]][1] * x[around[3]][p] +
                        darcy[around[5]][2] * x[around[5]][p];
    KfLanes pull = kf_sum_around(x, around, volumes);
    pull[p] = below + above;
    return pull;
}

G_ALWAYS_INLINE
static inline KfLanes relaxed(const Cycle *cycle, int32_t node, KfLanes volumes)
{
    return inverse_at(cycle, node) * (cycle->b[node] + pull_of_neighbours(cycle, node, volumes));
}

static void start_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        cycle.x[i] = inverse_at(&cycle, i) * cycle.b[i];
}

static void relax_black_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_BLACK, z);
    const KfLanes volumes = kf_grid_volumes(&cycle.grid, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        cycle.x[i] = relaxed(&cycle, i, volumes);
}

/* A red voxel was relaxed with its neighbours at zero, so their pull is its residual. */
static void pass_voxels_down(int32_t slab, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfVoxelGraph *graph = &cycle.grid.graph;
    const KfRange layers = kf_voxel_graph_slab_layers(graph, slab);
    clear_layer(cycle.coarse, slab);
    for (int32_t z = layers.first; z < layers.end; z++) {
        const KfRange nodes = kf_voxel_graph_layer(graph, KF_RED, z);
        const KfLanes volumes = kf_grid_volumes(&cycle.grid, z);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            cycle.coarse->b[graph->parent[i]] +=
                kf_grid_kind(&cycle.grid, i)->open * pull_of_neighbours(&cycle, i, volumes);
    }
}

static void correct_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfVoxelGraph *graph = &cycle.grid.graph;
    const KfRange nodes = kf_voxel_graph_layer(graph, KF_RED, z);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        cycle.x[i] +=
            overweight * kf_grid_kind(&cycle.grid, i)->open * cycle.coarse->x[graph->parent[i]];
}

/* Adds the identity's part of the pressure, and returns the node's part of x · b. */
static inline double finish(const Cycle *cycle, int32_t node, KfLanes x)
{
    cycle->x[node] = x + of_identity * cycle->b[node];
    return kf_lanes_dot(cycle->x[node], cycle->b[node]);
}

static double finish_red_voxels(int32_t z, void *data)
{
    const Cycle cycle = *(const Cycle *)data;
    const KfRange nodes = kf_voxel_graph_layer(&cycle.grid.graph, KF_RED, z);
    const KfLanes volumes = kf_grid_volumes(&cycle.grid, z);
    double product = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++)
        product += finish(&cycle, i, relaxed(&cycle, i, volumes));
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
    Cycle cycle = {*multigrid->grid, multigrid->darcy, multigrid->level, b, x};
    kf_team_run(start_voxels, &cycle, graph->n_layers, graph->n_nodes);
    kf_team_run(relax_black_voxels, &cycle, graph->n_layers, graph->n_nodes);
    kf_team_run(pass_voxels_down, &cycle, kf_voxel_graph_n_slabs(graph), graph->n_nodes);
    visit_coarse_levels(multigrid);
    kf_team_run(correct_voxels, &cycle, graph->n_layers, graph->n_nodes);
    kf_team_run(relax_black_voxels, &cycle, graph->n_layers, graph->n_nodes);
    const double red = kf_team_sum(finish_red_voxels, &cycle, graph->n_layers, graph->n_nodes);
    return red + kf_team_sum(finish_black_voxels, &cycle, graph->n_layers, graph->n_nodes);
}
