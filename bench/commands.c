/* Whole runs of kiteflow-cli, from start to exit. */
#include "bench.h"

static bool time_solve(KfBenchSample *sample, int runs, KfBenchUsage *usage, GError **error)
{
    if (!kf_bench_sample_load(sample, error))
        return false;
    const char *const arguments[] = {"solve", sample->tess_path, "--voids", sample->voids_path,
                                     NULL};
    return kf_bench_time_command(arguments, runs, usage, error);
}

bool kf_bench_memory(const KfBench *bench, GError **error)
{
    KfBenchUsage usage;
    if (!time_solve(bench->sample, 5, &usage, error))
        return false;
    kf_bench_report_usage("the whole command (aim: under 100 MB)", usage);
    return true;
}

bool kf_bench_growth(const KfBench *bench, GError **error)
{
    KfBenchUsage small;
    KfBenchUsage large;
    if (!time_solve(bench->small, 5, &small, error) || !time_solve(bench->large, 3, &large, error))
        return false;
    kf_bench_report_growth(small, large);
    return true;
}

static bool time_generate(const char *cells, int runs, KfBenchUsage *usage, GError **error)
{
    const char *const arguments[] = {"generate", "--cells",  cells,       "--size",
                                     "2400",     "--output", "/dev/null", NULL};
    return kf_bench_time_command(arguments, runs, usage, error);
}

bool kf_bench_generator(G_GNUC_UNUSED const KfBench *bench, GError **error)
{
    KfBenchUsage small;
    KfBenchUsage large;
    if (!time_generate("3000", 3, &small, error) || !time_generate("30000", 2, &large, error))
        return false;
    kf_bench_report_growth(small, large);
    return true;
}
