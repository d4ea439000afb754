/* The pore voxels as a graph, and the ever coarser graphs that multigrid makes of it.
 *
 * A node lies in a block of a regular grid, and meets only nodes of that block and the six around.
 * So with the colours of a chessboard, all blocks of one colour can be relaxed at once. Nodes are
 * numbered by colour, then by their layer along z. A *slab* is two layers, and becomes one layer of
 * the coarser graph; it is the task of one thread. */
#pragma once

#include "base/halves.h"
#include "stokes/lanes.h"

#include <glib.h>

typedef enum {
    KF_RED,
    KF_BLACK,
    KF_N_COLOURS,
} KfNodeColour;

enum {
    KF_N_NEIGHBOURS = 6 /* of a voxel: below and above it along x, then y, then z */
};

typedef struct {
    uint16_t x, y;
} KfPlace;

typedef struct {
    int32_t n_nodes, n_layers;
    int32_t *first;     /* the first node of each layer of each colour, and then n_nodes */
    int64_t *row;       /* where each node's neighbours begin; NULL where all have six */
    int32_t *neighbour; /* from n_nodes on, a number stands for no node */
    KfPlace *place;     /* of each node's block in its layer */
    int32_t *parent; /* each node's aggregate in the next graph; −1 for one with no neighbours */
} KfVoxelGraph;

void kf_voxel_graph_clear(KfVoxelGraph *graph);

/* Aggregates each connected part of 2 × 2 × 2 blocks into one node, and sets the parents of `fine`.
 * With a `weight` for each edge and a `leak` for each node, parts that only a throat joins stay
 * apart: the pressure may jump there, and smoothing alone would not find that. */
KfVoxelGraph kf_voxel_graph_coarsen(KfVoxelGraph *fine, const KfLanes *weight, const KfLanes *leak);

static inline KfRange kf_voxel_graph_layer(const KfVoxelGraph *graph, KfNodeColour colour,
                                           int32_t z)
{
    const int32_t *first = graph->first + (int32_t)colour * graph->n_layers;
    return (KfRange){first[z], first[z + 1]};
}

/* They are the nodes from 0 up to this. */
static inline int32_t kf_voxel_graph_n_red(const KfVoxelGraph *graph)
{
    return graph->first[graph->n_layers];
}

static inline int32_t kf_voxel_graph_n_slabs(const KfVoxelGraph *graph)
{
    return (graph->n_layers + 1) / 2;
}

static inline KfRange kf_voxel_graph_slab_layers(const KfVoxelGraph *graph, int32_t slab)
{
    return (KfRange){2 * slab, MIN(2 * slab + 2, graph->n_layers)};
}

static inline KfRange kf_voxel_graph_slab(const KfVoxelGraph *graph, KfNodeColour colour,
                                          int32_t slab)
{
    const int32_t *first = graph->first + (int32_t)colour * graph->n_layers;
    const KfRange layers = kf_voxel_graph_slab_layers(graph, slab);
    return (KfRange){first[layers.first], first[layers.end]};
}

/* Takes n_nodes too, for the end of the last row. */
static inline int64_t kf_voxel_graph_row(const KfVoxelGraph *graph, int32_t node)
{
    return graph->row ? graph->row[node] : (int64_t)KF_N_NEIGHBOURS * node;
}

/* The two nodes must be neighbours. */
static inline int64_t kf_voxel_graph_find_edge(const KfVoxelGraph *graph, int32_t from, int32_t to)
{
    int64_t edge = kf_voxel_graph_row(graph, from);
    while (graph->neighbour[edge] != to)
        edge++;
    return edge;
}

/* A *strip* is the nodes of one colour in one layer. */
static inline int32_t kf_voxel_graph_n_strips(const KfVoxelGraph *graph)
{
    return KF_N_COLOURS * graph->n_layers;
}

static inline KfRange kf_voxel_graph_strip(const KfVoxelGraph *graph, int32_t strip)
{
    return (KfRange){graph->first[strip], graph->first[strip + 1]};
}
