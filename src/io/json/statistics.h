/* Statistics as JSON: a project's "statistics" section, and the rocks that are built in. */
#pragma once

#include "io/json/json.h"
#include "statistics/statistics.h"

/* It holds the distributions themselves, and reads back the same to the last bit. */
JsonObject *kf_statistics_to_json(const KfStatistics *statistics);

/* What it returns has passed kf_statistics_check(). */
KfStatistics *kf_statistics_from_json(JsonObject *object, GError **error);

/* Of a rock that is built in. One that has no sizes of its own gets Bentheimer's. */
KfStatistics *kf_statistics_new_for_rock(KfRock rock);

/* Those that were measured on a project's twin when it was made. `sections` may be NULL. */
KfStatistics *kf_statistics_new_for_twin(JsonObject *sections, GError **error);

/* The section's seed; 1 where it has none that can be used. `object` may be NULL. */
uint64_t kf_statistics_get_seed(JsonObject *object);
