/* What calibrating a twin costs. The voxel size plays no part. */
#include "calibration/calibration.h"
#include "bench.h"
#include "flow/axes.h"
#include "io/project/twin-project.h"
#include "scan.h"

enum {
    ROUNDS = 5 /* in which the two twins take turns, as the machine's speed drifts */
};

typedef struct {
    const KfSubdivision *subdivision;
    const KfFabric *fabric;
    KfFlowSettings settings;
} Solving;

static bool solve_all_axes(void *data, GError **error)
{
    const Solving *job = data;
    g_auto(KfAxes) axes = {.count = KF_N_AXES, .axis = {KF_AXIS_X, KF_AXIS_Y, KF_AXIS_Z}};
    return kf_axes_solve(&axes, job->subdivision, job->fabric, &job->settings, 1, NULL, error);
}

static bool compare_solves(const KfSubdivision *subdivision, const KfFabric *plain,
                           const KfCalibration *calibration, GError **error)
{
    const KfFlowSettings settings = kf_twin_settings(5e-6);
    Solving twins[] = {{subdivision, plain, settings}, {subdivision, calibration->twin, settings}};
    kf_calibration_limit_matrix(calibration, &twins[1].settings);
    double seconds[] = {INFINITY, INFINITY};
    for (int turn = 0; turn < 2 * ROUNDS; turn++)
        if (!kf_bench_time(solve_all_axes, &twins[turn % 2], 1, &seconds[turn % 2], error))
            return false;
    kf_bench_report("three solves of the plain twin", seconds[0], "s");
    kf_bench_report("calibrated / plain", seconds[1] / seconds[0], "times");
    return true;
}

static bool time_fit(const KfScan *scan, GError **error)
{
    g_autoptr(KfTwin) twin = kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, error);
    g_autoptr(KfSubdivision) subdivision =
        twin ? kf_subdivision_new(twin->fabric->mesh, KF_WEIGHTS_PAPER, NULL, error) : NULL;
    const KfCalibrationRequest request = {.factor = KF_PROPERTY_FLOW_FACTOR};
    g_autoptr(KfCalibration) calibration =
        subdivision ? kf_calibration_new(scan, subdivision, &request, NULL, error) : NULL;
    if (!calibration)
        return false;
    kf_bench_report("three Stokes solves", calibration->seconds_to_solve, "s");
    kf_bench_report("the fit, with its sums over the voxels", calibration->seconds_to_fit, "s");
    kf_bench_report("fit / Stokes solves",
                    calibration->seconds_to_fit / calibration->seconds_to_solve, "times");
    return compare_solves(subdivision, twin->fabric, calibration, error);
}

static bool time_command(const KfBenchRaw *raw, const char *command, const char *option,
                         KfBenchUsage *usage, GError **error)
{
    const char *const arguments[] = {command,    g_file_peek_path(raw->file),
                                     "--shape",  raw->shape,
                                     "--pore=1", "--voxel=5um",
                                     option,     NULL};
    return kf_bench_time_command(arguments, 1, usage, error);
}

static bool compare_memory(const KfScan *scan, GError **error)
{
    g_autoptr(KfBenchRaw) raw = kf_bench_raw_new(scan, scan->size, error);
    KfBenchUsage stokes;
    KfBenchUsage twin;
    if (!raw || !time_command(raw, "stokes", "--axis=x", &stokes, error) ||
        !time_command(raw, "twin", "--output=/dev/null", &twin, error))
        return false;
    kf_bench_report_usage("`stokes` along x", stokes);
    kf_bench_report_usage("`twin`, calibrated", twin);
    kf_bench_report("twin / stokes, in memory", twin.megabytes / stokes.megabytes, "times");
    return true;
}

bool kf_bench_calibration(const KfBench *bench, GError **error)
{
    g_autoptr(KfScan) scan = kf_bench_scan_load(bench->scan_path, error);
    return scan && time_fit(scan, error) && compare_memory(scan, error);
}
