#include "bench.h"

#include "base/error.h"

#include <time.h>

static double read_clock(clockid_t which)
{
    struct timespec now;
    clock_gettime(which, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool time_by(clockid_t which, KfBenchWork work, void *data, int runs, double *seconds,
                    GError **error)
{
    for (int run = 0; run < runs; run++) {
        const double start = read_clock(which);
        if (!work(data, error))
            return false;
        *seconds = fmin(*seconds, read_clock(which) - start);
    }
    return true;
}

bool kf_bench_time(KfBenchWork work, void *data, int runs, double *seconds, GError **error)
{
    return time_by(CLOCK_MONOTONIC, work, data, runs, seconds, error);
}

bool kf_bench_time_processor(KfBenchWork work, void *data, int runs, double *seconds,
                             GError **error)
{
    return time_by(CLOCK_PROCESS_CPUTIME_ID, work, data, runs, seconds, error);
}

typedef struct {
    char **words;
    KfBenchUsage *usage;
} Command;

static bool run_command(void *data, GError **error)
{
    const Command *command = data;
    g_autofree char *report = NULL;
    int status = 0;
    if (!g_spawn_sync(NULL, command->words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL,
                      NULL, NULL, NULL, &report, &status, error) ||
        !g_spawn_check_wait_status(status, error))
        return false;

    KfBenchUsage *usage = command->usage;
    char *rest = strrchr(g_strchomp(report), '\n'); /* the program's own notes come first */
    rest = rest ? rest : report;
    const double user = g_ascii_strtod(rest, &rest);
    const double system = g_ascii_strtod(rest, &rest);
    const double kibibytes = g_ascii_strtod(rest, &rest);
    usage->processor_seconds = fmin(usage->processor_seconds, user + system);
    usage->megabytes = fmax(usage->megabytes, kibibytes * 1024 / 1e6);
    return kibibytes > 0 || kf_fail(error, KF_ERROR_FORMAT, "GNU time printed: %s", report);
}

/* A child inherits the peak memory of its parent, so the small GNU time stands between the two. */
bool kf_bench_time_command(const char *const *arguments, int runs, KfBenchUsage *usage,
                           GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "time", "--format=%U %S %M", KF_CLI_PATH, NULL);
    g_strv_builder_addv(builder, (const char **)arguments);
    g_auto(GStrv) words = g_strv_builder_end(builder);
    *usage = (KfBenchUsage){.seconds = INFINITY, .processor_seconds = INFINITY};
    return kf_bench_time(run_command, &(Command){words, usage}, runs, &usage->seconds, error);
}

void kf_bench_report(const char *label, double value, const char *unit)
{
    g_print("  %-52s %10.4g %s\n", label, value, unit);
}

void kf_bench_report_usage(const char *label, KfBenchUsage usage)
{
    kf_bench_report(label, usage.seconds, "s");
    kf_bench_report("  processor time", usage.processor_seconds, "s");
    kf_bench_report("  peak resident memory", usage.megabytes, "MB");
}

void kf_bench_report_ratios(KfBenchUsage from, KfBenchUsage to)
{
    kf_bench_report("growth in time", to.seconds / from.seconds, "times");
    kf_bench_report("growth in memory", to.megabytes / from.megabytes, "times");
}

void kf_bench_report_growth(KfBenchUsage from, KfBenchUsage to)
{
    kf_bench_report_usage("the smaller", from);
    kf_bench_report_usage("the larger", to);
    kf_bench_report_ratios(from, to);
}
