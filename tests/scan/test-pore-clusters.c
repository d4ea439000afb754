#include "base/random.h"
#include "scan/clusters.h"
#include "support/support.h"

static KfScan *random_scan(const int32_t size[3], double porosity, uint64_t seed)
{
    KfScan *scan = kf_scan_new(size, 0, NULL);
    KfRandom random = kf_random_stream(seed, 0);
    for (int32_t z = 0; z < size[2]; z++)
        for (int32_t y = 0; y < size[1]; y++)
            for (int32_t x = 0; x < size[0]; x++)
                if (kf_random_uniform(&random) < porosity)
                    kf_scan_set_pore(scan, x, y, z);
    kf_scan_finish(scan);
    return scan;
}

typedef struct {
    int32_t at[3];
} Voxel;

static Voxel voxel_at(const KfScan *scan, int32_t i)
{
    return (Voxel){
        {i % scan->size[0], i / scan->size[0] % scan->size[1], i / scan->size[0] / scan->size[1]}};
}

static bool is_pore(const KfScan *scan, Voxel voxel)
{
    return kf_scan_is_pore(scan, voxel.at[0], voxel.at[1], voxel.at[2]);
}

/* The pores that a flood reaches from one layer across the axis. */
static bool *flood(const KfScan *scan, int axis, int32_t layer)
{
    bool *is_wet = g_new0(bool, scan->n_voxels);
    g_autoptr(GArray) front = g_array_new(FALSE, FALSE, sizeof(Voxel));
    for (int32_t i = 0; i < scan->n_voxels; i++)
        if (voxel_at(scan, i).at[axis] == layer)
            g_array_append_vals(front, voxel_at(scan, i).at, 1);
    for (guint next = 0; next < front->len; next++) {
        const Voxel voxel = g_array_index(front, Voxel, next);
        const int64_t i = kf_scan_index(scan, voxel.at[0], voxel.at[1], voxel.at[2]);
        if (is_wet[i] || !is_pore(scan, voxel))
            continue;
        is_wet[i] = true;
        for (int side = 0; side < 6; side++) {
            Voxel beside = voxel;
            beside.at[side / 2] += side % 2 ? 1 : -1;
            if (beside.at[side / 2] >= 0 && beside.at[side / 2] < scan->size[side / 2])
                g_array_append_val(front, beside);
        }
    }
    return is_wet;
}

static void compare_with_floods(const KfScan *scan)
{
    g_autoptr(KfPoreClusters) clusters = kf_pore_clusters_new(scan, NULL, NULL);
    g_autofree bool *is_open = g_new0(bool, scan->n_voxels);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        g_autofree bool *from_low = flood(scan, axis, 0);
        g_autofree bool *from_high = flood(scan, axis, scan->size[axis] - 1);
        g_autoptr(KfScan) through = kf_pore_clusters_dup_percolating(clusters, axis, NULL);
        for (int32_t i = 0; i < scan->n_voxels; i++) {
            g_assert_cmpint(is_pore(through, voxel_at(scan, i)), ==, from_low[i] && from_high[i]);
            is_open[i] |= from_low[i] && from_high[i];
        }
        g_assert_cmpint(through->n_pores, ==, clusters->n_percolating[axis]);
    }
    g_autoptr(KfScan) open = kf_pore_clusters_dup_open(clusters, NULL);
    for (int32_t i = 0; i < scan->n_voxels; i++)
        g_assert_cmpint(is_pore(open, voxel_at(scan, i)), ==, is_open[i]);
    g_assert_cmpint(open->n_pores, ==, clusters->n_open);
}

/* Random voxels begin to percolate at a porosity of 0.31. */
static void test_floods(void)
{
    const int32_t sizes[][3] = {{20, 20, 20}, {64, 9, 7}, {131, 5, 12}, {1, 30, 30}, {128, 1, 2}};
    const double porosities[] = {0, 0.25, 0.33, 0.45, 0.99, 1};
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(porosities); j++) {
            g_autoptr(KfScan) scan = random_scan(sizes[i], porosities[j], i);
            compare_with_floods(scan);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pore-clusters/floods", test_floods);
    return g_test_run();
}
