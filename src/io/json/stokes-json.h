/* Stokes permeabilities as JSON, in reports and in a twin's project. */
#pragma once

#include "io/json/json.h"
#include "stokes/stokes.h"

#define KF_STOKES_SECTION "stokes"

void kf_stokes_result_to_json(const KfStokesResult *result, JsonObject *object);

/* The results in a project's `section`, which may be NULL, by axis, for a voxel of `voxel` m. Those
 * that it lacks have a `refine` of 0. */
void kf_stokes_section_read(JsonObject *section, double voxel, KfStokesResult results[KF_N_AXES]);

/* A new section with all that `section` has, and `result` in place of that of its axis,
 * unless that one was refined further. */
JsonObject *kf_stokes_section_with(JsonObject *section, double voxel, const KfStokesResult *result);
