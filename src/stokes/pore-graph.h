/* The finest graph: a node for each pore voxel, rotated so that the flow runs along z. */
#pragma once

#include "base/vec3.h"
#include "scan/scan.h"
#include "stokes/graph.h"

enum {
    /* A missing neighbour is one of two nodes after the last, where every vector holds zeros. */
    KF_IN_SOLID = 0,
    KF_BEYOND_BOX = 1,
    KF_N_MISSING = 2,
};

typedef struct {
    KfAxis axis;           /* of the scan, which becomes z */
    int32_t refine;        /* splits each voxel in refine³ */
    bool has_layer_beyond; /* adds a copy of the last layer after the outlet */
} KfPoreGraphLayout;

/* The axis of the scan that axis `of_graph` stands for, when the flow runs `along`. */
static inline KfAxis kf_rotated_axis(KfAxis along, int of_graph)
{
    return (KfAxis)(((int)along + 1 + of_graph) % KF_N_AXES);
}

/* The caller checks the limits. Fails only for want of memory, and then leaves `graph` as it is. */
bool kf_pore_graph_init(KfVoxelGraph *graph, const KfScan *flowing, KfPoreGraphLayout layout,
                        GError **error);
