/* Thirty realisations along every axis, against one direct solve of the same sample. */
#include "bench.h"

#include "base/cores.h"
#include "ensemble/batch.h"
#include "flow/steady.h"
#include "io/json/statistics.h"

enum {
    REALISATIONS = 30,
    ROUNDS = 2,
};

static bool solve_ensemble(void *ensemble, GError **error)
{
    const KfRunLabel label = kf_ensemble_label(ensemble);
    g_autoptr(KfRuns) runs = kf_runs_new(&label);
    return kf_batch_solve(&(KfBatch){.first = 1, .count = REALISATIONS}, ensemble, NULL, runs,
                          error);
}

static bool solve_one_directly(void *data, GError **error)
{
    const KfEnsemble *ensemble = data;
    KfSpecimen specimen = g_array_index(ensemble->specimens, KfSpecimen, 0);
    specimen.settings.method = KF_SOLVER_UMFPACK;
    g_autoptr(KfRealisation) first =
        kf_ensemble_realise(ensemble, &specimen, 1, ensemble->statistics->porosity);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(specimen.subdivision);
    g_autoptr(KfSolution) solution =
        kf_steady_solver_solve(solver, first->fabric, &specimen.settings,
                               (KfAxis)g_bit_nth_lsf(ensemble->axes, -1), NULL, error);
    return solution != NULL;
}

bool kf_bench_ensemble(const KfBench *bench, GError **error)
{
    KfBenchSample *sample = bench->sample;
    if (!kf_bench_sample_load(sample, error))
        return false;
    g_autoptr(KfStatistics) statistics = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfEnsemble) ensemble = kf_ensemble_new(statistics, 1);
    if (!kf_ensemble_add_specimen(ensemble, sample->subdivision, &sample->settings, error))
        return false;

    double all = INFINITY;
    double one = INFINITY;
    for (int round = 0; round < ROUNDS; round++)
        if (!kf_bench_time(solve_ensemble, ensemble, 1, &all, error) ||
            !kf_bench_time(solve_one_directly, ensemble, 1, &one, error))
            return false;
    kf_bench_report("runs", REALISATIONS * kf_ensemble_runs_per_realisation(ensemble), "");
    kf_bench_report("threads", kf_count_cores(), "");
    kf_bench_report("whole ensemble", all, "s");
    kf_bench_report("one umfpack solve", one, "s");
    kf_bench_report("ensemble / umfpack", all / one, "times");
    return true;
}
