#include "io/json/json.h"

#include "base/number.h"

#include <math.h>

JsonObject *kf_json_add_object(JsonObject *parent, const char *name)
{
    JsonObject *child = json_object_new();
    json_object_set_object_member(parent, name, child);
    return child;
}

JsonArray *kf_json_add_array(JsonObject *parent, const char *name)
{
    JsonArray *array = json_array_new();
    json_object_set_array_member(parent, name, array);
    return array;
}

JsonObject *kf_json_append_object(JsonArray *parent)
{
    JsonObject *object = json_object_new();
    json_array_add_object_element(parent, object);
    return object;
}

JsonArray *kf_json_numbers_new(const double *values, int count)
{
    JsonArray *array = json_array_new();
    for (int i = 0; i < count; i++)
        json_array_add_double_element(array, values[i]);
    return array;
}

/* JsonGenerator is left only the scalars that are not doubles: version 1.6 writes 10⁻⁸ as
 * "1e-08.0", which is not JSON, and 10⁻⁶ as "9.9999999999999995e-07". */
static void append_scalar(JsonNode *node, GString *text)
{
    if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
        const double value = json_node_get_double(node);
        g_string_append(text, isfinite(value) ? kf_number_exact(value).text : "null");
        return;
    }
    g_autofree char *scalar = json_to_string(node, FALSE);
    g_string_append(text, scalar);
}

static void append_line_break(int depth, GString *text)
{
    g_string_append_printf(text, "\n%*s", 2 * depth, "");
}

/* NOLINTBEGIN(misc-no-recursion): the depth is that of the program's own results. */
static void append_node(JsonNode *node, int depth, GString *text);

static void append_object(JsonObject *object, int depth, GString *text)
{
    g_autoptr(GList) names = json_object_get_members(object);
    g_string_append_c(text, '{');
    for (const GList *name = names; name; name = name->next) {
        g_string_append(text, name->prev ? "," : "");
        append_line_break(depth + 1, text);
        g_autoptr(JsonNode) key = json_node_init_string(json_node_alloc(), name->data);
        append_scalar(key, text);
        g_string_append(text, ": ");
        append_node(json_object_get_member(object, name->data), depth + 1, text);
    }
    append_line_break(depth, text);
    g_string_append_c(text, '}');
}

static void append_array(JsonArray *array, int depth, GString *text)
{
    g_string_append_c(text, '[');
    for (guint i = 0; i < json_array_get_length(array); i++) {
        g_string_append(text, i > 0 ? ", " : "");
        append_node(json_array_get_element(array, i), depth, text);
    }
    g_string_append_c(text, ']');
}

static void append_node(JsonNode *node, int depth, GString *text)
{
    if (JSON_NODE_HOLDS_OBJECT(node))
        append_object(json_node_get_object(node), depth, text);
    else if (JSON_NODE_HOLDS_ARRAY(node))
        append_array(json_node_get_array(node), depth, text);
    else
        append_scalar(node, text);
}
/* NOLINTEND(misc-no-recursion) */

char *kf_json_format(JsonObject *object)
{
    GString *text = g_string_new(NULL);
    append_object(object, 0, text);
    g_string_append_c(text, '\n');
    return g_string_free(text, FALSE);
}

static JsonNode *member(JsonObject *object, const char *name)
{
    return object ? json_object_get_member(object, name) : NULL;
}

static bool holds(JsonNode *node, GType type)
{
    return node && json_node_get_value_type(node) == type;
}

static double number_in(JsonNode *node, double otherwise)
{
    const bool is_number = holds(node, G_TYPE_DOUBLE) || holds(node, G_TYPE_INT64);
    return is_number && isfinite(json_node_get_double(node)) ? json_node_get_double(node)
                                                             : otherwise;
}

double kf_json_get_number(JsonObject *object, const char *name, double otherwise)
{
    return number_in(member(object, name), otherwise);
}

bool kf_json_get_boolean(JsonObject *object, const char *name, bool otherwise)
{
    JsonNode *node = member(object, name);
    return holds(node, G_TYPE_BOOLEAN) ? json_node_get_boolean(node) : otherwise;
}

const char *kf_json_get_string(JsonObject *object, const char *name, const char *otherwise)
{
    JsonNode *node = member(object, name);
    return holds(node, G_TYPE_STRING) ? json_node_get_string(node) : otherwise;
}

JsonObject *kf_json_get_object(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return holds(node, JSON_TYPE_OBJECT) ? json_node_get_object(node) : NULL;
}

JsonArray *kf_json_get_array(JsonObject *object, const char *name)
{
    JsonNode *node = member(object, name);
    return holds(node, JSON_TYPE_ARRAY) ? json_node_get_array(node) : NULL;
}

double kf_json_number_at(JsonArray *array, guint index)
{
    const bool inside = array && index < json_array_get_length(array);
    return inside ? number_in(json_array_get_element(array, index), NAN) : NAN;
}
