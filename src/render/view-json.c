#include "render/view-json.h"

#include "io/json/json-parse.h"
#include "render/field.h"

const char *const kf_colour_map_names[KF_N_COLOUR_MAPS + 1] = {"viridis", "plasma",    "magma",
                                                               "cividis", "cool-warm", "grey"};
const char *const kf_grains_names[KF_N_GRAIN_STYLES + 1] = {"solid", "translucent", "hidden"};

static void set_vector(JsonObject *object, const char *key, KfVec3 vector)
{
    json_object_set_array_member(object, key, kf_json_numbers_new(vector.at, KF_N_AXES));
}

static void fill_plane(const KfPlane *plane, JsonObject *object)
{
    json_object_set_boolean_member(object, "enabled", plane->enabled);
    set_vector(object, "normal", plane->normal);
    json_object_set_double_member(object, "position", plane->position);
}

static void fill_style(const KfFieldStyle *style, JsonObject *object)
{
    json_object_set_string_member(object, "colour_map", kf_colour_map_names[style->map]);
    json_object_set_boolean_member(object, "logarithmic", style->logarithmic);
    json_object_set_boolean_member(object, "fixed_range", style->fixed_range);
    json_object_set_double_member(object, "min", style->min);
    json_object_set_double_member(object, "max", style->max);
    json_object_set_boolean_member(object, "filter", style->filter);
}

static void fill_camera(const KfCamera *camera, JsonObject *object)
{
    set_vector(object, "target", camera->target);
    json_object_set_double_member(object, "reach", camera->reach);
    json_object_set_double_member(object, "yaw", camera->yaw);
    json_object_set_double_member(object, "pitch", camera->pitch);
    json_object_set_boolean_member(object, "orthographic", camera->orthographic);
}

JsonObject *kf_view_to_json(const KfView *view)
{
    JsonObject *object = json_object_new();
    json_object_set_string_member(object, "field", kf_field_name(view->field));
    JsonObject *styles = kf_json_add_object(object, "styles");
    for (KfFieldKind kind = 0; (int)kind < KF_N_FIELDS; kind++)
        if (kf_field_unit(kind))
            fill_style(&view->style[kind], kf_json_add_object(styles, kf_field_name(kind)));
    json_object_set_string_member(object, "grains", kf_grains_names[view->grains]);

    fill_plane(&view->clip, kf_json_add_object(object, "clip"));
    JsonArray *slices = kf_json_add_array(object, "slices");
    for (int i = 0; i < KF_N_SLICES; i++)
        fill_plane(&view->slice[i], kf_json_append_object(slices));
    JsonObject *box = kf_json_add_object(object, "box");
    json_object_set_boolean_member(box, "enabled", view->box_enabled);
    set_vector(box, "min", view->box.min);
    set_vector(box, "max", view->box.max);

    json_object_set_boolean_member(object, "whole_cells", view->whole_cells);
    json_object_set_boolean_member(object, "pale_grains", view->pale_grains);
    json_object_set_boolean_member(object, "outlines", view->outlines);
    json_object_set_boolean_member(object, "contours", view->contours);
    json_object_set_boolean_member(object, "paths", view->paths);
    if (view->units.pressure)
        json_object_set_string_member(object, "pressure_unit", view->units.pressure->symbol);
    if (view->units.permeability)
        json_object_set_string_member(object, "permeability_unit",
                                      view->units.permeability->symbol);
    if (view->variant > 0) {
        json_object_set_int_member(object, "variant", view->variant);
        json_object_set_boolean_member(object, "side_by_side", view->side_by_side);
    }
    fill_camera(&view->camera, kf_json_add_object(object, "camera"));
    return object;
}

static void read_flag(JsonObject *object, const char *key, bool *flag)
{
    *flag = kf_json_get_boolean(object, key, *flag);
}

static void read_number(JsonObject *object, const char *key, double least, double most,
                        double *number)
{
    *number = fmin(fmax(kf_json_get_number(object, key, *number), least), most);
}

static KfVec3 vector_in(JsonObject *object, const char *key, double least, double most,
                        KfVec3 otherwise)
{
    KfVec3 vector;
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        vector.at[axis] = kf_json_number_at(kf_json_get_array(object, key), (guint)axis);
        if (!(vector.at[axis] >= least && vector.at[axis] <= most))
            return otherwise;
    }
    return vector;
}

static void read_plane(JsonObject *object, KfPlane *plane)
{
    const KfVec3 normal = vector_in(object, "normal", -1e6, 1e6, plane->normal);
    const double length = kf_vec3_length(normal);
    if (length > 1e-6) /* a unit vector stays the same to the last bit */
        plane->normal = fabs(length - 1) < 1e-12 ? normal : kf_vec3_normalize(normal);
    read_flag(object, "enabled", &plane->enabled);
    read_number(object, "position", 0, 1, &plane->position);
}

static void read_style(JsonObject *object, KfFieldStyle *style)
{
    style->map = (KfColourMap)kf_name_find(kf_json_get_string(object, "colour_map", NULL),
                                           kf_colour_map_names, KF_N_COLOUR_MAPS, (int)style->map);
    read_flag(object, "logarithmic", &style->logarithmic);
    read_flag(object, "fixed_range", &style->fixed_range);
    read_flag(object, "filter", &style->filter);
    read_number(object, "min", -1e100, 1e100, &style->min);
    read_number(object, "max", -1e100, 1e100, &style->max);
}

static void read_box(JsonObject *object, KfView *view)
{
    const KfBox box = {vector_in(object, "min", 0, 1, view->box.min),
                       vector_in(object, "max", 0, 1, view->box.max)};
    const KfVec3 size = kf_box_size(box);
    if (size.x >= 0 && size.y >= 0 && size.z >= 0)
        view->box = box;
    read_flag(object, "enabled", &view->box_enabled);
}

static void read_camera(JsonObject *object, KfCamera *camera)
{
    camera->target = vector_in(object, "target", -1e3, 1e3, camera->target);
    read_number(object, "reach", 1e-3, 20, &camera->reach);
    read_number(object, "yaw", -2 * G_PI, 2 * G_PI, &camera->yaw);
    read_number(object, "pitch", -G_PI_2, G_PI_2, &camera->pitch);
    read_flag(object, "orthographic", &camera->orthographic);
}

static JsonObject *object_at(JsonArray *array, guint index)
{
    JsonNode *node =
        array && index < json_array_get_length(array) ? json_array_get_element(array, index) : NULL;
    return node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

KfView kf_view_from_json(JsonObject *object, const KfMesh *mesh)
{
    KfView view = kf_view_default(mesh);
    JsonObject *styles = kf_json_get_object(object, "styles");
    for (KfFieldKind kind = 0; (int)kind < KF_N_FIELDS; kind++) {
        if (g_str_equal(kf_field_name(kind), kf_json_get_string(object, "field", "")))
            view.field = kind;
        read_style(kf_json_get_object(styles, kf_field_name(kind)), &view.style[kind]);
    }
    view.grains = (KfGrains)kf_name_find(kf_json_get_string(object, "grains", NULL),
                                         kf_grains_names, KF_N_GRAIN_STYLES, (int)view.grains);
    read_plane(kf_json_get_object(object, "clip"), &view.clip);
    for (guint i = 0; i < KF_N_SLICES; i++)
        read_plane(object_at(kf_json_get_array(object, "slices"), i), &view.slice[i]);
    read_box(kf_json_get_object(object, "box"), &view);
    read_flag(object, "whole_cells", &view.whole_cells);
    read_flag(object, "pale_grains", &view.pale_grains);
    read_flag(object, "outlines", &view.outlines);
    read_flag(object, "contours", &view.contours);
    read_flag(object, "paths", &view.paths);
    view.units.pressure = kf_display_unit_find_for(KF_QUANTITY_PRESSURE,
                                                   kf_json_get_string(object, "pressure_unit", ""));
    view.units.permeability = kf_display_unit_find_for(
        KF_QUANTITY_PERMEABILITY, kf_json_get_string(object, "permeability_unit", ""));
    double variant = 0;
    read_number(object, "variant", 0, INT32_MAX, &variant);
    view.variant = (int32_t)variant;
    read_flag(object, "side_by_side", &view.side_by_side);
    read_camera(kf_json_get_object(object, "camera"), &view.camera);
    return view;
}
