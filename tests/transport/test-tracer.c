/* A tracer against exact solutions, and the bounds and the balance of the solute solver. */
#include "flow/conduction.h"
#include "flow/steady.h"
#include "transport/solute.h"
#include "transport/specimens.h"

#define FLOW_RATE 1e-12

static void test_reference_values(void)
{
    g_auto(Rock) rock = reference_rock();
    KfInputs inputs = kf_inputs_new(KF_PROCESS_TRACER);
    inputs.value[KF_INPUT_FLOW_RATE] = FLOW_RATE;
    inputs.value[KF_INPUT_PORE_VOLUMES] = 1;
    g_autoptr(KfCurve) curve = run(&rock, &inputs);
    g_assert_cmpuint(curve->points->len, ==, 101);
    kf_assert_close(kf_curve_point(curve, 0)->permeability, 5.337042e-13, 1e-5);
    kf_assert_close(kf_curve_point(curve, 50)->outlet, 0.484069, 1e-5);
    kf_assert_close(kf_curve_point(curve, 100)->outlet, 0.722381, 1e-5);
    kf_assert_close(kf_curve_mean_residence_time(curve), 162.4987, 1e-5);
    g_assert_cmpfloat(curve->imbalance, <, 1e-5);
}

static void test_cracks_in_a_row_are_stirred_tanks(void)
{
    enum {
        N_TANKS = 7
    };
    for (int32_t depth = 0; depth <= 2; depth += 2) {
        g_auto(Rock) rock = plane_crack(N_TANKS, depth, 0.01);
        KfInputs inputs = kf_inputs_new(KF_PROCESS_TRACER);
        inputs.value[KF_INPUT_DIFFUSIVITY] = 0;
        inputs.value[KF_INPUT_PULSE] = 0.255;
        g_autoptr(KfCurve) curve = run(&rock, &inputs);
        const double flushed = N_TANKS / 100.0; /* of one tank, in a step */
        double tank[N_TANKS + 1] = {0};
        for (guint step = 1; step < curve->points->len; step++) {
            tank[0] = CLAMP(26.5 - step, 0, 1);
            for (int i = 1; i <= N_TANKS; i++)
                tank[i] = (tank[i] + flushed * tank[i - 1]) / (1 + flushed);
            g_assert_cmpfloat_with_epsilon(kf_curve_point(curve, step)->outlet, tank[N_TANKS],
                                           1e-6);
        }
    }
}

static double distance_from_ogata_banks(int32_t n_cells)
{
    const double peclet = 50;
    g_auto(Rock) rock = plane_crack(n_cells, 1, 0.01);
    KfInputs inputs = kf_inputs_new(KF_PROCESS_TRACER);
    inputs.value[KF_INPUT_PECLET] = peclet;
    inputs.value[KF_INPUT_PORE_VOLUMES] = 1.6;
    inputs.value[KF_INPUT_STEPS_PER_PORE_VOLUME] = 1000;
    g_autoptr(KfCurve) curve = run(&rock, &inputs);
    double distance = 0;
    for (guint step = 1; step < curve->points->len; step++) {
        const double time = kf_curve_point(curve, step)->pore_volumes;
        const double width = 2 * sqrt(time / peclet);
        const double exact =
            (erfc((1 - time) / width) + exp(peclet) * erfc((1 + time) / width)) / 2;
        distance = fmax(distance, fabs(kf_curve_point(curve, step)->outlet - exact));
    }
    g_test_message("%d cells: %g", n_cells, distance);
    return distance;
}

static void test_ogata_banks(void)
{
    g_assert_cmpfloat(distance_from_ogata_banks(50), <, 0.013);
    g_assert_cmpfloat(distance_from_ogata_banks(100), <, 0.004);
}

/* Also returns each unknown's fluid volume. */
static KfSoluteSolver *pose(const Rock *rock, double diffusivity, double **storage)
{
    KfFlowSettings settings = rock->settings;
    settings.model = KF_MODEL_CONSISTENT;
    g_autoptr(KfSteadySolver) flow_solver = kf_steady_solver_new(rock->subdivision);
    g_autoptr(KfSolution) flow =
        kf_steady_solver_solve(flow_solver, rock->fabric, &settings, KF_AXIS_X, NULL, NULL);
    g_autofree double *diffusion =
        diffusivity > 0 ? kf_conduction_dup_two_point_weights(rock->fabric, rock->subdivision, UNIT,
                                                              diffusivity, 0)
                        : NULL;
    KfSoluteSolver *solver = kf_solute_solver_new(rock->subdivision, KF_AXIS_X);
    kf_solute_solver_set_flow(solver, flow, FLOW_RATE, diffusion);

    const KfExperimentSample specimen = specimen_of(rock);
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(solver);
    g_autofree double *of_node = g_new(double, rock->subdivision->n_nodes);
    kf_experiment_sample_find_storage(&specimen, 0, of_node);
    *storage = g_new0(double, unknowns->count);
    for (int32_t node = 0; node < rock->subdivision->n_nodes; node++)
        (*storage)[unknowns->of_node[node]] += of_node[node];
    return solver;
}

/* The age of the fluid obeys the steady balance with each fluid volume as a source. */
static void test_mean_residence_time(void)
{
    g_auto(Rock) rock = reference_rock();
    g_autofree double *storage = NULL;
    g_autoptr(KfSoluteSolver) solver = pose(&rock, 1e-9, &storage);
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(solver);
    g_autofree double *age = g_new0(double, unknowns->count);
    kf_solute_solver_set_sinks(solver, age);
    g_assert_true(kf_solute_solver_solve(solver, storage, NULL, age, NULL));
    kf_assert_close(age[unknowns->outlet], 162.4987, 1e-5);
}

/* On the solver's own values, which an experiment would clamp. */
static void assert_bounded(const Rock *rock, double diffusivity)
{
    g_autofree double *storage_rate = NULL;
    g_autoptr(KfSoluteSolver) solver = pose(rock, diffusivity, &storage_rate);
    const KfSoluteUnknowns *unknowns = kf_solute_solver_get_unknowns(solver);
    const KfExperimentSample specimen = specimen_of(rock);
    const double time_step = kf_experiment_sample_find_storage(&specimen, 0, NULL) / FLOW_RATE / 10;
    g_autofree double *source = g_new(double, unknowns->count);
    g_autofree double *concentration = g_new0(double, unknowns->count);
    for (int32_t i = 0; i < unknowns->count; i++)
        storage_rate[i] /= time_step;
    kf_solute_solver_set_sinks(solver, storage_rate);
    for (int step = 0; step < 20; step++) {
        for (int32_t i = 0; i < unknowns->count; i++)
            source[i] = storage_rate[i] * concentration[i] + (i == unknowns->inlet ? FLOW_RATE : 0);
        g_assert_true(kf_solute_solver_solve(solver, source, NULL, concentration, NULL));
        g_assert_cmpint(kf_solute_solver_get_iterations(solver), <=, 20);
        for (int32_t i = 0; i < unknowns->count; i++)
            g_assert_cmpfloat_with_epsilon(concentration[i], 0.5, 0.5 + 1e-7);
    }
}

static void test_random_fabrics(void)
{
    static const double diffusivities[] = {0, 1e-11, 1e-9, 1e-7};
    for (uint64_t seed = 0; seed < 12; seed++) {
        g_auto(Rock) rock = random_rock(seed);
        assert_bounded(&rock, diffusivities[seed % 4]);

        KfInputs inputs = kf_inputs_new(KF_PROCESS_TRACER);
        inputs.value[KF_INPUT_FLOW_RATE] = FLOW_RATE;
        inputs.value[KF_INPUT_DIFFUSIVITY] = diffusivities[seed % 4];
        inputs.value[KF_INPUT_STEPS_PER_PORE_VOLUME] = 10;
        inputs.value[KF_INPUT_MATRIX_POROSITY] = seed % 2 ? 0.05 : 0;
        inputs.value[KF_INPUT_MATRIX_DIFFUSIVITY] = seed % 2 ? 1e-11 : 0;
        g_autoptr(KfCurve) curve = run(&rock, &inputs);
        g_assert_cmpint(curve->ending, ==, KF_ENDING_COMPLETE);
        g_assert_cmpfloat(curve->imbalance, <, 1e-4);
    }
}

static void test_matrix_holds_its_porosity(void)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        g_auto(Rock) rock = random_rock(seed);
        const KfExperimentSample specimen = specimen_of(&rock);
        const KfPorosity voids = kf_fabric_porosity(rock.fabric);
        const double porosity = voids.total + 0.1 * (1 - voids.of_kind[KF_PORE]);
        kf_assert_close(kf_experiment_sample_find_storage(&specimen, 0.1, NULL),
                        porosity * rock.fabric->mesh->volume * pow(UNIT, 3), 1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tracer/reference-values", test_reference_values);
    g_test_add_func("/tracer/stirred-tanks", test_cracks_in_a_row_are_stirred_tanks);
    g_test_add_func("/tracer/mean-residence-time", test_mean_residence_time);
    g_test_add_func("/tracer/random-fabrics", test_random_fabrics);
    g_test_add_func("/tracer/matrix-holds-its-porosity", test_matrix_holds_its_porosity);
    g_test_add_func("/tracer/ogata-banks", test_ogata_banks);
    return g_test_run();
}
