/* How experiments are set up, interrupted, filmed and ended. */
#include "transport/specimens.h"

static KfInputs completed(const Rock *rock, KfInputs inputs)
{
    const KfExperimentSample specimen = specimen_of(rock);
    g_assert_true(kf_inputs_complete(&inputs, &specimen, NULL));
    return inputs;
}

/* Any three of the five numbers that are independent give the other two. */
static void test_dimensionless_numbers(void)
{
    static const KfInput numbers[] = {KF_INPUT_FLOW_RATE, KF_INPUT_DIFFUSIVITY,
                                      KF_INPUT_RATE_CONSTANT, KF_INPUT_PECLET, KF_INPUT_DAMKOHLER};
    static const unsigned choices[] = {0x07, 0x0d, 0x0e, 0x13, 0x16, 0x19, 0x1a};
    g_auto(Rock) rock = plane_crack(4, 1, 0.01);
    const double speed = 1e-12 / (0.01 * UNIT * UNIT);
    const double uptake = 8 * UNIT * UNIT * 1e-4 / (1 + 1e-4 * 0.5 * 0.005 * UNIT / 2e-9);
    const double values[] = {1e-12, 2e-9, 1e-4, speed * 4 * UNIT / 2e-9, uptake / 1e-12};
    for (size_t choice = 0; choice < G_N_ELEMENTS(choices); choice++) {
        KfInputs inputs = kf_inputs_new(KF_PROCESS_DISSOLVE);
        for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
            inputs.value[numbers[i]] = choices[choice] >> i & 1 ? values[i] : NAN;
        inputs = completed(&rock, inputs);
        for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
            kf_assert_close(inputs.value[numbers[i]], values[i], 1e-9);
    }
}

static void assert_refused(const Rock *rock, const KfInputs *inputs, const char *message)
{
    const KfExperimentSample specimen = specimen_of(rock);
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_experiment_new(&specimen, inputs, &error));
    kf_assert_message(error, message);
}

static void test_refusals(void)
{
    KfInputs inputs = kf_inputs_new(KF_PROCESS_DISSOLVE);
    g_auto(Rock) solid = plane_crack(2, 1, 0);
    assert_refused(&solid, &inputs, "The sample has no voids*");
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 1);
    g_auto(Rock) periodic = rock_of(kf_test_random_fabric(mesh, 1, 0, 1, 0));
    assert_refused(&periodic, &inputs, "The sample is periodic along x*");

    g_auto(Rock) rock = plane_crack(2, 1, 0.01);
    inputs.value[KF_INPUT_PECLET] = 1e6;
    inputs.value[KF_INPUT_DAMKOHLER] = 1e6;
    assert_refused(&rock, &inputs, "*limits the Damköhler number to 0.32.*");
    inputs.value[KF_INPUT_RATE_CONSTANT] = 1e-6;
    assert_refused(&rock, &inputs, "*only two of the three.");
    inputs.value[KF_INPUT_CAPACITY] = 2;
    assert_refused(&rock, &inputs, "“Capacity” must be from*");
}

static void test_early_endings(void)
{
    g_auto(Rock) rock = plane_crack(3, 1, 0.01);
    rock.settings.matrix_permeability = 1e-18;
    KfInputs inputs = kf_inputs_new(KF_PROCESS_CEMENT);
    inputs.value[KF_INPUT_UNTIL] = 1e12;
    g_autoptr(KfExperiment) experiment = begin(&rock, &inputs);
    g_autoptr(KfFilm) film = kf_film_new(rock.subdivision, inputs.process);
    g_assert_true(kf_experiment_run(experiment, film, G_MAXINT64, NULL, NULL));
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    g_assert_cmpint(curve->ending, ==, KF_ENDING_CLOGGED);
    g_assert_cmpuint(film->states->len, ==, curve->points->len);

    g_auto(Rock) clogged =
        rock_of(kf_fabric_copy(kf_film_state(film, film->states->len - 1)->fabric));
    for (inputs.process = KF_PROCESS_TRACER; inputs.process <= KF_PROCESS_CEMENT;
         inputs.process++) {
        g_autoptr(KfCurve) blocked = run(&clogged, &inputs);
        g_assert_cmpint(blocked->ending, ==, KF_ENDING_NOT_PERCOLATING);
        g_assert_cmpuint(blocked->points->len, ==, 1);
    }
}

static void test_film_keeps_to_its_capacity(void)
{
    g_auto(Rock) rock = plane_crack(2, 0, 0.01);
    KfInputs inputs = kf_inputs_new(KF_PROCESS_TRACER);
    inputs.value[KF_INPUT_PORE_VOLUMES] = 7.01;
    g_autoptr(KfExperiment) experiment = begin(&rock, &inputs);
    g_autoptr(KfFilm) film = kf_film_new(rock.subdivision, inputs.process);
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    while (curve->ending == KF_ENDING_NONE) {
        g_assert_true(kf_experiment_run(experiment, film, 0, NULL, NULL));
        g_assert_cmpuint(film->states->len, <=, KF_FILM_MAX_FRAMES);
        g_assert_cmpuint(kf_film_step(film, film->steps->len - 1), ==, curve->points->len - 1);
    }
    g_assert_cmpuint(film->states->len, ==, 701 / 8 + 2);
    for (guint frame = 0; frame + 1 < film->states->len; frame++)
        g_assert_cmpuint(kf_film_step(film, frame), ==, 8 * frame);
}

static void cancel(G_GNUC_UNUSED const char *stage, G_GNUC_UNUSED double fraction,
                   void *cancellable)
{
    g_cancellable_cancel(cancellable);
}

static void test_cancelled_step_is_taken_up(void)
{
    g_auto(Rock) rock = random_rock(0);
    for (KfProcess process = 0; (int)process < KF_N_PROCESSES; process++) {
        KfInputs inputs = kf_inputs_new(process);
        inputs.value[KF_INPUT_MAX_STEPS] = inputs.value[KF_INPUT_LOAD_STEPS] = 4;
        inputs.value[KF_INPUT_PORE_VOLUMES] = 0.2;
        g_autoptr(KfCurve) straight = run(&rock, &inputs);
        g_autoptr(KfExperiment) experiment = begin(&rock, &inputs);
        const KfCurve *curve = kf_experiment_get_curve(experiment);
        while (curve->ending == KF_ENDING_NONE) {
            g_autoptr(GCancellable) cancellable = g_cancellable_new();
            const KfProgress progress = {cancellable, cancel, cancellable};
            g_assert_false(kf_experiment_advance(experiment, &progress, NULL));
            advance(experiment);
        }
        g_assert_cmpuint(curve->points->len, ==, straight->points->len);
        kf_assert_close(kf_curve_last(curve)->permeability, kf_curve_last(straight)->permeability,
                        1e-6);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/runs/dimensionless-numbers", test_dimensionless_numbers);
    g_test_add_func("/runs/refusals", test_refusals);
    g_test_add_func("/runs/early-endings", test_early_endings);
    g_test_add_func("/runs/film-keeps-to-its-capacity", test_film_keeps_to_its_capacity);
    g_test_add_func("/runs/cancelled-step-is-taken-up", test_cancelled_step_is_taken_up);
    return g_test_run();
}
