/* Draws the voids of a fabric on voxels, each in the shape that the consistent model gives it. A
 * voxel becomes pore if its centre lies in a shape. */
#pragma once

#include "fabric/fabric.h"
#include "scan/scan.h"

/* A scan that is being made, and where it lies in a mesh. A flat mesh has one layer of voxels. */
typedef struct {
    KfScan *scan;
    KfVec3 origin; /* the low corner of its first voxel, in file units */
    double side;   /* of a voxel, in file units */
} KfVoxelGrid;

/* A pore fills its cell, a crack is a slot centred on its facet, and a channel is a round tube.
 * Where a crack or channel meets another void it gets a round joint, since flat ends would touch
 * only along a line; it is no wider than either void, nor than the crack or channel is long. What
 * leaves a periodic sample comes back in on the opposite side. */
void kf_draw_void(const KfVoxelGrid *grid, const KfFabric *fabric, int32_t element);
