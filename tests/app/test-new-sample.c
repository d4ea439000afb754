/* The New Sample dialog. */
#include "app/driver.h"
#include "app/generate/sizes-row.h"
#include "io/tess/tess.h"

static GtkWindow *open_dialog(KfWindow *window)
{
    kf_drive_key("ctrl+n");
    return kf_drive_dialog(window);
}

static void choose(GtkWindow *dialog, const char *id, guint position)
{
    adw_combo_row_set_selected(kf_drive_find(dialog, id), position);
}

static const char *summary_of(GtkWindow *dialog)
{
    return gtk_label_get_text(kf_drive_find(dialog, "summary"));
}

static const KfMesh *create(KfWindow *window, GtkWindow *dialog)
{
    kf_drive_click(kf_drive_find(dialog, "create"));
    kf_drive_until(!gtk_widget_get_visible(GTK_WIDGET(dialog)));
    kf_drive_settle(window);
    return kf_document_get_mesh(kf_window_get_document(window));
}

static void test_cancel_then_create(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    GtkWindow *dialog = open_dialog(window);
    g_assert_true(gtk_window_get_focus(dialog) == kf_drive_find(dialog, "create"));
    kf_drive_enter(kf_drive_find(dialog, "length_x"), "wide");
    g_assert_true(g_str_has_prefix(summary_of(dialog), "Type each length"));
    kf_drive_enter(kf_drive_find(dialog, "length_x"), "0.05 mm");

    gtk_spin_button_set_value(kf_drive_find(dialog, "cells"), 200000);
    kf_drive_click(kf_drive_find(dialog, "create"));
    kf_drive_until(gtk_widget_get_mapped(kf_drive_find(dialog, "progress")));
    kf_drive_click(kf_drive_find(dialog, "cancel"));
    kf_drive_settle(window);
    g_assert_true(gtk_widget_get_visible(GTK_WIDGET(dialog)));
    g_assert_cmpint(kf_mesh_count(kf_document_get_mesh(document), KF_POLYHEDRON), ==, 1);

    gtk_spin_button_set_value(kf_drive_find(dialog, "cells"), 30);
    const KfMesh *mesh = create(window, dialog);
    g_assert_cmpint(kf_mesh_count(mesh, KF_POLYHEDRON), ==, 30);
    g_assert_false(kf_document_unit_is_assumed(document));
    kf_assert_close(mesh->length.z * kf_document_get_settings(document)->unit, 50e-6, 1e-12);
    g_assert_nonnull(kf_document_get_solution(document));
    g_autoptr(KfMesh) kept = kf_tess_parse(kf_document_get_source(document), "source", NULL, NULL);
    g_assert_cmpint(kept->n_elements, ==, mesh->n_elements);
    kf_drive_close(window);
}

static void test_periodic_then_cylinder(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    GtkWindow *dialog = open_dialog(window);
    gtk_spin_button_set_value(kf_drive_find(dialog, "cells"), 60);
    kf_drive_click(kf_drive_find(dialog, "periodic_x"));
    kf_drive_click(kf_drive_find(dialog, "periodic_z"));
    kf_drive_shot(dialog, "new-sample-periodic-form");
    const KfMesh *mesh = create(window, dialog);
    g_assert_cmpint(mesh->axis_kind[KF_AXIS_X], ==, KF_AXIS_PERIODIC);
    g_assert_cmpint(mesh->axis_kind[KF_AXIS_Y], ==, KF_AXIS_BOUNDED);
    g_assert_cmpint(mesh->axis_kind[KF_AXIS_Z], ==, KF_AXIS_PERIODIC);
    g_assert_nonnull(kf_document_get_solution(document));
    kf_drive_shot(window, "new-sample-periodic");
    kf_drive_close(window);

    window = kf_drive_open("one-cube.tess");
    document = kf_window_get_document(window);
    dialog = open_dialog(window);
    gtk_spin_button_set_value(kf_drive_find(dialog, "cells"), 60);
    kf_drive_click(kf_drive_find(dialog, "periodic_x")); /* which a cylinder hides, and ignores */
    choose(dialog, "shape", 4);
    kf_drive_enter(kf_drive_find(dialog, "length_x"), "1 mm");
    kf_drive_shot(dialog, "new-sample-cylinder-form");
    mesh = create(window, dialog);
    kf_assert_close(mesh->volume, G_PI * 500 * 500 * 1600, 0.007);
    g_assert_cmpint(kf_document_get_solution(document)->axis, ==, KF_AXIS_Z);
    kf_drive_shot(window, "new-sample-cylinder");
    kf_drive_close(window);
}

/* A square of 1.6 mm has the area of 52 discs of 0.25 mm. */
static void test_square_from_a_table(void)
{
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp("grains-<&>-XXXXXX.csv", &stream, NULL);
    g_output_stream_printf(g_io_stream_get_output_stream(G_IO_STREAM(stream)), NULL, NULL, NULL,
                           "Diameter (mm),Sieved diameter (mm)\n0.25,0.5\n0.25,0.5\n0.25,0.5\n");
    KfWindow *window = kf_drive_open("one-cube.tess");
    GtkWindow *dialog = open_dialog(window);
    choose(dialog, "shape", 2);
    choose(dialog, "kind", 1);
    g_assert_true(g_str_has_prefix(summary_of(dialog), "Choose a table"));
    KfSizesRow *row = kf_drive_find(dialog, "grains");
    kf_sizes_row_load(row, file);
    kf_drive_settle(window);
    g_assert_null(kf_sizes_row_get_table(row));
    kf_drive_shot(dialog, "new-sample-which-column");
    kf_drive_click(kf_drive_find(row, "column"));
    kf_drive_type("A");
    kf_drive_until(g_str_has_prefix(summary_of(dialog), "52 cells"));
    kf_drive_settle(window);
    kf_drive_shot(dialog, "new-sample-table");

    const KfMesh *mesh = create(window, dialog);
    g_assert_cmpint(mesh->dimension, ==, KF_FACE);
    kf_assert_close(kf_mesh_mean_cell_diameter(mesh), 250, 0.01);
    kf_drive_close(window);
    g_file_delete(file, NULL, NULL);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/new-sample/cancel-then-create", test_cancel_then_create);
    g_test_add_func("/new-sample/periodic-then-cylinder", test_periodic_then_cylinder);
    g_test_add_func("/new-sample/square-from-a-table", test_square_from_a_table);
    return g_test_run();
}
