#include "fabric/archie.h"
#include "shapes.h"
#include "stokes/conduction.h"
#include "support/fuse.h"
#include "support/support.h"

static KfVoxelConduction solve(const KfScan *scan, KfAxis axis, double tolerance,
                               KfStokesField **field)
{
    g_autoptr(GError) error = NULL;
    KfVoxelConduction result;
    kf_voxel_conduction_solve(scan, &(KfVoxelConductionRequest){axis, tolerance}, &result, field,
                              NULL, &error);
    g_assert_no_error(error);
    return result;
}

static bool is_in_slit(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3], double width)
{
    return at[1] >= 1 && at[1] <= width;
}

static bool is_in_tube(const int32_t at[3], const int32_t size[3], double radius)
{
    return hypot(at[0] + 0.5 - size[0] / 2.0, at[2] + 0.5 - size[2] / 2.0) < radius;
}

static void test_straight_paths(void)
{
    for (int32_t n = 1; n <= 6; n++) {
        g_autoptr(KfScan) slit = kf_test_draw((int32_t[]){n % 2 ? 1 : 70, n + 3, n}, is_in_slit, n);
        g_autoptr(KfScan) tube = kf_test_draw((int32_t[]){15, 3 * n, 15}, is_in_tube, n);
        const KfVoxelConduction results[] = {solve(slit, KF_AXIS_X, 0, NULL),
                                             solve(slit, KF_AXIS_Z, 0, NULL),
                                             solve(tube, KF_AXIS_Y, 0, NULL)};
        for (size_t i = 0; i < G_N_ELEMENTS(results); i++) {
            const double factor = kf_formation_factor(results[i].conductivity);
            kf_assert_close(kf_tortuosity(factor, results[i].porosity), 1, 1e-12);
            kf_assert_close(kf_archie_exponent(factor, results[i].porosity), 1, 1e-12);
        }
    }
}

static void test_closed_axis(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){4, 5, 6}, is_in_slit, 3);
    g_autoptr(KfStokesField) field = NULL;
    const KfVoxelConduction result = solve(scan, KF_AXIS_Y, 0, &field);
    g_assert_false(result.percolates);
    g_assert_true(isnan(kf_formation_factor(result.conductivity)));
    g_assert_cmpfloat(result.open_porosity, ==, 0.6);
    g_assert_null(kf_stokes_field_at(field, 1, 2, 3));
}

/* An eighth of the cell, which the insulated sides and the two ends complete. */
static bool is_outside_sphere(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3],
                              double radius)
{
    return kf_vec3_length(kf_vec3(at[0] + 0.5, at[1] + 0.5, at[2] + 0.5)) > radius;
}

/* The factors are an independent solver's on 96³ voxels. Rayleigh's formula for smooth spheres
 * gives 1.214 and 1.790. */
static void test_sphere_arrays(void)
{
    static const struct {
        double solid, formation_factor;
    } arrays[] = {{0.125, 1.2192}, {0.343, 1.8175}};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++) {
        const double radius = 96 * cbrt(3 * arrays[i].solid / (4 * G_PI));
        g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){48, 48, 48}, is_outside_sphere, radius);
        kf_assert_close(1 / solve(scan, (KfAxis)i, 1e-5, NULL).conductivity,
                        arrays[i].formation_factor, 5e-5);
    }
}

/* Chambers in a row, with one voxel open in each wall between them. */
static bool is_in_chambers(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3], double length)
{
    return at[0] % (int)length != (int)length - 1 || (at[1] == 5 && at[2] == 9);
}

/* One thread of voxels that runs along y and back, with a step along x at each turn. */
static bool is_in_meander(const int32_t at[3], const int32_t size[3], G_GNUC_UNUSED double unused)
{
    return at[0] % 2 == 1 || at[1] == (at[0] % 4 ? size[1] - 1 : 0);
}

static void test_meander(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){41, 50, 1}, is_in_meander, 0);
    const double factor = kf_formation_factor(solve(scan, KF_AXIS_X, 0, NULL).conductivity);
    kf_assert_close(kf_tortuosity(factor, kf_scan_porosity(scan)), pow(scan->n_pores / 41.0, 2),
                    KF_VOXEL_CONDUCTION_TOLERANCE);
}

static void test_tight_rocks(void)
{
    g_autoptr(KfScan) chambers = kf_test_draw((int32_t[]){60, 24, 24}, is_in_chambers, 13);
    g_autoptr(KfScan) caves = kf_test_draw((int32_t[]){48, 40, 40}, is_in_chambers, 23);
    g_autoptr(KfScan) threads = kf_test_draw((int32_t[]){40, 40, 40}, kf_shape_noise, 0.33);
    const KfScan *scans[] = {chambers, caves, threads};
    for (size_t i = 0; i < G_N_ELEMENTS(scans); i++) {
        const KfVoxelConduction limit = solve(scans[i], KF_AXIS_X, 1e-5, NULL);
        const KfVoxelConduction result = solve(scans[i], KF_AXIS_X, 0, NULL);
        g_test_message("%g of the limit, in %d steps", result.conductivity / limit.conductivity,
                       result.iterations);
        g_assert_cmpint(result.iterations, <, limit.iterations);
        kf_assert_close(result.conductivity, limit.conductivity, KF_VOXEL_CONDUCTION_TOLERANCE);
    }
}

/* Every slice carries the same current, which is the conductivity times its area. */
static void test_field(void)
{
    const int32_t size[] = {70, 9, 8};
    g_autoptr(KfScan) scan = kf_test_draw(size, kf_shape_noise, 0.6);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        g_autoptr(KfStokesField) field = NULL;
        const KfVoxelConduction result = solve(scan, axis, 1e-8, &field);
        g_autofree double *current = g_new0(double, size[axis]);
        for (int32_t i = 0; i < scan->n_voxels; i++) {
            const int32_t at[] = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
            const KfVoxelFlow *voxel = kf_stokes_field_at(field, at[0], at[1], at[2]);
            current[at[axis]] += voxel ? voxel->velocity[axis] : 0;
            g_assert_true(!voxel || (voxel->pressure > 0 && voxel->pressure < size[axis]));
        }
        for (int32_t slice = 0; slice < size[axis]; slice++)
            kf_assert_close(current[slice], result.conductivity * scan->n_voxels / size[axis],
                            1e-3);
    }
}

static void test_cancel_at_every_report(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){12, 11, 10}, kf_shape_noise, 0.7);
    for (int reports = 0;; reports++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        const KfProgress progress = {cancellable, kf_fuse_burn, &(KfFuse){cancellable, reports}};
        g_autoptr(KfStokesField) field = NULL;
        g_autoptr(GError) error = NULL;
        KfVoxelConduction result;
        if (kf_voxel_conduction_solve(scan, &(KfVoxelConductionRequest){0}, &result, &field,
                                      &progress, &error)) {
            g_assert_cmpint(reports, >, result.iterations);
            return;
        }
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_assert_null(field);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/voxel-conduction/straight-paths", test_straight_paths);
    g_test_add_func("/voxel-conduction/closed-axis", test_closed_axis);
    g_test_add_func("/voxel-conduction/sphere-arrays", test_sphere_arrays);
    g_test_add_func("/voxel-conduction/meander", test_meander);
    g_test_add_func("/voxel-conduction/tight-rocks", test_tight_rocks);
    g_test_add_func("/voxel-conduction/field", test_field);
    g_test_add_func("/voxel-conduction/cancel-at-every-report", test_cancel_at_every_report);
    return g_test_run();
}
