/* Conditions on the sides, and playing a series, in the real window. */
#include "app/driver.h"
#include "app/transient/series-files.h"
#include "app/transient/side-editor.h"
#include "app/transient/simulation.h"

static const KfMoment *moment_of(KfWindow *window)
{
    return kf_document_get_subject(kf_window_get_document(window)).moment;
}

static void press(KfWindow *window, const char *id)
{
    kf_drive_click(kf_drive_find(window, id));
    kf_drive_settle(window);
}

static void expand(KfWindow *window, const char *id)
{
    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    adw_expander_row_set_expanded(kf_drive_find(window, id), TRUE);
    kf_drive_settle(window);
}

static GtkWidget *choose(KfWindow *window, KfBoundary boundary, KfConditionKind kind)
{
    GtkWidget *editor = gtk_widget_get_first_child(kf_drive_find(window, "editors"));
    while (!g_str_equal(gtk_widget_get_name(editor), kf_boundary_name(boundary)))
        editor = gtk_widget_get_next_sibling(editor);
    adw_combo_row_set_selected(kf_drive_find(editor, "kind"), kind);
    kf_drive_settle(window);
    return editor;
}

static void test_steady(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    expand(window, "sides");
    g_assert_cmpstr(moment_of(window)->side_label[KF_SIDE_Z1], ==, "z1");
    g_assert_cmpint(json_object_get_size(kf_document_get_sections(document)), ==, 0);

    kf_drive_enter(kf_drive_find(choose(window, KF_SIDE_X0, KF_RATE), "value"), "2e-12");
    press(window, "solve_steady");
    kf_drive_shot(window, "transient-steady");
    g_assert_cmpint(kf_viewer_get_view(kf_document_get_viewer(document))->field, ==,
                    KF_FIELD_PRESSURE);
    kf_assert_close(moment_of(window)->highest, 2000, 1e-6);
    g_assert_cmpstr(moment_of(window)->side_label[KF_SIDE_X1], ==, "x1: 0 Pa");

    choose(window, KF_SIDE_X1, KF_SEALED);
    g_assert_null(moment_of(window)->pressure);
    kf_drive_click(kf_drive_find(window, "again"));
    GtkWindow *dialog = kf_drive_dialog(window);
    g_assert_true(g_str_has_prefix(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)),
                                   "No side has a fixed pressure"));
    gtk_window_destroy(dialog);
    kf_drive_close(window);
}

static void test_playing(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    KfDocument *document = kf_window_get_document(window);
    KfSimulation *simulation = kf_simulation_of(document);
    GtkWidget *player = kf_drive_find(window, "player");
    g_assert_false(gtk_widget_get_visible(player));

    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, "solve_in_time"));
    kf_drive_until(kf_simulation_get_frame(simulation) > 2);
    gtk_widget_grab_focus(kf_drive_find(player, "scrubber"));
    kf_drive_key("Home");
    g_assert_cmpstr(moment_of(window)->caption, ==, "t = 0 s");
    kf_drive_key("End");
    const KfFlowSeries *series = kf_simulation_get_series(simulation);
    g_assert_true(moment_of(window)->pressure == kf_flow_series_get_last_frame(series)->pressure);

    g_autoptr(KfFabric) fabric =
        kf_test_random_fabric(kf_document_get_mesh(document), 1, 0.5, 0, 0);
    kf_document_replace_fabric(document, fabric);
    kf_drive_settle(window);
    kf_drive_shot(window, "transient-stale");
    g_assert_null(moment_of(window));
    g_assert_false(gtk_widget_get_visible(kf_drive_find(player, "export_menu")));

    kf_drive_click(kf_drive_find(player, "again"));
    kf_drive_until(kf_simulation_is_current(simulation));
    g_assert_nonnull(moment_of(window)->pressure);
    press(window, "close_run");
    g_assert_null(moment_of(window));
    g_assert_false(gtk_widget_get_visible(player));
    kf_drive_close(window);
}

static void test_table_and_export(void)
{
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp("<ramp>&XXXXXX.csv", &stream, NULL);
    g_assert_true(g_file_set_contents(g_file_peek_path(file), "t,p (kPa)\n0,0\n2,3\n", -1, NULL));
    KfWindow *window = kf_drive_open("cylinder-100.tess");
    KfDocument *document = kf_window_get_document(window);
    expand(window, "sides");
    kf_side_editor_import(KF_SIDE_EDITOR(choose(window, KF_WALL, KF_PRESSURE)), file);
    expand(window, "timing");
    kf_drive_enter(kf_drive_find(window, "step"), "0.5");
    kf_drive_click(kf_drive_find(window, "solve_in_time"));
    kf_drive_until(g_strcmp0(moment_of(window)->caption, "t = 2 s · Wall: 3000 Pa") == 0);
    kf_drive_settle(window);
    kf_drive_shot(window, "transient-table");

    kf_flow_series_files_save(document, kf_simulation_get_series(kf_simulation_of(document)),
                              KF_SERIES_RATES, file);
    kf_drive_settle(window);
    g_autofree char *rates = NULL;
    g_assert_true(g_file_get_contents(g_file_peek_path(file), &rates, NULL, NULL));
    g_assert_true(g_pattern_match_simple("time_s,*\n0.5,*\n1,*\n1.5,*\n2,*", rates));
    g_file_delete(file, NULL, NULL);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/transient/steady", test_steady);
    g_test_add_func("/transient/playing", test_playing);
    g_test_add_func("/transient/table-and-export", test_table_and_export);
    return g_test_run();
}
