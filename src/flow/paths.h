/* Paths from inlet to outlet that follow the solved flow rates. At each node a path takes a link
 * with a chance in proportion to its flow, so each path stands for an equal share of the whole. */
#pragma once

#include "flow/solution.h"

typedef struct {
    KfVec3 position; /* in file units */
    double pressure; /* Pa */
} KfPathPoint;

/* Path p is point[start[p]] … point[start[p + 1] − 1]: its first node, the middle of each link
 * that it takes, and its last node. In a periodic sample, a path ends where it crosses a seam. */
typedef struct {
    int32_t count;
    int32_t *start;
    KfPathPoint *point;
} KfPaths;

/* The same solution always gives the same paths. */
KfPaths *kf_paths_trace(const KfSolution *solution, int32_t count);
void kf_paths_free(KfPaths *paths);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPaths, kf_paths_free)
