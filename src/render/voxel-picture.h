/* The voxels of a scan or a fabric, and perhaps the Stokes flow in them, at one byte a voxel for
 * each quantity. They colour the cuts of a picture, and give the surface of the pores. Immutable,
 * and shared by reference count. */
#pragma once

#include "raster/voxels.h"
#include "stokes/streamlines.h"

enum {
    KF_SOLID_CODE = 0,
    KF_N_CODES = 256,
};

typedef struct {
    uint64_t serial; /* different for every picture */
    KfVoxelSource source;
    KfBox box;    /* that the voxels fill, in file units */
    double voxel; /* the side of one of the original voxels, in file units */

    /* Arrays run x fastest. Of a scan beyond some 500³, only evenly spaced voxels are kept. */
    int32_t size[KF_N_AXES];
    uint8_t *code; /* of a pore, its speed; 1 where that is not known */

    /* Of a flow; without one, the pointers are NULL. */
    uint8_t *pressure_code; /* KF_SOLID_CODE also in the pores where nothing flows */
    KfStreamlines *streamlines;
    KfAxis axis;
    double mean_speed; /* in the pores, in the units of KfVoxelFlow */
    double fastest;    /* times that mean */

    uint8_t *walls; /* private: see kf_voxel_picture_get_walls() */
} KfVoxelPicture;

/* Of the scan of a twin, whose unit is one voxel. The second fails only for lack of memory. */
KfVoxelPicture *kf_voxel_picture_new(const KfScan *scan);
KfVoxelPicture *kf_voxel_picture_new_for_flow(const KfStokesField *field, GError **error);

/* Of the voxels of a fabric. `field` is the flow in them, or NULL. */
KfVoxelPicture *kf_voxel_picture_new_for_fabric(const KfFabricVoxels *voxels,
                                                const KfStokesField *field, GError **error);

KfVoxelPicture *kf_voxel_picture_ref(const KfVoxelPicture *picture);
void kf_voxel_picture_unref(KfVoxelPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfVoxelPicture, kf_voxel_picture_unref)

/* The distances of render/wall-distance.h: to all pores or, in a flow, to those that take part. The
 * first call computes them, which takes seconds in a large scan. NULL for lack of memory. */
const uint8_t *kf_voxel_picture_get_walls(const KfVoxelPicture *picture);

/* Whether that call would return at once. */
bool kf_voxel_picture_has_walls(const KfVoxelPicture *picture);

/* Between a pore's code and its speed over the mean speed in the pores. */
double kf_voxel_code_speed(int code);
uint8_t kf_voxel_speed_code(double speed);

/* Between a pore's code and its pressure, which is 1 at the inlet and 0 at the outlet. */
double kf_voxel_code_pressure(int code);
uint8_t kf_voxel_pressure_code(double pressure);
