/* Distributions, and the fabrics that are drawn from them. */
#include "io/json/statistics.h"
#include "statistics/classify.h"
#include "statistics/pool.h"
#include "statistics/realise.h"
#include "support/support.h"

#include <stdlib.h>

/* Cubes of this side, in m, suit Bentheimer's voids. */
static const double cube_side = 130e-6;

static KfRealisation *realise(const KfMesh *mesh, const KfStatistics *statistics, double unit,
                              int32_t number)
{
    g_autoptr(KfFabric) solid = kf_fabric_new(mesh);
    return kf_realise(solid, statistics, unit, (KfDraw){7, number});
}

/* Kolmogorov and Smirnov's statistic, scaled so that chance exceeds 1.95 once in a thousand. */
static double misfit(double *volumes, int count, const KfDistribution *distribution)
{
    qsort(volumes, (size_t)count, sizeof *volumes, kf_compare_doubles);
    double greatest = 0;
    for (int i = 0; i < count; i++)
        greatest = fmax(greatest, fabs(kf_distribution_probability(distribution, volumes[i]) -
                                       (i + 0.5) / count));
    return greatest * sqrt(count);
}

static void test_curve(void)
{
    const KfQuantile points[] = {{1, 20}, {3, 60}, {11, 100}};
    g_autoptr(KfDistribution) curve = kf_distribution_new_curve(points, 3, NULL);
    kf_assert_close(kf_distribution_quantile(curve, 0.1), 1, 1e-15);
    kf_assert_close(kf_distribution_quantile(curve, 0.4), 2, 1e-15);
    kf_assert_close(kf_distribution_quantile(curve, 1), 11, 1e-15);
    kf_assert_close(kf_distribution_probability(curve, 9), 0.9, 1e-15);
    kf_assert_close(curve->mean, 0.2 * 1 + 0.4 * 2 + 0.4 * 7, 1e-15);

    g_autoptr(GError) error = NULL;
    g_assert_null(kf_distribution_new_curve((KfQuantile[]){{1, 0.6}, {2, 0.5}}, 2, &error));
    kf_assert_message(error, "*must not fall*");
}

static void test_long_list(void)
{
    const int count = 100001;
    g_autofree double *volumes = g_new(double, count);
    for (int i = 0; i < count; i++)
        volumes[i] = 1.0 / (i + 1);
    g_autoptr(KfDistribution) list = kf_distribution_new_list(volumes, count, NULL);
    g_assert_cmpint(list->n_points, <, 10000);
    for (int i = 0; i < count; i += 7)
        kf_assert_close(kf_distribution_quantile(list, 1 - i / (count - 1.0)), volumes[i], 1e-3);
}

static void test_lognormal(void)
{
    g_autoptr(KfDistribution) sizes = kf_distribution_new_lognormal_diameter(190e-6, 55e-6, NULL);
    KfRandom random = kf_random_stream(1, 1);
    const int count = 40000;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
        const double diameter = kf_sphere_diameter(kf_distribution_draw(sizes, &random));
        sum += diameter;
        squares += diameter * diameter;
    }
    kf_assert_close(sum / count, 190e-6, 0.006); /* four standard errors each */
    kf_assert_close(sqrt(squares / count - pow(sum / count, 2)), 55e-6, 0.02);
}

static void test_sizes_follow_distribution(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(16, 16, 16, 0);
    g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfRealisation) result = realise(mesh, rock, cube_side, 1);
    g_autoptr(GArray) cracks = kf_fabric_dup_voids(result->fabric, KF_CRACK);
    const int count = (int)cracks->len;
    g_autofree double *volumes = g_new(double, count);
    for (int i = 0; i < count; i++)
        volumes[i] = result->fabric->volume[g_array_index(cracks, int32_t, i)] * pow(cube_side, 3);
    g_assert_cmpint(count, >, 2000);
    g_assert_cmpfloat(misfit(volumes, count, rock->of_kind[KF_CRACK].sizes), <, 1.95);
    g_assert_cmpfloat(misfit(volumes, count, rock->of_kind[KF_PORE].sizes), >, 10);
    g_assert_cmpint(result->porosity.count[KF_PORE], ==, (int)round(0.0415 * 16 * 16 * 16));
}

static void test_porosity_is_exact(void)
{
    const char *const names[] = {"regularized-200.tess", "periodic-50.tess", "plane-30.tess"};
    g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfDistribution) thin = kf_distribution_new_lognormal_diameter(60e-6, 10e-6, NULL);
    kf_statistics_set_sizes(rock, KF_CHANNEL, thin, "thin", 0);
    rock->of_kind[KF_CHANNEL].share = 0.02;
    for (int i = 0; i < 18; i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i % 3]);
        rock->placement = (KfPlacement)(i % 2);
        g_autoptr(KfRealisation) result =
            realise(mesh, rock, 150e-6 / kf_mesh_mean_cell_diameter(mesh), i + 1);
        const KfPorosity porosity = kf_fabric_porosity(result->fabric);
        kf_assert_close(porosity.total, 0.214, 1e-12);
        kf_assert_close(porosity.of_kind[KF_CHANNEL], mesh->dimension == 3 ? 0.02 * 0.214 : 0,
                        1e-9);
        g_assert_false(result->has_warning[KF_WARNING_POROSITY]);
        g_assert_true(result->has_warning[KF_WARNING_FLAT] == (mesh->dimension == 2));
    }
}

static void test_pool(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfPool) pool = kf_pool_new(fabric, KF_PORE, true);
    double distance = 0;
    for (int i = 0; i < 20; i++) {
        const double next = fabs(mesh->measure[kf_pool_take_closest(pool, 0.05)] - 0.05);
        g_assert_cmpfloat(next, >, distance);
        distance = next;
    }
    g_assert_true(kf_pool_is_empty(pool));

    g_autoptr(KfPool) faces = kf_pool_new(fabric, KF_CRACK, true);
    double area = 0.05;
    bool rises = true;
    while (!kf_pool_is_empty(faces)) {
        const double next = mesh->measure[kf_pool_take_above(faces, 0.05)];
        rises &= next > 0.05;
        g_assert_true(rises ? next >= area : next <= MIN(area, 0.05));
        area = next;
    }
}

static void test_fitted_cracks_are_narrow(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("regularized-200.tess");
    g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfRealisation) at_random = realise(mesh, rock, 1e-3, 1);
    rock->placement = KF_PLACEMENT_FITTED;
    g_autoptr(KfRealisation) fitted = realise(mesh, rock, 1e-3, 1);
    g_assert_cmpfloat(at_random->wide_crack_share, >, 0.05);
    g_assert_cmpfloat(fitted->wide_crack_share, ==, 0);
}

static void test_keeps_what_is_painted(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(6, 6, 6, 1);
    g_autoptr(KfFabric) painted = kf_test_random_fabric(mesh, 3, 0.01, 0.05, 0.02);
    g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfRealisation) result = kf_realise(painted, rock, cube_side, (KfDraw){1, 1});
    kf_assert_close(result->porosity.total, 0.214, 1e-12);
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        if (painted->volume[a] > 0) {
            g_assert_cmpfloat(result->fabric->volume[a], ==, painted->volume[a]);
            g_assert_true(kf_fabric_is_covered(result->fabric, a) ==
                          kf_fabric_is_covered(painted, a));
        }
    }
    rock->porosity = 0.1;
    g_autoptr(KfRealisation) over = kf_realise(result->fabric, rock, cube_side, (KfDraw){1, 1});
    g_assert_true(over->has_warning[KF_WARNING_KEPT_EXCEED]);
    g_assert_cmpfloat(over->porosity.total, ==, result->porosity.total);
}

static void test_warnings(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 4, 4, 0);
    g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    const double suited_unit = 206e-6 / kf_mesh_mean_cell_diameter(mesh);
    for (int percent = -7; percent <= 7; percent += 2) {
        g_autoptr(KfRealisation) near = realise(mesh, rock, suited_unit * (1 + percent / 99.0), 1);
        g_assert_true(kf_realisation_has_unsuited_cells(near) == (abs(percent) >= 5));
        kf_assert_close(near->suited_unit, suited_unit, 1e-12);
    }
    g_autoptr(KfRealisation) fits = realise(mesh, rock, suited_unit, 1);
    for (int warning = 0; warning < KF_N_REALISATION_WARNINGS; warning++)
        g_assert_false(fits->has_warning[warning]);
    g_autoptr(KfRealisation) coarse = realise(mesh, rock, 1000 * cube_side, 1);
    g_assert_true(coarse->has_warning[KF_WARNING_UNIT] &&
                  coarse->has_warning[KF_WARNING_NO_FACETS]);
    g_assert_true(coarse->has_warning[KF_WARNING_PORE_SIZES]);
    g_assert_true(coarse->has_warning[KF_WARNING_POROSITY]);
    g_autoptr(KfRealisation) fine = realise(mesh, rock, cube_side / 1000, 1);
    g_assert_true(fine->has_warning[KF_WARNING_UNIT]);
}

static void test_classification(void)
{
    g_assert_cmpint(kf_feature_classify((KfFeature){{34, 100, 30}, 1}, 5), ==, KF_CHANNEL);
    g_assert_cmpint(kf_feature_classify((KfFeature){{35, 100, 30}, 9}, 5), ==, KF_CRACK);
    g_assert_cmpint(kf_feature_classify((KfFeature){{64, 80, 100}, 9}, 5), ==, KF_CRACK);
    g_assert_cmpint(kf_feature_classify((KfFeature){{65, 80, 100}, 9}, 5), ==, KF_PORE);
    g_assert_cmpint(kf_feature_classify((KfFeature){{65, 80, 100}, 4}, 5), ==, KF_CRACK);
}

static void test_rocks(void)
{
    const double porosities[] = {0.214, 0.194, 0.124, 0.126};
    for (int i = 0; i <= KF_ROCK_KETTON; i++) {
        g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(i);
        g_autoptr(JsonObject) section = kf_statistics_to_json(rock);
        g_autoptr(KfStatistics) again = kf_statistics_from_json(section, NULL);
        g_assert_cmpfloat(again->porosity, ==, porosities[i]);
        g_assert_cmpfloat(again->reference.cfd, >, again->reference.measured);
        g_assert_true(kf_statistics_have_stand_in(again) == (i != KF_ROCK_BENTHEIMER));
        g_assert_cmpmem(again->of_kind[KF_CRACK].sizes->points, 20 * sizeof(KfQuantile),
                        rock->of_kind[KF_CRACK].sizes->points, 20 * sizeof(KfQuantile));

        g_autoptr(GError) error = NULL;
        json_object_set_string_member(kf_json_get_object(section, "expansive"), "curve", "edited");
        g_assert_null(kf_statistics_from_json(section, &error));
        kf_assert_message(error, "expansive: *");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/distribution/curve", test_curve);
    g_test_add_func("/distribution/long-list", test_long_list);
    g_test_add_func("/distribution/lognormal", test_lognormal);
    g_test_add_func("/realise/sizes-follow-distribution", test_sizes_follow_distribution);
    g_test_add_func("/realise/porosity-is-exact", test_porosity_is_exact);
    g_test_add_func("/realise/pool", test_pool);
    g_test_add_func("/realise/fitted", test_fitted_cracks_are_narrow);
    g_test_add_func("/realise/keeps-what-is-painted", test_keeps_what_is_painted);
    g_test_add_func("/realise/troubles", test_warnings);
    g_test_add_func("/statistics/classification", test_classification);
    g_test_add_func("/statistics/rocks", test_rocks);
    return g_test_run();
}
