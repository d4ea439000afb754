/* The signed distance from each voxel to the wall of the pores, at one byte a voxel. Interpolated,
 * it is zero on a smooth surface that keeps the centre of every voxel on its own side. */
#pragma once

#include <stdint.h>

/* A byte b stands for (b − KF_WALL_LEVEL) / KF_LEVELS_A_VOXEL voxels, positive in the solid.
 * Distances beyond the range of a byte are clamped to it. */
enum {
    KF_WALL_LEVEL = 48,
    KF_LEVELS_A_VOXEL = 16,
};

/* `is_pore` has a byte for each voxel, x fastest, which is 0 in the solid. NULL for lack of
 * memory. */
uint8_t *kf_wall_distances_new(const uint8_t *is_pore, const int32_t size[3]);
