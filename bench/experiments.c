/* What a step of an experiment costs, on the calibrated twin of a scan, and the whole of the
 * window's wormhole example. */
#include "app/files/examples.h"
#include "bench.h"
#include "io/json/experiments-json.h"
#include "transport/film.h"

enum {
    N_ROUNDS = 10, /* in which steps and solves take turns, as the machine's speed drifts */
    TRACER_STEPS_PER_ROUND = 30, /* so that the rounds make up its default run */
    REACTION_STEPS_PER_ROUND = 4,
    WORMHOLE_RUNS = 3,
};

static bool solve_from_scratch(void *data, GError **error)
{
    const KfExperimentSample *specimen = data;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(specimen->subdivision);
    g_autoptr(KfSolution) solution = kf_steady_solver_solve(
        solver, specimen->fabric, specimen->settings, specimen->axis, NULL, error);
    return solution != NULL;
}

static bool advance(void *experiment, GError **error)
{
    return kf_experiment_advance(experiment, NULL, error);
}

/* Means on both sides, since the steps differ and cannot be repeated. The start is not a step. */
static bool compare_steps(KfExperimentSample *specimen, KfProcess process, int steps_per_round,
                          GError **error)
{
    const KfInputs inputs = kf_inputs_new(process);
    g_autoptr(KfExperiment) experiment = kf_experiment_new(specimen, &inputs, error);
    if (!experiment || !advance(experiment, error))
        return false;
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    double solving = 0;
    double stepping = 0;
    for (int turn = 0; turn < N_ROUNDS * (steps_per_round + 1); turn++) {
        const bool is_step = turn % (steps_per_round + 1) != 0;
        double seconds = INFINITY;
        if (is_step && curve->ending != KF_ENDING_NONE)
            continue;
        if (is_step ? !kf_bench_time(advance, experiment, 1, &seconds, error)
                    : !kf_bench_time(solve_from_scratch, specimen, 1, &seconds, error))
            return false;
        *(is_step ? &stepping : &solving) += seconds;
    }
    const double step = stepping / (curve->points->len - 1);
    g_autofree char *label = g_strdup_printf("a step of %s", kf_process_name(process));
    kf_bench_report(label, 1e3 * step, "ms");
    kf_bench_report("  step / consistent solve from scratch", step / (solving / N_ROUNDS), "times");
    kf_bench_report("  mass balance error", 1e6 * curve->imbalance, "ppm");
    return true;
}

bool kf_bench_experiments(const KfBench *bench, GError **error)
{
    g_autoptr(KfBenchSample) twin = kf_bench_sample_new_twin(bench->scan_path, error);
    if (!twin)
        return false;
    KfExperimentSample specimen = {twin->subdivision, twin->fabric, &twin->settings, twin->axis,
                                   true};
    return compare_steps(&specimen, KF_PROCESS_TRACER, TRACER_STEPS_PER_ROUND, error) &&
           compare_steps(&specimen, KF_PROCESS_DISSOLVE, REACTION_STEPS_PER_ROUND, error) &&
           compare_steps(&specimen, KF_PROCESS_CEMENT, REACTION_STEPS_PER_ROUND, error);
}

typedef struct {
    const KfSample *sample;
    guint n_steps;
} Wormhole;

/* With its frames, as in the window. */
static bool grow_wormhole(void *data, GError **error)
{
    Wormhole *wormhole = data;
    const KfSample *sample = wormhole->sample;
    const KfExperimentSample specimen = {sample->subdivision, sample->fabric, &sample->settings,
                                         KF_AXIS_X, false};
    const KfInputs inputs = kf_sections_get_inputs(sample->sections, KF_PROCESS_DISSOLVE);
    g_autoptr(KfFilm) film = kf_film_new(sample->subdivision, KF_PROCESS_DISSOLVE);
    g_autoptr(KfExperiment) experiment = kf_experiment_new(&specimen, &inputs, error);
    if (!experiment || !kf_experiment_run(experiment, film, G_MAXINT64, NULL, error))
        return false;
    wormhole->n_steps = kf_experiment_get_curve(experiment)->points->len - 1;
    return true;
}

bool kf_bench_wormhole(G_GNUC_UNUSED const KfBench *bench, GError **error)
{
    KfView view;
    g_autoptr(KfSample) sample = kf_ready_example_find("wormhole")->make(&view, NULL, error);
    Wormhole wormhole = {sample, 0};
    double seconds = INFINITY;
    if (!sample || !kf_bench_time(grow_wormhole, &wormhole, WORMHOLE_RUNS, &seconds, error))
        return false;
    kf_bench_report("to breakthrough, with frames", seconds, "s");
    kf_bench_report("steps", wormhole.n_steps, "");
    return true;
}
