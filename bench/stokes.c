/* `kiteflow-cli stokes` along x, from the file to the permeability. */
#include "stokes/stokes.h"
#include "base/error.h"
#include "bench.h"
#include "scan.h"

enum {
    RACE_SIDE = 128 /* voxels */
};

/* `scan` has the voxels of `raw`. */
static bool time_raw(const KfBenchRaw *raw, const KfScan *scan, KfStokesOutput output, int runs,
                     KfBenchUsage *usage, GError **error)
{
    const bool with_field = output == KF_STOKES_WITH_FIELD;
    const char *const arguments[] = {"stokes",   g_file_peek_path(raw->file),
                                     "--shape",  raw->shape,
                                     "--pore=1", "--voxel=5um",
                                     "--axis=x", with_field ? "--output=/dev/null" : NULL,
                                     NULL};
    if (!kf_bench_time_command(arguments, runs, usage, error))
        return false;
    g_autofree char *label =
        g_strdup_printf("%s raw voxels%s", raw->shape, with_field ? ", writing the field" : "");
    kf_bench_report_usage(label, *usage);
    kf_bench_report("  for each pore voxel", 1e6 * usage->megabytes / (double)scan->n_pores,
                    "bytes");
    return true;
}

/* On `factor` times the scan's sides, which is at most 2. */
static bool time_scaled(const KfScan *scan, double factor, KfStokesOutput output, int runs,
                        KfBenchUsage *usage, GError **error)
{
    int32_t size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = (int32_t)ceil(factor * scan->size[axis]);
    g_autoptr(KfScan) box = kf_bench_scan_unfold(scan, size, error);
    g_autoptr(KfBenchRaw) raw = box ? kf_bench_raw_new(box, size, error) : NULL;
    return raw && time_raw(raw, box, output, runs, usage, error);
}

static bool time_growth(const KfScan *scan, double factor, int runs, GError **error)
{
    KfBenchUsage small;
    KfBenchUsage large;
    if (!time_scaled(scan, factor / 2, KF_STOKES_WITHOUT_FIELD, runs, &small, error) ||
        !time_scaled(scan, factor, KF_STOKES_WITHOUT_FIELD, runs, &large, error))
        return false;
    kf_bench_report_ratios(small, large);
    return true;
}

bool kf_bench_stokes(const KfBench *bench, GError **error)
{
    KfBenchUsage usage;
    if (bench->scan_path) {
        const char *const arguments[] = {"stokes", bench->scan_path, "--voxel=5um", "--axis=x",
                                         NULL};
        if (!kf_bench_time_command(arguments, 2, &usage, error))
            return false;
        kf_bench_report_usage("the named file", usage);
    }
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    return scan && time_growth(scan, 1, 2, error) &&
           time_scaled(scan, 1, KF_STOKES_WITH_FIELD, 1, &usage, error);
}

bool kf_bench_mirrored(const KfBench *bench, GError **error)
{
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    return scan && time_growth(scan, 2, 1, error);
}

/* One process, with no daemon and no network. */
static char *run_palabos(const KfBenchRaw *raw, GError **error)
{
    g_autofree char *program = g_shell_quote(KF_PALABOS_PATH);
    g_autofree char *path = g_shell_quote(g_file_peek_path(raw->file));
    g_autofree char *command =
        g_strdup_printf("env OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self "
                        "%s %s %d %d %d",
                        program, path, raw->size[0], raw->size[1], raw->size[2]);
    g_autofree char *printed = NULL;
    int status = 0;
    return g_spawn_command_line_sync(command, &printed, NULL, &status, error) &&
                   g_spawn_check_wait_status(status, error)
               ? g_steal_pointer(&printed)
               : NULL;
}

/* Palabos runs on one core, so the two are compared by processor time. */
bool kf_bench_palabos(const KfBench *bench, GError **error)
{
    if (!g_file_test(KF_PALABOS_PATH, G_FILE_TEST_IS_EXECUTABLE))
        return kf_fail(error, KF_ERROR_VALUE,
                       "Install Palabos (libplb-dev), and build the target bench/palabos-flow.");
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    if (!scan)
        return false;
    g_autoptr(KfScan) corner = kf_bench_scan_dup_corner(scan, RACE_SIDE, error);
    g_autoptr(KfBenchRaw) raw = corner ? kf_bench_raw_new(corner, corner->size, error) : NULL;
    KfBenchUsage ours;
    KfStokesResult result;
    if (!raw || !time_raw(raw, corner, KF_STOKES_WITHOUT_FIELD, 3, &ours, error) ||
        !kf_stokes_solve(corner, &(KfStokesRequest){.axis = KF_AXIS_X}, &result, NULL, NULL, error))
        return false;
    if (!result.percolates)
        return kf_fail(error, KF_ERROR_VALUE, "The corner of the scan is closed along x.");
    kf_bench_report("  permeability", result.permeability, "voxel^2");

    g_autofree char *printed = run_palabos(raw, error);
    if (!printed)
        return false;
    char *rest = printed;
    const double seconds = g_ascii_strtod(rest, &rest);
    kf_bench_report("Palabos, to within 0.2% of its limit", seconds, "s");
    kf_bench_report("  steps", g_ascii_strtod(rest, &rest), "");
    kf_bench_report("  permeability, between walls", g_ascii_strtod(rest, &rest), "voxel^2");
    const bool has_settled = g_ascii_strtod(rest, NULL) > 0;
    kf_bench_report(has_settled ? "faster, by processor time"
                                : "faster, at least: Palabos had not settled",
                    seconds / ours.processor_seconds, "times");
    return true;
}
