/* What is conducted and how well, as a project keeps it. */
#pragma once

#include "flow/settings.h"
#include "io/json/json.h"

#define KF_CONDUCTION_SECTION "conduction"

/* Sets the members "carrier", "fluid_conductivity" and "solid_conductivity". */
void kf_conductivities_to_json(const KfConductivities *conductivities, JsonObject *object);

/* Those of a project's sections, which may be NULL. Values that are missing or cannot be used give
 * way to the usual ones. */
KfConductivities kf_sections_get_conductivities(JsonObject *sections);
