#include "io/json/check-json.h"

#include "io/json/stokes-json.h"

void kf_check_to_json(const KfFabricCheck *check, JsonObject *object)
{
    kf_stokes_result_to_json(&check->stokes, object);
    JsonObject *models = kf_json_add_object(object, "models");
    for (KfModel model = 0; (int)model < KF_N_MODELS; model++) {
        JsonObject *own = kf_json_add_object(models, kf_model_name(model));
        json_object_set_double_member(own, "permeability_m2", check->of_model[model]);
        json_object_set_double_member(own, "over_stokes", kf_check_ratio(check, model));
    }
    json_object_set_boolean_member(object, "fitted", check->is_fitted);
    json_object_set_double_member(object, "narrow_void_share", check->unresolved.narrow);
    json_object_set_double_member(object, "grain_share", check->unresolved.grains);
    json_object_set_double_member(object, "short_crack_share", check->unresolved.short_cracks);
    json_object_set_double_member(object, "surface_share", check->unresolved.surface);
}

/* A report says these once, but each saved result may come from other voxels. */
static void add_voxel_details(const KfFabricCheck *check, JsonObject *object)
{
    g_autofree char *fingerprint =
        g_strdup_printf("%016" G_GINT64_MODIFIER "x", check->fingerprint);
    const double size[KF_N_AXES] = {check->size[0], check->size[1], check->size[2]};
    json_object_set_string_member(object, "fingerprint", fingerprint);
    json_object_set_string_member(object, "source", kf_voxel_source_name(check->source));
    json_object_set_array_member(object, "size", kf_json_numbers_new(size, KF_N_AXES));
    json_object_set_double_member(object, "voxel_m", check->voxel);
    json_object_set_double_member(object, "porosity", check->porosity);
    json_object_set_boolean_member(object, "periodic", check->is_periodic);
    json_object_set_boolean_member(object, "omits_factors", check->omits_factors);
}

static double within(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

static double read_share(JsonObject *object, const char *name)
{
    return within(kf_json_get_number(object, name, 0), 0, 1);
}

bool kf_check_section_read(JsonObject *section, KfAxis axis, KfFabricCheck *check)
{
    JsonObject *object = kf_json_get_object(section, kf_axis_name(axis));
    const double permeability = kf_json_get_number(object, "permeability_m2", NAN);
    const double voxel = kf_json_get_number(object, "voxel_m", NAN);
    if (!(isfinite(permeability) && permeability >= 0 && isfinite(voxel) && voxel > 0))
        return false;
    const double refine = within(kf_json_get_number(object, "refine", 1), 1, KF_STOKES_MAX_REFINE);
    const double iterations = within(kf_json_get_number(object, "iterations", 0), 0, INT32_MAX);
    *check = (KfFabricCheck){
        .stokes = {.axis = axis,
                   .refine = (int32_t)refine,
                   .percolates = permeability > 0,
                   .iterations = (int32_t)iterations,
                   .permeability = permeability,
                   .narrow_share = read_share(object, "narrow_share")},
        .fingerprint = g_ascii_strtoull(kf_json_get_string(object, "fingerprint", ""), NULL, 16),
        .voxel = voxel,
        .porosity = read_share(object, "porosity"),
        .unresolved = {read_share(object, "narrow_void_share"), read_share(object, "grain_share"),
                       read_share(object, "short_crack_share"),
                       read_share(object, "surface_share")},
        .is_periodic = kf_json_get_boolean(object, "periodic", false),
        .omits_factors = kf_json_get_boolean(object, "omits_factors", false),
        .is_fitted = kf_json_get_boolean(object, "fitted", false),
    };
    JsonObject *models = kf_json_get_object(object, "models");
    for (KfModel model = 0; (int)model < KF_N_MODELS; model++)
        check->of_model[model] = kf_json_get_number(
            kf_json_get_object(models, kf_model_name(model)), "permeability_m2", NAN);
    for (KfVoxelSource source = 0; (int)source < KF_N_VOXEL_SOURCES; source++)
        if (g_str_equal(kf_json_get_string(object, "source", ""), kf_voxel_source_name(source)))
            check->source = source;
    for (guint i = 0; i < KF_N_AXES; i++)
        check->size[i] = (int32_t)within(kf_json_number_at(kf_json_get_array(object, "size"), i), 1,
                                         KF_SCAN_MAX_SIDE);
    return true;
}

JsonObject *kf_check_section_with(JsonObject *section, const KfFabricCheck *check)
{
    JsonObject *updated = json_object_new();
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        KfFabricCheck result = *check;
        if (axis != check->stokes.axis && !kf_check_section_read(section, axis, &result))
            continue;
        JsonObject *object = kf_json_add_object(updated, kf_axis_name(axis));
        kf_check_to_json(&result, object);
        add_voxel_details(&result, object);
    }
    return updated;
}

JsonObject *kf_stokes_section_with_check(JsonObject *sections, const KfFabricCheck *check)
{
    return check->source == KF_VOXELS_SCAN
               ? kf_stokes_section_with(kf_json_get_object(sections, KF_STOKES_SECTION),
                                        check->voxel, &check->stokes)
               : NULL;
}
