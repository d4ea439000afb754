/* A fabric's flow from scratch, against BoomerAMG. */
#include "boomer.h"

/* What Kiteflow's solver stops at. */
static const KfBenchError allowed = {.energy = 1e-6, .pressure = 1e-4};

typedef struct {
    const KfBenchSample *sample;
    const KfBenchSystem *system;
} Flow;

static void assemble(const void *flow, KfBenchTermFunc add, void *terms, double *load)
{
    kf_bench_system_assemble(((const Flow *)flow)->system, add, terms, load);
}

static bool is_close(const void *flow, const double *answer)
{
    const KfBenchError error = kf_bench_system_error(((const Flow *)flow)->system, answer);
    return error.energy <= allowed.energy && error.pressure <= allowed.pressure;
}

static bool solve(void *flow, GError **error)
{
    g_autoptr(KfSolution) solution =
        kf_bench_sample_solve(((const Flow *)flow)->sample, KF_SOLVER_PCG, error);
    return solution != NULL;
}

static bool race_on(KfBenchSample *sample, int runs, GError **error)
{
    g_autoptr(KfSolution) solution = kf_bench_sample_load(sample, error)
                                         ? kf_bench_sample_solve(sample, KF_SOLVER_PCG, error)
                                         : NULL;
    g_auto(KfBenchSystem) system = {0};
    if (!solution || !kf_bench_system_init(&system, solution, error))
        return false;
    const KfBenchRace race = {system.graph->n_free, assemble, is_close, solve,
                              &(Flow){sample, &system}};
    return kf_bench_race_boomer(&race, runs, error);
}

bool kf_bench_multigrid(const KfBench *bench, GError **error)
{
    if (!race_on(bench->sample, 5, error))
        return false;
    g_print("  On 30,000 cells:\n");
    return race_on(bench->large, 2, error);
}
