#include "mesh/grid.h"
#include "support/support.h"

static void test_volumes_and_axes(void)
{
    enum {
        NO = KF_AXIS_UNUSABLE,
        YES = KF_AXIS_BOUNDED,
        WRAPS = KF_AXIS_PERIODIC
    };
    static const struct {
        const char *name;
        double volume; /* 0 for faceted shapes */
        int kinds[KF_N_AXES];
    } cases[] = {
        {"voronoi-20.tess", 1, {YES, YES, YES}},        {"box-60.tess", 6e6, {YES, YES, YES}},
        {"regularized-200.tess", 1, {YES, YES, YES}},   {"multiscale-30.tess", 1, {YES, YES, YES}},
        {"cylinder-100.tess", 0, {NO, NO, YES}},        {"sphere-40.tess", 0, {NO, NO, NO}},
        {"periodic-50.tess", 1, {WRAPS, WRAPS, WRAPS}}, {"plane-30.tess", 1, {YES, YES, NO}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(cases[i].name);
        if (cases[i].volume > 0)
            kf_assert_close(mesh->volume, cases[i].volume, 1e-10);
        for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
            g_assert_cmpint(mesh->axis_kind[axis], ==, cases[i].kinds[axis]);
            g_assert_cmpint(kf_mesh_check_axis(mesh, axis, NULL), ==, cases[i].kinds[axis] != NO);
        }
    }
}

static void test_centroids_balance(void)
{
    static const char *const names[] = {"regularized-200.tess", "box-60.tess", "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        KfVec3 centre = kf_vec3(0, 0, 0);
        for (int32_t c = mesh->first[mesh->dimension]; c < mesh->n_elements; c++)
            centre = kf_vec3_add_scaled(centre, mesh->centroid[c], mesh->measure[c] / mesh->volume);
        g_assert_cmpfloat(kf_vec3_distance(centre, kf_box_centre(mesh->bounds)), <,
                          1e-10 * mesh->length.x);
    }
}

static void test_uneven_grid(void)
{
    const KfGridAxis axes[] = {
        {2, (const double[]){-1, 0, 3}, false}, {3, NULL, false}, {1, NULL, false}};
    g_autoptr(KfMesh) mesh = kf_mesh_new_grid(axes, NULL, NULL);
    const int32_t second = mesh->first[KF_POLYHEDRON] + 1;
    kf_assert_close(mesh->volume, 12, 1e-14);
    kf_assert_close(mesh->measure[second], 3, 1e-14);
    g_assert_cmpfloat(kf_vec3_distance(mesh->centroid[second], kf_vec3(1.5, 0.5, 0.5)), <, 1e-14);
    for (int32_t e = 0; e < mesh->n_elements; e++) {
        g_assert_cmpint((mesh->sides[e] >> KF_SIDE_X0) & 1, ==, mesh->centroid[e].x < -0.99);
        g_assert_cmpint((mesh->sides[e] >> KF_SIDE_Y1) & 1, ==, mesh->centroid[e].y > 2.99);
    }
}

static void test_bad_grids(void)
{
    static const double falling[] = {1, 0};
    static const struct {
        KfGridAxis axes[KF_N_AXES];
        const char *message;
    } cases[] = {
        {{{.n_cells = 1}}, "*at least one cell along y*"},
        {{{1, falling, false}, {.n_cells = 1}}, "*along x must increase*"},
        {{{.n_cells = 9999}, {.n_cells = INT32_MAX}, {.n_cells = INT32_MAX}}, "*too many cells*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(kf_mesh_new_grid(cases[i].axes, NULL, &error));
        kf_assert_message(error, cases[i].message);
    }
}

static int count_euler_characteristic(const KfMesh *mesh)
{
    int sum = 0;
    for (int32_t e = 0; e < mesh->n_elements; e++)
        if (kf_mesh_primary_of(mesh, e) == e)
            sum += kf_mesh_dimension_of(mesh, e) % 2 ? -1 : 1;
    return sum;
}

/* A box has characteristic 1. Joining any of its sides makes it 0. */
static void test_periodic_identification(void)
{
    for (unsigned periodic = 0; periodic < 8; periodic++) {
        g_autoptr(KfMesh) solid = kf_test_grid(1, 2, 3, periodic);
        g_autoptr(KfMesh) flat = kf_test_grid(2, 1, 0, periodic & 3);
        g_assert_cmpint(count_euler_characteristic(solid), ==, periodic == 0);
        g_assert_cmpint(count_euler_characteristic(flat), ==, (periodic & 3) == 0);
        g_assert_cmpint(solid->axis_kind[KF_AXIS_Y], ==,
                        periodic & 2 ? KF_AXIS_PERIODIC : KF_AXIS_BOUNDED);
    }
    g_autoptr(KfMesh) mesh = kf_test_mesh("periodic-50.tess");
    g_assert_cmpint(count_euler_characteristic(mesh), ==, 0);
    /* The file has "102 28 -1 1 0 -1" and "126 5 -1 1 0 1" among its edges. */
    g_assert_cmpint(mesh->copy[mesh->first[KF_EDGE] + 101].sign, ==, -1);
    g_assert_cmpint(mesh->copy[mesh->first[KF_EDGE] + 125].sign, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/geometry/volumes-and-axes", test_volumes_and_axes);
    g_test_add_func("/geometry/centroids-balance", test_centroids_balance);
    g_test_add_func("/geometry/uneven-grid", test_uneven_grid);
    g_test_add_func("/geometry/bad-grids", test_bad_grids);
    g_test_add_func("/geometry/periodic-identification", test_periodic_identification);
    return g_test_run();
}
