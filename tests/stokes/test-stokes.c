#include "base/error.h"
#include "shapes.h"
#include "stokes/rounded.h"
#include "stokes/stokes.h"
#include "support/fuse.h"

#define assert_close(actual, expected, relative) \
    g_assert_cmpfloat_with_epsilon((actual) / (expected), 1, relative)

static const double strict = 1e-6;

static KfStokesResult solve(const KfScan *scan, KfStokesRequest request, KfStokesField **field)
{
    g_autoptr(GError) error = NULL;
    KfStokesResult result;
    kf_stokes_solve(scan, &request, &result, field, NULL, &error);
    g_assert_no_error(error);
    return result;
}

static bool is_in_slit(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3], double width)
{
    return at[1] >= 1 && at[1] <= width;
}

static void test_slit(void)
{
    for (int32_t n = 1; n <= 12; n++) {
        g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){n % 2 ? 1 : 70, n + 3, 5}, is_in_slit, n);
        for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis += 2) {
            const KfStokesResult result =
                solve(scan, (KfStokesRequest){.axis = axis, .tolerance = strict}, NULL);
            g_assert_true(result.percolates);
            assert_close(result.permeability, (n * n + 2) / 12.0 * n / (n + 3), 1e-5);
            g_assert_cmpfloat_with_epsilon(result.narrow_share, n < 4, 1e-6);
        }
    }
}

static void test_closed_axis(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){4, 5, 6}, is_in_slit, 3);
    g_autoptr(KfStokesField) field = NULL;
    const KfStokesResult result = solve(scan, (KfStokesRequest){.axis = KF_AXIS_Y}, &field);
    g_assert_false(result.percolates);
    g_assert_cmpfloat(result.permeability, ==, 0);
    g_assert_cmpfloat(result.open_porosity, ==, 0.6);
    g_assert_null(kf_stokes_field_at(field, 1, 2, 3));
}

static void test_refined_slit(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){4, 4, 3}, is_in_slit, 2);
    for (int32_t refine = 1; refine <= 3; refine++) {
        g_autoptr(KfStokesField) field = NULL;
        const KfStokesResult result =
            solve(scan, (KfStokesRequest){.refine = refine, .tolerance = strict}, &field);
        const double mean_speed = (4 + 2.0 / (refine * refine)) / 12;
        assert_close(result.permeability, mean_speed / 2, 1e-5);
        const KfVoxelFlow *flow = kf_stokes_field_at(field, 1, 2, 0);
        assert_close(flow->velocity[KF_AXIS_X], mean_speed, 1e-3);
        assert_close(flow->pressure, 2.5, 1e-3);
        g_autofree char *warning = kf_stokes_dup_warning(&result);
        g_assert_cmpint(warning != NULL, ==, refine == 1);
    }
}

static bool is_in_duct(const int32_t at[3], const int32_t size[3], G_GNUC_UNUSED double unused)
{
    return at[0] > 0 && at[0] < size[0] - 1 && at[2] > 0 && at[2] < size[2] - 1;
}

/* Over Boussinesq's series for a rectangle of a × b. */
static double duct_error(int32_t a, int32_t b)
{
    double sum = 0;
    for (int n = 1; n < 100; n += 2)
        sum += tanh(n * G_PI * b / (2 * a)) / pow(n, 5);
    const double exact = a * a / 12.0 * (1 - 192 * a / (pow(G_PI, 5) * b) * sum);
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){a + 2, 3, b + 2}, is_in_duct, 0);
    const KfStokesRequest request = {.axis = KF_AXIS_Y, .tolerance = strict};
    return solve(scan, request, NULL).permeability / kf_scan_porosity(scan) / exact - 1;
}

static void test_duct(void)
{
    for (int32_t aspect = 1; aspect <= 2; aspect++) {
        const double fine = duct_error(40, 40 * aspect);
        g_assert_cmpfloat(fabs(fine), <, 0.003);
        assert_close(duct_error(20, 20 * aspect) / fine, 4, 0.02); /* of second order */
    }
}

/* An eighth of the cell, which the mirrors complete. */
static bool is_outside_sphere(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3],
                              double radius)
{
    return kf_vec3_length(kf_vec3(at[0] + 0.5, at[1] + 0.5, at[2] + 0.5)) > radius;
}

/* The drags are from Zick and Homsy (1982). Steps in the surface add a few per cent. */
static void test_sphere_arrays(void)
{
    static const struct {
        double solid, drag;
    } arrays[] = {{0.125, 4.292}, {0.343, 15.4}, {0.5236, 42.1}};
    const double side = 96;
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++) {
        const double radius = side * cbrt(3 * arrays[i].solid / (4 * G_PI));
        g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){48, 48, 48}, is_outside_sphere, radius);
        const KfStokesResult result = solve(scan, (KfStokesRequest){.axis = (KfAxis)i}, NULL);
        const double ratio =
            result.permeability * 6 * G_PI * radius * arrays[i].drag / pow(side, 3);
        g_test_message("%g of Zick and Homsy's, in %d steps", ratio, result.iterations);
        g_assert_cmpfloat_with_epsilon(ratio, 1, 0.035);
    }
}

/* Chambers in a row, with one voxel open in each wall between them. */
static bool is_in_chambers(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3], double length)
{
    return at[0] % (int)length != (int)length - 1 || (at[1] == 5 && at[2] == 9);
}

static void test_tight_rocks(void)
{
    g_autoptr(KfScan) chambers = kf_test_draw((int32_t[]){60, 24, 24}, is_in_chambers, 13);
    g_autoptr(KfScan) caves = kf_test_draw((int32_t[]){48, 40, 40}, is_in_chambers, 23);
    g_autoptr(KfScan) threads = kf_test_draw((int32_t[]){40, 40, 40}, kf_shape_noise, 0.33);
    const KfScan *scans[] = {chambers, caves, threads};
    for (size_t i = 0; i < G_N_ELEMENTS(scans); i++) {
        const KfStokesResult limit = solve(scans[i], (KfStokesRequest){.tolerance = 1e-5}, NULL);
        const KfStokesResult result = solve(scans[i], (KfStokesRequest){0}, NULL);
        g_assert_cmpint(result.iterations, <, limit.iterations);
        assert_close(result.permeability, limit.permeability, KF_STOKES_TOLERANCE);
    }
}

/* A flat channel of one voxel that winds to and fro. */
static bool is_in_maze(const int32_t at[3], const int32_t size[3], G_GNUC_UNUSED double unused)
{
    return at[0] % 2 == 0 || at[1] == (at[0] % 4 == 1 ? 0 : size[1] - 1);
}

/* Without the field the search directions are rounded. Wide pores and chambers are the hardest
 * for that, since their first velocities are far greater than their last. */
static void test_same_without_the_field(void)
{
    static const struct {
        int32_t size[3], refine;
        KfShape shape;
        double measure;
    } rocks[] = {
        {{44, 20, 20}, 1, is_in_chambers, 13},     {{20, 12, 12}, 2, is_in_chambers, 7},
        {{40, 40, 40}, 1, kf_shape_noise, 0.33},   {{16, 16, 16}, 1, kf_shape_noise, 0.7},
        {{60, 60, 1}, 1, kf_shape_noise, 0.7},     {{24, 24, 24}, 1, is_outside_sphere, 8},
        {{150, 150, 1}, 1, is_outside_sphere, 50}, {{31, 20, 1}, 1, is_in_maze, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rocks); i++) {
        g_autoptr(KfScan) scan = kf_test_draw(rocks[i].size, rocks[i].shape, rocks[i].measure);
        const KfStokesRequest usual = {.refine = rocks[i].refine};
        const KfStokesRequest close = {.refine = rocks[i].refine, .tolerance = 1e-5};
        g_autoptr(KfStokesField) field = NULL;
        g_autoptr(KfStokesField) close_field = NULL;
        const KfStokesResult with = solve(scan, usual, &field);
        const KfStokesResult without = solve(scan, usual, NULL);
        const KfStokesResult limit = solve(scan, close, &close_field);
        g_test_message("%d steps with the field and %d without, which differ by %g",
                       with.iterations, without.iterations,
                       without.permeability / with.permeability - 1);
        g_assert_true(without.percolates);
        assert_close(without.permeability, with.permeability, KF_STOKES_TOLERANCE / 4);
        assert_close(without.permeability, limit.permeability, KF_STOKES_TOLERANCE);
        assert_close(solve(scan, close, NULL).permeability, limit.permeability,
                     2 * close.tolerance);
        g_assert_cmpfloat_with_epsilon(without.narrow_share, with.narrow_share, 0.002);
        g_assert_cmpint(without.iterations, <, 2 * with.iterations);
    }
}

static void test_rounded_pairs(void)
{
    KfLanePair pair = {0};
    KfLanes last = {0};
    KfRandom random = {0};
    for (int exponent = -28; exponent < 23; exponent++) {
        const float size = ldexpf(1 + (float)kf_random_uniform(&random), exponent);
        const KfLanes values = {size, -size, 0, 1};
        pair = kf_lane_pair_push(pair, values);
        for (int lane = 0; lane < KF_N_LANES; lane++) {
            g_assert_cmpfloat(fabsf(kf_lane_pair_newer(pair)[lane] - values[lane]), <=,
                              fabsf(values[lane]) / 1000);
            g_assert_cmpfloat(kf_lane_pair_older(pair)[lane], ==, last[lane]);
        }
        last = kf_lane_pair_newer(pair);
    }
}

static bool fits(const KfScan *scan, int megabytes, KfStokesField **field)
{
    g_autofree char *limit = g_strdup_printf("%d", megabytes);
    g_setenv("KITEFLOW_MEMORY", limit, TRUE);
    g_autoptr(GError) error = NULL;
    KfStokesResult result;
    const bool is_solved =
        kf_stokes_solve(scan, &(KfStokesRequest){0}, &result, field, NULL, &error);
    g_unsetenv("KITEFLOW_MEMORY");
    g_assert_true(is_solved || g_error_matches(error, KF_ERROR, KF_ERROR_LIMIT));
    return is_solved;
}

/* 100,000 pore voxels, and 1,000 nodes beyond the outlet. */
static void test_field_needs_more_memory(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){100, 12, 100}, is_in_slit, 10);
    g_autoptr(KfStokesField) field = NULL;
    g_assert_false(fits(scan, 13, NULL));
    g_assert_true(fits(scan, 14, NULL));
    g_assert_false(fits(scan, 15, &field));
    g_assert_true(fits(scan, 16, &field));
}

typedef struct {
    KfFuse fuse; /* first, for kf_fuse_burn() */
    double estimate;
} Watch;

static void note_estimate(double permeability, void *watch)
{
    ((Watch *)watch)->estimate = permeability;
}

static void test_cancel_at_every_report(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){12, 11, 10}, kf_shape_noise, 0.7);
    const KfStokesRequest request = {.estimate = note_estimate};
    for (int reports = 0;; reports++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        Watch watch = {.fuse = {cancellable, reports}};
        const KfProgress progress = {cancellable, kf_fuse_burn, &watch};
        g_autoptr(KfStokesField) field = NULL;
        g_autoptr(GError) error = NULL;
        KfStokesResult result;
        if (kf_stokes_solve(scan, &request, &result, &field, &progress, &error)) {
            g_assert_cmpint(reports, >, result.iterations);
            assert_close(watch.estimate, result.permeability, 0.01);
            return;
        }
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_assert_null(field);
    }
}

static void test_speed_follows_the_field(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){70, 6, 5}, kf_shape_noise, 0.6);
    g_autoptr(KfStokesField) field = NULL;
    solve(scan, (KfStokesRequest){.axis = KF_AXIS_Z}, &field);
    g_autofree float *speed = kf_stokes_field_dup_speed(field, NULL);
    for (int32_t i = 0; i < scan->n_voxels; i++) {
        const KfVoxelFlow *flow = kf_stokes_field_at(field, i % 70, i / 70 % 6, i / 420);
        g_assert_cmpfloat_with_epsilon(speed[i], flow ? kf_voxel_flow_speed(flow) : 0, 1e-6);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stokes/slit", test_slit);
    g_test_add_func("/stokes/closed-axis", test_closed_axis);
    g_test_add_func("/stokes/refined-slit", test_refined_slit);
    g_test_add_func("/stokes/duct", test_duct);
    g_test_add_func("/stokes/sphere-arrays", test_sphere_arrays);
    g_test_add_func("/stokes/tight-rocks", test_tight_rocks);
    g_test_add_func("/stokes/same-without-the-field", test_same_without_the_field);
    g_test_add_func("/stokes/rounded-pairs", test_rounded_pairs);
    g_test_add_func("/stokes/field-needs-more-memory", test_field_needs_more_memory);
    g_test_add_func("/stokes/cancel-at-every-report", test_cancel_at_every_report);
    g_test_add_func("/stokes/speed-follows-the-field", test_speed_follows_the_field);
    return g_test_run();
}
