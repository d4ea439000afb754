/* Dissolution and cement against exact solutions and an independent implementation. */
#include "flow/steady.h"
#include "transport/specimens.h"
#include "transport/sweep.h"

#define FLOW_RATE 1e-12
#define RATE_CONSTANT 1e-6
#define CAPACITY 0.01

static KfInputs reference_inputs(KfProcess process, int n_steps)
{
    KfInputs inputs = kf_inputs_new(process);
    inputs.value[KF_INPUT_FLOW_RATE] = FLOW_RATE;
    inputs.value[KF_INPUT_RATE_CONSTANT] = RATE_CONSTANT;
    inputs.value[KF_INPUT_CAPACITY] = CAPACITY;
    inputs.value[KF_INPUT_MAX_STEPS] = n_steps;
    return inputs;
}

static void assert_point(const KfCurvePoint *point, double time, double porosity,
                         double permeability)
{
    kf_assert_close(point->time, time, 1e-5);
    kf_assert_close(point->porosity, porosity, 1e-5);
    kf_assert_close(point->permeability, permeability, 1e-5);
}

static void test_reference_dissolution(void)
{
    g_auto(Rock) rock = reference_rock();
    const KfInputs inputs = reference_inputs(KF_PROCESS_DISSOLVE, 60);
    g_autoptr(KfExperiment) experiment = begin(&rock, &inputs);
    g_assert_true(kf_experiment_run(experiment, NULL, G_MAXINT64, NULL, NULL));
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    kf_assert_close(curve->inputs.value[KF_INPUT_DAMKOHLER], 9.753727, 1e-5);
    kf_assert_close(kf_curve_point(curve, 0)->outlet, 0.0970101, 1e-5);
    assert_point(kf_curve_point(curve, 10), 185.4646, 0.1641761, 5.966506e-13);
    assert_point(kf_curve_point(curve, 60), 4330.99, 0.2025426, 2.763982e-12);

    /* The last frame is a fabric in its own right. */
    g_autoptr(KfFabricState) state = kf_experiment_dup_state(experiment);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(rock.subdivision);
    g_autoptr(KfSolution) afresh = kf_steady_solver_solve(
        solver, state->fabric, &state->solution->settings, KF_AXIS_X, NULL, NULL);
    kf_assert_close(afresh->permeability, 2.763982e-12, 1e-5);
    g_assert_cmpint(kf_fabric_porosity(state->fabric).count[KF_PORE], ==, 22);
    g_assert_cmpint(kf_fabric_porosity(rock.fabric).count[KF_PORE], ==, 20);
}

static void test_reference_cement(void)
{
    g_auto(Rock) rock = reference_rock();
    KfInputs inputs = reference_inputs(KF_PROCESS_CEMENT, 10);
    g_autoptr(KfCurve) curve = run(&rock, &inputs);
    assert_point(kf_curve_last(curve), 150.1179, 0.1611449, 4.873558e-13);
    inputs.is_uniform = true;
    g_autoptr(KfCurve) uniform = run(&rock, &inputs);
    assert_point(kf_curve_last(uniform), 86.66144, 0.1539747, 4.383615e-13);
}

static void assert_plane_crack_is_exact(int32_t length, int32_t depth)
{
    const double aperture = 0.01;
    const double n_faces = length * MAX(depth, 1);
    const double decay = 1.5; /* 2k · area / Q */
    g_auto(Rock) rock = plane_crack(length, depth, aperture);
    KfInputs inputs = reference_inputs(KF_PROCESS_DISSOLVE, 5);
    inputs.value[KF_INPUT_DIFFUSIVITY] = 0;
    inputs.value[KF_INPUT_FLOW_RATE] = 2 * RATE_CONSTANT * n_faces * UNIT * UNIT / decay;
    g_autoptr(KfExperiment) experiment = begin(&rock, &inputs);
    kf_assert_close(advance(experiment)->outlet, exp(-decay), 1e-6);

    const double time = advance(experiment)->time;
    g_autoptr(KfFabricState) state = kf_experiment_dup_state(experiment);
    const KfMesh *mesh = rock.fabric->mesh;
    const double in_first_face = decay / length;
    const double widening = 2 * CAPACITY * RATE_CONSTANT * -expm1(-in_first_face) / in_first_face;
    int n_checked = 0;
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        if (rock.fabric->volume[element] > 0 && mesh->centroid[element].x < 1) {
            kf_assert_close((state->fabric->volume[element] - aperture) * UNIT / time, widening,
                            1e-6);
            n_checked++;
        }
    }
    g_assert_cmpint(n_checked, ==, MAX(depth, 1));
}

static void test_plane_crack(void)
{
    assert_plane_crack_is_exact(1, 1);
    assert_plane_crack_is_exact(5, 3);
    assert_plane_crack_is_exact(9, 0);
}

/* Sums the balance from the curve, apart from the experiment's own accounts. */
static void assert_balances(const Rock *rock, const KfCurve *curve)
{
    double exchanged = 0;
    for (guint step = 1; step < curve->points->len; step++) {
        const KfCurvePoint *point = kf_curve_point(curve, step);
        exchanged += CAPACITY * curve->inputs.value[KF_INPUT_FLOW_RATE] * (1 - point[-1].outlet) *
                     (point->time - point[-1].time);
    }
    const double gained = (kf_curve_last(curve)->porosity - kf_curve_point(curve, 0)->porosity) *
                          rock->fabric->mesh->volume * pow(UNIT, 3);
    if (curve->inputs.process == KF_PROCESS_DISSOLVE)
        kf_assert_close(gained + curve->lost, exchanged, 1e-4);
    else
        kf_assert_close(curve->shortfall - gained, exchanged, 1e-4);
    g_assert_cmpfloat(curve->imbalance, <, 1e-4);
}

static void test_random_fabrics_balance(void)
{
    int n_with_shortfall = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        g_auto(Rock) rock = random_rock(seed);
        KfInputs inputs = kf_inputs_new(seed % 2 ? KF_PROCESS_CEMENT : KF_PROCESS_DISSOLVE);
        inputs.value[KF_INPUT_DIFFUSIVITY] = seed % 4 < 2 ? 1e-9 : 0;
        inputs.value[KF_INPUT_DAMKOHLER] = pow(10, (double)(seed % 5) - 1);
        inputs.value[KF_INPUT_STEP_CHANGE] = 0.3;
        inputs.value[KF_INPUT_MAX_STEPS] = 50;
        inputs.value[KF_INPUT_UNTIL] = 1e6;
        g_autoptr(KfCurve) curve = run(&rock, &inputs);
        g_assert_cmpuint(curve->points->len, >, 1);
        assert_balances(&rock, curve);
        n_with_shortfall += curve->shortfall > 0;
    }
    g_assert_cmpint(n_with_shortfall, >, 0);
}

/* The cubic law, since the porosity is in proportion to the aperture. */
static void test_uniform_cement_in_a_crack_has_exponent_three(void)
{
    g_auto(Rock) rock = plane_crack(3, 1, 0.01);
    KfInputs inputs = reference_inputs(KF_PROCESS_CEMENT, 1000);
    inputs.is_uniform = true;
    g_autoptr(KfCurve) curve = run(&rock, &inputs);
    g_assert_cmpint(curve->ending, ==, KF_ENDING_TARGET);
    kf_assert_close(kf_curve_fit_power_law(curve).exponent, 3, 1e-6);
    const double time = 0.01 * UNIT * (1 - cbrt(0.01)) / (2 * CAPACITY * RATE_CONSTANT);
    kf_assert_close(kf_curve_breakthrough(curve), time / kf_curve_mean_residence_time(curve), 1e-3);
}

static void note_fraction(G_GNUC_UNUSED const char *stage, double fraction, void *fractions)
{
    g_array_append_val((GArray *)fractions, fraction);
}

static void test_sweep_has_an_optimum(void)
{
    static const double numbers[] = {0.1, 3, 1000};
    g_autoptr(KfMesh) mesh = kf_test_mesh("plane-30.tess");
    g_auto(Rock) rock = rock_of(kf_fabric_new(mesh));
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++)
        kf_fabric_set(rock.fabric, edge, kf_void_volume(mesh, edge, 0.002));
    const KfExperimentSample specimen = specimen_of(&rock);
    KfInputs inputs = kf_inputs_new(KF_PROCESS_DISSOLVE);
    inputs.value[KF_INPUT_STEP_CHANGE] = 0.2;
    g_autoptr(GArray) fractions = g_array_new(FALSE, FALSE, sizeof(double));
    const KfProgress progress = {NULL, note_fraction, fractions};
    g_autoptr(KfDamkohlerSweep) sweep =
        kf_damkohler_sweep_run(&specimen, &inputs, numbers, 3, &progress, NULL);
    g_assert_cmpfloat(g_array_index(fractions, double, 1), <, 0.1); /* long before a run ends */
    for (guint i = 1; i < fractions->len; i++)
        g_assert_cmpfloat(g_array_index(fractions, double, i), >=,
                          g_array_index(fractions, double, i - 1));
    kf_assert_close(g_array_index(fractions, double, fractions->len - 1), 1, 1e-12);
    for (guint i = 0; i < sweep->points->len; i++)
        g_assert_cmpint(g_array_index(sweep->points, KfSweepPoint, i).ending, ==, KF_ENDING_TARGET);
    const KfSweepPoint *best = kf_damkohler_sweep_find_optimum(sweep);
    g_assert_cmpfloat(best->damkohler, ==, 3);

    inputs.value[KF_INPUT_DAMKOHLER] = 3;
    g_autoptr(KfCurve) alone = run(&rock, &inputs);
    g_assert_cmpfloat(kf_curve_breakthrough(alone), ==, best->pore_volumes);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reaction/reference-dissolution", test_reference_dissolution);
    g_test_add_func("/reaction/reference-cement", test_reference_cement);
    g_test_add_func("/reaction/plane-crack", test_plane_crack);
    g_test_add_func("/reaction/random-fabrics-balance", test_random_fabrics_balance);
    g_test_add_func("/reaction/exponent-three", test_uniform_cement_in_a_crack_has_exponent_three);
    g_test_add_func("/reaction/sweep-has-an-optimum", test_sweep_has_an_optimum);
    return g_test_run();
}
