/* Makes the levels. Their operators are Galerkin's: sums of the finer level's weights. */
#include "stokes/levels.h"

#include "base/team.h"

enum {
    N_SPARE_LEVELS = 3 /* on which pores go on joining after one block holds the whole box */
};

static void assemble_next_level(int32_t slab, void *data)
{
    const KfLevel *fine = data;
    const KfLevel *coarse = fine + 1;
    const KfVoxelGraph *graph = &fine->graph;
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(graph, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            if (graph->parent[i] >= 0)
                coarse->leak_sum[graph->parent[i]] += fine->leak_sum[i];
            for (int64_t e = graph->row[i]; e < graph->row[i + 1]; e++)
                kf_level_add_edge(coarse, graph->parent[i], graph->parent[graph->neighbour[e]],
                                  fine->weight_sum[e]);
        }
    }
}

/* The two sums of an edge may differ in their last bits. Both ends take the same one, so that the
 * operator stays symmetric. */
static void round_strip(int32_t strip, void *data)
{
    const KfLevel *level = data;
    const KfVoxelGraph *graph = &level->graph;
    const KfRange nodes = kf_voxel_graph_strip(graph, strip);
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        level->leak[i] = kf_lanes_shorten(level->leak_sum[i]);
        for (int64_t e = graph->row[i]; e < graph->row[i + 1]; e++) {
            const int32_t other = graph->neighbour[e];
            const int64_t edge = other > i ? e : kf_voxel_graph_find_edge(graph, other, i);
            level->weight[e] = kf_lanes_shorten(level->weight_sum[edge]);
        }
    }
}

/* Replaces the sums by the operator and the vectors that a cycle works on. */
static void finish_level(KfLevel *level)
{
    const KfVoxelGraph *graph = &level->graph;
    level->weight = g_new(KfShortLanes, graph->row[graph->n_nodes]);
    level->leak = g_new(KfShortLanes, graph->n_nodes);
    kf_team_run(round_strip, level, kf_voxel_graph_n_strips(graph), graph->n_nodes);
    g_clear_pointer(&level->weight_sum, g_free);
    g_clear_pointer(&level->leak_sum, g_free);
    level->x = kf_lanes_new(graph->n_nodes);
    level->b = kf_lanes_new(graph->n_nodes);
}

static void level_init(KfLevel *level, KfVoxelGraph graph)
{
    *level = (KfLevel){.graph = graph,
                       .weight_sum = kf_lanes_new(graph.row[graph.n_nodes]),
                       .leak_sum = kf_lanes_new(graph.n_nodes)};
}

/* All but its graph. */
static void free_arrays(const KfLevel *level)
{
    g_free(level->weight_sum);
    g_free(level->leak_sum);
    g_free(level->weight);
    g_free(level->leak);
    g_free(level->x);
    g_free(level->b);
}

static void keep_levels(KfLevels *levels, int count)
{
    while (levels->count > count) {
        KfLevel *level = &levels->level[--levels->count];
        kf_voxel_graph_clear(&level->graph);
        free_arrays(level);
    }
}

void kf_levels_init(KfLevels *levels, KfVoxelGraph *voxels, int32_t longest_side)
{
    *levels = (KfLevels){.n_voxels = voxels->n_nodes, .longest_side = longest_side, .count = 1};
    level_init(levels->level, kf_voxel_graph_coarsen(voxels, NULL, NULL));
}

void kf_levels_reset(KfLevels *levels)
{
    keep_levels(levels, 1);
    free_arrays(levels->level);
    level_init(levels->level, levels->level->graph);
}

/* Pores that only a throat joins stay separate nodes. That rule is dropped on the last level, and
 * where it leaves so many nodes that a W-cycle would spend longer on them than on the voxels. */
void kf_levels_build(KfLevels *levels)
{
    const int most = (int)g_bit_storage((gulong)levels->longest_side) + N_SPARE_LEVELS;
    KfLevel *fine = levels->level;
    for (; fine->graph.row[fine->graph.n_nodes] > 0; fine++) {
        const int64_t visited = (int64_t)fine->graph.n_nodes << (levels->count - 1);
        const bool joins_all = ++levels->count == most || visited > levels->n_voxels;
        const KfLanes *weight = joins_all ? NULL : fine->weight_sum;
        level_init(fine + 1, kf_voxel_graph_coarsen(&fine->graph, weight, fine->leak_sum));
        kf_team_run(assemble_next_level, fine, kf_voxel_graph_n_slabs(&fine->graph),
                    fine->graph.n_nodes);
        finish_level(fine);
    }
    finish_level(fine);
}

void kf_levels_clear(KfLevels *levels)
{
    keep_levels(levels, 0);
}
