/* Flow in time, against the analytic series, the balance of mass and the steady answer. */
#include "base/error.h"
#include "flow/rig.h"
#include "flow/series.h"

#define DROP 3.0 /* Pa, as in the rig's settings */

static KfFlowSeries *try_series(const KfFabric *fabric, const KfConditions *conditions,
                                KfSolverMethod method, const KfProgress *progress, GError **error)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    const KfFlowSettings settings = rig_settings(method);
    const KfFlowProblem problem = {subdivision, fabric, &settings, conditions};
    return kf_flow_series_in_time(&problem, KF_DEFAULT_FRAMES, progress, error);
}

static KfFlowSeries *run_in_time(const KfFabric *fabric, const KfConditions *conditions,
                                 KfSolverMethod method)
{
    g_autoptr(GError) error = NULL;
    KfFlowSeries *series = try_series(fabric, conditions, method, NULL, &error);
    g_assert_no_error(error);
    return series;
}

static KfConditions along_x(const KfMesh *mesh)
{
    KfConditions conditions = kf_conditions_default();
    kf_conditions_drive_along(&conditions, mesh, KF_AXIS_X, DROP);
    return conditions;
}

/* s: L² μ C / k, for a grid with no voids. */
static double diffusion_time(const KfMesh *mesh)
{
    const KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    return pow(mesh->length.at[KF_AXIS_X] * settings.unit, 2) * settings.viscosity *
           kf_conditions_default().solid_compressibility / settings.matrix_permeability;
}

/* A slab at 0 whose side x = 0 is raised to 1, in units of its length and its diffusion time. */
static double fourier_sum(double x, double time)
{
    double pressure = 1 - x;
    for (int n = 1; n <= 50; n++)
        pressure -= 2 / (n * G_PI) * sin(n * G_PI * x) * exp(-n * n * G_PI * G_PI * time);
    return pressure;
}

static double error_against_series(const KfMesh *mesh, int n_steps)
{
    const double time = 0.05;
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_auto(KfConditions) conditions = along_x(mesh);
    conditions.end_time = time * diffusion_time(mesh);
    conditions.step = conditions.end_time / n_steps;
    g_autoptr(KfFlowSeries) series = run_in_time(fabric, &conditions, KF_SOLVER_AUTO);
    g_assert_cmpint(series->timing.n_steps, ==, n_steps);

    double worst = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        const double x = mesh->centroid[a].at[KF_AXIS_X] / mesh->length.at[KF_AXIS_X];
        worst =
            fmax(worst, fabs(kf_flow_series_get_last_frame(series)->solution->pressure[a] / DROP -
                             fourier_sum(x, time)));
    }
    return worst;
}

static void test_first_order(void)
{
    for (int nz = 0; nz <= 1; nz++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(60, 1, nz, 0);
        double coarser = error_against_series(mesh, 10);
        for (int n_steps = 20; n_steps <= 80; n_steps *= 2) {
            const double finer = error_against_series(mesh, n_steps);
            g_test_message("%d steps: error %.3g, order %.3f", n_steps, finer,
                           log2(coarser / finer));
            kf_assert_close(log2(coarser / finer), 1, 0.05);
            coarser = finer;
        }
        g_assert_cmpfloat(coarser, <, 2e-3);
    }
}

/* m³, found from the pressures alone. */
static double volume_stored(const KfFlowSeries *series, const KfFrame *frame)
{
    const KfConditions *conditions = &series->conditions;
    double stored = 0;
    for (int32_t a = 0; a < series->subdivision->n_nodes; a++) {
        const bool is_void =
            series->fabric->volume[a] > 0 && !kf_fabric_is_covered(series->fabric, a);
        stored += series->subdivision->node_volume[a] *
                  (frame->solution->pressure[a] - conditions->initial_pressure) *
                  (is_void ? conditions->fluid_compressibility : conditions->solid_compressibility);
    }
    return stored * pow(series->settings.unit, 3);
}

static void assert_balanced(const KfFlowSeries *series)
{
    const double step = kf_timing_time_of(series->timing, 1);
    g_assert_cmpint(series->frames->len, ==, series->timing.n_steps + 1);
    for (guint i = 1; i < series->frames->len; i++) {
        const KfFrame *frame = kf_flow_series_get_frame(series, i);
        const double gain = volume_stored(series, frame) - volume_stored(series, frame - 1);
        g_assert_cmpfloat(fabs(gain), >, 0);
        kf_assert_close(frame->reading.outflow + gain / step, frame->reading.inflow, 1e-5);
    }
    g_assert_cmpfloat(series->imbalance, <, 1e-5);
    kf_assert_close(series->volume_in - series->volume_out,
                    kf_flow_series_get_last_frame(series)->reading.stored, 1e-4);
}

static void test_mass_balance(void)
{
    const char *const names[] = {"voronoi-20.tess", "plane-30.tess"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i / 2]);
        g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.1, i);
        g_auto(KfConditions) conditions = along_x(mesh);
        kf_conditions_set(&conditions, KF_SIDE_Y1, KF_RATE, -1e-15);
        conditions.initial_pressure = 1;
        conditions.step = diffusion_time(mesh) / 2000;
        conditions.end_time = 20 * conditions.step;
        g_autoptr(KfFlowSeries) series =
            run_in_time(fabric, &conditions, i % 2 ? KF_SOLVER_PCG : KF_SOLVER_UMFPACK);
        assert_balanced(series);
    }
}

static void test_reaches_steady(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    for (int percent = 0; percent <= 30; percent += 10) {
        g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, percent / 100.0, 5);
        g_auto(KfConditions) conditions = along_x(mesh);
        conditions.step = diffusion_time(mesh);
        conditions.end_time = 30 * conditions.step;
        g_autoptr(KfFlowSeries) series = run_in_time(fabric, &conditions, KF_SOLVER_AUTO);
        g_autoptr(KfSolution) steady = rig_solve(fabric, &series->settings, KF_AXIS_X);

        const KfFrame *last = kf_flow_series_get_last_frame(series);
        kf_assert_close(last->reading.inflow, steady->inflow, 1e-5);
        kf_assert_close(last->reading.outflow, steady->outflow, 1e-5);
        for (int32_t a = 0; a < mesh->n_elements; a++)
            g_assert_cmpfloat_with_epsilon(last->solution->pressure[a], steady->pressure[a],
                                           1e-4 * DROP);
    }
}

/* The mean lag of a slab between two held sides is a twelfth of its diffusion time. */
static void test_estimates(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(20, 1, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_auto(KfConditions) conditions = along_x(mesh);
    g_autoptr(KfFlowSeries) series = run_in_time(fabric, &conditions, KF_SOLVER_AUTO);
    kf_assert_close(series->timing.end_time, diffusion_time(mesh) / 3, 0.05);

    const KfReading *first = kf_flow_series_get_reading(series, 0);
    const KfReading *last = &kf_flow_series_get_last_frame(series)->reading;
    g_assert_cmpfloat(first->outflow, <, 1e-3 * last->outflow);
    kf_assert_close(last->outflow, last->inflow, 0.15);
}

/* The pulse is shorter than a step, and there is no held pressure for it to leave by. */
static void test_pulse(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(KfKnot));
    g_array_append_vals(knots, ((KfKnot[]){{0.012, 0}, {0.012, 4e-12}, {0.017, 0}}), 3);
    g_auto(KfConditions) conditions = kf_conditions_default();
    conditions.on[KF_SIDE_Z0] = (KfCondition){KF_RATE, 0, kf_schedule_new("pulse", knots)};
    conditions.step = 0.01;
    conditions.end_time = 0.1;
    g_autoptr(KfFlowSeries) series = run_in_time(fabric, &conditions, KF_SOLVER_AUTO);
    kf_assert_close(series->volume_in, 1e-14, 1e-12);
    kf_assert_close(kf_flow_series_get_last_frame(series)->solution->pressure[0],
                    1e-14 / (12e-9 * conditions.solid_compressibility), 1e-6);
}

/* So slow a rise leaves differences of pressure that are a billionth of the pressure itself. */
static void test_slow_ramp(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.2, 1);
    g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(KfKnot));
    g_array_append_vals(knots, ((KfKnot[]){{0, 0}, {3600, 1e7}}), 2);
    g_auto(KfConditions) conditions = kf_conditions_default();
    for (int side = KF_SIDE_X0; side <= KF_SIDE_X1; side++)
        conditions.on[side] = (KfCondition){KF_PRESSURE, 0, kf_schedule_new("ramp", knots)};
    conditions.step = 360;
    g_autoptr(KfFlowSeries) series = run_in_time(fabric, &conditions, KF_SOLVER_AUTO);
    g_assert_cmpfloat(series->timing.end_time, ==, 3600);
    assert_balanced(series);
}

static void test_bounded(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_auto(KfConditions) conditions = along_x(mesh);
    conditions.end_time = diffusion_time(mesh) / 10;
    conditions.step = conditions.end_time / (2 * KF_MAX_READINGS + 11);
    g_autoptr(KfFlowSeries) series = run_in_time(fabric, &conditions, KF_SOLVER_AUTO);
    g_assert_cmpint(series->frames->len, ==, KF_DEFAULT_FRAMES);
    g_assert_cmpint(series->readings->len, <=, KF_MAX_READINGS + KF_DEFAULT_FRAMES);
    g_assert_cmpfloat(kf_flow_series_get_last_frame(series)->reading.time, ==, conditions.end_time);
    g_assert_cmpfloat(kf_flow_series_get_reading(series, series->readings->len - 1)->time, ==,
                      conditions.end_time);

    g_autoptr(GError) error = NULL;
    conditions.step /= 1e6;
    g_assert_null(try_series(fabric, &conditions, KF_SOLVER_AUTO, NULL, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_LIMIT);
}

static void cancel_in_mid_series(const char *stage, double fraction, void *cancellable)
{
    if (g_str_has_prefix(stage, "Stepping") && fraction > 0.5)
        g_cancellable_cancel(cancellable);
}

static void test_cancel(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_auto(KfConditions) conditions = along_x(mesh);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const KfProgress progress = {cancellable, cancel_in_mid_series, cancellable};
    g_assert_null(try_series(fabric, &conditions, KF_SOLVER_AUTO, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/transient/first-order", test_first_order);
    g_test_add_func("/transient/mass-balance", test_mass_balance);
    g_test_add_func("/transient/reaches-steady", test_reaches_steady);
    g_test_add_func("/transient/estimates", test_estimates);
    g_test_add_func("/transient/pulse", test_pulse);
    g_test_add_func("/transient/slow-ramp", test_slow_ramp);
    g_test_add_func("/transient/bounded", test_bounded);
    g_test_add_func("/transient/cancel", test_cancel);
    return g_test_run();
}
