/* Whole runs of kiteflow-cli, from start to exit. */
#include "base/number.h"
#include "bench.h"

#include <glib/gstdio.h>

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
    kf_bench_report_usage("the whole command", usage);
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

bool kf_bench_export(const KfBench *bench, GError **error)
{
    if (!kf_bench_sample_load(bench->large, error))
        return false;
    const char *const names[] = {"out.vtu", "out-links.vtu", "out-walls.vtu"};
    g_autofree char *output = g_build_filename(bench->large->folder, names[0], NULL);
    const char *const arguments[] = {"export",        bench->large->tess_path,
                                     "--voids",       bench->large->voids_path,
                                     "--subdivision", "-o",
                                     output,          NULL};
    KfBenchUsage usage;
    const bool exported = kf_bench_time_command(arguments, 1, &usage, error);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(bench->large->folder, names[i], NULL);
        g_remove(path);
    }
    if (exported)
        kf_bench_report_usage("the whole command", usage);
    return exported;
}

/* Generates, realises and solves in `folder`: the sum of the times, and the largest memory. */
static bool time_chain(const char *folder, int32_t n_cells, KfBenchUsage *total, GError **error)
{
    g_autofree char *tess = g_build_filename(folder, "sample.tess", NULL);
    g_autofree char *voids = g_build_filename(folder, "voids.csv", NULL);
    const KfText cells = kf_number_exact(n_cells);
    const KfText size = kf_number_exact(cbrt(n_cells * KF_BENCH_CELL_VOLUME));
    const char *const calls[][8] = {
        {"generate", "--cells", cells.text, "--size", size.text, "-o", tess},
        {"realise", tess, "--rock", "bentheimer", "-o", voids},
        {"solve", tess, "--voids", voids},
    };
    *total = (KfBenchUsage){0};
    bool going = true;
    for (size_t i = 0; going && i < G_N_ELEMENTS(calls); i++) {
        KfBenchUsage usage = {0};
        going = kf_bench_time_command(calls[i], 1, &usage, error);
        kf_bench_report_usage(calls[i][0], usage);
        total->seconds += usage.seconds;
        total->processor_seconds += usage.processor_seconds;
        total->megabytes = fmax(total->megabytes, usage.megabytes);
    }
    g_remove(tess);
    g_remove(voids);
    return going;
}

bool kf_bench_huge(G_GNUC_UNUSED const KfBench *bench, GError **error)
{
    g_autofree char *folder = g_dir_make_tmp("kiteflow-bench-XXXXXX", error);
    KfBenchUsage large;
    KfBenchUsage huge;
    if (!folder)
        return false;
    const bool timed = time_chain(folder, KF_BENCH_MANY_CELLS, &large, error) &&
                       time_chain(folder, 10 * KF_BENCH_MANY_CELLS, &huge, error);
    g_rmdir(folder);
    if (timed)
        kf_bench_report_growth(large, huge);
    return timed;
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
