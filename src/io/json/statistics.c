#include "io/json/statistics.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/json/apertures-json.h"
#include "rock-resources.h"
#include "statistics/realise.h"

static const char *const stokes_keys[KF_N_AXES] = {"stokes_x", "stokes_y", "stokes_z"};

static void fill_population(const KfPopulation *voids, JsonObject *object)
{
    const KfDistribution *sizes = voids->sizes;
    if (voids->origin)
        json_object_set_string_member(object, "origin", voids->origin);
    if (voids->share > 0)
        json_object_set_double_member(object, "share", voids->share);
    if (voids->total > 0)
        json_object_set_double_member(object, "total_m3", voids->total);
    if (!sizes->points) {
        json_object_set_double_member(object, "mean_m3", sizes->mean);
        json_object_set_double_member(object, "sd_m3", sizes->deviation);
        return;
    }
    JsonArray *curve = kf_json_add_array(object, "curve");
    for (const KfQuantile *point = sizes->points; point < sizes->points + sizes->n_points; point++)
        json_array_add_array_element(
            curve, kf_json_numbers_new((const double[]){point->volume, point->probability}, 2));
}

JsonObject *kf_statistics_to_json(const KfStatistics *statistics)
{
    JsonObject *object = json_object_new();
    if (statistics->rock != KF_ROCK_OWN)
        json_object_set_string_member(object, "rock", kf_rock_names[statistics->rock]);
    json_object_set_double_member(object, "porosity", statistics->porosity);
    json_object_set_string_member(object, "placement", kf_placement_names[statistics->placement]);
    json_object_set_boolean_member(object, "shares_assumed", statistics->shares_are_assumed);
    JsonObject *reference = kf_json_add_object(object, "reference_m2");
    json_object_set_double_member(reference, "paper", statistics->reference.paper);
    json_object_set_double_member(reference, "cfd", statistics->reference.cfd);
    json_object_set_double_member(reference, "measured", statistics->reference.measured);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (statistics->reference.stokes[axis] > 0)
            json_object_set_double_member(reference, stokes_keys[axis],
                                          statistics->reference.stokes[axis]);
    if (statistics->apertures)
        kf_apertures_fill_json(statistics->apertures, kf_json_add_object(object, "apertures"));
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++)
        if (statistics->of_kind[kind].sizes)
            fill_population(&statistics->of_kind[kind],
                            kf_json_add_object(object, kf_population_names[kind]));
    return object;
}

static KfDistribution *read_distribution(JsonObject *object, GError **error)
{
    JsonArray *curve = kf_json_get_array(object, "curve");
    if (!curve)
        return kf_distribution_new_lognormal(kf_json_get_number(object, "mean_m3", NAN),
                                             kf_json_get_number(object, "sd_m3", NAN), error);
    const guint count = json_array_get_length(curve);
    g_autofree KfQuantile *points = g_new0(KfQuantile, count);
    for (guint i = 0; i < count; i++) {
        JsonNode *node = json_array_get_element(curve, i);
        JsonArray *pair = JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
        if (pair && json_array_get_length(pair) == 2)
            points[i] = (KfQuantile){kf_json_number_at(pair, 0), kf_json_number_at(pair, 1)};
    }
    return kf_distribution_new_curve(points, (int32_t)count, error);
}

static double read_amount(JsonObject *object, const char *name)
{
    const double amount = kf_json_get_number(object, name, 0);
    return amount > 0 && isfinite(amount) ? amount : 0;
}

static bool read_population(JsonObject *object, KfVoidKind kind, KfStatistics *statistics,
                            GError **error)
{
    g_autoptr(KfDistribution) sizes = read_distribution(object, error);
    if (!sizes) {
        g_prefix_error(error, "%s: ", kf_population_names[kind]);
        return false;
    }
    kf_statistics_set_sizes(statistics, kind, sizes, kf_json_get_string(object, "origin", NULL),
                            read_amount(object, "total_m3"));
    statistics->of_kind[kind].share = kf_json_get_number(object, "share", 0);
    return true;
}

static void read_rock(JsonObject *object, KfStatistics *statistics)
{
    JsonObject *reference = kf_json_get_object(object, "reference_m2");
    statistics->rock = kf_rock_from_name(kf_json_get_string(object, "rock", NULL));
    statistics->porosity = kf_json_get_number(object, "porosity", 0);
    statistics->reference = (KfReference){.paper = read_amount(reference, "paper"),
                                          .cfd = read_amount(reference, "cfd"),
                                          .measured = read_amount(reference, "measured")};
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        statistics->reference.stokes[axis] = read_amount(reference, stokes_keys[axis]);
}

KfStatistics *kf_statistics_from_json(JsonObject *object, GError **error)
{
    g_autoptr(KfStatistics) statistics = kf_statistics_new();
    read_rock(object, statistics);
    statistics->shares_are_assumed = kf_json_get_boolean(object, "shares_assumed", false);
    const char *placement = kf_json_get_string(object, "placement", kf_placement_names[0]);
    if (!g_strv_contains(kf_placement_names, placement)) {
        kf_fail(error, KF_ERROR_FORMAT, _("The placement must be “random” or “fitted”."));
        return NULL;
    }
    while (!g_str_equal(placement, kf_placement_names[statistics->placement]))
        statistics->placement++;
    JsonObject *apertures = kf_json_get_object(object, "apertures");
    statistics->apertures = apertures ? kf_apertures_from_json(apertures, error) : NULL;
    if (apertures && !statistics->apertures)
        return NULL;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        JsonObject *population = kf_json_get_object(object, kf_population_names[kind]);
        if (population && !read_population(population, kind, statistics, error))
            return NULL;
    }
    return kf_statistics_check(statistics, error) ? g_steal_pointer(&statistics) : NULL;
}

static JsonNode *load_rock(KfRock rock)
{
    g_autofree char *path =
        g_strdup_printf("/org/kiteflow/Kiteflow/rocks/%s.json", kf_rock_names[rock]);
    g_autoptr(GBytes) text = g_resource_lookup_data(kf_rocks_get_resource(), path, 0, NULL);
    return json_from_string(g_bytes_get_data(text, NULL), NULL);
}

KfStatistics *kf_statistics_new_for_rock(KfRock rock)
{
    g_autoptr(JsonNode) own = load_rock(rock);
    if (!kf_rock_borrows_sizes(rock))
        return kf_statistics_from_json(json_node_get_object(own), NULL);
    g_autoptr(JsonNode) bentheimer = load_rock(KF_ROCK_BENTHEIMER);
    KfStatistics *statistics = kf_statistics_from_json(json_node_get_object(bentheimer), NULL);
    read_rock(json_node_get_object(own), statistics);
    return statistics;
}

KfStatistics *kf_statistics_new_for_twin(JsonObject *sections, GError **error)
{
    JsonObject *section = kf_json_get_object(sections, "twin");
    if (section)
        return kf_statistics_from_json(section, error);
    kf_fail(error, KF_ERROR_VALUE, _("This sample was not made from a scan, so it has no twin."));
    return NULL;
}

uint64_t kf_statistics_get_seed(JsonObject *object)
{
    const double seed = kf_json_get_number(object, "seed", 1);
    return seed >= 0 && seed <= (double)KF_MAX_SEED ? (uint64_t)seed : 1;
}
