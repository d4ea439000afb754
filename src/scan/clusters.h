/* The clusters of a scan's pores, joined through the faces of voxels. A cluster percolates along an
 * axis if it touches both of its sides, and is open if it percolates along any. */
#pragma once

#include "base/progress.h"
#include "base/vec3.h"
#include "scan/scan.h"

typedef struct {
    KfScan *scan;
    int64_t n_open, n_percolating[KF_N_AXES]; /* voxels */
    int32_t count, n_enclosed;                /* clusters; the enclosed ones touch no side */
    /* For each span in turn, the sides that its cluster touches: bit a for the low side of axis a,
     * and bit 3 + a for the high one. */
    uint8_t *sides;
} KfPoreClusters;

/* Takes five bytes for each span of pores along x, and keeps one. */
KfPoreClusters *kf_pore_clusters_new(const KfScan *scan, const KfProgress *progress,
                                     GError **error);

/* The same, but voxels that share only an edge or a corner are joined too. */
KfPoreClusters *kf_pore_clusters_new_loose(const KfScan *scan, const KfProgress *progress,
                                           GError **error);
void kf_pore_clusters_free(KfPoreClusters *clusters);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPoreClusters, kf_pore_clusters_free)

/* As a fraction. */
static inline double kf_pore_clusters_open_porosity(const KfPoreClusters *clusters)
{
    return (double)clusters->n_open / (double)clusters->scan->n_voxels;
}

/* The scan with only its open pores, only those that percolate along `axis`, or only those that
 * lead to any side. These fail only for lack of memory. */
KfScan *kf_pore_clusters_dup_open(const KfPoreClusters *clusters, GError **error);
KfScan *kf_pore_clusters_dup_percolating(const KfPoreClusters *clusters, KfAxis axis,
                                         GError **error);
KfScan *kf_pore_clusters_dup_accessible(const KfPoreClusters *clusters, GError **error);
