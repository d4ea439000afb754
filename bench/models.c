/* The consistent model against the paper's, from scratch and after a stroke. */
#include "bench.h"
#include "forman/shapes.h"

enum {
    ROUNDS = 5, /* in which the models take turns, as the machine's speed drifts */
    RUNS = 5,
};

static bool solve(void *sample, GError **error)
{
    g_autoptr(KfSolution) solution = kf_bench_sample_solve(sample, KF_SOLVER_PCG, error);
    return solution != NULL;
}

static bool find_shapes(void *sample, G_GNUC_UNUSED GError **error)
{
    return kf_subdivision_get_shapes(((KfBenchSample *)sample)->subdivision) != NULL;
}

static bool measure_memory(const KfBenchSample *sample, GError **error)
{
    const char *const call[] = {"solve",   sample->tess_path, "--voids", sample->voids_path,
                                "--model", "consistent",      NULL};
    KfBenchUsage usage;
    if (!kf_bench_time_command(call, 1, &usage, error))
        return false;
    kf_bench_report_usage("`solve --model consistent`", usage);
    return true;
}

bool kf_bench_models(const KfBench *bench, GError **error)
{
    if (!kf_bench_sample_load(bench->sample, error))
        return false;
    KfBenchSample under[KF_N_MODELS] = {*bench->sample, *bench->sample};
    under[KF_MODEL_CONSISTENT].settings.model = KF_MODEL_CONSISTENT;
    double shapes = INFINITY;
    kf_bench_time(find_shapes, bench->sample, 1, &shapes, error);
    kf_bench_report("the blocks' shapes, once a sample", 1e3 * shapes, "ms");

    double scratch[KF_N_MODELS] = {INFINITY, INFINITY};
    for (int turn = 0; turn < ROUNDS * KF_N_MODELS; turn++)
        if (!kf_bench_time(solve, &under[turn % 2], RUNS, &scratch[turn % 2], error))
            return false;

    KfBenchUpdates updates[KF_N_MODELS];
    for (int model = 0; model < KF_N_MODELS; model++) {
        kf_bench_report(kf_model_name((KfModel)model), 1e3 * scratch[model], "ms");
        g_autoptr(KfSolution) last = kf_bench_paint(&under[model], &updates[model], error);
        if (!last)
            return false;
    }
    kf_bench_report("consistent / paper, from scratch", scratch[1] / scratch[0], "times");
    kf_bench_report("consistent / paper, median update", updates[1].median / updates[0].median,
                    "times");
    return measure_memory(bench->sample, error);
}
