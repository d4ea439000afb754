/* A segmented scan: a box of cubic voxels, each pore or solid, at one bit a voxel. Its maker fills
 * it in; after that it never changes, and is shared by reference count. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    KF_SCAN_MAX_SIDE = 32767, /* voxels */
};

typedef struct KfScanOrigin KfScanOrigin;

typedef struct {
    int32_t size[3]; /* voxels along x, y and z */
    double voxel;    /* the side of a voxel in metres, or 0 where it is not known */
    int64_t n_voxels, n_pores;
    KfScanOrigin *origin; /* NULL unless kf_segment() made it */

    /* Voxel x of a row is bit x % 64 of its word x / 64, set for pore. Rows run along x, and follow
     * each other by y, then z. Each starts a new word, and the bits after its end are clear. */
    int32_t row_words;
    uint64_t *bits;
} KfScan;

/* All solid, for its maker to fill in and then give to kf_scan_finish(). Fails for a size beyond
 * the limits, or beyond the memory. */
KfScan *kf_scan_new(const int32_t size[3], double voxel, GError **error);

/* Counts the pores. */
void kf_scan_finish(KfScan *scan);

KfScan *kf_scan_ref(const KfScan *scan);
void kf_scan_unref(KfScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfScan, kf_scan_unref)

/* Fails, naming the limit, unless every side is from 1 to KF_SCAN_MAX_SIDE. */
bool kf_scan_check_size(const int64_t size[3], GError **error);

/* As a fraction. */
static inline double kf_scan_porosity(const KfScan *scan)
{
    return (double)scan->n_pores / (double)scan->n_voxels;
}

/* The length of `bits`. */
static inline int64_t kf_scan_n_words(const KfScan *scan)
{
    return (int64_t)scan->row_words * scan->size[1] * scan->size[2];
}

/* A voxel's place in an array of n_voxels, with x fastest. */
static inline int64_t kf_scan_index(const KfScan *scan, int32_t x, int32_t y, int32_t z)
{
    return ((int64_t)z * scan->size[1] + y) * scan->size[0] + x;
}

static inline const uint64_t *kf_scan_row(const KfScan *scan, int32_t y, int32_t z)
{
    return scan->bits + ((int64_t)z * scan->size[1] + y) * scan->row_words;
}

static inline bool kf_scan_is_pore(const KfScan *scan, int32_t x, int32_t y, int32_t z)
{
    return kf_scan_row(scan, y, z)[x >> 6] >> (x & 63) & 1;
}

/* For the maker. Threads may fill different rows at once. */
static inline void kf_scan_set_pore(KfScan *scan, int32_t x, int32_t y, int32_t z)
{
    scan->bits[((int64_t)z * scan->size[1] + y) * scan->row_words + (x >> 6)] |= UINT64_C(1)
                                                                                 << (x & 63);
}
