/* The scan dialog, on a file that holds several arrays. */
#include "app/driver.h"

#include <glib/gstdio.h>

static const char image[] = "# vtk DataFile Version 3.0\nTwo rocks\nASCII\n"
                            "DATASET STRUCTURED_POINTS\nDIMENSIONS 2 2 2\nPOINT_DATA 8\n"
                            "SCALARS tight int\nLOOKUP_TABLE default\n0 1 1 1 1 1 1 1\n"
                            "SCALARS porous int\nLOOKUP_TABLE default\n0 1 0 1 0 1 1 1\n"
                            "SCALARS cut int\nLOOKUP_TABLE default\n0 1\n";

static void choose(KfWindow *window, GtkWindow *dialog, guint item)
{
    adw_combo_row_set_selected(kf_drive_find(dialog, "array"), item);
    kf_drive_settle(window);
}

static void check_text(GtkWindow *dialog, const char *id, const char *pattern)
{
    const char *text = gtk_label_get_text(kf_drive_find(dialog, id));
    g_test_message("%s", text);
    g_assert_true(g_pattern_match_simple(pattern, text));
}

static void test_user_chooses_the_array(void)
{
    g_autofree char *folder = g_dir_make_tmp("kiteflow-arrays-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "rocks.vtk", NULL);
    g_assert_true(g_file_set_contents(path, image, -1, NULL));
    KfWindow *window = kf_drive_open(path);
    GtkWindow *dialog = kf_drive_dialog(window);
    kf_drive_settle(window);
    check_text(dialog, "message", "*“tight”*“porous”*Choose one of them.");
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(dialog, "array")));
    g_assert_false(gtk_widget_get_sensitive(kf_drive_find(dialog, "make")));
    kf_drive_shot(dialog, "scan-array-question");

    choose(window, dialog, 1);
    check_text(dialog, "summary", "Porosity 12.5*");
    choose(window, dialog, 3); /* a damaged one leaves the dialog open */
    check_text(dialog, "message", "*cut short*");
    choose(window, dialog, 2);
    check_text(dialog, "summary", "Porosity 37.5*");
    kf_drive_shot(dialog, "scan-array-chosen");

    gtk_window_destroy(dialog);
    kf_drive_close(window);
    g_unlink(path);
    g_rmdir(folder);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/scan-arrays/user-chooses-the-array", test_user_chooses_the_array);
    return g_test_run();
}
