/* How far the permeability of a scan's twin can be trusted, as both programs and the exports say.
 */
#pragma once

#include "io/project/project.h"
#include "stokes/stokes.h"

typedef struct {
    bool is_twin;           /* the sample keeps the scan that it was made from */
    bool is_calibrated;     /* its cracks have flow factors */
    bool is_edited;         /* its voids or its grains differ from the scan's */
    bool is_replaced;       /* most of its cracks do, as after a realisation */
    bool has_scan_warnings; /* from reading the scan */
    KfModel model;
    bool is_blocked[KF_N_AXES]; /* no pores cross the scan */
    KfStokesResult
        stokes[KF_N_AXES]; /* of the scan; those that are not known have a `refine` of 0 */

    /* m²: that of Stokes flow in the voids as they are now, or NAN. After an edit it is known only
     * from a check of that very fabric. */
    double checked[KF_N_AXES];

    /* Another sample has only this and `checked`: whether its present voids have been checked. */
    bool is_drawn_on_voxels;
} KfTwinStatus;

/* Uses only the project's fabric, settings, sections and attachments. */
KfTwinStatus kf_twin_status_find(const KfProject *project);

/* Whether the calibration is there and the model uses it. */
static inline bool kf_twin_status_is_fitted(const KfTwinStatus *status)
{
    return status->is_calibrated && status->model == KF_MODEL_CONSISTENT;
}

/* For files: "calibrated", "calibrated-edited", "uncalibrated" or "uncalibrated-edited". Under the
 * paper's model a twin is uncalibrated. Empty for another sample. */
const char *kf_twin_status_name(const KfTwinStatus *status);

/* As text for users, in a few words: "Calibrated to Stokes flow". NULL for another sample. */
const char *kf_twin_status_summary(const KfTwinStatus *status);

/* What that means for the permeability, with advice. NULL for another sample. */
char *kf_twin_status_dup_explanation(const KfTwinStatus *status);

/* Whether the fabric's `permeability` (m²) is over 20% from the one that is `checked`. */
bool kf_twin_status_disagrees(const KfTwinStatus *status, KfAxis axis, double permeability);

/* Says so, with the Stokes permeability and advice; NULL where the two agree. */
char *kf_twin_status_dup_disagreement(const KfTwinStatus *status, KfAxis axis, double permeability);

/* What to put beside a permeability: the Stokes value where the two disagree, or else the summary.
 */
char *kf_twin_status_dup_label(const KfTwinStatus *status, KfAxis axis, double permeability);

/* Whether the project is a twin whose settings are for a conduction that needs electrical factors,
 * and it has none. */
bool kf_project_lacks_electrical_factors(const KfProject *project);
