/* Reads JSON from users' files. */
#pragma once

#include "io/json/json.h"

/* The object that is the whole text. Errors begin with `name` and, where there is one, the line. */
JsonObject *kf_json_parse(GBytes *bytes, const char *name, GError **error);

/* A copy that shares nothing with the original, since JSON-GLib's counts of references are not
 * safe between threads. NULL gives NULL. */
JsonObject *kf_json_copy(JsonObject *object);

/* The place of `name` among `count` names, or `otherwise`. `name` may be NULL. */
int kf_name_find(const char *name, const char *const *names, int count, int otherwise);
