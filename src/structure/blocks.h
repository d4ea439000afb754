/* How a sample varies from place to place, which tells whether it is large enough. */
#pragma once

#include "base/progress.h"
#include "fabric/fabric.h"
#include "scan/scan.h"

enum {
    KF_MOST_DIVISIONS = 4
};

/* One of the parts of a sample that has been divided 2, 3 or 4 times along each axis. */
typedef struct {
    int32_t divisions;
    double porosity;
    double permeability; /* m², or voxels²; NAN where it was not solved */
} KfSampleBlock;

/* An array of KfSampleBlock, with the Stokes permeability along `axis`. Blocks under 16 voxels
 * across are not made. */
GArray *kf_scan_dup_blocks(const KfScan *scan, KfAxis axis, const KfProgress *progress,
                           GError **error);

/* The same with porosities alone. A block has the cells whose centroids lie in it, and blocks of
 * under four cells on average are not made. */
GArray *kf_fabric_dup_blocks(const KfFabric *fabric);

/* The porosity of each slice along an axis, as doubles. A fabric's slices are about one cell thick,
 * and have NAN where they hold no cell. */
GArray *kf_scan_dup_slice_porosities(const KfScan *scan, KfAxis axis);
GArray *kf_fabric_dup_slice_porosities(const KfFabric *fabric, KfAxis axis);
