#include "../stokes/shapes.h"
#include "structure/blocks.h"
#include "structure/pore-sizes.h"
#include "structure/voxel-shape.h"
#include "support/support.h"

static KfVec3 from_centre(const int32_t at[3], const int32_t size[3])
{
    return kf_vec3(at[0] + 0.5 - size[0] / 2.0, at[1] + 0.5 - size[1] / 2.0,
                   at[2] + 0.5 - size[2] / 2.0);
}

static bool is_in_ball(const int32_t at[3], const int32_t size[3], double radius)
{
    return kf_vec3_length(from_centre(at, size)) < radius;
}

static bool is_outside_ball(const int32_t at[3], const int32_t size[3], double radius)
{
    return !is_in_ball(at, size, radius);
}

static bool is_in_ring(const int32_t at[3], const int32_t size[3], double radius)
{
    const KfVec3 place = from_centre(at, size);
    return hypot(hypot(place.x, place.y) - radius, place.z) < 3;
}

static bool is_in_slit(const int32_t at[3], G_GNUC_UNUSED const int32_t size[3], double width)
{
    return at[1] >= 2 && at[1] < 2 + width;
}

static void test_surface(void)
{
    g_autoptr(KfScan) ball = kf_test_draw((int32_t[]){130, 90, 90}, is_in_ball, 25);
    /* Each axis has one pair fewer than it has voxels, which adds 2% in a box of this size. */
    kf_assert_close(kf_scan_specific_surface(ball) * ball->n_voxels, 1.02 * 4 * G_PI * 25 * 25,
                    0.01);
    for (int32_t depth = 1; depth <= 2; depth++) {
        g_autoptr(KfScan) slit = kf_test_draw((int32_t[]){64, 11, depth}, is_in_slit, 4);
        kf_assert_close(kf_scan_specific_surface(slit), 0.927 * 2 / 10, 0.001);
    }
}

static void assert_betti(KfScan *taken, int32_t pieces, int32_t loops, int32_t cavities)
{
    g_autoptr(KfScan) scan = taken;
    KfBetti betti;
    g_assert_true(kf_scan_count_betti(scan, &betti, NULL, NULL));
    g_assert_cmpint(betti.of[0], ==, pieces);
    g_assert_cmpint(betti.of[1], ==, loops);
    g_assert_cmpint(betti.of[2], ==, cavities);
}

/* Solid voxels in a row, which touch at their corners. */
static bool is_beside_diagonal(const int32_t at[3], const int32_t size[3], double first)
{
    return at[0] != at[2] || at[1] != size[1] - 1 - at[2] || at[2] < first ||
           at[2] >= size[2] - first;
}

static void test_betti(void)
{
    const int32_t size[] = {128, 30, 30};
    assert_betti(kf_test_draw(size, is_in_ball, 9), 1, 0, 0);
    assert_betti(kf_test_draw(size, is_outside_ball, 9), 1, 0, 1);
    assert_betti(kf_test_draw(size, is_in_ring, 9), 1, 1, 0);
    assert_betti(kf_test_draw(size, is_outside_ball, 30), 2, 0, 0);
    assert_betti(kf_test_draw((int32_t[]){9, 9, 9}, is_beside_diagonal, 2), 1, 0, 1);
    assert_betti(kf_test_draw((int32_t[]){9, 9, 9}, is_beside_diagonal, 0), 1, 1, 0);
}

/* A ball of the given radius, which a tube of 3 × 3 voxels joins to both sides along x. */
static bool is_in_ink_bottle(const int32_t at[3], const int32_t size[3], double radius)
{
    const KfVec3 place = from_centre(at, size);
    return is_in_ball(at, size, radius) || (fabs(place.y) < 2 && fabs(place.z) < 2);
}

static void test_ink_bottle(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){71, 25, 25}, is_in_ink_bottle, 10);
    scan->voxel = 2;
    g_autoptr(KfPoreSizes) found = kf_scan_measure_pore_sizes(scan, NULL, NULL);
    g_assert_cmpfloat(found->critical_diameter[KF_AXIS_X], ==, 6);
    g_assert_true(isnan(found->critical_diameter[KF_AXIS_Y]));
    g_assert_cmpfloat(kf_size_curve_at(found->intrusion, 2).diameter, ==, 6);
    g_assert_cmpfloat(kf_size_curve_at(found->intrusion, 2).share, >, 0.97);
    g_assert_cmpfloat(kf_size_curve_at(found->intrusion, 3).share, ==, 0);
    g_assert_cmpfloat(kf_size_curve_at(found->sizes, 3).share, >, 0.85);
    kf_assert_close(kf_size_curve_median(found->sizes), 39, 0.03);
}

/* Balls cover a slit wholly or not at all. The wide one takes the way of the distance map. */
static void test_slits(void)
{
    for (int32_t width = 5; width <= 35; width += 30) {
        g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){6, width + 4, 20}, is_in_slit, width);
        g_autoptr(KfPoreSizes) found = kf_scan_measure_pore_sizes(scan, NULL, NULL);
        g_assert_cmpfloat(found->critical_diameter[KF_AXIS_Z], ==, width);
        for (guint i = 0; i < found->sizes->len; i++) {
            const KfSizePoint point = kf_size_curve_at(found->sizes, i);
            if (point.diameter > width || (int)point.diameter % 2 == 1)
                g_assert_cmpfloat(point.share, ==, point.diameter <= width);
            g_assert_cmpfloat(kf_size_curve_at(found->intrusion, i).share, ==, point.share);
        }
    }
}

static void test_blocks_and_slices(void)
{
    g_autoptr(KfScan) scan = kf_test_draw((int32_t[]){131, 32, 33}, is_in_slit, 4);
    g_autoptr(GArray) blocks = kf_scan_dup_blocks(scan, KF_AXIS_Z, NULL, NULL);
    g_assert_cmpuint(blocks->len, ==, 8);
    for (guint i = 0; i < blocks->len; i++) {
        const KfSampleBlock block = g_array_index(blocks, KfSampleBlock, i);
        g_assert_cmpfloat(block.porosity, ==, i / 2 % 2 == 0 ? 0.25 : 0);
        kf_assert_close(block.permeability, block.porosity * 18 / 12, 0.01);
    }
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        g_autoptr(GArray) slices = kf_scan_dup_slice_porosities(scan, axis);
        g_assert_cmpint(slices->len, ==, scan->size[axis]);
        for (guint i = 0; i < slices->len; i++)
            g_assert_cmpfloat(g_array_index(slices, double, i), ==,
                              axis == KF_AXIS_Y ? (double)(i >= 2 && i < 6) : 0.125);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scans/surface", test_surface);
    g_test_add_func("/scans/betti", test_betti);
    g_test_add_func("/scans/ink-bottle", test_ink_bottle);
    g_test_add_func("/scans/slits", test_slits);
    g_test_add_func("/scans/blocks-and-slices", test_blocks_and_slices);
    return g_test_run();
}
