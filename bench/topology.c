/* Betti numbers of a large sample, against a solve of it. */
#include "bench.h"
#include "forman/betti.h"

static bool count_voids(void *data, GError **error)
{
    const KfFabric *fabric = ((const KfBenchSample *)data)->fabric;
    return kf_betti_count(fabric->mesh, fabric->volume, &(KfBetti){0}, NULL, error);
}

static bool count_sample(void *data, GError **error)
{
    const KfFabric *fabric = ((const KfBenchSample *)data)->fabric;
    return kf_betti_count(fabric->mesh, NULL, &(KfBetti){0}, NULL, error);
}

static bool solve(void *sample, GError **error)
{
    g_autoptr(KfSolution) solution = kf_bench_sample_solve(sample, KF_SOLVER_AUTO, error);
    return solution != NULL;
}

bool kf_bench_topology(const KfBench *bench, GError **error)
{
    double of_voids = INFINITY;
    double of_sample = INFINITY;
    double of_solve = INFINITY;
    if (!kf_bench_sample_load(bench->large, error) ||
        !kf_bench_time(count_voids, bench->large, 3, &of_voids, error) ||
        !kf_bench_time(count_sample, bench->large, 3, &of_sample, error) ||
        !kf_bench_time(solve, bench->large, 1, &of_solve, error))
        return false;
    kf_bench_report("one solve", of_solve, "s");
    kf_bench_report("the voids", of_voids / of_solve, "of a solve");
    kf_bench_report("the sample", of_sample / of_solve, "of a solve");
    return true;
}
