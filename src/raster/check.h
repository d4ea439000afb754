/* The check of a fabric by Stokes flow through its voxels, beside the figures of both models. */
#pragma once

#include "raster/voxels.h"
#include "stokes/stokes.h"

/* The result along one axis. A plain value. */
typedef struct {
    KfStokesResult stokes;        /* its `refine` is 0 where there is no result */
    double of_model[KF_N_MODELS]; /* m²; NAN where that model could not be solved */
    uint64_t fingerprint;         /* of what was checked */

    KfVoxelSource source;
    int32_t size[KF_N_AXES];
    double voxel;    /* m */
    double porosity; /* of the voxels, over the volume of the sample */

    KfUnresolvedFlow unresolved; /* by the consistent model; only drawn voxels have narrow voids */
    bool is_periodic;
    bool omits_factors; /* drawn voxels do not show the flow factors of cracks */
    bool is_fitted;     /* the fabric is a twin that was calibrated to these very voxels */
} KfFabricCheck;

/* What to check. Borrowed. */
typedef struct {
    const KfFabric *fabric;
    const KfSubdivision *subdivision;
    const KfFlowSettings *settings;
    const KfScan *scan;    /* that the fabric is a twin of; or NULL */
    double voxel;          /* m, for a fabric that is drawn; 0 chooses one */
    KfStokesOutput output; /* of the solve whose memory limits that choice */
} KfCheckSubject;

/* The voxels to check. Where their size is to be chosen, it suits the flow along `axis`. */
KfFabricVoxels *kf_check_make_voxels(const KfCheckSubject *subject, KfAxis axis,
                                     const KfProgress *progress, GError **error);

/* Solves both models and Stokes flow along the request's axis. `field` may be NULL. */
bool kf_check_fabric(const KfCheckSubject *subject, const KfFabricVoxels *voxels,
                     const KfStokesRequest *request, KfFabricCheck *check, KfStokesField **field,
                     const KfProgress *progress, GError **error);

/* Differs after any change that would alter a figure of the check, and is the same on any machine.
 */
uint64_t kf_check_fingerprint(const KfFabric *fabric, const KfFlowSettings *settings);

/* A model's permeability over that of Stokes flow; NAN where either is missing, or nothing flows.
 */
static inline double kf_check_ratio(const KfFabricCheck *check, KfModel model)
{
    return check->stokes.permeability > 0 ? check->of_model[model] / check->stokes.permeability
                                          : NAN;
}

/* Whether that ratio is 1 because of a calibration, so that it must not be shown as a result. */
bool kf_check_agrees_by_fit(const KfFabricCheck *check, KfModel model);

/* Whether much of the fabric's flow is in its grains, which Stokes flow treats as impermeable. */
bool kf_check_misses_grains(const KfFabricCheck *check);

/* Whether the voxels show the fabric well enough for their result to be held against a model. */
bool kf_check_is_reliable(const KfFabricCheck *check);

/* Text for users: where the voxels come from, such as "Drawn from the voids". */
const char *kf_voxel_source_title(KfVoxelSource source);

/* Why the comparison may mislead, in sentences for users, with advice. */
GStrv kf_check_dup_warnings(const KfFabricCheck *check);
