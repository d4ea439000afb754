/* JSON, built from JSON-GLib's objects and arrays. */
#pragma once

#include <json-glib/json-glib.h>
#include <stdbool.h>

/* Each adds an empty container, and lends it to be filled. */
JsonObject *kf_json_add_object(JsonObject *parent, const char *name);
JsonArray *kf_json_add_array(JsonObject *parent, const char *name);
JsonObject *kf_json_append_object(JsonArray *parent);

JsonArray *kf_json_numbers_new(const double *values, int count);

/* The text, the same in every locale. A number is the shortest that reads
 * back exactly, or null where it is not finite. */
char *kf_json_format(JsonObject *object);

/* Reading is lenient: where `object` is NULL, or the member is missing or of another type, these
 * give `otherwise` or NULL. What they return is borrowed. */
double kf_json_get_number(JsonObject *object, const char *name, double otherwise);
bool kf_json_get_boolean(JsonObject *object, const char *name, bool otherwise);
const char *kf_json_get_string(JsonObject *object, const char *name, const char *otherwise);
JsonObject *kf_json_get_object(JsonObject *object, const char *name);
JsonArray *kf_json_get_array(JsonObject *object, const char *name);

/* NAN where the element is not a number. */
double kf_json_number_at(JsonArray *array, guint index);
