#include "io/json/apertures-json.h"

#include "mesh/limits.h"

static const char *const factor_keys[KF_N_CRACK_FACTORS] = {"flow_factors", "electrical_factors"};

void kf_apertures_fill_factors(const KfApertures *apertures, JsonObject *object)
{
    for (int i = 0; i < KF_N_CRACK_FACTORS; i++) {
        const KfShareFactors *factors = &apertures->factors[i];
        JsonArray *classes = factors->is_known ? kf_json_add_array(object, factor_keys[i]) : NULL;
        for (int rank = 0; classes && rank < KF_N_AREA_CLASSES; rank++)
            json_array_add_array_element(
                classes,
                kf_json_numbers_new(factors->of_share[rank], apertures->of_class[rank].count));
    }
}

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
    kf_apertures_fill_factors(apertures, object);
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

/* The list of one class of area; or NULL. */
static JsonArray *get_class(JsonObject *object, const char *name, guint rank)
{
    JsonArray *classes = kf_json_get_array(object, name);
    if (!classes || json_array_get_length(classes) != KF_N_AREA_CLASSES)
        return NULL;
    JsonNode *node = json_array_get_element(classes, rank);
    return JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

/* A list of the wrong length is left as zeros, which are refused later. */
static void read_factors(JsonObject *object, guint rank, KfApertures *values)
{
    const guint count = (guint)values->of_class[rank].count;
    for (int i = 0; i < KF_N_CRACK_FACTORS; i++) {
        values->factors[i].is_known = json_object_has_member(object, factor_keys[i]);
        read_numbers(get_class(object, factor_keys[i], rank), values->factors[i].of_share[rank],
                     count);
    }
}

KfApertures *kf_apertures_from_json(JsonObject *object, GError **error)
{
    const double n_cells = kf_json_get_number(object, "cells", 0);
    KfApertures values = {.unit = kf_json_get_number(object, "voxel_m", 0),
                          .n_cells = n_cells > 0 && n_cells <= KF_MAX_CELLS ? (int32_t)n_cells : 0,
                          .porosity = kf_json_get_number(object, "porosity", 0)};
    read_numbers(kf_json_get_array(object, "size_m"), values.size.at, KF_N_AXES);
    read_shares(kf_json_get_array(object, "cell_volumes_m3"), &values.cell_volumes);
    for (guint rank = 0; rank < KF_N_AREA_CLASSES; rank++) {
        read_shares(get_class(object, "classes_m", rank), &values.of_class[rank]);
        read_factors(object, rank, &values);
    }
    return kf_apertures_new(&values, error);
}
