#include "scan/scan.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/memory.h"
#include "scan/segment.h"

bool kf_scan_check_size(const int64_t size[3], GError **error)
{
    for (int axis = 0; axis < 3; axis++)
        if (size[axis] < 1 || size[axis] > KF_SCAN_MAX_SIDE)
            return kf_fail(error, KF_ERROR_LIMIT,
                           _("The scan has %lld voxels along %c, but must have from 1 to %d."),
                           (long long)size[axis], "xyz"[axis], KF_SCAN_MAX_SIDE);
    return true;
}

KfScan *kf_scan_new(const int32_t size[3], double voxel, GError **error)
{
    if (!kf_scan_check_size((int64_t[]){size[0], size[1], size[2]}, error))
        return NULL;
    KfScan scan = {
        .size = {size[0], size[1], size[2]},
        .voxel = voxel,
        .n_voxels = (int64_t)size[0] * size[1] * size[2],
        .row_words = (size[0] + 63) / 64,
    };
    const int64_t n_words = kf_scan_n_words(&scan);
    if (!kf_memory_check(_("The scan"), (double)n_words * sizeof(uint64_t), size, error))
        return NULL;
    scan.bits = g_new0(uint64_t, n_words);
    return g_atomic_rc_box_dup(sizeof scan, &scan);
}

void kf_scan_finish(KfScan *scan)
{
    const int64_t n_words = kf_scan_n_words(scan);
    int64_t n_pores = 0;
    for (int64_t word = 0; word < n_words; word++)
        n_pores += __builtin_popcountll(scan->bits[word]);
    scan->n_pores = n_pores;
}

KfScan *kf_scan_ref(const KfScan *scan)
{
    return g_atomic_rc_box_acquire((KfScan *)scan);
}

static void clear_scan(void *data)
{
    KfScan *scan = data;
    g_free(scan->bits);
    kf_scan_origin_free(scan->origin);
}

void kf_scan_unref(KfScan *scan)
{
    if (scan)
        g_atomic_rc_box_release_full(scan, clear_scan);
}
