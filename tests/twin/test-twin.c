/* Twins of packs of known spheres. */
#include "base/error.h"
#include "generate/laguerre.h"
#include "scan/clusters.h"
#include "support/fuse.h"
#include "support/pack.h"
#include "support/support.h"
#include "twin/cracks.h"
#include "twin/twin.h"

static KfScan *lattice_scan(int n, int32_t spacing, double radius)
{
    g_autoptr(GArray) spheres = kf_test_lattice(n, spacing, radius);
    const int32_t side = n * spacing;
    return kf_test_scan_of_spheres((const int32_t[]){side, side, side}, spheres, false);
}

/* The cells are the lattice's cubes. A face inside it gets the pores of two of the twelve pyramids
 * of its cubes, and one at the box more, since the box itself gets none. */
static void test_lattice(void)
{
    g_autoptr(KfScan) scan = lattice_scan(4, 16, 8);
    g_autoptr(KfTwin) twin = kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, NULL);
    const KfMesh *mesh = twin->fabric->mesh;
    g_assert_cmpint(kf_mesh_count(mesh, KF_POLYHEDRON), ==, 64);
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell++)
        kf_assert_close(mesh->measure[cell], 16 * 16 * 16, 0.03);
    g_assert_cmpint(kf_fabric_porosity(twin->fabric).count[KF_CRACK], ==, 3 * 3 * 16);

    double inside = 0;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (kf_vec3_distance(mesh->centroid[face], kf_vec3(32, 32, 32)) < 12)
            inside += twin->fabric->volume[face];
    kf_assert_close(inside / 12 / (16 * 16), kf_scan_porosity(scan) * 16 / 3, 0.05);

    g_auto(GStrv) warnings = kf_twin_dup_warnings(twin);
    g_assert_cmpuint(g_strv_length(warnings), ==, 2);
    g_assert_nonnull(strstr(warnings[0], "A porosity of 47% is too high"));
    g_assert_nonnull(strstr(warnings[1], "only 64 grains"));
}

/* A closed pore in the middle of every sphere is set aside, and splits no grain. */
static void test_open_porosity(void)
{
    const int32_t size[] = {70, 66, 60};
    g_autoptr(GArray) spheres = kf_test_random_pack(size, 3);
    g_autoptr(KfScan) scan = kf_test_scan_of_spheres(size, spheres, false);
    g_autoptr(KfPoreClusters) undrilled = kf_pore_clusters_new(scan, NULL, NULL);
    const double open_porosity = kf_pore_clusters_open_porosity(undrilled);
    for (guint i = 0; i < spheres->len; i++) {
        const KfVec3 centre = g_array_index(spheres, KfSphere, i).centre;
        kf_scan_set_pore(scan, centre.x, centre.y, centre.z);
    }
    kf_scan_finish(scan);

    g_autoptr(KfTwin) twin = kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, NULL);
    const KfMesh *mesh = twin->fabric->mesh;
    g_assert_cmpint(kf_mesh_count(mesh, KF_POLYHEDRON), ==, spheres->len);
    g_assert_cmpfloat(twin->porosity, >, open_porosity);
    kf_assert_close(twin->open_porosity, open_porosity, 0);
    kf_assert_close(kf_fabric_porosity(twin->fabric).total, twin->open_porosity, 1e-12);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        g_assert_true(!mesh->sides[face] || twin->fabric->volume[face] == 0);

    /* The scan and the mesh are enough to find the twin again. */
    g_autoptr(KfPoreFaces) faces = kf_pore_faces_new_for_twin(scan, mesh, NULL, NULL);
    g_autoptr(KfFabric) again = kf_fabric_new_from_pores(faces);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        g_assert_cmpfloat(again->volume[a], ==, twin->fabric->volume[a]);
    g_auto(GStrv) warnings = kf_twin_dup_warnings(twin);
    g_assert_cmpuint(g_strv_length(warnings), ==, 1); /* the pack is loose */
    g_assert_true(g_str_has_prefix(warnings[0], "A porosity of"));
}

/* From the nearest of many points on each of the face's triangles. */
static double sampled_distance(const KfMesh *mesh, int32_t face, KfVec3 point)
{
    const int n_steps = 24;
    double least = INFINITY;
    for (int32_t i = mesh->boundary.start[face]; i < mesh->boundary.start[face + 1]; i++) {
        const int32_t *ends =
            &mesh->boundary.element[mesh->boundary.start[mesh->boundary.element[i]]];
        for (int a = 0; a <= n_steps; a++) {
            const KfVec3 rim =
                kf_vec3_lerp(mesh->centroid[ends[0]], mesh->centroid[ends[1]], 1.0 * a / n_steps);
            for (int b = 0; b <= n_steps; b++)
                least = fmin(least, kf_vec3_distance(point, kf_vec3_lerp(mesh->centroid[face], rim,
                                                                         1.0 * b / n_steps)));
        }
    }
    return least;
}

/* Single voxels in a side of the box, where the nearest plane is often not the nearest face. */
static void test_nearest_face(void)
{
    KfRandom random = kf_random_stream(5, 0);
    g_autoptr(GArray) spheres = g_array_new(FALSE, FALSE, sizeof(KfSphere));
    for (int i = 0; i < 8; i++) {
        KfSphere sphere = {.radius = 3 + kf_random_uniform(&random)};
        for (int axis = 0; axis < KF_N_AXES; axis++)
            sphere.centre.at[axis] = 16 * kf_random_uniform(&random);
        g_array_append_val(spheres, sphere);
    }
    const KfSphere swallowed = {g_array_index(spheres, KfSphere, 0).centre, 1};
    g_array_prepend_val(spheres, swallowed);
    g_autoptr(KfMesh) mesh = kf_mesh_new_laguerre(spheres, kf_vec3(16, 16, 16), NULL, NULL);
    g_assert_cmpuint(spheres->len, ==, 8);

    for (int32_t i = 0; i < 128; i++) {
        const int32_t at[] = {i % 8 * 2, i / 8 % 8 * 2, i / 64 * 15};
        g_autoptr(KfScan) scan = kf_scan_new((const int32_t[]){16, 16, 16}, 0, NULL);
        kf_scan_set_pore(scan, at[0], at[1], at[2]);
        kf_scan_finish(scan);
        g_autoptr(KfPoreFaces) faces = kf_pore_faces_new(scan, mesh, NULL, NULL);
        const int32_t own = kf_pore_faces_at(faces, at[0], at[1], at[2]);
        g_assert_cmpint(kf_pore_faces_at(faces, 1, 1, 1), ==, KF_NO_ELEMENT);
        double least = INFINITY;
        double chosen = INFINITY;
        for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
            const KfVec3 centre = kf_vec3(at[0] + 0.5, at[1] + 0.5, at[2] + 0.5);
            const double distance =
                mesh->sides[face] ? INFINITY : sampled_distance(mesh, face, centre);
            least = fmin(least, distance);
            chosen = face == own ? distance : chosen;
        }
        g_assert_cmpfloat(chosen * chosen, <, least * least + 0.1);
    }
}

static void assert_refused(const KfScan *scan, KfErrorCode code, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_twin_new(scan, KF_DEFAULT_DEPTH, NULL, &error));
    g_assert_error(error, KF_ERROR, (int)code);
    kf_assert_message(error, pattern);
}

static void test_refusals(void)
{
    g_autoptr(KfScan) sealed = lattice_scan(3, 16, 12.5);
    assert_refused(sealed, KF_ERROR_VALUE, "No pores cross the scan*");
    g_autoptr(KfScan) one_grain = lattice_scan(1, 16, 8);
    assert_refused(one_grain, KF_ERROR_VALUE, "The solid does not split*");
    g_autoptr(KfScan) no_solid = lattice_scan(1, 16, 0);
    assert_refused(no_solid, KF_ERROR_VALUE, "The solid does not split*");

    g_autoptr(KfScan) large = kf_scan_new((const int32_t[]){200, 200, 200}, 0, NULL);
    g_setenv("KITEFLOW_MEMORY", "10", TRUE);
    assert_refused(large, KF_ERROR_LIMIT, "*needs 64*MB*Crop*");
    g_unsetenv("KITEFLOW_MEMORY");
}

static void test_warnings(void)
{
    const KfTwin twin = {.porosity = 0.1,
                         .open_porosity = 0.02,
                         .percolates = {true, false, true},
                         .pore_chord = 9,
                         .n_grains = 100};
    g_auto(GStrv) warnings = kf_twin_dup_warnings(&twin);
    g_assert_cmpuint(g_strv_length(warnings), ==, 2);
    g_assert_nonnull(strstr(warnings[0], "along y"));
    g_assert_nonnull(strstr(warnings[1], "80.0 % of the pore volume is closed"));
}

/* The same pack at a third of the resolution. */
static void test_unresolved_pores(void)
{
    g_autoptr(KfScan) fine = lattice_scan(3, 18, 10.5);
    g_autoptr(KfScan) coarse = lattice_scan(3, 6, 3.5);
    g_autoptr(KfTwin) resolved = kf_twin_new(fine, KF_DEFAULT_DEPTH, NULL, NULL);
    g_autoptr(KfTwin) unresolved = kf_twin_new(coarse, 0.1, NULL, NULL);
    kf_assert_close(resolved->pore_chord / unresolved->pore_chord, 3, 0.25);
    g_auto(GStrv) few = kf_twin_dup_warnings(resolved);
    g_auto(GStrv) more = kf_twin_dup_warnings(unresolved);
    g_assert_cmpuint(g_strv_length(more), ==, g_strv_length(few) + 1);
    g_assert_true(g_str_has_prefix(more[0], "The pores are not resolved"));
}

static void test_cancelling(void)
{
    g_autoptr(KfScan) scan = lattice_scan(2, 8, 4);
    for (int n_reports = 0;; n_reports++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        KfFuse fuse = {cancellable, n_reports};
        g_autoptr(GError) error = NULL;
        g_autoptr(KfTwin) twin = kf_twin_new(
            scan, KF_DEFAULT_DEPTH, &(KfProgress){cancellable, kf_fuse_burn, &fuse}, &error);
        if (twin) {
            g_assert_cmpint(fuse.reports_left, ==, 0);
            return;
        }
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/twin/lattice", test_lattice);
    g_test_add_func("/twin/open-porosity", test_open_porosity);
    g_test_add_func("/twin/nearest-face", test_nearest_face);
    g_test_add_func("/twin/refusals", test_refusals);
    g_test_add_func("/twin/warnings", test_warnings);
    g_test_add_func("/twin/unresolved-pores", test_unresolved_pores);
    g_test_add_func("/twin/cancelling", test_cancelling);
    return g_test_run();
}
