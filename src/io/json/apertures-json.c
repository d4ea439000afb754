#include "io/json/apertures-json.h"

#include "mesh/limits.h"

void kf_apertures_fill_json(const KfApertures *apertures, JsonObject *object)
{
    const KfShares *volumes = &apertures->cell_volumes;
    json_object_set_double_member(object, "voxel_m", apertures->unit);
    json_object_set_array_member(object, "size_m",
                                 kf_json_numbers_new(apertures->size.at, KF_N_AXES));
    json_object_set_double_member(object, "porosity", apertures->porosity);
    json_object_set_int_member(object, "cells", apertures->n_cells);
    json_object_set_array_member(object, "cell_volumes_m3",
                                 kf_json_numbers_new(volumes->mean, volumes->count));
    JsonArray *classes = kf_json_add_array(object, "classes_m");
    for (int i = 0; i < KF_N_AREA_CLASSES; i++)
        json_array_add_array_element(classes, kf_json_numbers_new(apertures->of_class[i].mean,
                                                                  apertures->of_class[i].count));
}

/* Returns their number: 0 where there is no array, or it has more than `most`. */
static int32_t read_numbers(JsonArray *array, double *numbers, guint most)
{
    const guint count =
        array && json_array_get_length(array) <= most ? json_array_get_length(array) : 0;
    for (guint i = 0; i < count; i++)
        numbers[i] = kf_json_number_at(array, i);
    return (int32_t)count;
}

static void read_shares(JsonArray *array, KfShares *shares)
{
    shares->count = read_numbers(array, shares->mean, KF_MAX_SHARES);
}

KfApertures *kf_apertures_from_json(JsonObject *object, GError **error)
{
    const double n_cells = kf_json_get_number(object, "cells", 0);
    KfApertures values = {.unit = kf_json_get_number(object, "voxel_m", 0),
                          .n_cells = n_cells > 0 && n_cells <= KF_MAX_CELLS ? (int32_t)n_cells : 0,
                          .porosity = kf_json_get_number(object, "porosity", 0)};
    read_numbers(kf_json_get_array(object, "size_m"), values.size.at, KF_N_AXES);
    read_shares(kf_json_get_array(object, "cell_volumes_m3"), &values.cell_volumes);
    JsonArray *classes = kf_json_get_array(object, "classes_m");
    const bool has_classes = classes && json_array_get_length(classes) == KF_N_AREA_CLASSES;
    for (guint i = 0; has_classes && i < KF_N_AREA_CLASSES; i++) {
        JsonNode *node = json_array_get_element(classes, i);
        read_shares(JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL,
                    &values.of_class[i]);
    }
    return kf_apertures_new(&values, error);
}
