/* A segmented scan as a project keeps it: a line with its size, then its bits, deflated. */
#pragma once

#include "scan/scan.h"

#define KF_SCAN_ATTACHMENT "scan.bin"

GBytes *kf_scan_pack(const KfScan *scan);

/* A twin's unit is one voxel, so `voxel` is its project's unit. */
KfScan *kf_scan_unpack(GBytes *bytes, double voxel, GError **error);
