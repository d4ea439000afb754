/* `kiteflow-cli twin --no-calibrate`, from the file to the saved project. The voxel size plays no
 * part. */
#include "bench.h"
#include "scan.h"

static bool time_raw(const KfBenchRaw *raw, KfBenchUsage *usage, GError **error)
{
    const char *const arguments[] = {"twin",           g_file_peek_path(raw->file),
                                     "--shape",        raw->shape,
                                     "--pore",         "1",
                                     "--voxel",        "5um",
                                     "--output",       "/dev/null",
                                     "--no-calibrate", NULL};
    return kf_bench_time_command(arguments, 3, usage, error);
}

static bool time_corner(const KfScan *scan, int32_t divisor, KfBenchUsage *usage, GError **error)
{
    const int32_t size[] = {scan->size[0] / divisor, scan->size[1] / divisor,
                            scan->size[2] / divisor};
    g_autoptr(KfBenchRaw) raw = kf_bench_raw_new(scan, size, error);
    if (!raw || !time_raw(raw, usage, error))
        return false;
    g_autofree char *label = g_strdup_printf("%s raw voxels", raw->shape);
    kf_bench_report_usage(label, *usage);
    return true;
}

static bool time_growth(const KfScan *scan, GError **error)
{
    KfBenchUsage small;
    KfBenchUsage large;
    if (!time_corner(scan, 2, &small, error) || !time_corner(scan, 1, &large, error))
        return false;
    kf_bench_report_ratios(small, large);
    return true;
}

/* scikit-image times itself, without its imports and its reading, and makes no tessellation. */
static bool race_scikit_image(const KfScan *scan, GError **error)
{
    g_autoptr(KfBenchRaw) raw = kf_bench_raw_new(scan, (const int32_t[]){200, 200, 200}, error);
    KfBenchUsage ours;
    if (!raw || !time_raw(raw, &ours, error))
        return false;
    const char *const words[] = {KF_PYTHON_PATH, KF_WATERSHED_PATH, g_file_peek_path(raw->file),
                                 raw->shape, NULL};
    g_autofree char *printed = NULL;
    int status = 0;
    if (!g_spawn_sync(NULL, (char **)words, NULL, 0, NULL, NULL, &printed, NULL, &status, error) ||
        !g_spawn_check_wait_status(status, error)) {
        g_prefix_error(error, "scikit-image is needed (python3-skimage): ");
        return false;
    }
    const double seconds = g_ascii_strtod(printed, NULL);
    g_autofree char *label = g_strdup_printf("scikit-image's split of %s", raw->shape);
    kf_bench_report(label, seconds, "s");
    kf_bench_report("the whole command on those", ours.seconds, "s");
    kf_bench_report("faster", seconds / ours.seconds, "times");
    return true;
}

bool kf_bench_twin(const KfBench *bench, GError **error)
{
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    if (!scan)
        return false;
    if (bench->scan_path) {
        const char *const arguments[] = {"twin",     bench->scan_path, "--voxel",        "5um",
                                         "--output", "/dev/null",      "--no-calibrate", NULL};
        KfBenchUsage usage;
        if (!kf_bench_time_command(arguments, 2, &usage, error))
            return false;
        kf_bench_report_usage("the named file", usage);
    }
    return time_growth(scan, error) && race_scikit_image(scan, error);
}
