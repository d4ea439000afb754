/* Scans of simple shapes. They have no voxel size, so permeabilities come in voxels². */
#pragma once

#include "base/random.h"
#include "scan/scan.h"

typedef bool (*KfShape)(const int32_t at[3], const int32_t size[3], double measure);

static inline KfScan *kf_test_draw(const int32_t size[3], KfShape is_pore, double measure)
{
    KfScan *scan = kf_scan_new(size, 0, NULL);
    int32_t at[3];
    for (at[2] = 0; at[2] < size[2]; at[2]++)
        for (at[1] = 0; at[1] < size[1]; at[1]++)
            for (at[0] = 0; at[0] < size[0]; at[0]++)
                if (is_pore(at, size, measure))
                    kf_scan_set_pore(scan, at[0], at[1], at[2]);
    kf_scan_finish(scan);
    return scan;
}

/* Each voxel is pore by chance. Near a porosity of 0.31 the pores barely connect. */
static inline bool kf_shape_noise(const int32_t at[3], const int32_t size[3], double porosity)
{
    KfRandom random = kf_random_stream(1, (uint64_t)(at[2] * size[1] + at[1]) * size[0] + at[0]);
    return kf_random_uniform(&random) < porosity;
}
