/* Fits a factor to each crack of a twin, so that its flows are like those on the scan's voxels. The
 * method is in docs/calibration-method.md. Lengths are in voxels. */
#pragma once

#include "calibration/crack-network.h"
#include "calibration/face-flows.h"

/* What the voxels give along one axis. */
typedef struct {
    double permeability; /* or conductivity; 0 where no pores cross; NAN leaves the axis out */
    KfFaceFlow *flows;   /* where that is positive */
} KfFitTarget;

/* How like the voxels' flow the twin's is. All are NAN unless both flow along the axis. */
typedef struct {
    double ratio;          /* of the permeabilities */
    double overlap;        /* the share of the dissipation that lies on the same faces in both */
    double pressure_error; /* the root mean square, as a share of the pressure drop */
} KfAgreement;

typedef struct {
    KfAgreement plain[KF_N_AXES], fitted[KF_N_AXES]; /* before and after */
} KfFitReport;

/* Sets `factor`, the flow factor or the electrical factor, on every crack of `twin`, which has no
 * other voids. At least one target must be positive. The result does not depend on the cores. */
bool kf_fit_factors(KfFabric *twin, const KfSubdivision *subdivision, KfProperty factor,
                    const KfFitTarget targets[KF_N_AXES], KfFitReport *report,
                    const KfProgress *progress, GError **error);

/* What the fit lowers along one axis, for the last solve of `network`. Also fills `partials` (per
 * face) with its derivatives by the flows. */
double kf_fit_misfit(const KfCrackNetwork *network, const KfMesh *mesh, KfAxis axis,
                     const KfFitTarget *target, KfCrackFlow *partials);
