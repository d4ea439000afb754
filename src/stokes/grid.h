/* The staggered grid (Harlow and Welch 1965), rotated so that the flow runs along z.
 *
 * Each pore voxel is a node, and owns the faces below it. One more layer of nodes beyond the outlet
 * owns the outlet's faces, and has no pressure. Lanes that stand for nothing always hold 0. No
 * matrix is kept: a node's equations follow from its neighbours and its kind. */
#pragma once

#include "stokes/lanes.h"
#include "stokes/pore-graph.h"

/* The coefficients that all nodes with the same walls around them share. */
typedef struct {
    KfLanes open;              /* 1 for each unknown that the node has */
    KfLanes diagonal, inverse; /* of the velocities' Laplacian; 0 in the other lanes */
} KfNodeKind;

typedef struct {
    KfAxis axis; /* of the scan, which is z here */
    int32_t refine;
    int32_t longest; /* of its sides, in nodes */
    KfVoxelGraph graph;
    uint16_t *kind; /* for each node, an index into `kinds` */
    KfNodeKind *kinds;
} KfGrid;

/* Every pore of `flowing` must percolate along `axis`. The caller checks the limits. */
KfGrid *kf_grid_new(const KfScan *flowing, KfAxis axis, int32_t refine, GError **error);
void kf_grid_free(KfGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfGrid, kf_grid_free)

/* Zeros, for g_free(). */
static inline KfLanes *kf_grid_new_vector(const KfGrid *grid)
{
    return kf_lanes_new(grid->graph.n_nodes + KF_N_MISSING);
}

/* The axis of the scan that an axis of the grid stands for. */
static inline KfAxis kf_grid_scan_axis(const KfGrid *grid, int axis)
{
    return kf_rotated_axis(grid->axis, axis);
}

static inline const int32_t *kf_grid_neighbours(const KfGrid *grid, int32_t node)
{
    return grid->graph.neighbour + (int64_t)KF_N_NEIGHBOURS * node;
}

static inline const KfNodeKind *kf_grid_kind(const KfGrid *grid, int32_t node)
{
    return &grid->kinds[grid->kind[node]];
}

/* The control volumes in layer `z`: the faces of the inlet and the outlet have half of one. */
static inline KfLanes kf_grid_volumes(const KfGrid *grid, int32_t z)
{
    return (KfLanes){1, 1, z == 0 || z == grid->graph.n_layers - 1 ? 0.5f : 1, 1};
}

/* The off-diagonal part of each velocity's Laplacian, with its sign reversed. */
static inline KfLanes kf_sum_around(const KfLanes *x, const int32_t *around, KfLanes volumes)
{
    return volumes * ((x[around[0]] + x[around[1]]) + (x[around[2]] + x[around[3]])) +
           (x[around[4]] + x[around[5]]);
}

/* A node's row of the velocities' Laplacian: sets the weight that joins it to each neighbour, and
 * returns the weight that joins it to the walls. */
static inline KfLanes kf_grid_couple(const KfGrid *grid, int32_t node, KfLanes volumes,
                                     KfLanes weight[KF_N_NEIGHBOURS])
{
    const KfNodeKind *kind = kf_grid_kind(grid, node);
    const KfLanes open = kind->open * (KfLanes){1, 1, 1, 0};
    const int32_t *around = kf_grid_neighbours(grid, node);
    KfLanes leak = kind->diagonal;
    for (int k = 0; k < KF_N_NEIGHBOURS; k++) {
        weight[k] =
            (k / 2 == KF_LANE_Z ? open : open * volumes) * kf_grid_kind(grid, around[k])->open;
        leak -= weight[k];
    }
    return leak;
}
