#include "fabric/permeability.h"
#include "support/support.h"

static int32_t element_at(const KfMesh *mesh, double x, double y, double z)
{
    for (int32_t element = 0; element < mesh->n_elements; element++)
        if (kf_vec3_distance(mesh->centroid[element], kf_vec3(x, y, z)) < 1e-9)
            return element;
    g_assert_not_reached();
}

static void paint(KfFabric *fabric, int32_t element, double width)
{
    kf_fabric_set(fabric, element, kf_void_volume(fabric->mesh, element, width));
}

/* Every link down from `upper` has the expected permeability. */
static void assert_links(const KfFabric *fabric, int32_t upper, double expected)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    g_autofree double *permeability = g_new(double, subdivision->n_links);
    kf_fabric_link_permeability(fabric, subdivision, permeability);
    const int32_t *start = fabric->mesh->boundary.start;
    g_assert_cmpint(start[upper], <, start[upper + 1]);
    for (int32_t link = start[upper]; link < start[upper + 1]; link++)
        kf_assert_close(permeability[link], expected, 1e-13);
}

static void test_pore(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    paint(fabric, element_at(mesh, 0.5, 0.5, 0.5), 0.01);
    kf_assert_close(kf_fabric_porosity(fabric).total, 0.5, 1e-14);
    assert_links(fabric, element_at(mesh, 0.5, 0.5, 0.5), 1 / (8 * G_PI));
    assert_links(fabric, element_at(mesh, 1, 0.5, 0.5), 0.25 / 12);
    assert_links(fabric, element_at(mesh, 1, 0, 0.5), 0.5 / 32);
    assert_links(fabric, element_at(mesh, 1.5, 0.5, 0.5), 0);
    assert_links(fabric, element_at(mesh, 1.5, 0, 0.5), 0);
}

static void test_covering(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(1, 1, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const int32_t edge = element_at(mesh, 0, 0, 0.5);
    const int32_t face = element_at(mesh, 0, 0.5, 0.5);
    const int32_t cell = element_at(mesh, 0.5, 0.5, 0.5);
    paint(fabric, edge, 0.9);
    assert_links(fabric, edge, 0.81 / 32);
    kf_assert_close(kf_fabric_porosity(fabric).of_kind[KF_CHANNEL], G_PI * 0.81 / 4, 1e-14);

    paint(fabric, face, 0.8);
    paint(fabric, element_at(mesh, 0.5, 0, 0.5), 0.1);
    g_assert_true(kf_fabric_is_covered(fabric, edge));
    assert_links(fabric, edge, 0.64 / 32);
    kf_assert_close(kf_fabric_porosity(fabric).total, 0.9, 1e-14);

    paint(fabric, cell, 1);
    assert_links(fabric, face, 0.25 / 12);
    g_assert_cmpint(kf_fabric_porosity(fabric).count[KF_CRACK], ==, 0);
    kf_fabric_set(fabric, cell, 0);
    assert_links(fabric, face, 0.64 / 12);
}

static void test_plane(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    paint(fabric, element_at(mesh, 0.5, 0.5, 0), 1);
    paint(fabric, element_at(mesh, 2, 0.5, 0), 0.1);
    kf_assert_close(kf_fabric_porosity(fabric).total, 0.55, 1e-14);
    assert_links(fabric, element_at(mesh, 0.5, 0.5, 0), 1.0 / 12);
    assert_links(fabric, element_at(mesh, 1, 0.5, 0), 0.25 / 12);
    assert_links(fabric, element_at(mesh, 2, 0.5, 0), 0.01 / 12);
}

static void test_periodic_copies(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 1, 1, 1);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const int32_t low = element_at(mesh, 0, 0.5, 0.5);
    paint(fabric, element_at(mesh, 2, 0.5, 0.5), 0.1);
    assert_links(fabric, low, 0.01 / 12);
    kf_assert_close(kf_fabric_porosity(fabric).total, 0.05, 1e-14);

    paint(fabric, element_at(mesh, 1.5, 0.5, 0.5), 1);
    g_assert_true(kf_fabric_is_covered(fabric, low));
    assert_links(fabric, low, 0.25 / 12);
    assert_links(fabric, element_at(mesh, 0, 0, 0.5), 0.5 / 32);
}

static void test_widths(void)
{
    for (int32_t nz = 0; nz <= 1; nz++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(1, 1, nz, 0);
        for (int32_t e = mesh->first[KF_EDGE]; e < mesh->n_elements; e++)
            kf_assert_close(kf_void_width(mesh, e, kf_void_volume(mesh, e, 0.3)), 0.3, 1e-14);
    }
}

static void test_revisions(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(1, 1, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfFabric) copy = kf_fabric_copy(fabric);
    kf_fabric_set(copy, mesh->first[KF_FACE], 0);
    g_assert_cmpuint(copy->revision, ==, fabric->revision);
    kf_fabric_set(copy, mesh->first[KF_FACE], 0.1);
    g_assert_cmpfloat(fabric->volume[mesh->first[KF_FACE]], ==, 0);
    kf_fabric_set(fabric, mesh->first[KF_FACE], 0.2);
    g_assert_cmpuint(copy->revision, !=, fabric->revision);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fabric/pore", test_pore);
    g_test_add_func("/fabric/covering", test_covering);
    g_test_add_func("/fabric/plane", test_plane);
    g_test_add_func("/fabric/periodic-copies", test_periodic_copies);
    g_test_add_func("/fabric/widths", test_widths);
    g_test_add_func("/fabric/revisions", test_revisions);
    return g_test_run();
}
