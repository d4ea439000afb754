/* The scan that the benchmark works on: the one that was named, or a synthetic one of 400³. */
#pragma once

#include "scan/scan.h"

#include <gio/gio.h>

/* `path` may be NULL. What is pore is left to the defaults. */
KfScan *kf_bench_scan_load(const char *path, GError **error);

/* The scan and its mirror images, as far as they fill a box of `size`. */
KfScan *kf_bench_scan_unfold(const KfScan *scan, const int32_t size[3], GError **error);

/* Takes `side` voxels along each axis, or as many as there are. */
KfScan *kf_bench_scan_dup_corner(const KfScan *scan, int32_t side, GError **error);

/* A corner of a scan in a temporary file, with one byte a voxel and 1 for pore. */
typedef struct {
    GFile *file;
    int32_t size[3];
    char *shape; /* for --shape */
} KfBenchRaw;

/* Takes `size` voxels along each axis, or as many as there are. */
KfBenchRaw *kf_bench_raw_new(const KfScan *scan, const int32_t size[3], GError **error);
void kf_bench_raw_free(KfBenchRaw *raw);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfBenchRaw, kf_bench_raw_free)
