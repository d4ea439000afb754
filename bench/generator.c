/* The whole `kiteflow-cli generate` command, at two sizes. */
#include "bench.h"

#include "base/error.h"

typedef struct {
    const char *cells;
    double seconds, processor_seconds, kilobytes;
} Run;

/* A child inherits the peak memory of its parent, so the small GNU time stands between the two. */
static bool generate(void *data, GError **error)
{
    Run *run = data;
    const char *command[] = {"time",     "--format=%U %S %M", KF_CLI_PATH, "generate",
                             "--cells",  run->cells,          "--size",    "2400",
                             "--output", "/dev/null",         NULL};
    g_autofree char *usage = NULL;
    int status = 0;
    if (!g_spawn_sync(NULL, (char **)command, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL, &usage,
                      &status, error) ||
        !g_spawn_check_wait_status(status, error))
        return false;
    char *rest = usage;
    const double user = g_ascii_strtod(rest, &rest);
    const double system = g_ascii_strtod(rest, &rest);
    run->processor_seconds = fmin(run->processor_seconds, user + system);
    run->kilobytes = g_ascii_strtod(rest, &rest);
    return run->kilobytes > 0 || kf_fail(error, KF_ERROR_FORMAT, "GNU time printed: %s", usage);
}

static bool measure(const char *cells, int n_runs, Run *run, GError **error)
{
    *run = (Run){.cells = cells, .seconds = INFINITY, .processor_seconds = INFINITY};
    if (!kf_bench_time(generate, run, n_runs, &run->seconds, error))
        return false;
    g_autofree char *label = g_strdup_printf("%s cells, with a spread of 0.3", cells);
    kf_bench_report(label, run->seconds, "s");
    kf_bench_report("  processor time", run->processor_seconds, "s");
    kf_bench_report("  peak resident memory", run->kilobytes * 1024 / 1e6, "MB");
    return true;
}

bool kf_bench_generator(G_GNUC_UNUSED KfBench *bench, GError **error)
{
    Run small;
    Run large;
    if (!measure("3000", 3, &small, error) || !measure("30000", 2, &large, error))
        return false;
    kf_bench_report("time at ten times the cells", large.seconds / small.seconds, "times");
    kf_bench_report("processor time at ten times the cells",
                    large.processor_seconds / small.processor_seconds, "times");
    kf_bench_report("memory at ten times the cells", large.kilobytes / small.kilobytes, "times");
    return true;
}
