/* The twin of a scan: a Laguerre cell for each grain, and the open pores as cracks between them. */
#pragma once

#include "fabric/fabric.h"
#include "twin/split.h"

#define KF_MAX_DEPTH 100.0

typedef struct {
    KfFabric *fabric;               /* in voxels; its box is the scan's, from the origin */
    double porosity, open_porosity; /* of the scan; the fabric has the second */
    bool percolates[KF_N_AXES];     /* the scan's pores, along each axis */
    double pore_chord; /* voxels: the mean length of a line within the open pores; or NAN */
    double depth;
    int32_t n_grains; /* that were found; a few get no cell */
} KfTwin;

/* A peak of the distance from the pores marks a grain if it
 * stands `depth` voxels above the saddle to a higher one. Fails, saying why, where there are no
 * open pores, no two grains, or too little memory. The result does not depend on the cores. */
KfTwin *kf_twin_new(const KfScan *scan, double depth, const KfProgress *progress, GError **error);
void kf_twin_free(KfTwin *twin);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfTwin, kf_twin_free)

/* Why this twin may be far from its scan, in sentences for users. */
GStrv kf_twin_dup_warnings(const KfTwin *twin);
