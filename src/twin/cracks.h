/* Turns the pores of a scan into cracks on a Laguerre tessellation. Private to this folder. */
#pragma once

#include "fabric/fabric.h"
#include "generate/laguerre.h"
#include "scan/scan.h"

/* Gives each pore voxel to the nearest face that is not on the box. The mesh is that of `spheres`,
 * in voxels, and has two cells or more. NULL only when it is cancelled. */
KfFabric *kf_fabric_new_from_pores(const KfScan *scan, const KfMesh *mesh, const KfSphere *spheres,
                                   const KfProgress *progress, GError **error);
