/* The Stokes check of a painted fabric, its pores in 3D, and its exports. */
#include "app/hand.h"
#include "app/model/checker.h"

#include <glib/gstdio.h>

static char *folder;

static const char *warnings_of(KfWindow *window)
{
    GtkLabel *label = kf_drive_find(window, "stokes_warnings");
    return gtk_widget_get_visible(GTK_WIDGET(label)) ? gtk_label_get_text(label) : "";
}

static const KfScene *scene_of(KfWindow *window)
{
    return kf_viewport_get_scene(kf_drive_find(window, "viewport"));
}

/* At y = 0.5. */
static void open_plane_crack(KfDocument *document, double aperture)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (fabs(mesh->centroid[face].y - 0.5) < 1e-6)
            kf_fabric_set(fabric, face, kf_void_volume(mesh, face, aperture));
    kf_document_replace_fabric(document, fabric);
}

static KfFabricCheck result_of(KfWindow *window)
{
    KfFabricCheck check;
    kf_drive_settle(window);
    g_assert_true(
        kf_checker_get_result(kf_document_get_checker(kf_window_get_document(window)), &check));
    return check;
}

static void check_and_show(KfWindow *window)
{
    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    g_assert_false(gtk_widget_get_sensitive(kf_drive_find(window, "show_checked")));
    kf_drive_click(kf_drive_find(window, "check_fabric"));
    const KfFabricCheck check = result_of(window);
    g_assert_cmpint(check.size[0], ==, 64);
    kf_assert_close(kf_check_ratio(&check, KF_MODEL_CONSISTENT), 64.0 / 66, 3e-3);
    g_assert_cmpstr(warnings_of(window), ==, "");

    /* The paper's model, which is the one in use, gives this crack too little flow. */
    g_assert_cmpfloat(kf_check_ratio(&check, KF_MODEL_PAPER), <, 0.8);
    GtkLabel *verdict = kf_drive_find(kf_drive_find(window, "status"), "verdict");
    g_assert_true(g_str_has_prefix(gtk_label_get_text(verdict), "Stokes flow gives"));

    kf_drive_click(kf_drive_find(window, "show_checked"));
    kf_drive_settle(window);
    g_assert_true(scene_of(window)->shows_pores);
    g_assert_cmpint(scene_of(window)->field.kind, ==, KF_FIELD_SPEED);
    const KfColour wall = kf_drive_colour_at(kf_drive_find(window, "viewport"),
                                             kf_drive_locate(window, kf_vec3(0.5, 0.44, 0.5)));
    g_assert_cmpint(wall.red, >, wall.green + 40); /* of the colour map, and not the ground */
    kf_drive_shot(window, "stokes-check");

    kf_hand_act(window, "win.tool", "eraser");
    kf_drive_settle(window);
    g_assert_false(scene_of(window)->shows_pores);
    kf_hand_act(window, "win.show-pores", NULL);
}

static void edit_and_undo(KfWindow *window)
{
    open_plane_crack(kf_window_get_document(window), 0.1);
    kf_drive_settle(window);
    g_assert_true(g_str_has_prefix(warnings_of(window), "Out of date"));
    g_assert_false(gtk_widget_get_sensitive(kf_drive_find(window, "show_checked")));
    g_assert_cmpint(scene_of(window)->field.kind, ==, KF_FIELD_FABRIC);
    kf_hand_act(window, "win.undo", NULL);
    kf_drive_settle(window);
    g_assert_cmpstr(warnings_of(window), ==, "");
    g_assert_true(gtk_widget_get_sensitive(kf_drive_find(window, "show_checked")));
}

static void test_check(void)
{
    g_autofree char *project = g_build_filename(folder, "crack.kiteflow", NULL);
    g_autofree char *stack = g_build_filename(folder, "voxels.tif", NULL);
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    open_plane_crack(document, 0.125);
    check_and_show(window);
    edit_and_undo(window);

    GtkWidget *button = kf_drive_find(window, "check_fabric");
    gtk_widget_activate_action(button, "stokes.smaller", NULL);
    kf_checker_cancel(kf_document_get_checker(document));
    g_assert_cmpint(result_of(window).size[0], ==, 64);
    gtk_widget_activate_action(button, "stokes.larger", NULL);
    const KfFabricCheck coarse = result_of(window);
    g_assert_cmpint(coarse.size[0], ==, 43);

    kf_drive_check_leaks();
    gtk_widget_activate_action(button, "stokes.export-voxels", NULL);
    kf_drive_choose_file(window, stack);
    kf_hand_act(window, "win.save", NULL);
    kf_drive_choose_file(window, project);
    kf_drive_settle(window);
    g_assert_cmpint(g_unlink(stack), ==, 0);

    KfFabricCheck none;
    kf_hand_open(window, "one-cube.tess");
    kf_drive_settle(window);
    g_assert_false(kf_checker_get_result(kf_document_get_checker(document), &none));
    kf_hand_open(window, project);
    g_assert_cmpfloat(result_of(window).stokes.permeability, ==, coarse.stokes.permeability);
    g_assert_cmpstr(warnings_of(window), ==, "");
    kf_drive_close(window);
    g_unlink(project);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    folder = g_dir_make_tmp("kiteflow-XXXXXX", NULL);
    g_test_add_func("/stokes-check/painted-fabric", test_check);
    const int status = g_test_run();
    g_rmdir(folder);
    g_free(folder);
    return status;
}
