/* A view as JSON, as a project keeps it, and the names that its choices have there. */
#pragma once

#include "io/json/json.h"
#include "render/view.h"

/* In the order of their enumerations, and ended by NULL. */
extern const char *const kf_colour_map_names[KF_N_COLOUR_MAPS + 1];
extern const char *const kf_grains_names[KF_N_GRAIN_STYLES + 1];

JsonObject *kf_view_to_json(const KfView *view);

/* Whatever is missing or cannot be used, `object` itself included, is as in the default view. */
KfView kf_view_from_json(JsonObject *object, const KfMesh *mesh);
