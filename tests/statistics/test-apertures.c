/* Statistics that keep the connections: what is measured, and what is drawn from it. */
#include "generate/generate.h"
#include "io/json/statistics.h"
#include "statistics/realise.h"
#include "support/support.h"

static const double unit = 1e-3;

static bool is_inner(const KfMesh *mesh, int32_t face)
{
    return kf_incidence_count(&mesh->coboundary, face) == 2;
}

/* Every other inner face is closed. The rest are the wider the larger they are. */
static KfFabric *graded_fabric(const KfMesh *mesh)
{
    KfFabric *fabric = kf_fabric_new(mesh);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (is_inner(mesh, face) && face % 2 == 0)
            kf_fabric_set(fabric, face, 0.1 * pow(mesh->measure[face], 1.5));
    return fabric;
}

static KfMesh *generate(int32_t n_cells, double size, uint64_t seed)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(n_cells, size);
    recipe.seed = seed;
    return kf_mesh_generate(&recipe, NULL, NULL);
}

static KfRealisation *realise_on(const KfMesh *mesh, const KfStatistics *statistics, double length)
{
    g_autoptr(KfFabric) solid = kf_fabric_new(mesh);
    return kf_realise(solid, statistics, length, (KfDraw){1, 1});
}

/* New cells like the rock's get its porosity, its share of closed faces, and its grading. */
static void test_likeness(void)
{
    g_autoptr(KfMesh) measured = generate(500, 8, 1);
    g_autoptr(KfFabric) rock = graded_fabric(measured);
    g_autoptr(KfStatistics) statistics = kf_statistics_measure_twin(rock, unit);
    kf_assert_close(statistics->apertures->cell_sizes->mean, pow(8 * unit, 3) / 500, 1e-9);

    const KfMeshRecipe recipe = kf_mesh_recipe_like(statistics->apertures, unit, 400);
    g_autoptr(KfMesh) mesh = kf_mesh_generate(&recipe, NULL, NULL);
    kf_assert_close(mesh->volume / 400, measured->volume / 500, 1e-12);
    g_autoptr(KfRealisation) result = realise_on(mesh, statistics, unit);
    kf_assert_close(result->porosity.total, kf_fabric_porosity(rock).total, 1e-12);
    for (int warning = 0; warning < KF_N_REALISATION_WARNINGS; warning++)
        g_assert_false(result->has_warning[warning]);

    double n_inner = 0;
    double misfit = 0;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        const double volume = result->fabric->volume[face];
        n_inner += is_inner(mesh, face);
        g_assert_true(is_inner(mesh, face) || volume == 0);
        misfit += volume > 0 ? fabs(volume - 0.1 * pow(mesh->measure[face], 1.5)) : 0;
    }
    kf_assert_close(result->porosity.count[KF_CRACK] / n_inner, 0.5, 0.08);
    g_assert_cmpfloat(misfit / (result->porosity.total * mesh->volume), <, 0.12);
}

static void test_unlike_cells(void)
{
    g_autoptr(KfMesh) mesh = generate(200, 6, 1);
    g_autoptr(KfFabric) rock = graded_fabric(mesh);
    g_autoptr(KfStatistics) statistics = kf_statistics_measure_twin(rock, unit);
    statistics->porosity /= 2; /* which is no fault of the cells */
    g_autoptr(KfRealisation) own = realise_on(mesh, statistics, unit);
    g_autoptr(KfRealisation) larger = realise_on(mesh, statistics, 1.5 * unit);
    g_assert_false(own->has_warning[KF_WARNING_UNLIKE_CELLS]);
    g_assert_true(larger->has_warning[KF_WARNING_UNLIKE_CELLS]);
    kf_assert_close(larger->aperture_factor, 1.5 * own->aperture_factor, 1e-12);
    kf_assert_close(larger->porosity.total, statistics->porosity, 1e-12);
}

static void test_around_kept_voids(void)
{
    const char *const names[] = {"box-60.tess", "periodic-50.tess", "plane-30.tess",
                                 "cubes-64.tess"};
    g_autoptr(KfStatistics) berea = kf_statistics_new_for_rock(KF_ROCK_BEREA);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        g_autoptr(KfFabric) kept = kf_test_random_fabric(mesh, 2, 0.03, 0.05, 0.05);
        g_autoptr(KfRealisation) result = kf_realise(kept, berea, unit, (KfDraw){1, 1});
        kf_assert_close(result->porosity.total, berea->porosity, 1e-12);
        for (int32_t a = 0; a < mesh->n_elements; a++)
            g_assert_true(kept->volume[a] == 0 || result->fabric->volume[a] == kept->volume[a]);
    }
    g_autoptr(KfMesh) cube = kf_test_mesh("one-cube.tess");
    g_autoptr(KfRealisation) result = realise_on(cube, berea, unit);
    g_assert_true(result->has_warning[KF_WARNING_POROSITY]);
}

static void test_json(void)
{
    g_autoptr(KfStatistics) ketton = kf_statistics_new_for_rock(KF_ROCK_KETTON_SCAN);
    g_assert_false(kf_statistics_have_stand_in(ketton));
    g_autoptr(JsonObject) section = kf_statistics_to_json(ketton);
    g_autoptr(KfStatistics) again = kf_statistics_from_json(section, NULL);
    g_assert_cmpmem(&again->reference, sizeof(KfReference), &ketton->reference,
                    sizeof(KfReference));
    for (int i = 0; i < KF_N_AREA_CLASSES; i++)
        g_assert_cmpmem(again->apertures->of_class[i].mean, KF_MAX_SHARES * sizeof(double),
                        ketton->apertures->of_class[i].mean, KF_MAX_SHARES * sizeof(double));

    const char *const keys[] = {"size_m", "porosity", "cells", "cell_volumes_m3", "classes_m"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autoptr(JsonObject) edited = kf_statistics_to_json(ketton);
        json_object_set_array_member(kf_json_get_object(edited, "apertures"), keys[i],
                                     kf_json_numbers_new((const double[10]){-1}, 10));
        g_autoptr(GError) error = NULL;
        g_assert_null(kf_statistics_from_json(edited, &error));
        kf_assert_message(error, "Apertures need*");
    }
    json_object_set_array_member(kf_json_get_object(section, "apertures"), "cell_volumes_m3",
                                 kf_json_numbers_new((const double[]){1e-80}, 1));
    g_assert_null(kf_statistics_from_json(section, NULL));
}

/* The factor of each crack is made a function of its aperture, which a realisation must keep. */
static void test_factors_stay_with_their_apertures(void)
{
    g_autoptr(KfMesh) mesh = generate(100, 8, 1);
    g_autoptr(KfFabric) rock = graded_fabric(mesh);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (rock->volume[face] > 0)
            kf_fabric_put(rock, KF_PROPERTY_FLOW_FACTOR, face,
                          mesh->measure[face] / rock->volume[face]);
    g_autoptr(KfStatistics) measured = kf_statistics_measure_twin(rock, unit);
    g_autoptr(JsonObject) section = kf_statistics_to_json(measured);
    g_autoptr(KfStatistics) statistics = kf_statistics_from_json(section, NULL);
    g_autoptr(KfRealisation) result = realise_on(mesh, statistics, unit);
    const KfFabric *drawn = result->fabric;
    g_assert_false(kf_fabric_has(drawn, KF_PROPERTY_ELECTRICAL_FACTOR));
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (drawn->volume[face] > 0)
            kf_assert_close(kf_fabric_get(drawn, KF_PROPERTY_FLOW_FACTOR, face) *
                                drawn->volume[face] / mesh->measure[face],
                            result->aperture_factor, 1e-9);

    JsonArray *classes =
        kf_json_get_array(kf_json_get_object(section, "apertures"), "flow_factors");
    json_array_remove_element(json_array_get_array_element(classes, 3), 0);
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_statistics_from_json(section, &error));
    kf_assert_message(error, "*one positive factor for each width*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/apertures/likeness", test_likeness);
    g_test_add_func("/apertures/unlike-cells", test_unlike_cells);
    g_test_add_func("/apertures/around-kept-voids", test_around_kept_voids);
    g_test_add_func("/apertures/json", test_json);
    g_test_add_func("/apertures/factors", test_factors_stay_with_their_apertures);
    return g_test_run();
}
