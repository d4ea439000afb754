/* Streamlines of a Stokes flow, for pictures. */
#pragma once

#include "stokes/field.h"

typedef struct {
    KfVec3 position; /* in voxels, from the low corner of the scan */
    KfVoxelFlow flow;
} KfStreamPoint;

/* Line i is point[start[i]] … point[start[i + 1] − 1]. */
typedef struct {
    int32_t count;
    int32_t *start;
    KfStreamPoint *point;
} KfStreamlines;

/* Up to `count` lines from the inlet, each of which stands for an equal share of the flow. A line
 * keeps a point about every `spacing` voxels. The same field always gives the same lines. */
KfStreamlines *kf_streamlines_trace(const KfStokesField *field, int32_t count, double spacing);
void kf_streamlines_free(KfStreamlines *lines);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfStreamlines, kf_streamlines_free)
