/* Moving the camera and the planes, and opening every kind of sample. */
#include "app/driver.h"
#include "render/handles.h"
#include "support/colours.h"

static const KfView *view_of(KfWindow *window)
{
    return kf_viewer_get_view(kf_document_get_viewer(kf_window_get_document(window)));
}

static void test_camera(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfCamera first = view_of(window)->camera;
    kf_drive_drag(viewport, (KfPixel){400, 300}, (KfPixel){450, 300});
    g_assert_cmpfloat(view_of(window)->camera.yaw, <, first.yaw - 0.2);

    const KfVec3 centre = kf_vec3(0.5, 0.5, 0.5);
    const KfPixel before = kf_drive_locate(window, centre);
    kf_drive_button(2, true);
    kf_drive_move(viewport, (KfPixel){480, 340});
    kf_drive_button(2, false);
    const KfPixel panned = kf_drive_locate(window, centre);
    g_assert_cmpfloat(kf_pixel_distance(panned, (KfPixel){before.x + 30, before.y + 40}), <, 1);

    kf_drive_move(viewport, panned);
    kf_drive_button(4, true);
    kf_drive_button(4, false);
    g_assert_cmpfloat(view_of(window)->camera.reach, <, first.reach);
    g_assert_cmpfloat(kf_pixel_distance(kf_drive_locate(window, centre), panned), <, 1);

    kf_drive_key("0");
    g_assert_true(kf_camera_equal(&view_of(window)->camera, &first));
    kf_drive_key("Up");
    g_assert_cmpfloat(view_of(window)->camera.pitch, <, first.pitch);

    kf_drive_key("Return");
    g_assert_cmpint(
        kf_viewer_get_inspected(kf_document_get_viewer(kf_window_get_document(window))).drawn, >=,
        0);

    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", 100000, NULL);
    const KfPixel corner = kf_drive_locate(window, kf_vec3(0.9, 0, 0.9));
    kf_drive_click_at(viewport, corner);
    kf_drive_click_at(viewport, corner);
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", 0, NULL);
    g_assert_cmpfloat(kf_pixel_distance(kf_drive_locate(window, kf_vec3(0.9, 0, 0.9)), before), <,
                      2);
    kf_drive_close(window);
}

static KfHandle handle_of(KfWindow *window, KfHandleKind kind)
{
    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfLens lens = kf_viewport_get_lens(viewport);
    const KfHandles handles = kf_handles_find(kf_viewport_get_scene(viewport), &lens);
    int i = 0;
    while (i < handles.count && handles.handle[i].kind != kind)
        i++;
    g_assert_cmpint(i, <, handles.count);
    return handles.handle[i];
}

/* Drags a knob to where its anchor would be, were it moved by a share of the unit cube. */
static void slide(KfWindow *window, KfHandleKind kind, double share)
{
    const KfHandle handle = handle_of(window, kind);
    const KfSceneSpace space = kf_scene_space(kf_document_get_mesh(kf_window_get_document(window)));
    const KfVec3 goal =
        kf_vec3_add_scaled(kf_scene_space_to_mesh(&space, handle.anchor), handle.direction, share);
    kf_drive_drag(kf_drive_find(window, "viewport"), handle.knob, kf_drive_locate(window, goal));
}

static void test_handles(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_drive_key("o k");
    slide(window, KF_HANDLE_MOVE, 0.25);
    g_assert_cmpfloat_with_epsilon(view_of(window)->clip.position, 0.75, 0.01);

    const KfPixel knob = handle_of(window, KF_HANDLE_TILT).knob;
    kf_drive_drag(kf_drive_find(window, "viewport"), knob, (KfPixel){knob.x, knob.y - 50});
    g_assert_cmpfloat(view_of(window)->clip.normal.z, >, 0.2);

    kf_drive_side(window, "view");
    kf_drive_click(kf_drive_find(window, "across_x"));
    g_assert_cmpfloat(view_of(window)->clip.normal.x, ==, 1);

    kf_drive_key("k");
    adw_expander_row_set_enable_expansion(kf_drive_find(window, "clip_box"), TRUE);
    slide(window, KF_HANDLE_BOX, 0.3);
    g_assert_cmpfloat_with_epsilon(view_of(window)->box.min.x, 0.45, 0.01);
    kf_drive_close(window);
}

static void test_colours(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfViewport *viewport = kf_drive_find(window, "viewport");
    const KfPixel near_inlet = kf_drive_locate(window, kf_vec3(0.1, 0, 0.4));
    const KfColour ground = kf_current_palette()->background;
    kf_drive_key("2");
    kf_drive_side(window, "view");
    adw_combo_row_set_selected(kf_drive_find(window, "colour_map"), KF_MAP_COOL_WARM);
    kf_drive_settle(window);
    const KfColour warm = kf_drive_colour_at(viewport, near_inlet);
    g_assert_cmpint(warm.red, >, warm.green + 80);

    kf_drive_click(kf_drive_find(window, "fixed_range"));
    kf_drive_enter(kf_drive_find(window, "range_max"), "0.2");
    kf_drive_click(kf_drive_find(window, "filter"));
    kf_drive_settle(window);
    g_assert_cmpint(kf_colour_difference(kf_drive_colour_at(viewport, near_inlet), ground), ==, 0);
    kf_drive_close(window);
}

static int count_drawn_pixels(KfViewport *viewport)
{
    const KfLens lens = kf_viewport_get_lens(viewport);
    int count = 0;
    for (int i = -10; i <= 10; i++) {
        const KfColour seen = kf_drive_colour_at(
            viewport, (KfPixel){lens.width / 2 + 4 * i, lens.height / 2 + 3 * i});
        count += kf_colour_difference(seen, kf_current_palette()->background) > 12;
    }
    return count;
}

/* It is drawn and takes paint; then solves, or says why not. */
static void check_sample(KfWindow *window, const char *name)
{
    KfDocument *document = kf_window_get_document(window);
    KfViewport *viewport = kf_drive_find(window, "viewport");
    g_assert_cmpstr(kf_document_get_name(document), ==, name);
    g_assert_cmpint(count_drawn_pixels(viewport), >, 15);

    const KfLens lens = kf_viewport_get_lens(viewport);
    kf_drive_click_at(viewport, (KfPixel){lens.width / 2 + 3, lens.height / 2 + 3});
    kf_drive_settle(window);
    g_assert_cmpint(kf_fabric_porosity(kf_document_get_fabric(document)).count[KF_PORE], ==, 1);
    if (kf_mesh_check_axis(kf_document_get_mesh(document), kf_document_get_axis(document), NULL))
        g_assert_nonnull(kf_document_get_solution(document));
    else
        g_assert_cmpstr(gtk_label_get_text(kf_drive_find(window, "verdict")), !=, "");
    kf_drive_shot(window, name);
}

/* KITEFLOW_MORE_SAMPLES may name other folders, separated by colons. */
static void test_every_sample(void)
{
    g_autofree char *list =
        g_strjoin(":", g_getenv("KITEFLOW_TEST_DATA"), g_getenv("KITEFLOW_MORE_SAMPLES"), NULL);
    g_auto(GStrv) folders = g_strsplit(list, ":", -1);
    int n_samples = 0;
    for (char **folder = folders; *folder; folder++) {
        g_autoptr(GDir) entries = g_dir_open(*folder, 0, NULL);
        for (const char *name = g_dir_read_name(entries); name; name = g_dir_read_name(entries)) {
            if (!g_str_has_suffix(name, ".tess"))
                continue;
            g_autofree char *path = g_build_filename(*folder, name, NULL);
            KfWindow *window = kf_drive_open(path);
            kf_drive_key("p");
            check_sample(window, name);
            kf_drive_close(window);
            n_samples++;
        }
    }
    g_assert_cmpint(n_samples, >, 10);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/view/camera", test_camera);
    g_test_add_func("/view/handles", test_handles);
    g_test_add_func("/view/colours", test_colours);
    g_test_add_func("/view/every-sample", test_every_sample);
    return g_test_run();
}
