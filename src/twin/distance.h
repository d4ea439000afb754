/* The exact Euclidean distance map of one phase of a scan. */
#pragma once

#include "base/progress.h"
#include "scan/scan.h"

typedef enum {
    KF_PHASE_SOLID,
    KF_PHASE_PORE,
} KfPhase;

enum {
    KF_MAX_SQUARED_DISTANCE = (1 << 24) - 1, /* 4096 voxels; what is further counts as this */
};

/* For each voxel, the squared distance from its centre to that of the nearest voxel that is not of
 * `phase`; so 0 outside the phase. The sides of the box are no boundary. */
int32_t *kf_scan_dup_distances(const KfScan *scan, KfPhase phase, const KfProgress *progress,
                               GError **error);
