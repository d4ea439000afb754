/* Stokes flow through the pores of a scan, on its own voxels. See docs/scans-method.md. */
#pragma once

#include "base/progress.h"
#include "stokes/field.h"

enum {
    KF_STOKES_MAX_REFINE = 8
};

/* Whether a solve gives the flow in each voxel too, or only its figures. */
typedef enum {
    KF_STOKES_WITH_FIELD,
    KF_STOKES_WITHOUT_FIELD,
} KfStokesOutput;

/* The memory for each pore voxel in ordinary rock; thread-like pores have larger coarse levels. */
static inline double kf_stokes_bytes_per_voxel(KfStokesOutput output)
{
    return output == KF_STOKES_WITH_FIELD ? 156 : 136;
}

#define KF_STOKES_TOLERANCE 0.002

typedef struct {
    KfAxis axis;
    int32_t refine;   /* splits each voxel in refine³; 0 stands for 1 */
    double tolerance; /* of the permeability, as a fraction; 0 stands for KF_STOKES_TOLERANCE */

    /* Gets the running estimate in m², with the data of the progress, before each of its reports
     * once there is one. May be NULL. */
    void (*estimate)(double permeability, void *data);
} KfStokesRequest;

typedef struct {
    KfAxis axis;
    int32_t refine; /* from 1; 0 marks a result that is not there */
    bool percolates;
    int32_t iterations;
    double permeability;  /* m², or voxels² where the scan has no voxel size */
    double narrow_share;  /* of the dissipation, in throats under four refined voxels wide */
    double open_porosity; /* of the scan */
} KfStokesResult;

/* Works on all cores, and checks the memory first. Where no pores join the two sides, it succeeds
 * with a permeability of 0. `field` may be NULL, which takes less memory, and otherwise gets the
 * flow in each voxel. */
bool kf_stokes_solve(const KfScan *scan, const KfStokesRequest *request, KfStokesResult *result,
                     KfStokesField **field, const KfProgress *progress, GError **error);

/* A warning where too much of the dissipation lies in narrow throats; else NULL. */
char *kf_stokes_dup_warning(const KfStokesResult *result);

/* The warning of the axis with the greatest narrow share. */
char *kf_stokes_dup_worst_warning(const KfStokesResult results[KF_N_AXES]);
