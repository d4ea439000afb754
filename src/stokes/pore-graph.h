/* The finest graph: a node for each pore voxel, turned so that the flow runs along z. */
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
    bool has_layer_beyond; /* the outlet: the mirror image of the last layer */
} KfPoreGraphLayout;

/* The axis of the scan that axis `turned` of the graph stands for, when the flow runs `along`. */
static inline KfAxis kf_turned_axis(KfAxis along, int turned)
{
    return (KfAxis)(((int)along + 1 + turned) % KF_N_AXES);
}

/* The caller checks the limits. Fails only for want of memory, and then leaves `graph` as it is. */
bool kf_pore_graph_init(KfVoxelGraph *graph, const KfScan *flowing, KfPoreGraphLayout layout,
                        GError **error);
