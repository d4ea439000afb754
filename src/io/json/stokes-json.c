#include "io/json/stokes-json.h"

void kf_stokes_result_to_json(const KfStokesResult *result, JsonObject *object)
{
    json_object_set_string_member(object, "axis", kf_axis_name(result->axis));
    json_object_set_double_member(object, "permeability_m2", result->permeability);
    json_object_set_boolean_member(object, "percolates", result->percolates);
    json_object_set_int_member(object, "iterations", result->iterations);
    json_object_set_int_member(object, "refine", result->refine);
    json_object_set_double_member(object, "narrow_share", result->narrow_share);
}

static double read_within(JsonObject *object, const char *name, double least, double most)
{
    return fmax(least, fmin(kf_json_get_number(object, name, least), most));
}

static void read_result(JsonObject *object, double scale, KfStokesResult *result)
{
    const double permeability = scale * kf_json_get_number(object, "permeability_m2", NAN);
    if (!isfinite(permeability) || permeability < 0)
        return;
    result->permeability = permeability;
    result->percolates = permeability > 0;
    result->iterations = (int32_t)read_within(object, "iterations", 0, INT32_MAX);
    result->refine = (int32_t)read_within(object, "refine", 1, KF_STOKES_MAX_REFINE);
    result->narrow_share = read_within(object, "narrow_share", 0, 1);
}

void kf_stokes_section_read(JsonObject *section, double voxel, KfStokesResult results[KF_N_AXES])
{
    JsonArray *list = kf_json_get_array(section, "results");
    const double scale = pow(voxel / kf_json_get_number(section, "voxel_m", voxel), 2);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        results[axis] = (KfStokesResult){
            .axis = axis, .open_porosity = read_within(section, "open_porosity", 0, 1)};
        for (guint i = 0; list && i < json_array_get_length(list); i++) {
            JsonNode *node = json_array_get_element(list, i);
            JsonObject *object = JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
            if (g_str_equal(kf_json_get_string(object, "axis", ""), kf_axis_name(axis)))
                read_result(object, scale, &results[axis]);
        }
    }
}

JsonObject *kf_stokes_section_with(JsonObject *section, double voxel, const KfStokesResult *result)
{
    KfStokesResult results[KF_N_AXES];
    kf_stokes_section_read(section, voxel, results);
    if (result->refine >= results[result->axis].refine)
        results[result->axis] = *result;

    JsonObject *updated = json_object_new();
    json_object_set_double_member(updated, "voxel_m", voxel);
    json_object_set_double_member(updated, "open_porosity", result->open_porosity);
    JsonArray *list = kf_json_add_array(updated, "results");
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (results[axis].refine > 0)
            kf_stokes_result_to_json(&results[axis], kf_json_append_object(list));
    return updated;
}
