/* What commands say about a twin: whether it is calibrated, and what Stokes flow gave on its scan.
 * For any other sample these say nothing. */
#pragma once

#include "calibration/calibration.h"
#include "io/project/sample.h"
#include "io/project/twin-status.h"

KfTwinStatus kf_sample_get_twin_status(const KfSample *sample);

/* The member "twin" of a report. */
void kf_describe_twin_as_json(const KfTwinStatus *status, JsonObject *report);

/* A row for each Stokes result. */
void kf_describe_stokes_results(const KfTwinStatus *status);

/* The Stokes value beside the twin's `permeability`: as rows, or as members of one result. */
void kf_compare_with_stokes_as_text(const KfTwinStatus *status, KfAxis axis, double permeability);
void kf_compare_with_stokes_as_json(const KfTwinStatus *status, KfAxis axis, double permeability,
                                    JsonObject *result);

/* Every reason to doubt the twin, in sentences. `permeabilities` is by axis, with NAN for those
 * that were not solved; or NULL. */
GStrv kf_project_dup_twin_warnings(const KfProject *project, const double *permeabilities);

/* Reports them as kf_report_warnings() does, where the sample is a twin. */
void kf_warn_of_twin(const KfSample *sample, const double *permeabilities, JsonObject *report);

/* Writes warnings to standard error, and adds them to the list "warnings" of `report`, which may be
 * NULL. */
void kf_report_warnings(GStrv warnings, JsonObject *report);

/* What the voxels gave, and how the twin agreed with them. The JSON is the member "calibration". */
void kf_describe_calibration_as_text(const KfCalibration *calibration);
void kf_describe_calibration_as_json(const KfCalibration *calibration, JsonObject *report);

/* Fails where a project could not be saved there, before minutes of work depend on it. */
bool kf_check_project_path(const char *path, GError **error);
