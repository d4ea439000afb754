/* What a twin's project keeps of its calibration. */
#pragma once

#include "calibration/calibration.h"
#include "io/project/project.h"

/* In the record of the scan, by axis: its conductivity over the fluid's, with an insulating solid.
 */
#define KF_SCAN_CONDUCTIVITY "relative_conductivity"

/* Fails, saying why, where the project is no twin, or most of its cracks have been replaced. */
bool kf_project_check_calibration(const KfProject *project, GError **error);

/* A copy of a twin's sections in which its statistics have the factors. That of a flow factor also
 * has the Stokes results and the report of the fit, and that of an electrical factor has the scan's
 * conductivities. What does not change is shared. */
JsonObject *kf_sections_dup_calibrated(JsonObject *sections, const KfCalibration *calibration);

/* Keeps the unedited twin with its factors among a project's attachments. */
void kf_attachments_add_calibration(KfAttachments **attachments, const KfCalibration *calibration);

/* A twin as it was made from the scan that it keeps, with the factors of any calibration. Without
 * one, it visits every voxel. */
KfFabric *kf_twin_dup_unedited(const KfMesh *mesh, const KfAttachments *attachments,
                               const KfProgress *progress, GError **error);

/* Gives the project those sections and attachments, the factors, and a matrix that adds nothing to
 * the flow. */
void kf_project_calibrate(KfProject *project, const KfCalibration *calibration);

/* For each axis that was fitted, how the twin agreed with the voxels before and after. */
JsonArray *kf_fit_report_to_json(const KfFitReport *report);
