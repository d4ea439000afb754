/* The settings of flow as JSON, for projects and for the ensembles in them. */
#pragma once

#include "flow/settings.h"
#include "forman/subdivision.h"
#include "io/json/json.h"

/* Adds their members to `object`. */
void kf_flow_settings_to_json(const KfFlowSettings *settings, KfWeights weights,
                              JsonObject *object);

/* A setting that is missing keeps its value. One that is wrong is an error, which names `file`,
 * since it would change the answer unseen. */
bool kf_flow_settings_from_json(JsonObject *object, const char *file, KfFlowSettings *settings,
                                KfWeights *weights, GError **error);

/* Sets the error for a member that cannot be used, and returns false. */
bool kf_json_reject(const char *key, const char *file, GError **error);

/* Leaves `index` as it is where the member is missing. */
bool kf_json_read_choice(JsonObject *object, const char *key, const char *file,
                         const char *const *names, int count, int *index, GError **error);
