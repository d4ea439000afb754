/* Conduction through the pores of a scan, on its own voxels. The solid does not conduct. See
 * docs/report-method.md. */
#pragma once

#include "base/progress.h"
#include "stokes/field.h"

#define KF_VOXEL_CONDUCTION_TOLERANCE 0.002

typedef struct {
    KfAxis axis;
    double tolerance; /* as a fraction; 0 stands for KF_VOXEL_CONDUCTION_TOLERANCE */
} KfVoxelConductionRequest;

/* fabric/archie.h turns this into the formation factor and the tortuosity. */
typedef struct {
    KfAxis axis;
    bool percolates;
    int32_t iterations;
    double conductivity;            /* of the rock, over that of its fluid */
    double porosity, open_porosity; /* of the scan */
} KfVoxelConduction;

/* Works on all cores, and checks the memory first. Where no pores join the two sides, it succeeds
 * with a conductivity of 0. `field` may be NULL. Otherwise its pressure is the potential under a
 * mean gradient of 1, and its velocity the mean current through each voxel's opposite sides. */
bool kf_voxel_conduction_solve(const KfScan *scan, const KfVoxelConductionRequest *request,
                               KfVoxelConduction *result, KfStokesField **field,
                               const KfProgress *progress, GError **error);
