#include "structure/blocks.h"
#include "structure/invasion.h"
#include "support/support.h"

static int32_t find_element(const KfMesh *mesh, KfVec3 centroid)
{
    for (int32_t element = 0; element < mesh->n_elements; element++)
        if (kf_vec3_distance(mesh->centroid[element], centroid) < 1e-9)
            return element;
    g_assert_not_reached();
}

static void assert_curve(const GArray *curve, const KfSizePoint *expected, guint count)
{
    g_assert_cmpuint(curve->len, ==, count);
    for (guint i = 0; i < count; i++) {
        kf_assert_close(kf_size_curve_at(curve, i).diameter, expected[i].diameter, 1e-12);
        kf_assert_close(kf_size_curve_at(curve, i).share, expected[i].share, 1e-12);
    }
}

/* A row of cracks crosses the sample along x, and one more crack lies apart from all. */
static void test_row_of_cracks(void)
{
    static const double apertures[] = {0.04, 0.02, 0.05, 0.01, 0.03};
    static const double filled_at[] = {0.08, 0.04, 0.04, 0.02, 0.06};
    for (int32_t depth = 0; depth <= 3; depth += 3) {
        g_autoptr(KfMesh) mesh = kf_test_grid(5, 4, depth, 0);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        for (int i = 0; i < 5; i++)
            kf_fabric_set(fabric, find_element(mesh, kf_vec3(i + 0.5, 1, depth / 2.0)),
                          apertures[i]);
        const int32_t apart = find_element(mesh, kf_vec3(2.5, 3, depth / 2.0));
        kf_fabric_set(fabric, apart, 0.05);

        g_autofree double *diameters = kf_fabric_dup_filling_diameters(fabric);
        for (int i = 0; i < 5; i++)
            kf_assert_close(diameters[find_element(mesh, kf_vec3(i + 0.5, 1, depth / 2.0))],
                            filled_at[i], 1e-12);
        g_assert_cmpfloat(diameters[apart], ==, 0);

        g_autoptr(KfPoreSizes) found = kf_fabric_measure_pore_sizes(fabric, 100);
        assert_curve(found->intrusion, (KfSizePoint[]){{2, 0.75}, {4, 0.7}, {6, 0.35}, {8, 0.2}},
                     4);
        assert_curve(found->sizes,
                     (KfSizePoint[]){{1, 1}, {2, 0.95}, {3, 0.85}, {4, 0.7}, {5, 0.5}}, 5);
        kf_assert_close(found->critical_diameter[KF_AXIS_X], 2, 1e-12);
        g_assert_true(isnan(found->critical_diameter[KF_AXIS_Y]));
    }
}

static void test_pore_behind_a_channel(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const int32_t pore = find_element(mesh, kf_vec3(1.5, 1.5, 1.5));
    const int32_t channel = find_element(mesh, kf_vec3(0.5, 1, 1));
    kf_fabric_set(fabric, pore, 1);
    kf_fabric_set(fabric, channel, kf_void_volume(mesh, channel, 0.1));
    g_autofree double *diameters = kf_fabric_dup_filling_diameters(fabric);
    kf_assert_close(diameters[pore], 0.1, 1e-12);
    kf_assert_close(kf_washburn(1e-6), 1.48613e6, 1e-5);
}

static void test_blocks_and_slices(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 4, 4, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    kf_fabric_set(fabric, find_element(mesh, kf_vec3(0.5, 3.5, 0.5)), 1);
    g_autoptr(GArray) blocks = kf_fabric_dup_blocks(fabric);
    g_assert_cmpuint(blocks->len, ==, 8);
    for (guint i = 0; i < blocks->len; i++)
        kf_assert_close(g_array_index(blocks, KfSampleBlock, i).porosity, (i == 2) / 8.0, 1e-12);
    g_autoptr(GArray) slices = kf_fabric_dup_slice_porosities(fabric, KF_AXIS_Y);
    g_assert_cmpuint(slices->len, ==, 4);
    for (guint i = 0; i < slices->len; i++)
        kf_assert_close(g_array_index(slices, double, i), (i == 3) / 16.0, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fabrics/row-of-cracks", test_row_of_cracks);
    g_test_add_func("/fabrics/pore-behind-a-channel", test_pore_behind_a_channel);
    g_test_add_func("/fabrics/blocks-and-slices", test_blocks_and_slices);
    return g_test_run();
}
