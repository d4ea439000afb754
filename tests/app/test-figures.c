/* Pictures that are fit to show, and the habits of file dialogs, in the real window. */
#include "app/files/picture-dialog.h"
#include "app/files/recent.h"
#include "app/hand.h"
#include "app/model/conditions.h"

static const KfView *view_of(KfWindow *window)
{
    return kf_viewer_get_view(kf_document_get_viewer(kf_window_get_document(window)));
}

static char *dup_home_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static int chroma(KfColour colour)
{
    return MAX(MAX(colour.red, colour.green), colour.blue) -
           MIN(MIN(colour.red, colour.green), colour.blue);
}

/* On the front of a grid of four cubes a side. */
static const KfVec3 on_pore = {{0.375, 0, 0.625}}, on_grain = {{0.375, 0, 0.125}};

static KfWindow *open_with_pore(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_hand_act(window, "win.tool", "pore");
    kf_drive_click_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, on_pore));
    kf_hand_act(window, "win.tool", "look");
    kf_drive_settle(window);
    return window;
}

static int chroma_at(KfWindow *window, KfVec3 point)
{
    kf_drive_settle(window);
    return chroma(
        kf_drive_colour_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, point)));
}

static void test_voids_stand_out(void)
{
    KfWindow *window = open_with_pore();
    kf_hand_act(window, "win.field", "conductivity");
    g_assert_cmpint(chroma_at(window, on_grain), <, 8);
    g_assert_cmpint(chroma_at(window, on_pore), >, 60);
    kf_hand_act(window, "win.field", "pressure");
    const int pale = chroma_at(window, on_grain);
    g_assert_cmpint(chroma_at(window, on_pore), >, 2 * pale);
    kf_drive_side(window, "view");
    kf_drive_click(kf_drive_find(window, "pale_grains"));
    g_assert_cmpint(chroma_at(window, on_grain), >, 2 * pale);
    kf_drive_close(window);
}

static GtkWidget *find_row(GtkWidget *among, const char *title)
{
    GtkWidget *row = gtk_widget_get_first_child(among);
    while (!ADW_IS_ACTION_ROW(row) ||
           !g_str_equal(adw_preferences_row_get_title(ADW_PREFERENCES_ROW(row)), title))
        row = gtk_widget_get_next_sibling(row);
    return row;
}

static void test_cuts_in_lengths(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess"); /* 1 mm */
    kf_drive_side(window, "view");
    adw_expander_row_set_enable_expansion(kf_drive_find(window, "clip"), TRUE);
    adw_expander_row_set_enable_expansion(kf_drive_find(window, "clip_box"), TRUE);
    kf_drive_settle(window);
    GtkWidget *distance = kf_drive_find(kf_drive_find(window, "clip"), "distance");
    kf_drive_enter(distance, "312.5 um");
    kf_drive_shot(window, "cut-distance");
    kf_assert_close(view_of(window)->clip.position, 1 - 0.3125, 1e-12); /* its normal is −y */
    kf_drive_enter(distance, "5 mm");
    g_assert_cmpfloat(view_of(window)->clip.position, ==, 0);

    GtkWidget *rows = gtk_widget_get_ancestor(kf_drive_find(window, "box_grid"), GTK_TYPE_LIST_BOX);
    kf_drive_enter(find_row(rows, "z to"), "0.6125mm");
    kf_assert_close(view_of(window)->box.max.z, 0.6125, 1e-12);
    kf_drive_close(window);
}

static KfPictureDialog *open_dialog(KfWindow *window)
{
    kf_drive_key("ctrl+e");
    KfPictureDialog *dialog = KF_PICTURE_DIALOG(kf_drive_dialog(window));
    kf_drive_until(kf_picture_dialog_get_preview(dialog));
    return dialog;
}

static void set_number(KfPictureDialog *dialog, const char *id, double value)
{
    gtk_spin_button_set_value(kf_drive_find(dialog, id), value);
}

static void export_as(KfWindow *window, KfPictureDialog *dialog, const char *name)
{
    g_autofree char *path = dup_home_path(name);
    kf_drive_check_leaks();
    g_signal_emit_by_name(kf_drive_find(dialog, "picture_export"), "clicked");
    kf_drive_choose_file(window, path);
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(window)));
    kf_drive_settle(window);
}

static cairo_surface_t *load(const char *name)
{
    g_autofree char *path = dup_home_path(name);
    return cairo_image_surface_create_from_png(path);
}

static bool exists(const char *name)
{
    g_autofree char *path = dup_home_path(name);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static double aspect_of(cairo_surface_t *image)
{
    return (double)cairo_image_surface_get_width(image) / cairo_image_surface_get_height(image);
}

static void test_figure_as_previewed(void)
{
    KfWindow *window = open_with_pore();
    KfPictureDialog *dialog = open_dialog(window);
    kf_drive_type("One pore");
    adw_combo_row_set_selected(kf_drive_find(dialog, "picture_unit"), 1);
    set_number(dialog, "picture_width", 100);
    set_number(dialog, "picture_height", 50);
    set_number(dialog, "picture_dpi", 254);
    kf_drive_until(kf_picture_dialog_get_preview(dialog));
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(dialog, "picture_measures")),
                                   "1000 × 500 pixels, 100 × 50 mm"));
    gtk_switch_set_active(kf_drive_find(dialog, "picture_tight"), TRUE);
    gtk_switch_set_active(kf_drive_find(dialog, "picture_transparent"), TRUE);
    kf_drive_until(kf_picture_dialog_get_preview(dialog));
    g_autoptr(cairo_surface_t) preview =
        cairo_surface_reference(kf_picture_dialog_get_preview(dialog));
    kf_drive_settle(window);
    kf_drive_shot(dialog, "picture-dialog");
    export_as(window, dialog, "figure");

    g_autoptr(cairo_surface_t) image = load("figure.png");
    g_assert_cmpfloat(aspect_of(image), <, 1.7);
    g_assert_cmpfloat(aspect_of(image), ==, aspect_of(preview));
    g_assert_cmpint(cairo_image_surface_get_format(image), ==, CAIRO_FORMAT_ARGB32);

    dialog = open_dialog(window);
    g_assert_cmpstr(gtk_editable_get_text(kf_drive_find(dialog, "picture_title")), ==, "One pore");
    adw_combo_row_set_selected(kf_drive_find(dialog, "picture_motion"), 1);
    set_number(dialog, "picture_frames", 2);
    export_as(window, dialog, "turn.png");
    g_assert_true(exists("turn-0001.png") && exists("turn-0002.png") && !exists("turn-0003.png"));
    kf_drive_close(window);

    window = kf_drive_open("squares-16.tess");
    dialog = open_dialog(window);
    g_assert_cmpfloat(gtk_spin_button_get_value(kf_drive_find(dialog, "picture_width")), ==, 100);
    g_assert_cmpfloat(gtk_spin_button_get_value(kf_drive_find(dialog, "picture_dpi")), ==, 254);
    g_assert_true(gtk_switch_get_active(kf_drive_find(dialog, "picture_tight")));
    g_assert_cmpstr(gtk_editable_get_text(kf_drive_find(dialog, "picture_title")), ==, "");
    gtk_window_destroy(GTK_WINDOW(dialog));
    kf_drive_close(window);
}

static void test_frames_in_time(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    KfDocument *document = kf_window_get_document(window);
    g_auto(KfConditions) conditions = kf_document_dup_conditions(document);
    conditions.step = 1e-6;
    conditions.end_time = 2e-6;
    kf_document_set_conditions(document, &conditions, true);
    kf_document_show_flow(document, KF_FLOW_MOMENT);
    kf_drive_settle(window);
    KfPictureDialog *dialog = open_dialog(window);
    adw_combo_row_set_selected(kf_drive_find(dialog, "picture_unit"), 0);
    set_number(dialog, "picture_width", 200);
    set_number(dialog, "picture_height", 150);
    adw_combo_row_set_selected(kf_drive_find(dialog, "picture_motion"), 1); /* 2D has no orbit */
    export_as(window, dialog, "front-0001.png");
    g_assert_true(exists("front-0001.png") && exists("front-0003.png") &&
                  !exists("front-0004.png"));
    kf_drive_close(window);
}

static bool is_playing(KfWindow *window)
{
    return g_str_equal(gtk_widget_get_tooltip_text(kf_drive_find(window, "play")), "Pause");
}

/* Or the file would show a later moment than the preview did. */
static void test_moment_holds_still(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    KfDocument *document = kf_window_get_document(window);
    KfSimulation *simulation = kf_document_get_simulation(document);
    kf_document_show_flow(document, KF_FLOW_MOMENT);
    kf_drive_until(kf_simulation_get_frame(simulation) > 0);
    const guint frame = kf_simulation_get_frame(simulation);
    kf_hand_act(window, "win.export-picture", NULL);
    kf_drive_until(!is_playing(window));
    g_assert_cmpuint(kf_simulation_get_frame(simulation), ==, frame);
    gtk_window_destroy(kf_drive_dialog(window));
    kf_hand_click(window, "play");
    kf_drive_until(kf_simulation_get_frame(simulation) > frame);
    kf_drive_close(window);
}

static bool is_listed_by_gtk(const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    return gtk_recent_manager_has_item(gtk_recent_manager_get_default(), uri);
}

static bool is_in_folder(GtkWindow *chooser, const char *path)
{
    g_autoptr(GFile) folder = gtk_file_chooser_get_current_folder(GTK_FILE_CHOOSER(chooser));
    return folder && g_strcmp0(g_file_peek_path(folder), path) == 0;
}

static void test_habits_of_files(void)
{
    g_autofree char *folder = dup_home_path("tables");
    g_autofree char *path = g_build_filename(folder, "voids.csv", NULL);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_hand_act(window, "win.export-voids", NULL);
    kf_drive_choose_file(window, path);
    kf_drive_until(is_listed_by_gtk(path));
    g_autoptr(GMenuModel) recent = kf_recent_menu_new();
    g_assert_cmpint(g_menu_model_get_n_items(recent), >, 0);
    for (int i = 0; i < g_menu_model_get_n_items(recent); i++) {
        g_autofree char *label = NULL;
        g_menu_model_get_item_attribute(recent, i, G_MENU_ATTRIBUTE_LABEL, "s", &label);
        g_assert_true(g_pattern_match_simple("*.tess — data", label));
    }

    kf_hand_act(window, "win.open", NULL);
    GtkWindow *chooser = kf_drive_dialog(window);
    kf_drive_until(is_in_folder(chooser, folder));
    gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_CANCEL);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/figures/voids-stand-out", test_voids_stand_out);
    g_test_add_func("/figures/cuts-in-lengths", test_cuts_in_lengths);
    g_test_add_func("/figures/moment-holds-still", test_moment_holds_still);
    g_test_add_func("/figures/as-previewed", test_figure_as_previewed);
    g_test_add_func("/figures/frames-in-time", test_frames_in_time);
    g_test_add_func("/figures/habits-of-files", test_habits_of_files);
    return g_test_run();
}
