/* A solve from scratch against the direct solvers, and against reading the sample. */
#include "base/halves.h"
#include "baseline.h"
#include "bench.h"

enum {
    RUNS = 25,
    DIRECT_RUNS = 5,
};

typedef struct {
    const KfBenchSample *sample;
    KfSolverMethod method;
    KfSolution *solution;
    double seconds;
} Trial;

static void trial_clear(Trial *trial)
{
    g_clear_pointer(&trial->solution, kf_solution_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

static bool solve(void *data, GError **error)
{
    Trial *trial = data;
    trial_clear(trial);
    trial->solution = kf_bench_sample_solve(trial->sample, trial->method, error);
    return trial->solution != NULL;
}

static bool time_method(KfBenchSample *sample, KfSolverMethod method, int runs, Trial *trial,
                        GError **error)
{
    *trial = (Trial){.sample = sample, .method = method, .seconds = INFINITY};
    if (!kf_bench_sample_load(sample, error) ||
        !kf_bench_time(solve, trial, runs, &trial->seconds, error))
        return false;
    kf_bench_report(kf_solver_method_name(method), 1e3 * trial->seconds, "ms");
    kf_bench_report("  iterations", trial->solution->iterations, "");
    return true;
}

static bool time_on_one_core(Trial *trial, GError **error)
{
    double seconds = INFINITY;
    kf_halves_set_alone(true);
    const bool solved = kf_bench_time(solve, trial, RUNS, &seconds, error);
    kf_halves_set_alone(false);
    if (solved)
        kf_bench_report("  on one core", 1e3 * seconds, "ms");
    return solved;
}

static bool race_cholmod(const Trial *fast, int runs, const char *label, GError **error)
{
    KfBaseline cholmod;
    if (!kf_baseline_measure(fast->solution, runs, &cholmod, error))
        return false;
    kf_baseline_report(&cholmod);
    kf_bench_report(label, (cholmod.analyse + cholmod.factorise + cholmod.solve) / fast->seconds,
                    "times");
    return true;
}

bool kf_bench_scratch(const KfBench *bench, GError **error)
{
    g_auto(Trial) fast = {0};
    g_auto(Trial) direct = {0};
    if (!time_method(bench->sample, KF_SOLVER_PCG, RUNS, &fast, error) ||
        !time_on_one_core(&fast, error) ||
        !time_method(bench->sample, KF_SOLVER_UMFPACK, 2, &direct, error))
        return false;
    kf_bench_report("  difference from pcg in permeability",
                    fabs(fast.solution->permeability / direct.solution->permeability - 1), "");
    kf_bench_report("umfpack / pcg", direct.seconds / fast.seconds, "times");
    return race_cholmod(&fast, DIRECT_RUNS, "CHOLMOD / pcg", error);
}

bool kf_bench_large(const KfBench *bench, GError **error)
{
    g_auto(Trial) fast = {0};
    if (!time_method(bench->large, KF_SOLVER_PCG, DIRECT_RUNS, &fast, error) ||
        !race_cholmod(&fast, 1, "CHOLMOD / pcg", error))
        return false;
    g_autoptr(KfSolution) last = kf_bench_paint(bench->large, &(KfBenchUpdates){0}, error);
    return last != NULL;
}

static bool read_and_subdivide(void *sample, GError **error)
{
    g_autoptr(KfSubdivision) subdivision = kf_bench_sample_read(sample, error);
    return subdivision != NULL;
}

bool kf_bench_reading(const KfBench *bench, GError **error)
{
    g_auto(Trial) fast = {0};
    double seconds = INFINITY;
    if (!time_method(bench->sample, KF_SOLVER_PCG, RUNS, &fast, error) ||
        !kf_bench_time(read_and_subdivide, bench->sample, RUNS, &seconds, error))
        return false;
    kf_bench_report("reading and subdividing", 1e3 * seconds, "ms");
    kf_bench_report("reading / pcg", seconds / fast.seconds, "times");
    return true;
}
