/* The wide voxels are the morphological opening of the pores by a ball four voxels wide. That ball
 * is a cube of 2 × 2 × 2 grown by one voxel through each face, so erosion and dilation each take
 * four passes between neighbours. */
#include "stokes/throats.h"

#include "base/team.h"

#include <string.h>

enum {
    ALL_NEIGHBOURS = (1 << KF_N_NEIGHBOURS) - 1
};

typedef enum {
    LOWER_CORNER,
    UPPER_CORNER,
} Corner;

typedef struct {
    const KfGrid *grid;
    const KfLanes *flow;
    bool *marked, *next;
    unsigned neighbours; /* a bit for each that this pass looks at */
} Pass;

static void dilate_strip(int32_t strip, void *data)
{
    const Pass pass = *(const Pass *)data;
    const KfRange nodes = kf_voxel_graph_strip(&pass.grid->graph, strip);
    memcpy(pass.next + nodes.first, pass.marked + nodes.first, (size_t)(nodes.end - nodes.first));
    for (int k = 0; k < KF_N_NEIGHBOURS; k++)
        if (pass.neighbours >> k & 1)
            for (int32_t i = nodes.first; i < nodes.end; i++)
                pass.next[i] |= pass.marked[kf_grid_neighbours(pass.grid, i)[k]];
}

/* Marks all that is within the ball of a marked voxel. Its centre is the voxel's lower or upper
 * corner, by `side`. */
static void dilate(Pass *pass, Corner side, bool is_solid_marked)
{
    const KfVoxelGraph *graph = &pass->grid->graph;
    const unsigned steps[] = {1U << (2 * KF_LANE_X + side), 1U << (2 * KF_LANE_Y + side),
                              1U << (2 * KF_LANE_Z + side), ALL_NEIGHBOURS};
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        bool *marked = pass->marked;
        marked[graph->n_nodes + KF_IN_SOLID] = is_solid_marked;
        pass->neighbours = steps[i];
        kf_team_run(dilate_strip, pass, kf_voxel_graph_n_strips(graph), graph->n_nodes);
        pass->marked = pass->next;
        pass->next = marked;
    }
}

/* Of the nodes that are not marked. Two neighbours each count half of that between them. */
static double sum_dissipation(int32_t strip, void *data)
{
    const Pass *pass = data;
    const KfGrid *grid = pass->grid;
    const KfRange nodes = kf_voxel_graph_strip(&grid->graph, strip);
    const KfLanes volumes = kf_grid_volumes(grid, strip % grid->graph.n_layers);
    double sum = 0;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        if (pass->marked[i])
            continue;
        const KfLanes here = pass->flow[i];
        KfLanes weight[KF_N_NEIGHBOURS];
        KfLanes loss = kf_grid_couple(grid, i, volumes, weight) * here * here;
        for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
            const KfLanes shear = pass->flow[kf_grid_neighbours(grid, i)[k]] - here;
            loss += 0.5f * weight[k] * shear * shear;
        }
        sum += loss[KF_LANE_X] + loss[KF_LANE_Y] + loss[KF_LANE_Z];
    }
    return sum;
}

double kf_find_narrow_share(const KfGrid *grid, const KfLanes *flow)
{
    const KfVoxelGraph *graph = &grid->graph;
    g_autofree bool *first = g_new0(bool, graph->n_nodes + KF_N_MISSING);
    g_autofree bool *second = g_new0(bool, graph->n_nodes + KF_N_MISSING);
    Pass pass = {.grid = grid, .flow = flow, .marked = first, .next = second};
    const int32_t n_strips = kf_voxel_graph_n_strips(graph);
    const double total = kf_team_sum(sum_dissipation, &pass, n_strips, graph->n_nodes);

    dilate(&pass, UPPER_CORNER, true); /* where the ball meets solid */
    for (int32_t i = 0; i < graph->n_nodes; i++)
        pass.marked[i] = !pass.marked[i];
    dilate(&pass, LOWER_CORNER, false);
    return kf_team_sum(sum_dissipation, &pass, n_strips, graph->n_nodes) / total;
}
