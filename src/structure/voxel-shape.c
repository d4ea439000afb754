#include "structure/voxel-shape.h"

#include "scan/clusters.h"

#include <stdlib.h>

/* One of each pair of opposite steps to the 26 neighbours. None goes back along x. */
static const int8_t directions[13][KF_N_AXES] = {
    {1, 0, 0}, {0, 1, 0},  {0, 0, 1}, {1, 1, 0},  {1, -1, 0}, {1, 0, 1},   {1, 0, -1},
    {0, 1, 1}, {0, 1, -1}, {1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1},
};

/* The share of the sphere that is nearer to a direction or its opposite than to any other, by the
 * number of axes along which the direction steps. */
static const double share_of_sphere[] = {0, 0.09155578, 0.07396126, 0.07039127};

/* The bits of word `word` that stand for the first `length` voxels of a row. */
static uint64_t mask_of(int32_t length, int32_t word)
{
    const int32_t count = CLAMP(length - 64 * word, 0, 64);
    return count == 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/* Word `word` of a row, as seen from `dx` voxels further on, which is 0 or 1. */
static uint64_t word_ahead(const KfScan *scan, const uint64_t *row, int32_t word, int dx)
{
    return dx == 0 ? row[word]
                   : row[word] >> 1 | (word + 1 < scan->row_words ? row[word + 1] << 63 : 0);
}

/* Among the pairs of voxels that are `step` apart, the share with one pore and one solid. */
static double share_that_differs(const KfScan *scan, const int step[KF_N_AXES])
{
    const int32_t *size = scan->size;
    int64_t count = 0;
    for (int32_t z = MAX(0, -step[2]); z < size[2] - MAX(0, step[2]); z++)
        for (int32_t y = MAX(0, -step[1]); y < size[1] - MAX(0, step[1]); y++) {
            const uint64_t *here = kf_scan_row(scan, y, z);
            const uint64_t *there = kf_scan_row(scan, y + step[1], z + step[2]);
            for (int32_t word = 0; word < scan->row_words; word++)
                count +=
                    __builtin_popcountll((here[word] ^ word_ahead(scan, there, word, step[0])) &
                                         mask_of(size[0] - step[0], word));
        }
    double n_pairs = 1;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        n_pairs *= size[axis] - abs(step[axis]);
    return (double)count / n_pairs;
}

/* Crofton's formula: the specific surface is twice the mean number of walls that a line crosses in
 * a unit of its length. A scan of one slice counts as the same in every slice. */
double kf_scan_specific_surface(const KfScan *scan)
{
    double crossings = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(directions); i++) {
        int step[KF_N_AXES];
        int n_steps = 0;
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            n_steps += directions[i][axis] != 0;
            step[axis] = scan->size[axis] > 1 ? directions[i][axis] : 0;
        }
        crossings += share_of_sphere[n_steps] * share_that_differs(scan, step) / sqrt(n_steps);
    }
    return 2 * crossings;
}

/* The boxes of 1 or 2 voxels along x, and 1 + dy by 1 + dz across, that are wholly pore: the
 * shorter ones less the longer. */
static int64_t count_boxes(const KfScan *scan, int dy, int dz)
{
    int64_t count = 0;
    for (int32_t z = 0; z + dz < scan->size[2]; z++)
        for (int32_t y = 0; y + dy < scan->size[1]; y++) {
            uint64_t carry = 0;
            for (int32_t word = 0; word < scan->row_words; word++) {
                const uint64_t full =
                    kf_scan_row(scan, y, z)[word] & kf_scan_row(scan, y + dy, z)[word] &
                    kf_scan_row(scan, y, z + dz)[word] & kf_scan_row(scan, y + dy, z + dz)[word];
                count += __builtin_popcountll(full & ~(full << 1 | carry));
                carry = full >> 63;
            }
        }
    return count;
}

/* Of the complex that has a vertex in each pore voxel. */
static int64_t euler_characteristic(const KfScan *scan)
{
    return count_boxes(scan, 0, 0) - count_boxes(scan, 1, 0) - count_boxes(scan, 0, 1) +
           count_boxes(scan, 1, 1);
}

static KfScan *dup_inverse(const KfScan *scan, GError **error)
{
    KfScan *inverse = kf_scan_new(scan->size, scan->voxel, error);
    if (!inverse)
        return NULL;
    for (int64_t i = 0; i < kf_scan_n_words(scan); i++)
        inverse->bits[i] = ~scan->bits[i] & mask_of(scan->size[0], (int32_t)(i % scan->row_words));
    kf_scan_finish(inverse);
    return inverse;
}

bool kf_scan_count_betti(const KfScan *scan, KfBetti *betti, const KfProgress *progress,
                         GError **error)
{
    g_autoptr(KfPoreClusters) pores = kf_pore_clusters_new(scan, progress, error);
    g_autoptr(KfScan) inverse = pores ? dup_inverse(scan, error) : NULL;
    g_autoptr(KfPoreClusters) solid =
        inverse ? kf_pore_clusters_new_loose(inverse, progress, error) : NULL;
    if (!solid)
        return false;
    const int64_t loops = (int64_t)pores->count + solid->n_enclosed - euler_characteristic(scan);
    *betti = (KfBetti){{pores->count, (int32_t)MIN(loops, INT32_MAX), solid->n_enclosed}};
    return true;
}
