/* Makes the levels. Their operators are Galerkin's: sums of the finer level's weights. */
#include "stokes/levels.h"

#include "base/team.h"

enum {
    N_SPARE_LEVELS = 3 /* on which pores go on joining after one block holds the whole box */
};

void kf_level_clear_weights(const KfLevel *level, int32_t z)
{
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_layer(&level->graph, colour, z);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            level->leak[i] = (KfLanes){0};
        for (int64_t e = level->graph.row[nodes.first]; e < level->graph.row[nodes.end]; e++)
            level->weight[e] = (KfLanes){0};
    }
}

void kf_level_invert(const KfLevel *level, int32_t z)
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

static void weigh_next_level(int32_t slab, void *data)
{
    const KfLevel *fine = data;
    const KfLevel *coarse = fine + 1;
    const KfVoxelGraph *graph = &fine->graph;
    kf_level_clear_weights(coarse, slab);
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            if (graph->parent[i] >= 0)
                coarse->leak[graph->parent[i]] += fine->leak[i];
            for (int64_t e = graph->row[i]; e < graph->row[i + 1]; e++)
                kf_level_add_edge(coarse, graph->parent[i], graph->parent[graph->neighbour[e]],
                                  fine->weight[e]);
        }
    }
    kf_level_invert(coarse, slab);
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

static void keep_levels(KfLevels *levels, int count)
{
    while (levels->count > count) {
        KfLevel *level = &levels->level[--levels->count];
        kf_voxel_graph_clear(&level->graph);
        g_free(level->weight);
        g_free(level->leak);
        g_free(level->inverse);
        g_free(level->x);
        g_free(level->b);
    }
}

void kf_levels_init(KfLevels *levels, KfVoxelGraph *voxels, int32_t longest_side)
{
    *levels = (KfLevels){.n_voxels = voxels->n_nodes, .longest_side = longest_side, .count = 1};
    level_init(levels->level, kf_voxel_graph_coarsen(voxels, NULL, NULL));
}

/* Throats keep pores apart, but not on the last level, nor where a cycle's visits to the next might
 * cost more than the voxels do. */
void kf_levels_build(KfLevels *levels)
{
    const int most = (int)g_bit_storage((gulong)levels->longest_side) + N_SPARE_LEVELS;
    keep_levels(levels, 1);
    for (KfLevel *fine = levels->level; fine->graph.row[fine->graph.n_nodes] > 0; fine++) {
        const int64_t visited = (int64_t)fine->graph.n_nodes << (levels->count - 1);
        const bool joins_all = ++levels->count == most || visited > levels->n_voxels;
        level_init(fine + 1, kf_voxel_graph_coarsen(&fine->graph, joins_all ? NULL : fine->weight,
                                                    fine->leak));
        kf_team_run(weigh_next_level, fine, kf_voxel_graph_n_slabs(&fine->graph),
                    fine->graph.n_nodes);
    }
}

void kf_levels_clear(KfLevels *levels)
{
    keep_levels(levels, 0);
}
