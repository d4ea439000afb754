/* Results as JSON, for scripts. Commands build them from JSON-GLib's objects and arrays. */
#pragma once

#include <json-glib/json-glib.h>

/* Each adds an empty container, and lends it to be filled. */
JsonObject *kf_json_add_object(JsonObject *parent, const char *name);
JsonArray *kf_json_add_array(JsonObject *parent, const char *name);
JsonObject *kf_json_append_object(JsonArray *parent);

JsonArray *kf_json_numbers_new(const double *values, int count);

/* Writes to standard output in UTF-8, the same in every locale. A number is the shortest that reads
 * back exactly, or null where it is not finite. */
void kf_json_print(JsonObject *object);
