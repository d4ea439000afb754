/* The Stokes check of a fabric as JSON, in reports and in a project's section. */
#pragma once

#include "io/json/json.h"
#include "raster/check.h"

#define KF_CHECK_SECTION "stokes_fabric"

/* Adds the members of one result to `object`. */
void kf_check_to_json(const KfFabricCheck *check, JsonObject *object);

/* The section's result along an axis. False where it has none; `section` may be NULL. */
bool kf_check_section_read(JsonObject *section, KfAxis axis, KfFabricCheck *check);

/* A new section in which `check` replaces the result along its axis. */
JsonObject *kf_check_section_with(JsonObject *section, const KfFabricCheck *check);

/* The check of an unedited twin is a result for its scan too. This is the project's section of such
 * results, with that one added; or NULL for any other check. */
JsonObject *kf_stokes_section_with_check(JsonObject *sections, const KfFabricCheck *check);
