/* Sides fed by a pump, and what a sample stores, in both models. */
#include "flow/fields.h"
#include "flow/paths.h"
#include "flow/rig.h"
#include "flow/series.h"

#define RATE 2e-12 /* m³/s */

static KfFlowSeries *compute(const KfFabric *fabric, const KfFlowSettings *settings,
                             const KfConditions *conditions)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    const KfFlowProblem problem = {subdivision, fabric, settings, conditions};
    g_autoptr(GError) error = NULL;
    KfFlowSeries *series = conditions->end_time > 0
                               ? kf_flow_series_in_time(&problem, 3, NULL, &error)
                               : kf_flow_series_steady(&problem, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpfloat(series->imbalance, <, 1e-5);
    return series;
}

/* It is the permeability's own flow, scaled: so are its fields. */
static void assert_same_but_for_scale(const KfFabric *fabric, const KfSolution *pumped,
                                      const KfSolution *held)
{
    const int32_t count = fabric->mesh->n_elements;
    g_autofree double *one = g_new(double, count);
    g_autofree double *other = g_new(double, count);
    kf_element_sensitivities(fabric, pumped, one);
    kf_element_sensitivities(fabric, held, other);
    for (int32_t a = 0; a < count; a++)
        g_assert_cmpfloat_with_epsilon(one[a], other[a], 1e-5);
    g_autoptr(KfPaths) paths = kf_paths_trace(pumped, 10);
    g_assert_cmpint(paths->count, ==, 10);
}

static void test_pump_gives_permeability(const void *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.25, 3);
    const KfAxis axis = kf_mesh_usable_axis(mesh, KF_AXIS_X);
    const KfBoundary inlet = 2 * (int)axis;
    KfConditions conditions = kf_conditions_default();
    kf_conditions_set(&conditions, inlet, KF_END_CAP, RATE);
    kf_conditions_set(&conditions, inlet + 1, KF_PRESSURE, 0);
    for (int variant = 0; variant < 4; variant++) {
        KfFlowSettings settings = rig_settings(variant & 1 ? KF_SOLVER_UMFPACK : KF_SOLVER_PCG);
        settings.model = (KfModel)(variant / 2);
        g_autoptr(KfSolution) held = rig_solve(fabric, &settings, axis);
        g_autoptr(KfFlowSeries) series = compute(fabric, &settings, &conditions);
        const KfFrame *frame = kf_flow_series_get_last_frame(series);
        const double flow = RATE * settings.pressure_drop / frame->pressure_on[inlet];
        kf_assert_close(kf_solution_permeability_of(held, axis, flow), held->permeability, 1e-6);
        kf_assert_close(frame->reading.rate[inlet + 1], -RATE, 1e-6);
        assert_same_but_for_scale(fabric, frame->solution, held);
    }
}

/* The edge that two sides share goes to the one that is held, or else to the first. */
static void test_caps_that_touch(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.2, 1);
    KfConditions conditions = kf_conditions_default();
    kf_conditions_set(&conditions, KF_SIDE_X0, KF_END_CAP, 3 * RATE);
    kf_conditions_set(&conditions, KF_SIDE_Y0, KF_END_CAP, -RATE);
    kf_conditions_set(&conditions, KF_SIDE_Z1, KF_PRESSURE, 5);
    for (KfModel model = KF_MODEL_PAPER; model <= KF_MODEL_CONSISTENT; model++) {
        KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
        settings.model = model;
        g_autoptr(KfFlowSeries) series = compute(fabric, &settings, &conditions);
        kf_assert_close(kf_flow_series_get_last_frame(series)->reading.rate[KF_SIDE_Z1], -2 * RATE,
                        1e-6);
    }
}

static void test_closed_sample_stores_its_porosity(const void *name)
{
    g_autoptr(KfMesh) mesh =
        name ? kf_test_mesh(name) : kf_test_grid(3, 3, 3, 1 << KF_AXIS_Y | 1 << KF_AXIS_Z);
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.25, 2);
    KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    settings.model = KF_MODEL_CONSISTENT;
    KfConditions conditions = kf_conditions_default();
    conditions.end_time = 10;
    conditions.step = 0.5;
    kf_conditions_set(&conditions, KF_SIDE_X0, KF_PRESSURE, 1e5);
    g_autoptr(KfFlowSeries) series = compute(fabric, &settings, &conditions);

    const double compressibility =
        kf_fabric_porosity(fabric).total * conditions.fluid_compressibility +
        conditions.solid_compressibility;
    const double expected = 1e5 * compressibility * mesh->volume * pow(settings.unit, 3);
    kf_assert_close(kf_flow_series_get_last_frame(series)->reading.stored, expected, 1e-6);
    kf_assert_close(series->volume_in - series->volume_out, expected, 1e-5);
    g_assert_cmpfloat(series->lowest, ==, 0);
    g_assert_cmpfloat(series->highest, ==, 1e5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/end-cap/permeability/3d", "voronoi-20.tess",
                         test_pump_gives_permeability);
    g_test_add_data_func("/end-cap/permeability/2d", "plane-30.tess", test_pump_gives_permeability);
    g_test_add_data_func("/end-cap/permeability/core", "cylinder-100.tess",
                         test_pump_gives_permeability);
    g_test_add_func("/end-cap/caps-that-touch", test_caps_that_touch);
    g_test_add_data_func("/storage/3d", "voronoi-20.tess", test_closed_sample_stores_its_porosity);
    g_test_add_data_func("/storage/2d", "plane-30.tess", test_closed_sample_stores_its_porosity);
    g_test_add_data_func("/storage/periodic", NULL, test_closed_sample_stores_its_porosity);
    return g_test_run();
}
