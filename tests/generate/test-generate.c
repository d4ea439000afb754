/* What holds of every generated tessellation, over many seeds, sizes and spreads. */
#include "generate/generate.h"
#include "generate/volumes.h"
#include "io/tess/tess-writer.h"
#include "io/tess/tess.h"
#include "mesh/limits.h"
#include "support/fuse.h"
#include "support/support.h"

static KfMesh *generate(const KfMeshRecipe *recipe)
{
    g_autoptr(GError) error = NULL;
    KfMesh *mesh = kf_mesh_generate(recipe, NULL, &error);
    g_assert_no_error(error);
    return mesh;
}

static GBytes *generate_text(const KfMeshRecipe *recipe)
{
    g_autoptr(KfMesh) mesh = generate(recipe);
    return kf_tess_format(mesh, NULL, NULL);
}

static void assert_reads_back(const KfMesh *mesh)
{
    g_autoptr(GBytes) text = kf_tess_format(mesh, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfMesh) again = kf_tess_parse(text, "generated", NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpmem(again->measure, again->n_elements * sizeof(double), mesh->measure,
                    mesh->n_elements * sizeof(double));
    g_autoptr(GBytes) text_again = kf_tess_format(again, NULL, NULL);
    g_assert_true(g_bytes_equal(text, text_again));
    g_assert_nonnull(
        g_strstr_len(g_bytes_get_data(text, NULL), (gssize)g_bytes_get_size(text), "**domain"));
}

static void check_recipe(const KfMeshRecipe *recipe)
{
    g_autoptr(KfMesh) mesh = generate(recipe);
    g_assert_cmpint(kf_mesh_count(mesh, mesh->dimension), ==, kf_mesh_recipe_count(recipe));
    kf_assert_close(mesh->volume, kf_mesh_recipe_volume(recipe), 1e-12);
    g_assert_cmpint(kf_mesh_count(mesh, KF_VERTEX) - kf_mesh_count(mesh, KF_EDGE) +
                        kf_mesh_count(mesh, KF_FACE) - kf_mesh_count(mesh, KF_POLYHEDRON),
                    ==, 1);
    for (int axis = 0; axis < (int)kf_mesh_recipe_dimension(recipe); axis++) {
        g_assert_cmpint(mesh->axis_kind[axis], ==, KF_AXIS_BOUNDED);
        g_assert_cmpfloat(mesh->bounds.min.at[axis], ==, 0);
        g_assert_cmpfloat(mesh->bounds.max.at[axis], ==, recipe->size.at[axis]);
    }
    if (recipe->kind == KF_CELLS_LAGUERRE)
        g_assert_cmpfloat(kf_mesh_volume_error(mesh, recipe), <=, KF_VOLUME_TOLERANCE);
    assert_reads_back(mesh);
}

/* Sides from 10⁻⁶ to 10⁶, up to 30 times as long as each other, and more few cells than many. */
static KfMeshRecipe random_recipe(uint64_t seed, double most_cells)
{
    static const double spreads[] = {0, 0.05, 0.3, 0.6, KF_MAX_DIAMETER_SPREAD};
    static const int32_t rounding_steps[] = {0, 1, 5, 12};
    KfRandom random = kf_random_stream(seed, 1);
    KfMeshRecipe recipe = kf_mesh_recipe_default(1, pow(10, 12 * kf_random_uniform(&random) - 6));
    recipe.n_cells = (int32_t)pow(most_cells, kf_random_uniform(&random));
    for (int axis = 0; seed % 2 == 0 && axis < KF_N_AXES; axis++)
        recipe.size.at[axis] *= pow(30, kf_random_uniform(&random));
    if (seed % 3 == 0)
        recipe.size.z = 0;
    recipe.kind = seed % 7 < 2 ? (KfCellKind)(1 + seed % 7) : KF_CELLS_LAGUERRE;
    recipe.diameter_spread = spreads[kf_random_below(&random, G_N_ELEMENTS(spreads))];
    recipe.rounding_steps = rounding_steps[kf_random_below(&random, G_N_ELEMENTS(rounding_steps))];
    recipe.seed = seed;
    return recipe;
}

static void check_shaped(const KfMeshRecipe *recipe)
{
    g_autoptr(KfMesh) mesh = generate(recipe);
    g_assert_cmpint(kf_mesh_count(mesh, mesh->dimension), ==, kf_mesh_recipe_count(recipe));
    kf_assert_close(mesh->volume, kf_mesh_recipe_volume(recipe), 1e-10);
    for (int axis = 0; axis < (int)kf_mesh_recipe_dimension(recipe); axis++) {
        const bool is_round = recipe->is_cylinder && axis != KF_AXIS_Z;
        const KfAxisKind closed = is_round ? KF_AXIS_UNUSABLE : KF_AXIS_BOUNDED;
        g_assert_cmpint(mesh->axis_kind[axis], ==,
                        recipe->is_periodic[axis] ? KF_AXIS_PERIODIC : closed);
        kf_assert_close(mesh->length.at[axis], recipe->size.at[axis], 1e-12);
    }
    if (recipe->kind == KF_CELLS_LAGUERRE)
        g_assert_cmpfloat(kf_mesh_volume_error(mesh, recipe), <=, KF_VOLUME_TOLERANCE);
    assert_reads_back(mesh);
}

static void test_cylinders(void)
{
    for (uint64_t seed = 1; seed <= 20; seed++) {
        KfMeshRecipe recipe = random_recipe(seed, 100);
        if (recipe.kind == KF_CELLS_GRID || recipe.size.z == 0)
            continue;
        recipe.is_cylinder = true;
        recipe.size.y = recipe.size.x;
        check_shaped(&recipe);
    }
}

static void test_periodic(void)
{
    for (uint64_t seed = 1; seed <= 28; seed++) {
        KfMeshRecipe recipe = random_recipe(seed, 30);
        recipe.n_cells += 30;
        const bool is_flat = recipe.size.z == 0;
        recipe.size = kf_vec3_scale(kf_vec3(1, 1.5, is_flat ? 0 : 0.8), recipe.size.x);
        const uint64_t axes = 1 + seed / 3 % (is_flat ? 3 : 7);
        for (int axis = 0; axis < KF_N_AXES; axis++)
            recipe.is_periodic[axis] = axes >> axis & 1;
        check_shaped(&recipe);
    }
}

static void test_properties(void)
{
    for (uint64_t seed = 1; seed <= (g_test_thorough() ? 2000 : 150); seed++) {
        const KfMeshRecipe recipe = random_recipe(seed, g_test_thorough() ? 1000 : 150);
        check_recipe(&recipe);
    }
}

/* Long rounding leads a few equal cells towards a lattice. */
static void test_symmetric_patterns(void)
{
    for (int32_t n_cells = 2; n_cells <= 9; n_cells++) {
        KfMeshRecipe recipe = kf_mesh_recipe_default(n_cells, 1);
        recipe.diameter_spread = 0;
        recipe.rounding_steps = KF_MAX_ROUNDING_STEPS;
        check_recipe(&recipe);
        recipe.size.z = 0;
        check_recipe(&recipe);
    }
}

static void test_spread_of_diameters(void)
{
    for (int depth = 0; depth <= 1; depth++) {
        KfMeshRecipe recipe = kf_mesh_recipe_default(400, 1);
        recipe.size.z = depth;
        g_autoptr(KfMesh) mesh = generate(&recipe);
        double mean = 0;
        double mean_square = 0;
        for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
            const double diameter = kf_mesh_equivalent_diameter(mesh, mesh->measure[cell]);
            mean += diameter / recipe.n_cells;
            mean_square += diameter * diameter / recipe.n_cells;
        }
        kf_assert_close(sqrt(mean_square - mean * mean) / mean, 0.3, 0.01);
    }
}

static double area_of_faces(const KfMeshRecipe *recipe)
{
    g_autoptr(KfMesh) mesh = generate(recipe);
    double area = 0;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        area += mesh->measure[face];
    return area;
}

static void test_rounding_saves_surface(void)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(100, 1);
    const double rounded = area_of_faces(&recipe);
    recipe.rounding_steps = 0;
    g_assert_cmpfloat(rounded, <, 0.97 * area_of_faces(&recipe));
}

static void test_seed_decides(void)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(50, 1);
    g_autoptr(GBytes) first = generate_text(&recipe);
    g_autoptr(GBytes) again = generate_text(&recipe);
    recipe.seed++;
    g_autoptr(GBytes) other = generate_text(&recipe);
    g_assert_true(g_bytes_equal(first, again));
    g_assert_false(g_bytes_equal(first, other));
}

/* A box of 1000 holds 80 grains of 10, and 4 voids of 50. */
static void test_grains_and_voids(void)
{
    g_autoptr(KfDistribution) grains = kf_distribution_new_lognormal(10e-18, 0, NULL);
    g_autoptr(KfDistribution) voids = kf_distribution_new_lognormal(50e-18, 0, NULL);
    KfMeshRecipe recipe = kf_mesh_recipe_default(84, 10);
    recipe.grains = grains;
    recipe.voluminous = voids;
    recipe.voluminous_share = 0.2;
    kf_assert_close(kf_mesh_recipe_count_to_fill(&recipe, 1e-6), 84, 1e-12);

    g_autoptr(KfMesh) mesh = generate(&recipe);
    int n_voids = 0;
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++) {
        const bool is_void = mesh->measure[cell] > 30;
        kf_assert_close(mesh->measure[cell], is_void ? 50 : 10, KF_VOLUME_TOLERANCE);
        n_voids += is_void;
    }
    g_assert_cmpint(n_voids, ==, 4);
}

static void test_dust_among_boulders(void)
{
    const KfQuantile curve[] = {{1e-20, 0}, {1e-20, 0.5}, {1e-11, 0.5}, {1e-11, 1}};
    g_autoptr(KfDistribution) sizes = kf_distribution_new_curve(curve, G_N_ELEMENTS(curve), NULL);
    KfMeshRecipe recipe = kf_mesh_recipe_default(100, 1);
    recipe.grains = sizes;
    check_recipe(&recipe);
}

static void test_grid_counts(void)
{
    KfMeshRecipe recipe = {.kind = KF_CELLS_GRID, .size = kf_vec3(4, 2, 1), .n_cells = 64};
    g_assert_cmpint(kf_mesh_recipe_grid_count(&recipe, KF_AXIS_X), ==, 8);
    g_assert_cmpint(kf_mesh_recipe_grid_count(&recipe, KF_AXIS_Z), ==, 2);
    recipe.size = kf_vec3(500, 500, 1);
    g_assert_cmpint(kf_mesh_recipe_count(&recipe), ==, 64);
    recipe = (KfMeshRecipe){.kind = KF_CELLS_GRID, .size = kf_vec3(1, 1, 0), .grid = {3, 5}};
    g_assert_cmpint(kf_mesh_recipe_count(&recipe), ==, 15);
    check_recipe(&recipe);
}

static void assert_refused(KfMeshRecipe recipe, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_mesh_generate(&recipe, NULL, &error));
    kf_assert_message(error, pattern);
}

static void test_refusals(void)
{
    const KfVec3 cube = kf_vec3(1, 1, 1);
    assert_refused(kf_mesh_recipe_default(0, 1), "*at least one cell*");
    assert_refused(kf_mesh_recipe_default(KF_MAX_CELLS + 1, 1), "*too many cells*");
    assert_refused(kf_mesh_recipe_default(1, NAN), "The size must*");
    assert_refused(kf_mesh_recipe_default(1, -1), "The size must*");
    assert_refused((KfMeshRecipe){.size = kf_vec3(1, 1, 1e4), .n_cells = 1}, "One side*");
    assert_refused((KfMeshRecipe){.size = cube, .n_cells = 1, .diameter_spread = 2}, "The spread*");
    assert_refused((KfMeshRecipe){KF_CELLS_GRID, cube, .grid = {INT32_MAX, INT32_MAX, INT32_MAX}},
                   "*too many cells*");

    g_autoptr(KfDistribution) wide = kf_distribution_new_list((double[]){1e-30, 1e-30, 1}, 3, NULL);
    assert_refused((KfMeshRecipe){.size = cube, .n_cells = 10, .grains = wide},
                   "*differ too much*");
}

static void test_cancellation_at_every_stage(void)
{
    const KfMeshRecipe recipe = kf_mesh_recipe_default(20, 1);
    for (int n_reports = 0;; n_reports++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        KfFuse fuse = {cancellable, n_reports};
        g_autoptr(GError) error = NULL;
        g_autoptr(KfMesh) mesh =
            kf_mesh_generate(&recipe, &(KfProgress){cancellable, kf_fuse_burn, &fuse}, &error);
        if (mesh) {
            g_assert_cmpint(n_reports, >, recipe.rounding_steps);
            return;
        }
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/generate/properties", test_properties);
    g_test_add_func("/generate/cylinders", test_cylinders);
    g_test_add_func("/generate/periodic", test_periodic);
    g_test_add_func("/generate/symmetric-patterns", test_symmetric_patterns);
    g_test_add_func("/generate/spread-of-diameters", test_spread_of_diameters);
    g_test_add_func("/generate/rounding-saves-surface", test_rounding_saves_surface);
    g_test_add_func("/generate/seed-decides", test_seed_decides);
    g_test_add_func("/generate/grains-and-voids", test_grains_and_voids);
    g_test_add_func("/generate/dust-among-boulders", test_dust_among_boulders);
    g_test_add_func("/generate/grid-counts", test_grid_counts);
    g_test_add_func("/generate/refusals", test_refusals);
    g_test_add_func("/generate/cancellation", test_cancellation_at_every_stage);
    return g_test_run();
}
