/* Carries the edits of a twin over to the voxels of its scan. */
#pragma once

#include "base/progress.h"
#include "fabric/fabric.h"
#include "scan/scan.h"

/* `fabric` is a twin of `scan`, perhaps edited. The voxels of a removed crack become solid, and a
 * narrowed or widened crack loses or gains voxels at its walls until it has its new volume. A new
 * void is carved out in its own shape; so is a crack that has more than doubled, since most of it
 * is new. Closed pores stay. Where no voxel changes, this returns a reference to `scan` itself. */
KfScan *kf_scan_apply_edits(const KfScan *scan, const KfFabric *fabric, const KfProgress *progress,
                            GError **error);
