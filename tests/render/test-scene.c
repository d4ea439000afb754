/* The triangles of a scene, and the pixels that they become. */
#include "flow/steady.h"
#include "render/annotations.h"
#include "render/legend.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "render/row.h"
#include "render/snapshot.h"
#include "support/colours.h"
#include "support/support.h"

static KfScene *scene_of(const KfFabric *fabric, const KfView *view)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    const KfFlowSettings settings = kf_flow_settings_default(fabric->mesh);
    g_autoptr(KfSolution) solution =
        kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
    const KfSubject subject = {
        .fabric = fabric, .subdivision = subdivision, .settings = &settings, .solution = solution};
    return kf_scene_new(&subject, view, kf_palette_get(false));
}

/* By the divergence theorem, which gives the right answer only for a closed, outward surface. The
 * apex lies off every plane of the tests, so that each piece of surface counts. */
static double enclosed_volume(const KfScene *scene)
{
    const KfVec3 apex = kf_vec3(1.3, -2.1, 0.7);
    const GArray *triangles = scene->geometry.triangles[KF_BATCH_SOLID];
    double volume = 0;
    for (guint i = 0; i < triangles->len; i++) {
        KfVec3 p[3];
        for (int k = 0; k < 3; k++)
            p[k] = kf_vec3_sub(
                kf_geometry_corner(&scene->geometry, g_array_index(triangles, KfTriangle, i), k),
                apex);
        volume += kf_vec3_dot(p[0], kf_vec3_cross(p[1], p[2])) / 6;
    }
    return volume * pow(scene->space.radius, 3);
}

static void assert_encloses(const KfFabric *fabric, const KfView *view, double volume)
{
    g_autoptr(KfScene) scene = scene_of(fabric, view);
    kf_assert_close(enclosed_volume(scene), volume, 1e-4);
}

static void test_cuts_are_solid(const void *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 2, 0.2, 0.2, 0.1);
    for (KfFieldKind field = KF_FIELD_FABRIC; field <= KF_FIELD_PRESSURE; field++) {
        KfView view = kf_view_default(mesh);
        view.field = field;
        assert_encloses(fabric, &view, mesh->volume);
        view.clip = (KfPlane){true, kf_vec3_along(KF_AXIS_Z), 0.25};
        assert_encloses(fabric, &view, mesh->volume / 4);
        view.clip = (KfPlane){true, kf_vec3_normalize(kf_vec3(1, -2, 0.5)), 0.5};
        assert_encloses(fabric, &view, mesh->volume / 2);
        view.box_enabled = true;
        assert_encloses(fabric, &view, mesh->volume / 2 * pow(0.7, 3));
    }
}

static void test_voids_alone(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("box-60.tess");
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 2, 0.3, 0.2, 0.1);
    const double pores = kf_fabric_porosity(fabric).of_kind[KF_PORE] * mesh->volume;
    KfView view = kf_view_default(mesh);
    view.grains = KF_GRAINS_HIDDEN;
    assert_encloses(fabric, &view, pores);

    view.grains = KF_GRAINS_SOLID;
    view.field = KF_FIELD_APERTURE; /* which grains do not have */
    view.style[view.field] = (KfFieldStyle){.fixed_range = true, .max = 1e9, .filter = true};
    assert_encloses(fabric, &view, pores);
}

static void test_whole_cells(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 4, 4, 0);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 1, 0.1, 0.4, 0.2);
    KfView view = kf_view_default(mesh);
    view.whole_cells = true;
    view.clip = (KfPlane){true, kf_vec3_along(KF_AXIS_X), 0.7};
    assert_encloses(fabric, &view, 48);
    view.slice[KF_AXIS_Y] = (KfPlane){true, kf_vec3_along(KF_AXIS_Y), 0.3};
    assert_encloses(fabric, &view, 12);
}

static KfColour pixel_at(cairo_surface_t *image, int x, int y)
{
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(image);
    return kf_colour(pixels[y * cairo_image_surface_get_stride(image) / 4 + x]);
}

/* Wide enough to be drawn in two tiles. */
static void test_slice_is_linear(void)
{
    const int width = 4200;
    const int height = 500;
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 4, 4, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    KfView view = kf_view_default(mesh);
    view.field = KF_FIELD_PRESSURE;
    view.outlines = false;
    view.slice[0] = (KfPlane){true, kf_vec3_normalize(kf_vec3(0.2, 1, 0.1)), 0.45};
    kf_camera_look(&view.camera, KF_LOOK_FRONT, kf_scene_space(mesh).box);
    g_autoptr(KfScene) scene = scene_of(fabric, &view);
    g_autoptr(GError) error = NULL;
    g_autoptr(KfOffscreen) offscreen = kf_offscreen_new(&error);
    g_assert_no_error(error);
    g_assert_nonnull(offscreen);
    g_autoptr(KfRenderer) renderer = kf_renderer_new(&error);
    g_assert_no_error(error);
    const KfPictureStyle style = {.width = width, .height = height, .text_scale = 1};
    const KfPictureLayout layout = kf_picture_layout_new(scene, &style, false);
    g_autoptr(cairo_surface_t) image =
        kf_picture_render(renderer, scene, &view.camera, &style, &layout, NULL, &error);
    g_assert_no_error(error);

    const KfLens lens = kf_camera_lens(&view.camera, width, height);
    for (int y = height / 2 - 120; y < height / 2 + 120; y += 37) {
        for (int x = width / 2 - 140; x < width / 2 + 140; x++) {
            KfHit hit;
            g_assert_true(kf_scene_pick(scene, &lens, (KfPixel){x + 0.5, y + 0.5}, &hit));
            const double pressure = 1 - kf_scene_space_to_mesh(&scene->space, hit.point).x / 4;
            g_assert_cmpint(kf_colour_difference(pixel_at(image, x, y),
                                                 kf_colour_map_at(KF_MAP_VIRIDIS, pressure)),
                            <=, 3);
        }
    }
}

/* The right-hand tenth of a picture, which holds only the legend. */
static GBytes *draw_legend(KfSubject subject, guint frame, KfMotion motion)
{
    KfSnapshot snapshot = kf_snapshot_default();
    snapshot.style.width = 600;
    snapshot.style.height = 300;
    snapshot.motion = motion;
    snapshot.view = kf_view_default(subject.fabric->mesh);
    snapshot.view.field = KF_FIELD_FLOW_RATE;
    kf_subject_show_frame(&subject, subject.series, frame);
    g_autoptr(GError) error = NULL;
    g_autoptr(cairo_surface_t) image = kf_snapshot_draw(&snapshot, &subject, NULL, &error);
    g_assert_no_error(error);
    GByteArray *strip = g_byte_array_new();
    const guint8 *row = cairo_image_surface_get_data(image);
    for (int y = 0; y < snapshot.style.height; y++, row += cairo_image_surface_get_stride(image))
        g_byte_array_append(strip, row + 540 * sizeof(guint32), 60 * sizeof(guint32));
    return g_byte_array_free_to_bytes(strip);
}

static bool share_legend(const KfSubject *subject, guint a, guint b, KfMotion motion)
{
    g_autoptr(GBytes) first = draw_legend(*subject, a, motion);
    g_autoptr(GBytes) second = draw_legend(*subject, b, motion);
    return g_bytes_equal(first, second);
}

/* A sample fills through its one open side, so that the flow dies away. */
static void test_film_has_one_scale(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    const KfFlowSettings settings = kf_flow_settings_default(mesh);
    g_auto(KfConditions) conditions = kf_conditions_default();
    kf_conditions_set(&conditions, KF_SIDE_X0, KF_PRESSURE, 1);
    g_autoptr(KfFlowSeries) series = kf_flow_series_in_time(
        &(KfFlowProblem){subdivision, fabric, &settings, &conditions}, 10, NULL, NULL);
    const KfSubject subject = {
        .fabric = fabric, .subdivision = subdivision, .settings = &settings, .series = series};
    const guint last = series->frames->len - 1;
    g_assert_false(share_legend(&subject, 1, last, KF_MOTION_NONE));
    g_assert_true(share_legend(&subject, 1, last, KF_MOTION_FLOW));
}

/* Before, after and their difference. */
static KfScene *compare(const KfFabric *before, const KfFabric *after)
{
    const KfMesh *mesh = before->mesh;
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    const KfBaselineRequest request = {.settings = kf_flow_settings_default(mesh)};
    g_autoptr(KfBaseline) baseline =
        kf_baseline_new("Before", before, subdivision, &request, NULL, NULL);
    const KfSubject subject = {.fabric = after,
                               .subdivision = subdivision,
                               .settings = &request.settings,
                               .baseline = baseline};
    KfView view = kf_view_default(mesh);
    view.field = KF_FIELD_DIFFERENCE;
    view.side_by_side = true;
    return kf_row_new(&subject, &view, kf_palette_get(false));
}

/* How many more rows the legend of `scene` has than that of `other`. */
static long count_extra_rows(const KfScene *scene, const KfScene *other)
{
    const double row_height = 24;
    return lround((kf_legend_measure(scene, 600).height - kf_legend_measure(other, 600).height) /
                  row_height);
}

static void test_comparison_lists_what_occurs(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(KfFabric) solid = kf_fabric_new(mesh);
    g_autoptr(KfFabric) porous = kf_fabric_new(mesh);
    g_autoptr(KfFabric) cracked = kf_fabric_new(mesh);
    kf_fabric_set(porous, mesh->n_elements - 1, 1);
    kf_fabric_set(cracked, mesh->first[KF_FACE], 0.01);
    g_autoptr(KfScene) grains_alone = compare(solid, solid);
    g_autoptr(KfScene) changed = compare(porous, cracked);
    /* "Opened" and "Removed"; and "Cracks", with the "Pores" of the picture on the left. */
    g_assert_cmpint(count_extra_rows(changed, grains_alone), ==, 2);
    g_assert_cmpint(count_extra_rows(kf_row_get(changed, 1), kf_row_get(grains_alone, 1)), ==, 2);

    const KfView view = kf_view_default(mesh);
    g_autoptr(KfScene) single = scene_of(solid, &view);
    g_assert_cmpint(count_extra_rows(single, grains_alone), ==, KF_N_VOID_KINDS);
}

static void test_long_caption_clears_the_edge(void)
{
    const int width = 800, height = 600, margin = 6;
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const KfView view = kf_view_default(mesh);
    g_autoptr(KfScene) scene = scene_of(fabric, &view);
    g_free(scene->caption);
    scene->caption =
        g_strdup("Steady flow · Consistent model · Not calibrated to Stokes flow · The "
                 "labelled conditions are not applied · Too fast for Darcy’s law");
    g_autoptr(cairo_surface_t) record = cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, NULL);
    g_autoptr(cairo_t) cr = cairo_create(record);
    const KfLens lens = kf_camera_lens(&view.camera, width, height);
    kf_annotations_draw(scene, &lens, cr);
    KfPixel corner;
    KfExtent ink;
    cairo_recording_surface_ink_extents(record, &corner.x, &corner.y, &ink.width, &ink.height);
    g_assert_cmpfloat(corner.y + ink.height, <=, height - margin);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/scene/solid/grid", "cubes-64.tess", test_cuts_are_solid);
    g_test_add_data_func("/scene/solid/voronoi", "voronoi-20.tess", test_cuts_are_solid);
    g_test_add_data_func("/scene/solid/warped", "regularized-200.tess", test_cuts_are_solid);
    g_test_add_func("/scene/voids-alone", test_voids_alone);
    g_test_add_func("/scene/whole-cells", test_whole_cells);
    g_test_add_func("/scene/slice-is-linear", test_slice_is_linear);
    g_test_add_func("/scene/film-has-one-scale", test_film_has_one_scale);
    g_test_add_func("/scene/comparison-lists-what-occurs", test_comparison_lists_what_occurs);
    g_test_add_func("/scene/long-caption-clears-the-edge", test_long_caption_clears_the_edge);
    return g_test_run();
}
