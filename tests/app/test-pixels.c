/* The screen shows what the pointer picks, at whatever scale factor the test is run. */
#include "app/driver.h"
#include "support/colours.h"

static void test_scale_factor(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    g_assert_cmpint(gtk_widget_get_scale_factor(GTK_WIDGET(window)), ==,
                    g_strcmp0(g_getenv("GDK_SCALE"), "2") == 0 ? 2 : 1);
    kf_drive_close(window);
}

static void test_slice_is_linear(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.field = KF_FIELD_PRESSURE;
    view.outlines = false;
    view.slice[1] = (KfPlane){true, kf_vec3_along(KF_AXIS_Y), 0.4};
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
    kf_drive_settle(window);

    for (int i = 1; i < 20; i++) {
        const KfVec3 point = kf_vec3(i / 20.0, 0.4, 0.2 + 0.03 * i);
        const KfColour seen =
            kf_drive_colour_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, point));
        /* Viridis changes by up to 2 levels from one pixel to the next here. */
        g_assert_cmpint(kf_colour_difference(seen, kf_colour_map_at(KF_MAP_VIRIDIS, 1 - point.x)),
                        <=, 5);
    }
    kf_drive_close(window);
}

/* 0 for a grain, else 1 + the kind of void. The palette's hues are far enough apart for this. */
static int category_by_hue(KfColour colour)
{
    if (colour.blue > colour.red + 40)
        return 1 + (colour.green > colour.blue ? KF_CHANNEL : KF_PORE);
    return colour.red > colour.blue + 80 ? 1 + KF_CRACK : 0;
}

static bool is_inside_one_element(KfViewport *viewport, KfPixel pixel)
{
    const KfLens lens = kf_viewport_get_lens(viewport);
    KfHit hits[9];
    for (int i = 0; i < 9; i++) {
        const div_t place = div(i, 3);
        const KfPixel near = {pixel.x + 2 * (place.rem - 1), pixel.y + 2 * (place.quot - 1)};
        if (!kf_scene_pick(kf_viewport_get_scene(viewport), &lens, near, &hits[i]) ||
            hits[i].origin.drawn != hits[0].origin.drawn)
            return false;
    }
    return true;
}

static void test_picking_matches_drawing(void)
{
    KfWindow *window = kf_drive_open("regularized-200.tess");
    KfDocument *document = kf_window_get_document(window);
    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 5, 0.25, 0.35, 0);
    kf_document_replace_fabric(document, fabric);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.outlines = false;
    view.clip = (KfPlane){true, kf_vec3_normalize(kf_vec3(0.5, -1, 0.6)), 0.62};
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
    kf_drive_settle(window);

    const KfLens lens = kf_viewport_get_lens(viewport);
    int n_seen[1 + KF_N_VOID_KINDS] = {0};
    KfPixel example[1 + KF_N_VOID_KINDS] = {0};
    for (int i = 0; i < 400; i++) {
        const div_t place = div(i, 20);
        const KfPixel pixel = {round(lens.width / 2) + 13 * (place.rem - 10),
                               round(lens.height / 2) + 13 * (place.quot - 10)};
        KfHit hit;
        if (!is_inside_one_element(viewport, pixel))
            continue;
        kf_scene_pick(kf_viewport_get_scene(viewport), &lens, pixel, &hit);
        const int32_t drawn = hit.origin.drawn;
        const int expected = fabric->volume[drawn] > 0 ? 1 + (int)kf_void_kind_on(mesh, drawn) : 0;
        g_assert_cmpint(category_by_hue(kf_drive_colour_at(viewport, pixel)), ==, expected);
        n_seen[expected]++;
        example[expected] = pixel;
    }

    for (int category = 0; category <= 1 + KF_CRACK; category++) {
        g_assert_cmpint(n_seen[category], >, 0);
        kf_drive_click_at(viewport, example[category]);
        const int32_t clicked = kf_viewer_get_inspected(kf_document_get_viewer(document)).drawn;
        g_assert_cmpint(fabric->volume[clicked] > 0 ? 1 + (int)kf_void_kind_on(mesh, clicked) : 0,
                        ==, category);
        kf_drive_click(kf_drive_find(window, "close_inspector"));
    }
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/pixels/scale-factor", test_scale_factor);
    g_test_add_func("/pixels/slice-is-linear", test_slice_is_linear);
    g_test_add_func("/pixels/picking-matches-drawing", test_picking_matches_drawing);
    return g_test_run();
}
