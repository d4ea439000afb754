/* A twin's scan, or the speed of the Stokes flow in it, as one byte a voxel, for colouring whatever
 * surface a picture shows. Immutable, and shared by reference count. */
#pragma once

#include "stokes/field.h"

enum {
    KF_SOLID_CODE = 0,
    KF_N_CODES = 256,
};

typedef struct {
    uint64_t serial; /* different for every picture */
    int32_t size[KF_N_AXES];
    uint8_t *code; /* x fastest. Of a scan beyond some 500³, only evenly spaced voxels are kept. */
    bool is_speed;
    KfAxis axis;    /* of the flow */
    double fastest; /* times the mean speed in the pores */
} KfVoxelPicture;

KfVoxelPicture *kf_voxel_picture_new(const KfScan *scan);

/* Fails only for want of memory. */
KfVoxelPicture *kf_voxel_picture_new_for_flow(const KfStokesField *field, GError **error);

/* These two take NULL. */
KfVoxelPicture *kf_voxel_picture_ref(const KfVoxelPicture *picture);
void kf_voxel_picture_unref(KfVoxelPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfVoxelPicture, kf_voxel_picture_unref)

/* The speed that a pore's code stands for, over the mean speed in the pores. */
double kf_voxel_code_speed(int code);
