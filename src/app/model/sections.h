/* The sections of a project, as immutable values. */
#pragma once

#include "flow/solution.h"
#include "io/json/json.h"

#define KF_SIGHT_SECTION "flow_in_sight"

/* A copy with another section under `name`; NULL removes it. */
JsonObject *kf_sections_dup_with(JsonObject *sections, const char *name, JsonObject *section);

/* A copy with only those that hold for another sample: conditions do not. */
JsonObject *kf_sections_dup_general(JsonObject *sections);

/* "permeability", "steady" or "time". What is none of these is the permeability's. */
const char *kf_flow_kind_word(KfFlowKind kind);
KfFlowKind kf_flow_kind_of_word(const char *word);

/* The section that says which flow is in sight. */
JsonObject *kf_sight_section_new(KfFlowKind kind);
KfFlowKind kf_sections_get_sight(JsonObject *sections);
