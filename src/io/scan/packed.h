/* A segmented scan as a project keeps it: a line with its size, then its bits, deflated. */
#pragma once

#include "mesh/mesh.h"
#include "scan/scan.h"

#define KF_SCAN_ATTACHMENT "scan.bin"

GBytes *kf_scan_pack(const KfScan *scan);

/* A twin's unit is one voxel, so `voxel` is its project's unit. */
KfScan *kf_scan_unpack(GBytes *bytes, double voxel, GError **error);

/* Fails too where the scan does not fill the box of `mesh`. */
KfScan *kf_scan_unpack_for_mesh(GBytes *bytes, const KfMesh *mesh, double voxel, GError **error);
