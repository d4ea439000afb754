#include "mesh/examples.h"
#include "mesh/polygons.h"
#include "support/support.h"

static void test_examples(void)
{
    const struct {
        int32_t count[KF_N_DIMENSIONS];
        double volume;
    } expected[KF_N_EXAMPLES] = {
        [KF_EXAMPLE_TRIANGLES] = {{6, 10, 5, 0}, 9.12},
        [KF_EXAMPLE_SQUARES] = {{9, 12, 4, 0}, 4},
        [KF_EXAMPLE_POLYGONS] = {{10, 13, 4, 0}, 4},
        [KF_EXAMPLE_FLAT_RING] = {{10, 15, 5, 0}, 15 * tan(G_PI / 5)},
        [KF_EXAMPLE_TETRAHEDRON] = {{4, 6, 4, 1}, sqrt(8) / 3},
        [KF_EXAMPLE_CUBE] = {{8, 12, 6, 1}, 1},
        [KF_EXAMPLE_PYRAMID] = {{5, 8, 5, 1}, 8.0 / 3},
        [KF_EXAMPLE_TRUNCATED_OCTAHEDRON] = {{24, 36, 14, 1}, 4},
        [KF_EXAMPLE_VORONOI] = {{16, 28, 16, 3}, 8},
        [KF_EXAMPLE_RING] = {{20, 40, 25, 5}, 0.7 * 15 * tan(G_PI / 5)},
        [KF_EXAMPLE_ROW_OF_CUBES] = {{16, 28, 16, 3}, 3},
    };
    for (int example = 0; example < KF_N_EXAMPLES; example++) {
        g_autoptr(KfMesh) mesh = kf_mesh_new_example(example);
        for (KfDimension d = KF_VERTEX; d <= KF_POLYHEDRON; d++)
            g_assert_cmpint(kf_mesh_count(mesh, d), ==, expected[example].count[d]);
        kf_assert_close(mesh->volume, expected[example].volume, 1e-12);
    }
}

static void test_every_cell_alone(void)
{
    static const char *const names[] = {"regularized-200.tess", "multiscale-30.tess",
                                        "periodic-50.tess", "sphere-40.tess", "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(KfMesh) alone = kf_mesh_new_from_cell(mesh, cell, false, &error);
            g_assert_no_error(error);
            kf_assert_close(alone->volume, mesh->measure[cell], 1e-10);
            g_assert_cmpint(kf_mesh_count(alone, mesh->dimension - 1), ==,
                            kf_incidence_count(&mesh->boundary, cell));
            g_assert_cmpint(kf_mesh_label_of(alone, alone->n_elements - 1), ==,
                            kf_mesh_label_of(mesh, cell));
        }
    }
}

static void test_neighbours(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(KfMesh) cross =
        kf_mesh_new_from_cell(mesh, mesh->first[KF_POLYHEDRON] + 13, true, NULL);
    g_assert_cmpint(kf_mesh_count(cross, KF_POLYHEDRON), ==, 7);
    g_assert_cmpint(kf_mesh_count(cross, KF_FACE), ==, 7 * 6 - 6);
    g_assert_cmpint(kf_mesh_label_of(cross, cross->first[KF_POLYHEDRON]), ==, 14);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/examples/counts-and-volumes", test_examples);
    g_test_add_func("/examples/every-cell-alone", test_every_cell_alone);
    g_test_add_func("/examples/neighbours", test_neighbours);
    return g_test_run();
}
