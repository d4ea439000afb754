/* The grains and voids of a scan, as the table that io/table/features.h reads. */
#pragma once

#include "base/progress.h"
#include "scan/scan.h"

/* Both are split as a twin's grains are, with closed pores taken for solid. Grains that the box
 * cuts are left out, so that none of them counts as the smallest. The voxel size must be known. */
GBytes *kf_scan_features_format(const KfScan *scan, double depth, const KfProgress *progress,
                                GError **error);
