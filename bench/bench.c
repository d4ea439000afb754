#include "bench.h"

#include "io/tess.h"
#include "io/voids.h"

bool kf_bench_load(KfBench *bench, GError **error)
{
    if (bench->subdivision)
        return true;

    g_autoptr(GFile) tess = g_file_new_for_commandline_arg(bench->tess_path);
    g_autoptr(KfMesh) mesh = kf_tess_read(tess, NULL, error);
    if (!mesh)
        return false;
    g_autoptr(GFile) voids = g_file_new_for_commandline_arg(bench->voids_path);
    bench->fabric = kf_voids_read(voids, mesh, error);
    if (!bench->fabric)
        return false;
    bench->subdivision = kf_subdivision_new(mesh, KF_WEIGHTS_PAPER, NULL, error);
    return bench->subdivision != NULL;
}

void kf_bench_clear(KfBench *bench)
{
    g_clear_pointer(&bench->fabric, kf_fabric_free);
    g_clear_pointer(&bench->subdivision, kf_subdivision_unref);
}

bool kf_bench_time(KfBenchWork work, void *data, int runs, double *seconds, GError **error)
{
    for (int run = 0; run < runs; run++) {
        const int64_t start = g_get_monotonic_time();
        if (!work(data, error))
            return false;
        *seconds = fmin(*seconds, (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC);
    }
    return true;
}

void kf_bench_report(const char *label, double value, const char *unit)
{
    g_print("  %-44s %10.4g %s\n", label, value, unit);
}
