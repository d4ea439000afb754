#include "fabric/walls.h"
#include "support/support.h"

static int32_t find_element(const KfMesh *mesh, KfDimension dimension, KfVec3 centroid)
{
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        if (kf_vec3_length(kf_vec3_sub(mesh->centroid[element], centroid)) < 1e-9)
            return element;
    g_assert_not_reached();
}

static void test_pores(void)
{
    for (unsigned periodic = 0; periodic <= 1; periodic++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, periodic);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        const int32_t inner = find_element(mesh, KF_POLYHEDRON, kf_vec3(1.5, 1.5, 1.5));
        const int32_t outer = find_element(mesh, KF_POLYHEDRON, kf_vec3(0.5, 1.5, 1.5));
        kf_fabric_set(fabric, inner, 1);
        kf_fabric_set(fabric, outer, 1);
        kf_fabric_set(fabric, find_element(mesh, KF_FACE, kf_vec3(2, 1.5, 1.5)), 0.1); /* covered */
        kf_assert_close(kf_void_wall_area(fabric, inner), 5, 1e-12);
        kf_assert_close(kf_void_wall_area(fabric, outer), 4 + periodic, 1e-12);
        kf_assert_close(kf_fabric_specific_surface(fabric), (9.0 + periodic) / 27, 1e-12);
    }
}

static void test_cracks_and_channels(void)
{
    for (unsigned periodic = 0; periodic <= 1; periodic++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, periodic);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        const int32_t inner = find_element(mesh, KF_FACE, kf_vec3(1, 0.5, 0.5));
        const int32_t outer = find_element(mesh, KF_FACE, kf_vec3(3, 0.5, 0.5));
        const int32_t edge = find_element(mesh, KF_EDGE, kf_vec3(1.5, 2, 2));
        kf_fabric_set(fabric, inner, 0.01);
        kf_fabric_set(fabric, outer, 0.01);
        kf_fabric_set(fabric, edge, kf_void_volume(mesh, edge, 0.1));
        kf_assert_close(kf_void_wall_area(fabric, inner), 2, 1e-12);
        kf_assert_close(kf_void_wall_area(fabric, outer), 1 + periodic, 1e-12);
        kf_assert_close(kf_fabric_specific_surface(fabric), (3 + periodic + 0.1 * G_PI) / 27,
                        1e-12);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/walls/pores", test_pores);
    g_test_add_func("/walls/cracks-and-channels", test_cracks_and_channels);
    return g_test_run();
}
