/* The basins of a distance map: the voxels from which the steepest ascent ends on one peak. A voxel
 * has 26 neighbours, and of two that are equally high the later counts as higher, so that a plateau
 * has few peaks. Private to this folder. */
#pragma once

#include "twin/distance.h"

#include <stdatomic.h>

typedef struct {
    const KfScan *scan;     /* borrowed */
    int32_t *height;        /* per voxel: the squared distance */
    _Atomic int32_t *basin; /* per voxel: from 1, or 0 outside the phase */
    GArray *peaks;          /* int32_t: the height of each basin, after a 0 for none */
} KfBasins;

enum {
    KF_BASINS_BYTES_PER_VOXEL = 8
};

KfBasins *kf_basins_new(const KfScan *scan, KfPhase phase, const KfProgress *progress,
                        GError **error);
void kf_basins_free(KfBasins *basins);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBasins, kf_basins_free)

static inline int32_t kf_basin_of(const KfBasins *basins, int64_t voxel)
{
    return atomic_load_explicit(&basins->basin[voxel], memory_order_relaxed);
}

/* The watershed from the peaks that stand `depth` voxels or more above the saddle to a higher one.
 * Returns the part of each basin, from 1; entry 0 is 0. */
int32_t *kf_basins_dup_parts(const KfBasins *basins, double depth, int32_t *n_parts,
                             const KfProgress *progress, GError **error);
