/* The coarse levels of aggregation multigrid, with an operator in each lane. Stokes flow and
 * conduction share them: each assembles the first level from its voxels, and relaxes those itself.
 */
#pragma once

#include "stokes/graph.h"
#include "stokes/rounded.h"

enum {
    KF_MAX_LEVELS = 18 /* the halvings of the longest side, and the spare levels */
};

/* A coarse level. Its operator is leak x + Σ weight (x − x of the neighbour), where the leak is the
 * weight that joins a node to walls and ends, at which x is 0. It is applied in that form, since a
 * rounded diagonal would lose a faint leak beside strong weights. */
typedef struct {
    KfVoxelGraph graph;
    KfLanes *weight_sum, *leak_sum; /* only until kf_levels_build() has rounded them */
    KfShortLanes *weight;           /* for each neighbour */
    KfShortLanes *leak;             /* for each node */
    KfLanes *x, *b;
} KfLevel;

typedef struct {
    int32_t n_voxels, longest_side; /* of the graph that they coarsen */
    int count;
    KfLevel level[KF_MAX_LEVELS]; /* the last has no edges */
} KfLevels;

/* Coarse corrections are scaled up, as plain aggregates need (Braess 1995). This changes how many
 * steps are needed, and not the answer. */
static const KfLanes kf_overcorrection = {1.6f, 1.6f, 1.6f, 1.8f};

/* Makes the first level, and sets the parents of `voxels`. The caller then adds up the leaks and
 * edges of that level, and calls kf_levels_build(). */
void kf_levels_init(KfLevels *levels, KfVoxelGraph *voxels, int32_t longest_side);
void kf_levels_clear(KfLevels *levels);

/* Goes back to the state after kf_levels_init(), for another operator on the same voxels. */
void kf_levels_reset(KfLevels *levels);

/* The two nodes are neighbours, or the same. */
static inline void kf_level_add_edge(const KfLevel *level, int32_t from, int32_t to, KfLanes weight)
{
    if (from != to)
        level->weight_sum[kf_voxel_graph_find_edge(&level->graph, from, to)] += weight;
}

/* Makes the other levels from the weights of the first. The lane of the pressure decides which
 * nodes join. */
void kf_levels_build(KfLevels *levels);

/* Sets x and b to 0 in layer `z`. */
void kf_level_clear_vectors(const KfLevel *level, int32_t z);

/* One W-cycle on the first level's b, from an x of 0. */
void kf_levels_cycle(const KfLevels *levels);
