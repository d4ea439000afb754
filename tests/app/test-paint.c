/* Painting with the pointer, and the answer that follows. */
#include "app/driver.h"

static double permeability(KfWindow *window)
{
    kf_drive_settle(window);
    return kf_document_get_solution(kf_window_get_document(window))->permeability;
}

static KfPorosity porosity(KfWindow *window)
{
    return kf_fabric_porosity(kf_document_get_fabric(kf_window_get_document(window)));
}

static const char *text_of(KfWindow *window, const char *id)
{
    return gtk_label_get_text(kf_drive_find(kf_drive_find(window, "status"), id));
}

static KfColour colour_at(KfWindow *window, KfVec3 point)
{
    kf_drive_settle(window);
    return kf_drive_colour_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, point));
}

static void drag(KfWindow *window, KfVec3 from, KfVec3 to)
{
    kf_drive_drag(kf_drive_find(window, "viewport"), kf_drive_locate(window, from),
                  kf_drive_locate(window, to));
    kf_drive_move(kf_drive_find(window, "status"), (KfPixel){5, 5});
}

static void click(KfWindow *window, KfVec3 point)
{
    kf_drive_click_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, point));
}

static bool is_blue(KfColour colour)
{
    return colour.blue > colour.red + 80;
}

static bool is_sand(KfColour colour)
{
    return colour.red > colour.blue + 10 && colour.red < colour.blue + 40;
}

static void test_path_of_pores(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    const KfVec3 on_path = kf_vec3(0.625, 0, 0.625);
    kf_assert_close(permeability(window), 1e-15, 1e-8);
    g_assert_nonnull(strstr(text_of(window, "verdict"), "No connected voids"));
    g_assert_true(is_sand(colour_at(window, on_path)));

    kf_drive_click(kf_drive_find(window, "pore_tool"));
    drag(window, kf_vec3(0.1, 0, 0.625), kf_vec3(0.9, 0, 0.625));
    const double opened = permeability(window);
    g_assert_cmpfloat(opened, >, 1e-11);
    g_assert_cmpint(porosity(window).count[KF_PORE], ==, 4);
    g_assert_cmpstr(text_of(window, "porosity"), ==, "6.25\u202f%");
    g_assert_cmpstr(text_of(window, "verdict"), ==, "");
    g_assert_true(g_str_has_prefix(text_of(window, "change"), "▲ ×"));
    g_assert_true(is_blue(colour_at(window, on_path)));
    g_assert_true(is_sand(colour_at(window, kf_vec3(0.625, 0, 0.375))));
    kf_drive_shot(window, "paint-path");

    kf_drive_click(kf_drive_find(window, "undo"));
    kf_assert_close(permeability(window), 1e-15, 1e-8);
    g_assert_cmpstr(text_of(window, "permeability"), ==, "1.00 × 10⁻¹⁵ m²");
    g_assert_true(is_sand(colour_at(window, on_path)));

    kf_drive_key("ctrl+shift+z");
    kf_assert_close(permeability(window), opened, 1e-6);

    kf_drive_key("e");
    click(window, on_path);
    g_assert_cmpint(porosity(window).count[KF_PORE], ==, 3);
    g_assert_cmpfloat(permeability(window), <, 1e-13);
    kf_drive_close(window);
}

static int32_t only_void(KfWindow *window, KfVoidKind kind)
{
    const KfFabric *fabric = kf_document_get_fabric(kf_window_get_document(window));
    g_assert_cmpint(porosity(window).count[kind], ==, 1);
    int32_t element = fabric->mesh->first[kf_void_dimension(fabric->mesh, kind)];
    while (fabric->volume[element] == 0)
        element++;
    return element;
}

static void assert_void_at(KfWindow *window, KfVoidKind kind, KfVec3 centroid)
{
    const KfMesh *mesh = kf_document_get_mesh(kf_window_get_document(window));
    g_assert_cmpfloat(kf_vec3_distance(mesh->centroid[only_void(window, kind)], centroid), <, 1e-9);
}

static void test_on_the_cut(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    kf_view_clip_across(&view, KF_AXIS_Y, 0.375);
    kf_viewer_set_view(kf_document_get_viewer(document), &view);

    g_assert_true(is_sand(colour_at(window, kf_vec3(0.4, 0.375, 0.33))));
    kf_drive_key("p");
    kf_drive_move(kf_drive_find(window, "viewport"),
                  kf_drive_locate(window, kf_vec3(0.375, 0.375, 0.375)));
    const KfColour highlighted = colour_at(window, kf_vec3(0.4, 0.375, 0.33));
    g_assert_cmpint(highlighted.blue, >, highlighted.red);
    kf_drive_shot(window, "paint-hover");
    click(window, kf_vec3(0.375, 0.375, 0.375));
    assert_void_at(window, KF_PORE, kf_vec3(0.375, 0.375, 0.375));

    kf_drive_key("c");
    kf_drive_side(window, "voids");
    kf_drive_enter(kf_drive_find(window, "brush_width"), "12um");
    click(window, kf_vec3(0.74, 0.375, 0.625));
    assert_void_at(window, KF_CRACK, kf_vec3(0.75, 0.375, 0.625));
    kf_assert_close(porosity(window).of_kind[KF_CRACK], 0.012 / 16, 1e-9);

    kf_drive_key("h");
    click(window, kf_vec3(0.24, 0.375, 0.76));
    assert_void_at(window, KF_CHANNEL, kf_vec3(0.25, 0.375, 0.75));
    kf_drive_close(window);
}

static void test_settings(void)
{
    KfWindow *window = kf_drive_open(NULL);
    KfDocument *document = kf_window_get_document(window);
    const double first = permeability(window);
    kf_assert_close(first, 1.03596732e-11, 1e-5);

    kf_drive_enter(kf_drive_find(window, "unit"), "2");
    kf_assert_close(permeability(window), 4 * first, 1e-3);
    kf_drive_enter(kf_drive_find(window, "unit"), "3 furlongs");
    kf_assert_close(kf_document_get_settings(document)->unit, 2e-6, 1e-12);
    g_assert_true(gtk_widget_has_css_class(kf_drive_find(window, "entry"), "error"));

    kf_drive_side(window, "flow");
    const double inflow = kf_document_get_solution(document)->inflow;
    kf_drive_enter(kf_drive_find(window, "viscosity"), "0,002");
    kf_drive_settle(window);
    kf_assert_close(kf_document_get_solution(document)->inflow, inflow / 2, 1e-4);

    kf_drive_click(kf_drive_find(window, "axis_z"));
    kf_drive_enter(kf_drive_find(window, "matrix"), "1e-12");
    kf_drive_settle(window);
    g_assert_cmpint(kf_document_get_solution(document)->axis, ==, KF_AXIS_Z);
    g_assert_cmpfloat(kf_document_get_solution(document)->settings.matrix_permeability, ==, 1e-12);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/paint/path-of-pores", test_path_of_pores);
    g_test_add_func("/paint/on-the-cut", test_on_the_cut);
    g_test_add_func("/paint/settings", test_settings);
    return g_test_run();
}
