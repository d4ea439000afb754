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
