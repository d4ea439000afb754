#include "scan.h"

#include "io/scan/scan-file.h"
#include "scan/synthetic.h"

KfScan *kf_bench_scan_load(const char *path, GError **error)
{
    g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
    g_autoptr(KfVolume) volume = file
                                     ? kf_scan_file_open(file, &(KfRawShape){0}, NULL, error)
                                     : kf_synthetic_new(400, KF_SYNTHETIC_POROSITY, 1, NULL, error);
    return volume ? kf_segment(volume, &(KfScanReading){0}, NULL, error) : NULL;
}

KfScan *kf_bench_scan_unfold(const KfScan *scan, const int32_t size[3], GError **error)
{
    KfScan *unfolded = kf_scan_new(size, 0, error);
    if (!unfolded)
        return NULL;
    const int32_t *side = scan->size;
    for (int32_t z = 0; z < size[2]; z++)
        for (int32_t y = 0; y < size[1]; y++)
            for (int32_t x = 0; x < size[0]; x++)
                if (kf_scan_is_pore(scan, MIN(x, 2 * side[0] - 1 - x), MIN(y, 2 * side[1] - 1 - y),
                                    MIN(z, 2 * side[2] - 1 - z)))
                    kf_scan_set_pore(unfolded, x, y, z);
    kf_scan_finish(unfolded);
    return unfolded;
}

KfScan *kf_bench_scan_dup_corner(const KfScan *scan, int32_t side, GError **error)
{
    const int32_t size[] = {MIN(scan->size[0], side), MIN(scan->size[1], side),
                            MIN(scan->size[2], side)};
    return kf_bench_scan_unfold(scan, size, error);
}

KfBenchRaw *kf_bench_raw_new(const KfScan *scan, const int32_t size[3], GError **error)
{
    g_autoptr(GFileIOStream) stream = NULL;
    GFile *file = g_file_new_tmp("kiteflow-bench-XXXXXX.raw", &stream, error);
    if (!file)
        return NULL;
    g_autoptr(KfBenchRaw) raw = g_new(KfBenchRaw, 1);
    raw->file = file;
    for (int axis = 0; axis < 3; axis++)
        raw->size[axis] = CLAMP(size[axis], 1, scan->size[axis]);
    raw->shape = g_strdup_printf("%dx%dx%d", raw->size[0], raw->size[1], raw->size[2]);

    GOutputStream *output = g_io_stream_get_output_stream(G_IO_STREAM(stream));
    g_autofree uint8_t *slice = g_malloc_n((gsize)raw->size[0], (gsize)raw->size[1]);
    for (int32_t z = 0; z < raw->size[2]; z++) {
        gsize length = 0;
        for (int32_t y = 0; y < raw->size[1]; y++)
            for (int32_t x = 0; x < raw->size[0]; x++)
                slice[length++] = kf_scan_is_pore(scan, x, y, z);
        if (!g_output_stream_write_all(output, slice, length, NULL, NULL, error))
            return NULL;
    }
    return g_steal_pointer(&raw);
}

void kf_bench_raw_free(KfBenchRaw *raw)
{
    g_file_delete(raw->file, NULL, NULL);
    g_object_unref(raw->file);
    g_free(raw->shape);
    g_free(raw);
}
