/* Makes the levels. Their operators are Galerkin's: sums of the finer level's weights. */
#include "stokes/multigrid.h"

#include "base/i18n.h"
#include "base/team.h"

enum {
    N_SPARE_LEVELS = 3 /* on which pores go on joining after one block holds the whole box */
};

static void add_edge(const KfLevel *coarse, int32_t from, int32_t to, KfLanes weight)
{
    if (from == to)
        return;
    int64_t e = coarse->graph.row[from];
    while (coarse->graph.neighbour[e] != to)
        e++;
    coarse->weight[e] += weight;
}

static void clear_layer(const KfLevel *level, int32_t z)
{
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&level->graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            level->leak[i] = (KfLanes){0};
        for (int64_t e = level->graph.row[nodes.first]; e < level->graph.row[nodes.end]; e++)
            level->weight[e] = (KfLanes){0};
    }
}

static void invert_layer(const KfLevel *level, int32_t z)
{
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&level->graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            KfLanes diagonal = level->leak[i];
            for (int64_t e = level->graph.row[i]; e < level->graph.row[i + 1]; e++)
                diagonal += level->weight[e];
            for (int lane = 0; lane < KF_N_LANES; lane++)
                level->inverse[i][lane] = diagonal[lane] > 0 ? 1 / diagonal[lane] : 0;
        }
    }
}

/* The Darcy weight of the face between a node and its neighbour `k`. */
static float darcy_weight(const KfMultigrid *multigrid, int32_t node, int k)
{
    return multigrid->darcy[k % 2 ? kf_grid_neighbours(multigrid->grid, node)[k] : node][k / 2];
}

static void add_voxel(const KfMultigrid *multigrid, int32_t node, KfLanes volumes)
{
    const KfGrid *grid = multigrid->grid;
    const int32_t *around = kf_grid_neighbours(grid, node);
    const int32_t *parent = grid->graph.parent;
    KfLanes weight[KF_N_NEIGHBOURS];
    KfLanes leak = kf_grid_couple(grid, node, volumes, weight);
    const KfLanes pressure = kf_grid_kind(grid, node)->open * (KfLanes){0, 0, 0, 1};
    for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
        const KfLanes darcy = pressure * darcy_weight(multigrid, node, k);
        const KfLanes inner = darcy * kf_grid_kind(grid, around[k])->open;
        leak += darcy - inner;
        if (around[k] < grid->graph.n_nodes)
            add_edge(multigrid->level, parent[node], parent[around[k]], weight[k] + inner);
    }
    multigrid->level->leak[parent[node]] += leak;
}

static void weigh_first_level(int32_t slab, void *data)
{
    const KfMultigrid *multigrid = data;
    const KfVoxelGraph *graph = &multigrid->grid->graph;
    const KfRange layers = kf_voxel_graph_slab_layers(graph, slab);
    clear_layer(multigrid->level, slab);
    for (int32_t z = layers.first; z < layers.end; z++)
        for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
            const KfRange nodes = kf_voxel_graph_layer(graph, colour, z);
            for (int32_t i = nodes.first; i < nodes.end; i++)
                add_voxel(multigrid, i, kf_grid_volumes(multigrid->grid, z));
        }
    invert_layer(multigrid->level, slab);
}

static void weigh_next_level(int32_t slab, void *data)
{
    const KfLevel *fine = data;
    const KfLevel *coarse = fine + 1;
    const KfVoxelGraph *graph = &fine->graph;
    clear_layer(coarse, slab);
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            if (graph->parent[i] >= 0)
                coarse->leak[graph->parent[i]] += fine->leak[i];
            for (int64_t e = graph->row[i]; e < graph->row[i + 1]; e++)
                add_edge(coarse, graph->parent[i], graph->parent[graph->neighbour[e]],
                         fine->weight[e]);
        }
    }
    invert_layer(coarse, slab);
}

static void level_init(KfLevel *level, KfVoxelGraph graph)
{
    *level = (KfLevel){.graph = graph,
                       .weight = kf_lanes_new(graph.row[graph.n_nodes]),
                       .leak = kf_lanes_new(graph.n_nodes),
                       .inverse = kf_lanes_new(graph.n_nodes),
                       .x = kf_lanes_new(graph.n_nodes),
                       .b = kf_lanes_new(graph.n_nodes)};
}

static void keep_levels(KfMultigrid *multigrid, int count)
{
    while (multigrid->n_levels > count) {
        KfLevel *level = &multigrid->level[--multigrid->n_levels];
        kf_voxel_graph_clear(&level->graph);
        g_free(level->weight);
        g_free(level->leak);
        g_free(level->inverse);
        g_free(level->x);
        g_free(level->b);
    }
}

/* Weighs the first level, and makes the others from it. Throats keep pores apart, but not on the
 * last level, nor where a cycle's visits to the next might cost more than the voxels do. */
static void build_levels(KfMultigrid *multigrid)
{
    const KfGrid *grid = multigrid->grid;
    const int most = (int)g_bit_storage((gulong)grid->longest) + N_SPARE_LEVELS;
    kf_team_run(weigh_first_level, multigrid, kf_voxel_graph_n_slabs(&grid->graph),
                grid->graph.n_nodes);
    keep_levels(multigrid, 1);
    for (KfLevel *fine = multigrid->level; fine->graph.row[fine->graph.n_nodes] > 0; fine++) {
        const int64_t visited = (int64_t)fine->graph.n_nodes << (multigrid->n_levels - 1);
        const bool joins_all = ++multigrid->n_levels == most || visited > grid->graph.n_nodes;
        level_init(fine + 1, kf_voxel_graph_coarsen(&fine->graph, joins_all ? NULL : fine->weight,
                                                    fine->leak));
        kf_team_run(weigh_next_level, fine, kf_voxel_graph_n_slabs(&fine->graph),
                    fine->graph.n_nodes);
    }
}

typedef struct {
    const KfMultigrid *multigrid;
    KfLanes *force, *velocity;
} Drag;

static void set_unit_force(int32_t strip, void *data)
{
    const Drag *drag = data;
    const KfGrid *grid = drag->multigrid->grid;
    const KfRange nodes = kf_voxel_graph_strip(&grid->graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        drag->force[i] = kf_grid_kind(grid, i)->open * (KfLanes){1, 1, 1, 0};
}

/* One cycle may leave a velocity below its bound, the inverse of the diagonal. */
static void take_velocities(int32_t strip, void *data)
{
    const Drag *drag = data;
    const KfGrid *grid = drag->multigrid->grid;
    const KfRange nodes = kf_voxel_graph_strip(&grid->graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++)
        for (int lane = 0; lane < KF_N_AXES; lane++)
            drag->multigrid->darcy[i][lane] =
                MAX(drag->velocity[i][lane], kf_grid_kind(grid, i)->inverse[lane]);
}

static void invert_darcy_diagonal(int32_t strip, void *data)
{
    const KfMultigrid *multigrid = data;
    const KfRange nodes = kf_voxel_graph_strip(&multigrid->grid->graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        float diagonal = 0;
        for (int k = 0; k < KF_N_NEIGHBOURS; k++)
            diagonal += darcy_weight(multigrid, i, k);
        multigrid->darcy[i][KF_LANE_PRESSURE] =
            kf_grid_kind(multigrid->grid, i)->open[KF_LANE_PRESSURE] / diagonal;
    }
}

/* The weight of a face is its velocity under a unit force, with no pressure to hold it back. */
static void find_darcy_weights(KfMultigrid *multigrid)
{
    const KfVoxelGraph *graph = &multigrid->grid->graph;
    g_autofree KfLanes *force = kf_grid_new_vector(multigrid->grid);
    g_autofree KfLanes *velocity = kf_grid_new_vector(multigrid->grid);
    Drag drag = {multigrid, force, velocity};
    kf_team_run(set_unit_force, &drag, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    kf_multigrid_apply(multigrid, force, velocity);
    kf_team_run(take_velocities, &drag, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    kf_team_run(invert_darcy_diagonal, multigrid, kf_voxel_graph_n_strips(graph), graph->n_nodes);
}

KfMultigrid *kf_multigrid_new(KfGrid *grid, const KfProgress *progress, GError **error)
{
    const char *stage = _("Preparing the Stokes flow");
    g_autoptr(KfMultigrid) multigrid = g_new0(KfMultigrid, 1);
    multigrid->grid = grid;
    multigrid->darcy = kf_grid_new_vector(grid);
    if (!kf_progress_step(progress, stage, 0.2, error))
        return NULL;
    level_init(multigrid->level, kf_voxel_graph_coarsen(&grid->graph, NULL, NULL));
    multigrid->n_levels = 1;
    if (!kf_progress_step(progress, stage, 0.5, error))
        return NULL;
    build_levels(multigrid); /* for the velocities alone */
    find_darcy_weights(multigrid);
    if (!kf_progress_step(progress, stage, 0.8, error))
        return NULL;
    build_levels(multigrid);
    return g_steal_pointer(&multigrid);
}

void kf_multigrid_free(KfMultigrid *multigrid)
{
    keep_levels(multigrid, 0);
    g_free(multigrid->darcy);
    g_free(multigrid);
}
