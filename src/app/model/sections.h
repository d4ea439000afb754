/* The sections of a project, as immutable values. */
#pragma once

#include "io/json/conditions-json.h"

/* A copy with another section under `name`; NULL removes it. */
JsonObject *kf_sections_dup_with(JsonObject *sections, const char *name, JsonObject *section);

/* A copy with only the sections that stay valid for another sample. Conditions and Stokes checks
 * are dropped. */
JsonObject *kf_sections_dup_general(JsonObject *sections);

/* Whether both hold the very same sections, as they do again after an undo. */
bool kf_sections_are_same(JsonObject *a, JsonObject *b);
