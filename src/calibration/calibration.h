/* Calibrates a twin: solves the flow on its scan's voxels along each axis, and fits a factor to
 * each crack. See docs/calibration.md. */
#pragma once

#include "calibration/fit.h"
#include "flow/settings.h"
#include "stokes/conduction.h"
#include "stokes/stokes.h"

typedef struct {
    /* The flow factor is fitted to Stokes flow, and the electrical factor to conduction. */
    KfProperty factor;

    /* Stokes results of this scan, by axis; or NULL. Where one was found on refined voxels, its
     * permeability is the one to reach. */
    const KfStokesResult *known;

    KfAxis last_axis; /* the other two are solved first */
    bool keeps_field; /* that of the last axis */
} KfCalibrationRequest;

typedef struct {
    KfProperty factor;
    KfFabric *twin; /* as it was before any edit, with the factors */
    double voxel;   /* of the scan, in m; 1 where that is not known */
    KfFitReport report;

    /* What the voxels gave, by axis: the first for a flow factor, the second for an electrical one.
     */
    KfStokesResult stokes[KF_N_AXES];
    KfVoxelConduction conduction[KF_N_AXES];
    KfStokesField *field; /* NULL unless it was asked for */

    double seconds_to_solve, seconds_to_fit; /* on the voxels, and all the rest */
} KfCalibration;

/* `subdivision` is that of the twin of `scan`. The result depends on its cells alone, and not on
 * how its voids have been edited. Only one flow on the voxels is in memory at a time; where there
 * is no room for it, the error is KF_ERROR_LIMIT. */
KfCalibration *kf_calibration_new(const KfScan *scan, const KfSubdivision *subdivision,
                                  const KfCalibrationRequest *request, const KfProgress *progress,
                                  GError **error);
void kf_calibration_free(KfCalibration *calibration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfCalibration, kf_calibration_free)

/* Gives one element of an edited twin the factor that it would have had, had the twin been
 * calibrated first: a narrower crack has the fitted one, and a wider one counts as opened. */
void kf_calibration_apply_to_state(const KfCalibration *calibration, int32_t element,
                                   KfElementState *state);

/* The same for every crack of `fabric`, which has the twin's mesh. */
void kf_calibration_apply(const KfCalibration *calibration, KfFabric *fabric);

/* Lowers a twin's matrix permeability where it would add to the flow through the cracks. */
void kf_calibration_limit_matrix(const KfCalibration *calibration, KfFlowSettings *settings);
