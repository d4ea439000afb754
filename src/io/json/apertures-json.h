/* A rock's apertures as JSON, within its statistics. */
#pragma once

#include "io/json/json.h"
#include "statistics/apertures.h"

void kf_apertures_fill_json(const KfApertures *apertures, JsonObject *object);

/* Only the factors that they have, into an object that has the same apertures already. */
void kf_apertures_fill_factors(const KfApertures *apertures, JsonObject *object);

KfApertures *kf_apertures_from_json(JsonObject *object, GError **error);
