/* Fabrics drawn on voxels, edits carried over to a scan, and Stokes flow through both. */
#include "io/json/check-json.h"
#include "mesh/grid.h"
#include "raster/edits.h"
#include "support/support.h"
#include "twin/cracks.h"

#include <string.h>

static KfFabricCheck check_along_x(const KfFabric *fabric, double voxel)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    const KfFlowSettings settings = kf_flow_settings_with_unit(1e-3);
    const KfCheckSubject subject = {fabric, subdivision,           &settings,
                                    NULL,   voxel * settings.unit, KF_STOKES_WITHOUT_FIELD};
    g_autoptr(GError) error = NULL;
    g_autoptr(KfFabricVoxels) voxels = kf_check_make_voxels(&subject, KF_AXIS_X, NULL, &error);
    g_assert_no_error(error);
    KfFabricCheck check;
    kf_check_fabric(&subject, voxels, &(KfStokesRequest){.tolerance = 1e-5}, &check, NULL, NULL,
                    &error);
    g_assert_no_error(error);
    return check;
}

/* Puts a void on each element of a dimension that lies at `place` along y and, if it is given, z.
 */
static void open_along(KfFabric *fabric, KfDimension dimension, double y, double z, double width)
{
    const KfMesh *mesh = fabric->mesh;
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++)
        if (fabs(mesh->centroid[a].y - y) < 1e-9 && !(fabs(mesh->centroid[a].z - z) > 1e-9))
            kf_fabric_set(fabric, a, kf_void_volume(mesh, a, width));
}

static KfFabric *plane_crack_new(int32_t depth, double aperture)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, depth, 0);
    KfFabric *fabric = kf_fabric_new(mesh);
    open_along(fabric, depth ? KF_FACE : KF_EDGE, 1, NAN, aperture);
    return fabric;
}

/* An odd width has its walls on the centres of voxels. */
static void test_plane_crack_is_a_slit(void)
{
    const double voxel = 1.0 / 16, in_metres = 1e-3 * voxel;
    for (int32_t depth = 0; depth <= 2; depth += 2)
        for (int n = 4; n <= 5; n++) {
            g_autoptr(KfFabric) fabric = plane_crack_new(depth, n * voxel);
            const KfFabricCheck check = check_along_x(fabric, voxel);
            const double porosity = n / 32.0;
            kf_assert_close(check.porosity, porosity, 1e-12);
            kf_assert_close(check.stokes.permeability,
                            porosity * (n * n + 2) / 12 * in_metres * in_metres, 1e-4);
            kf_assert_close(kf_check_ratio(&check, KF_MODEL_CONSISTENT), n * n / (n * n + 2.0),
                            1e-4 + 1e-15 / check.stokes.permeability);
            g_auto(GStrv) warnings = kf_check_dup_warnings(&check);
            g_assert_null(warnings[0]);
        }
}

static void test_narrow_crack_is_reported(void)
{
    g_autoptr(KfFabric) fabric = plane_crack_new(2, 0.125);
    const KfFabricCheck coarse = check_along_x(fabric, 1.0 / 16);
    kf_assert_close(coarse.unresolved.narrow, 1, 1e-4);
    g_auto(GStrv) warnings = kf_check_dup_warnings(&coarse);
    g_assert_nonnull(strstr(warnings[0], "100% of the flow is in voids under four voxels"));
}

static void test_crack_on_a_side_is_halved(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    open_along(fabric, KF_EDGE, 0, NAN, 0.25);
    const KfFabricCheck check = check_along_x(fabric, 1.0 / 32);
    kf_assert_close(kf_check_ratio(&check, KF_MODEL_CONSISTENT), 2 * 64.0 / 66, 1e-3);
    g_auto(GStrv) warnings = kf_check_dup_warnings(&check);
    g_assert_nonnull(strstr(warnings[0], "on the sides of the sample"));
}

static void test_chosen_voxel_resolves_the_flow(void)
{
    g_autoptr(KfFabric) fabric = plane_crack_new(0, 0.05);
    const KfFabricCheck check = check_along_x(fabric, 0);
    g_assert_cmpfloat(check.voxel, <=, 0.05e-3 / 8);
    g_assert_cmpfloat(check.voxel, >, 0.05e-3 / 10);
    g_assert_cmpfloat(check.unresolved.narrow, ==, 0);
}

static void test_channel_is_a_round_tube(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    open_along(fabric, KF_EDGE, 1, 1, 0.75);
    g_autoptr(KfFabricVoxels) voxels = kf_fabric_voxels_draw(fabric, 1, 1.0 / 16, NULL, NULL);
    for (int32_t i = 0; i < 32 * 32 * 32; i++) {
        const int32_t y = i / 32 % 32, z = i / 1024;
        g_assert_cmpint(kf_scan_is_pore(voxels->scan, i % 32, y, z), ==,
                        hypot(y - 15.5, z - 15.5) < 6);
    }
}

/* Pores alone must tile the sample, also where its cells wrap around or its wall is round. */
static void test_pores_fill_their_cells(const void *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 1, 1, 0, 0);
    const double voxel = (mesh->copy ? mesh->length.x : kf_box_size(mesh->bounds).x) / 40;
    g_autoptr(KfFabricVoxels) all = kf_fabric_voxels_draw(fabric, 1, voxel, NULL, NULL);
    g_assert_cmpint(all->scan->n_pores, ==, all->scan->n_voxels);
    g_autoptr(KfFabric) some = kf_test_random_fabric(mesh, 1, 0.4, 0, 0);
    g_autoptr(KfFabricVoxels) drawn = kf_fabric_voxels_draw(some, 1, voxel, NULL, NULL);
    kf_assert_close(kf_scan_porosity(drawn->scan), kf_fabric_porosity(some).total, 0.02);
}

/* Two cracks of 16 voxels meet at a right angle, on the line x = y = 32. */
static void test_joints_are_round_and_ends_flat(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (kf_vec3_distance(mesh->centroid[face], kf_vec3(1.25, 1.25, 0.5)) < 0.4)
            kf_fabric_set(fabric, face, 0.5);
    g_autoptr(KfFabricVoxels) voxels = kf_fabric_voxels_draw(fabric, 1, 1.0 / 32, NULL, NULL);
    g_assert_true(kf_scan_is_pore(voxels->scan, 27, 27, 9));
    g_assert_false(kf_scan_is_pore(voxels->scan, 25, 25, 9));
    g_assert_true(kf_scan_is_pore(voxels->scan, 63, 32, 9));
    g_assert_false(kf_scan_is_pore(voxels->scan, 64, 32, 9));
}

/* A twin of 2 × 2 × 2 cubes of 16 voxels, with a slit of four voxels at y = 16 and one closed pore.
 */
typedef struct {
    KfScan *scan;
    KfFabric *fabric;
} Twin;

static void twin_set_up(Twin *twin, G_GNUC_UNUSED const void *data)
{
    twin->scan = kf_scan_new((int32_t[]){32, 32, 32}, 1e-6, NULL);
    for (int32_t i = 0; i < 32 * 4 * 32; i++)
        kf_scan_set_pore(twin->scan, i % 32, 14 + i / 32 % 4, i / 128);
    kf_scan_set_pore(twin->scan, 5, 5, 5);
    kf_scan_finish(twin->scan);
    const KfGridAxis axis = {2, (double[]){0, 16, 32}, false};
    g_autoptr(KfMesh) mesh = kf_mesh_new_grid((KfGridAxis[]){axis, axis, axis}, NULL, NULL);
    g_autoptr(KfPoreFaces) faces = kf_pore_faces_new_for_twin(twin->scan, mesh, NULL, NULL);
    twin->fabric = kf_fabric_new_from_pores(faces);
}

static void twin_tear_down(Twin *twin, G_GNUC_UNUSED const void *data)
{
    kf_scan_unref(twin->scan);
    kf_fabric_free(twin->fabric);
}

static KfScan *dup_scaled(const Twin *twin, double factor)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(twin->fabric);
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        if (fabric->volume[a] > 0)
            kf_fabric_set(fabric, a, factor * twin->fabric->volume[a]);
    return kf_scan_apply_edits(twin->scan, fabric, NULL, NULL);
}

static void test_edits_move_the_walls(Twin *twin, G_GNUC_UNUSED const void *data)
{
    g_autoptr(KfScan) same = dup_scaled(twin, 1);
    g_assert_true(same == twin->scan);
    g_autoptr(KfScan) closed = dup_scaled(twin, 0);
    g_assert_cmpint(closed->n_pores, ==, 1);
    g_assert_true(kf_scan_is_pore(closed, 5, 5, 5));
    for (int32_t width = 2; width <= 6; width += 4) {
        g_autoptr(KfScan) edited = dup_scaled(twin, width / 4.0);
        g_assert_cmpint(edited->n_pores, ==, 1 + 32 * 32 * width);
        for (int32_t y = 10; y < 22; y++)
            g_assert_cmpint(kf_scan_is_pore(edited, 7, y, 24), ==, fabs(y - 15.5) < width / 2.0);
    }
}

static void test_new_voids_are_carved(Twin *twin, G_GNUC_UNUSED const void *data)
{
    const KfMesh *mesh = twin->fabric->mesh;
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (fabs(mesh->centroid[face].z - 16) < 1e-9)
            kf_fabric_set(twin->fabric, face, kf_void_volume(mesh, face, 6));
    kf_fabric_set(twin->fabric, mesh->n_elements - 1, 1);
    g_autoptr(KfScan) edited = kf_scan_apply_edits(twin->scan, twin->fabric, NULL, NULL);
    for (int32_t z = 0; z < 32; z++) {
        g_assert_cmpint(kf_scan_is_pore(edited, 7, 3, z), ==, z >= 13 && z < 19);
        g_assert_cmpint(kf_scan_is_pore(edited, 25, 25, z), ==,
                        z >= 16); /* the pore covers its crack */
    }
}

static void test_saved_check_goes_out_of_date(void)
{
    g_autoptr(KfFabric) fabric = plane_crack_new(0, 0.25);
    const KfFabricCheck check = check_along_x(fabric, 1.0 / 16);
    g_autoptr(JsonObject) section = kf_check_section_with(NULL, &check);
    KfFabricCheck read;
    g_assert_false(kf_check_section_read(section, KF_AXIS_Y, &read));
    g_assert_true(kf_check_section_read(section, KF_AXIS_X, &read));
    g_assert_cmpfloat(kf_check_ratio(&read, KF_MODEL_PAPER), ==,
                      kf_check_ratio(&check, KF_MODEL_PAPER));

    KfFlowSettings settings = kf_flow_settings_with_unit(1e-3);
    settings.viscosity *= 2;
    g_assert_cmpuint(read.fingerprint, ==, kf_check_fingerprint(fabric, &settings));
    open_along(fabric, KF_EDGE, 1, NAN, 0.26);
    g_assert_cmpuint(read.fingerprint, !=, kf_check_fingerprint(fabric, &settings));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/drawn/plane-crack-is-a-slit", test_plane_crack_is_a_slit);
    g_test_add_func("/drawn/narrow-crack-is-reported", test_narrow_crack_is_reported);
    g_test_add_func("/drawn/crack-on-a-side-is-halved", test_crack_on_a_side_is_halved);
    g_test_add_func("/drawn/chosen-voxel-resolves-the-flow", test_chosen_voxel_resolves_the_flow);
    g_test_add_func("/drawn/channel-is-a-round-tube", test_channel_is_a_round_tube);
    g_test_add_data_func("/drawn/pores/bounded", "voronoi-20.tess", test_pores_fill_their_cells);
    g_test_add_data_func("/drawn/pores/periodic", "periodic-50.tess", test_pores_fill_their_cells);
    g_test_add_data_func("/drawn/pores/flat", "plane-30.tess", test_pores_fill_their_cells);
    g_test_add_func("/drawn/joints", test_joints_are_round_and_ends_flat);
    g_test_add("/edits/move-the-walls", Twin, NULL, twin_set_up, test_edits_move_the_walls,
               twin_tear_down);
    g_test_add("/edits/new-voids-are-carved", Twin, NULL, twin_set_up, test_new_voids_are_carved,
               twin_tear_down);
    g_test_add_func("/check/goes-out-of-date", test_saved_check_goes_out_of_date);
    return g_test_run();
}
