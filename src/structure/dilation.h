/* Covers a scan with balls. Private to this folder. */
#pragma once

#include "base/progress.h"
#include "scan/scan.h"

/* Makes pore every voxel of `covered` whose squared distance from some pore voxel of `centres` is
 * less than `square`, and counts its pores anew. */
bool kf_scan_cover(KfScan *covered, const KfScan *centres, int32_t square,
                   const KfProgress *progress, GError **error);
