/* The Stokes flow in each voxel of a scan. It never changes once made, and is shared by reference
 * count. */
#pragma once

#include "base/vec3.h"
#include "scan/scan.h"

/* The flow under a mean pressure gradient of 1, at a viscosity of 1, with the voxel as the unit of
 * length. The mean velocity over the box is then the permeability. */
typedef struct {
    float velocity[KF_N_AXES];
    float pressure; /* 0 at the outlet */
} KfVoxelFlow;

static inline float kf_voxel_flow_speed(const KfVoxelFlow *flow)
{
    const float *v = flow->velocity;
    return sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

typedef struct {
    KfAxis axis;
    KfScan *scan;
    KfScan *flowing;   /* the pores that percolate along the axis */
    KfVoxelFlow *flow; /* for each of those in turn */
    int32_t *before;   /* for each word of `flowing`, how many come before it */
} KfStokesField;

/* All zeros, for the caller to fill in. */
KfStokesField *kf_stokes_field_new(const KfScan *scan, const KfScan *flowing, KfAxis axis);

/* These two take NULL. */
KfStokesField *kf_stokes_field_ref(const KfStokesField *field);
void kf_stokes_field_unref(KfStokesField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfStokesField, kf_stokes_field_unref)

/* NULL in the solid, and in pores that do not percolate. */
KfVoxelFlow *kf_stokes_field_at(const KfStokesField *field, int32_t x, int32_t y, int32_t z);

/* A speed for every voxel, x fastest, for g_free(). Fails only for want of memory. */
float *kf_stokes_field_dup_speed(const KfStokesField *field, GError **error);
