/* Giving grains a permeability of their own: by brush, selection, inspector and table. */
#include "app/hand.h"
#include "flow/grains.h"

static double permeability(KfWindow *window)
{
    kf_drive_settle(window);
    return kf_document_get_solution(kf_window_get_document(window))->permeability;
}

static KfOwnGrains own_grains(KfWindow *window)
{
    kf_drive_settle(window);
    return kf_grains_find_own(kf_document_get_fabric(kf_window_get_document(window)));
}

static double brightness_at(KfWindow *window, KfVec3 point)
{
    kf_drive_settle(window);
    const KfColour colour =
        kf_drive_colour_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, point));
    return colour.red + colour.green + colour.blue;
}

static char *dup_scratch_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static void test_selection_and_inspector(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_drive_side(window, "voids");
    kf_drive_enter(kf_drive_find(window, "brush_permeability"), "10 mD");
    adw_combo_row_set_selected(kf_drive_find(window, "criterion"), 3);
    kf_drive_enter(kf_drive_find(window, "list"), "1-64");
    kf_drive_click(kf_drive_find(window, "set_permeability"));
    kf_assert_close(permeability(window), 9.869233e-15, 1e-8);
    kf_drive_shot(window, "materials-selection");
    adw_combo_row_set_selected(kf_drive_find(window, "criterion"), 0);

    kf_drive_click_at(kf_drive_find(window, "viewport"),
                      kf_drive_locate(window, kf_vec3(0.375, 0, 0.375)));
    kf_drive_enter(kf_drive_find(window, "grain_permeability"), "1e-15 m2");
    g_assert_cmpint(own_grains(window).count, ==, 63);
    kf_drive_enter(kf_drive_find(window, "grain_permeability"), "1e9 m2");
    g_assert_cmpint(own_grains(window).count, ==, 63);
    kf_drive_shot(window, "materials-inspector");

    kf_hand_act(window, "win.clear", NULL);
    g_assert_cmpint(own_grains(window).count, ==, 63);
    kf_hand_click(window, "realise");
    kf_drive_settle(window);
    g_assert_cmpfloat(
        kf_fabric_porosity(kf_document_get_fabric(kf_window_get_document(window))).total, >, 0);
    g_assert_cmpint(own_grains(window).count, ==, 63);
    kf_drive_click(kf_drive_find(window, "reset_grains"));
    g_assert_cmpint(own_grains(window).count, ==, 0);
    kf_drive_close(window);
}

static void test_table(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    g_autofree char *materials = dup_scratch_path("materials.csv");
    g_autofree char *voids = dup_scratch_path("voids.csv");
    g_assert_true(g_file_set_contents(materials, "id;Permeability (mD)\n3;0,5\n4;2\n", -1, NULL));
    g_assert_true(g_file_set_contents(voids, "dimension,id,volume\n3,9,\n", -1, NULL));
    kf_hand_open(window, materials);
    kf_assert_close(own_grains(window).least, 0.5 * 9.869233e-16, 1e-12);
    kf_hand_open(window, voids);
    g_assert_cmpint(own_grains(window).count, ==, 2);
    const KfFabric *fabric = kf_document_get_fabric(kf_window_get_document(window));
    g_assert_cmpint(kf_fabric_porosity(fabric).count[KF_PORE], ==, 1);
    kf_drive_close(window);
}

/* One of four layers across the flow is a thousand times tighter than the rest. */
static void test_tight_layer(void)
{
    const double in_series = 4 / (1 / 1e-18 + 3 / 1e-15);
    const KfVec3 in_layer = kf_vec3(0.375, 0.375, 0);
    KfWindow *window = kf_drive_open("squares-16.tess");
    const double plain = brightness_at(window, in_layer);
    kf_drive_click(kf_drive_find(window, "grain_tool"));
    kf_drive_drag(kf_drive_find(window, "viewport"),
                  kf_drive_locate(window, kf_vec3(0.375, 0.1, 0)),
                  kf_drive_locate(window, kf_vec3(0.375, 0.8, 0)));
    kf_drive_move(kf_drive_find(window, "status"), (KfPixel){5, 5});
    kf_assert_close(permeability(window), in_series, 1e-8);
    g_assert_cmpfloat(brightness_at(window, in_layer), <, 0.7 * plain);
    kf_drive_shot(window, "materials-layer");

    kf_drive_key("ctrl+z");
    kf_assert_close(permeability(window), 1e-15, 1e-8);
    g_assert_cmpint(own_grains(window).count, ==, 0);
    kf_drive_key("ctrl+shift+z");
    kf_assert_close(permeability(window), in_series, 1e-8);

    kf_drive_key("3");
    g_assert_cmpfloat(brightness_at(window, in_layer), <,
                      0.7 * brightness_at(window, kf_vec3(0.625, 0.375, 0)));
    kf_drive_shot(window, "materials-conductivity");

    g_autofree char *path = dup_scratch_path("layer.kiteflow");
    kf_drive_check_leaks();
    kf_drive_key("ctrl+s");
    kf_drive_choose_file(window, path);
    kf_drive_until(g_file_test(path, G_FILE_TEST_EXISTS));
    kf_drive_settle(window);
    kf_drive_close(window);

    window = kf_drive_open(path);
    g_assert_cmpint(own_grains(window).count, ==, 4);
    kf_assert_close(permeability(window), in_series, 1e-8);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/materials/selection-and-inspector", test_selection_and_inspector);
    g_test_add_func("/materials/table", test_table);
    g_test_add_func("/materials/tight-layer", test_tight_layer);
    return g_test_run();
}
