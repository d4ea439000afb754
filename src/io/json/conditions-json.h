/* Conditions as JSON: the section "transient" of a project. */
#pragma once

#include "flow/conditions.h"
#include "flow/solution.h"
#include "io/json/json.h"

#define KF_CONDITIONS_SECTION "transient"
#define KF_DISPLAYED_FLOW_SECTION "flow_in_sight"

/* Without `with_sides`, the section leaves the sides to follow the flow axis. */
JsonObject *kf_conditions_to_json(const KfConditions *conditions, bool with_sides);

/* Whether the section, which may be NULL, says what is on the sides. */
bool kf_conditions_json_has_sides(JsonObject *section);

/* Fills in `conditions`, with defaults for all that the section leaves out. Where a side cannot be
 * understood it fails, having read the rest. */
bool kf_conditions_from_json(JsonObject *section, KfConditions *conditions, GError **error);

/* "permeability", "steady" or "time". */
const char *kf_flow_kind_word(KfFlowKind kind);

/* The section that says which flow is displayed. */
JsonObject *kf_displayed_flow_section_new(KfFlowKind kind);
KfFlowKind kf_sections_get_displayed_flow(JsonObject *sections);
