/* Splits the solid of a scan into grains, or its pores into voids, at their narrowest places. */
#pragma once

#include "base/vec3.h"
#include "scan/segment.h"
#include "twin/distance.h"

#define KF_DEFAULT_DEPTH 0.5 /* voxels */

/* A grain or a void, in voxels. Voxel (0, 0, 0) has its centre at (½, ½, ½). */
typedef struct {
    double volume;
    KfVec3 centroid;
    double extent[3]; /* the axes of the ellipsoid with its second moments, the longest first */
    bool is_cut;      /* by a side of the box */
} KfPart;

/* Fails, suggesting a crop or binning, where a split needs more memory than there is. */
bool kf_scan_check_split(const KfScan *scan, GError **error);

/* The same before the scan is read, which may take minutes. */
bool kf_reading_check_split(const KfVolume *volume, const KfScanReading *reading, GError **error);

/* Lists the KfPart of every peak of the distance map that stands `depth` voxels or more above the
 * saddle to a higher one. Parts of under KF_LEAST_VOXELS are left out. */
GArray *kf_scan_split(const KfScan *scan, KfPhase phase, double depth, const KfProgress *progress,
                      GError **error);
