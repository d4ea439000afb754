/* The four unknowns of a voxel in one vector register: the velocities on its three lower faces, and
 * its pressure. They share their neighbours, so one pass over the voxels serves all four. */
#pragma once

#include <stdint.h>

typedef float KfLanes __attribute__((vector_size(4 * sizeof(float))));

/* Here z is always the axis of the flow. */
enum {
    KF_LANE_X,
    KF_LANE_Y,
    KF_LANE_Z,
    KF_LANE_PRESSURE,
    KF_N_LANES,
};

static inline double kf_lanes_dot(KfLanes a, KfLanes b)
{
    const KfLanes product = a * b;
    return (product[0] + product[1]) + (product[2] + product[3]);
}

/* `count` zeros, for g_free(). */
KfLanes *kf_lanes_new(int64_t count);

/* The same for single numbers. */
static inline float *kf_floats_new(int64_t count)
{
    return (float *)kf_lanes_new(count / KF_N_LANES + 1);
}
