#include "base/error.h"
#include "mesh/select.h"
#include "support/support.h"

static void test_near(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(5, 5, 5, 0);
    g_autoptr(GArray) selection = kf_selection_new();
    kf_select_near(mesh, KF_POLYHEDRON, kf_vec3(2.5, 2.5, 2.5), 1.1, selection);
    g_assert_cmpuint(selection->len, ==, 7);
}

/* A sheet that crosses the sample has no free edge within it: each is in 0, 2 or 4 of its faces. */
static void test_fracture_is_watertight(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("regularized-200.tess");
    g_autoptr(GArray) sheet = kf_selection_new();
    const KfVec3 normal = kf_vec3_normalize(kf_vec3(1, 0.4, -0.3));
    kf_select_fracture(mesh, kf_vec3(0.5, 0.5, 0.5), normal, sheet);
    g_assert_cmpuint(sheet->len, >, 30);

    g_autofree int *uses = g_new0(int, mesh->n_elements);
    for (guint i = 0; i < sheet->len; i++) {
        const int32_t face = g_array_index(sheet, int32_t, i);
        const KfVec3 offset = kf_vec3_sub(mesh->centroid[face], kf_vec3(0.5, 0.5, 0.5));
        g_assert_cmpfloat(fabs(kf_vec3_dot(offset, normal)), <, kf_mesh_mean_cell_diameter(mesh));
        for (int32_t j = mesh->boundary.start[face]; j < mesh->boundary.start[face + 1]; j++)
            uses[mesh->boundary.element[j]]++;
    }
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++)
        g_assert_true(mesh->sides[edge] || uses[edge] % 2 == 0);
}

static void test_by_size(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(GArray) selection = kf_selection_new();
    kf_select_by_size(mesh, KF_POLYHEDRON, 1, 1.24, selection);
    g_assert_cmpuint(selection->len, ==, 0);
    kf_select_by_size(mesh, KF_POLYHEDRON, 1.24, 1.25, selection);
    g_assert_cmpuint(selection->len, ==, 8);
}

static void test_by_id(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(GArray) selection = kf_selection_new();
    g_autoptr(GError) error = NULL;
    g_assert_true(kf_select_by_id(mesh, KF_POLYHEDRON, "3, 8 25 – 99;3", selection, NULL));
    g_assert_cmpuint(selection->len, ==, 5);
    g_assert_cmpint(g_array_index(selection, int32_t, 1), ==, mesh->first[KF_POLYHEDRON] + 7);
    g_assert_false(kf_select_by_id(mesh, KF_FACE, "1, 9-4", selection, &error));
    kf_assert_message(error, "“9-4” is neither*");
}

static void test_by_group(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 1, 1, 0);
    g_autoptr(GArray) selection = kf_selection_new();
    g_autoptr(GError) error = NULL;
    g_assert_false(kf_select_by_group(mesh, KF_FACE, "2", selection, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_VALUE);

    const int32_t groups[] = {2, 2, 1};
    mesh->cell_group = g_memdup2(groups, sizeof groups);
    g_assert_true(kf_select_by_group(mesh, KF_FACE, "2", selection, NULL));
    g_assert_cmpuint(selection->len, ==, 11);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/select/near", test_near);
    g_test_add_func("/select/fracture-is-watertight", test_fracture_is_watertight);
    g_test_add_func("/select/by-size", test_by_size);
    g_test_add_func("/select/by-id", test_by_id);
    g_test_add_func("/select/by-group", test_by_group);
    return g_test_run();
}
