/* The coarse levels of aggregation multigrid, with an operator in each lane. Stokes flow and
 * conduction share them: each weighs the first level from its voxels, and relaxes those itself. */
#pragma once

#include "stokes/graph.h"

enum {
    KF_MAX_LEVELS = 18 /* the halvings of the longest side, and the spare levels */
};

/* A coarse level. Its operator is leak x + Σ weight (x − x of the neighbour), and is applied in
 * that form, since single precision would lose a faint leak beside strong weights. */
typedef struct {
    KfVoxelGraph graph;
    KfLanes *weight;         /* for each neighbour */
    KfLanes *leak, *inverse; /* for each node; the inverse is that of the diagonal */
    KfLanes *x, *b;
} KfLevel;

typedef struct {
    int32_t n_voxels, longest_side; /* of the graph that they coarsen */
    int count;
    KfLevel level[KF_MAX_LEVELS]; /* the last has no edges */
} KfLevels;

/* Corrections are overweighted, as plain aggregates need (Braess 1995). This changes how many steps
 * are needed, and not the answer. */
static const KfLanes kf_overweight = {1.6f, 1.6f, 1.6f, 1.8f};

/* Makes the first level, with no weights yet, and sets the parents of `voxels`. */
void kf_levels_init(KfLevels *levels, KfVoxelGraph *voxels, int32_t longest_side);
void kf_levels_clear(KfLevels *levels);

/* To weigh layer `z` of a level: clear it, add its leaks and edges, and invert its diagonal. */
void kf_level_clear_weights(const KfLevel *level, int32_t z);
void kf_level_invert(const KfLevel *level, int32_t z);

/* The two nodes are neighbours, or the same. */
static inline void kf_level_add_edge(const KfLevel *level, int32_t from, int32_t to, KfLanes weight)
{
    if (from == to)
        return;
    int64_t e = level->graph.row[from];
    while (level->graph.neighbour[e] != to)
        e++;
    level->weight[e] += weight;
}

/* Makes the other levels anew from the weights of the first. The lane of the pressure decides which
 * nodes join. */
void kf_levels_build(KfLevels *levels);

/* Sets x and b to 0 in layer `z`. */
void kf_level_clear_vectors(const KfLevel *level, int32_t z);

/* One W-cycle on the first level's b, from an x of 0. */
void kf_levels_cycle(const KfLevels *levels);
