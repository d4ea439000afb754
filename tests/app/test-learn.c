/* The lesson, driven as a lecturer would. */
#include "app/learn/diagram-view.h"
#include "app/learn/example-chooser.h"
#include "app/learn/figure-view.h"
#include "app/learn/learn-page.h"
#include "app/learn/matrix-panel.h"
#include "app/learn/topics.h"
#include "app/lecturer.h"
#include "canvas/image.h"

#include <glib/gstdio.h>

enum {
    WHEEL_IN = 4,
    WHEEL_OUT = 5,
};

/* By keyboard, which no toast can be in the way of. */
static void choose_degree(KfWindow *window, const char *id)
{
    GtkWidget *button = kf_lecturer_find(window, id);
    gtk_widget_grab_focus(button);
    kf_drive_key("space");
    kf_drive_until(gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)));
}

/* Where the p-cell (lower ≤ upper) is drawn. */
static KfPixel locate(KfWindow *window, int p, int32_t lower, int32_t upper)
{
    GtkWidget *view = kf_lecturer_find(window, "figure");
    const KfFigure *figure = kf_lecturer_figure(window);
    const int32_t cell = kf_complex_find(figure->subdivided, lower, upper);
    g_autoptr(GArray) parts =
        kf_figure_dup_parts(figure, gtk_widget_get_width(view), gtk_widget_get_height(view));
    for (guint i = 0; i < parts->len; i++) {
        const KfFigurePart part = g_array_index(parts, KfFigurePart, i);
        if (part.p == p && part.cell == cell)
            return part.centre;
    }
    g_assert_not_reached();
}

static int32_t last_cell(KfWindow *window)
{
    return kf_lecturer_figure(window)->subdivided->mesh->n_elements - 1;
}

static void walk_through_construction(KfWindow *window)
{
    g_assert_cmpstr(kf_lecturer_note(window, "Euler characteristic", true), ==,
                    "8 − 12 + 6 − 1 = 1");
    kf_lecturer_next(window, "A node for everything");
    kf_assert_note(window, "Nodes", "27");
    kf_lecturer_next(window, "1-cells along the edges");
    kf_assert_note(window, "1-cells (v ≤ e)", "24");
    kf_assert_note(window, "1-cells (e ≤ f)", NULL);
    kf_lecturer_next(window, "1-cells in the faces");
    kf_lecturer_next(window, "1-cells through the cells");
    kf_assert_note(window, "1-cells (f ≤ c)", "6");
    const KfColour centre =
        kf_drive_colour_at(kf_lecturer_find(window, "figure"),
                           locate(window, 0, last_cell(window), last_cell(window)));
    g_assert_cmpint(centre.blue, >, centre.red + 80);
    kf_lecturer_next(window, "2-cells in the faces");
    kf_lecturer_next(window, "2-cells inside");
    kf_assert_note(window, "2-cells (e ≤ c)", "12");
    kf_lecturer_next(window, "The corners");
    g_assert_cmpstr(kf_lecturer_note(window, "Euler characteristic", true), ==,
                    "27 − 54 + 36 − 8 = 1");
    g_assert_cmpfloat(kf_lecturer_figure(window)->explosion, >, 0);
}

static void walk_through_forms(KfWindow *window)
{
    kf_lecturer_next(window, "Every cell is a pair");
    kf_assert_note(window, "Boundary", "2");
    kf_assert_note(window, "Coboundary", "3");
    kf_lecturer_next(window, "The coboundary δ");
    g_assert_cmpstr(kf_lecturer_text(window, "shape"), ==, "54 × 27, with 108 entries");
    kf_lecturer_next(window, "Twice gives nothing");
    g_assert_cmpstr(kf_lecturer_text(window, "formula"), ==, "δδ = 0");
    kf_assert_note(window, "Values that cancel", "8");
    g_assert_cmphex(kf_diagram_view_get_diagram(kf_lecturer_find(window, "diagram"))->spaces, ==,
                    07);
    kf_lecturer_next(window, "Forms on M, cochains on K");
    kf_assert_note(window, "ω(f3)", "e10");
    kf_lecturer_next(window, "D on M is δ on K");
    kf_assert_note(window, "Dω(f3)", "−v2 + v6");
    kf_assert_note(window, "Pairs where δσ differs", "0");
    kf_lecturer_next(window, "A hole");
    kf_assert_note(window, "Cells where δσ is not 0", "0");
    kf_assert_note(window, "Sum round the hole", "1");
    kf_assert_note(window, "Loops, b₁", "1");
}

static void walk_through_measures(KfWindow *window)
{
    kf_lecturer_next(window, "The cup product ∪");
    kf_assert_note(window, "σ ∪ τ", "+1/4");
    kf_assert_note(window, "τ ∪ σ", "−1/4");
    kf_lecturer_next(window, "Measuring");
    kf_assert_note(window, "Inner product", "0.25");
    kf_lecturer_next(window, "The Hodge star ★");
    g_assert_cmpstr(kf_lecturer_note(window, "b", true), ==,
                    "(0 + 0 + 1 + 0) / (8\u00a0×\u00a01) =\u00a0+0.125");
    kf_lecturer_next(window, "The star does not undo itself");
    kf_assert_note(window, "Positive values", "12");
    kf_lecturer_next(window, "The adjoint δ*");
    kf_assert_note(window, "δ*σ", "a 0-cochain");
    kf_lecturer_next(window, "A corner that is not a cube");
    kf_assert_note(window, "Corners that are not cubes", "1");
    kf_assert_note(window, "Undefined values", "3");
    g_assert_false(gtk_widget_get_sensitive(kf_lecturer_find(window, "export_matrix")));
}

/* Flow is shown on the links of each kind of void, in that void's colour. */
static void assert_each_void_conducts(const KfFigure *figure)
{
    const KfCells *links = &figure->subdivided->cells[1];
    int n_flowing[KF_N_VOID_KINDS] = {0};
    for (int32_t link = 0; link < links->count; link++)
        n_flowing[kf_void_kind_on(figure->subdivided->mesh, links->upper[link])] +=
            figure->marks[1][link].arrow != 0;
    g_assert_cmpint(n_flowing[KF_PORE], >=, 2);
    g_assert_cmpint(n_flowing[KF_CRACK], >=, 2);
    g_assert_cmpint(n_flowing[KF_CHANNEL], ==, 2);
}

static void test_whole_lesson(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    walk_through_construction(window);
    walk_through_forms(window);
    walk_through_measures(window);
    kf_lecturer_next(window, "Darcy’s law");
    kf_assert_note(window, "Permeability k", "1.01 mD");
    kf_lecturer_next(window, "A pore");
    kf_assert_note(window, "Permeability k", "1.52 mD"); /* two cubes of rock in place of three */
    kf_lecturer_next(window, "A crack");
    kf_lecturer_next(window, "A channel");
    g_assert_true(g_str_has_suffix(kf_lecturer_note(window, "Permeability k", false), " D"));
    assert_each_void_conducts(kf_lecturer_figure(window));
    kf_lecturer_next(window, "The patch test");
    kf_assert_note(window, "Paper’s model", "k = 1.065 κ");
    kf_assert_note(window, "Consistent model", "k = 1.000 κ");
    g_assert_false(gtk_widget_get_sensitive(kf_lecturer_find(window, "next")));

    for (int index = kf_lesson_count_steps() - 2; index >= 0; index--) {
        kf_drive_key("Left");
        g_assert_cmpstr(kf_lecturer_text(window, "heading"), ==, kf_lesson_get_step(index)->title);
    }
    g_assert_cmpfloat(kf_lecturer_figure(window)->built, ==, KF_BUILT_MESH);
    kf_drive_close(window);
}

static void turn_wheel(int button, int notches)
{
    for (int i = 0; i < notches; i++) {
        kf_drive_button(button, true);
        kf_drive_button(button, false);
    }
}

static void test_pointing(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    kf_lecturer_go_to(window, KF_TOPIC_INNER_PRODUCT);
    choose_degree(window, "degree_3");
    kf_drive_click_at(kf_lecturer_find(window, "figure"), locate(window, 3, 4, last_cell(window)));
    kf_drive_move(kf_lecturer_find(window, "figure"), locate(window, 3, 1, last_cell(window)));
    kf_assert_note(window, "The pair", "(v5\u00a0≤\u00a0c1)");
    kf_assert_note(window, "Inner product", "8");

    const double yaw = kf_lecturer_figure(window)->camera.yaw;
    kf_drive_drag(kf_lecturer_find(window, "figure"), (KfPixel){100, 100}, (KfPixel){160, 100});
    g_assert_cmpfloat(kf_lecturer_figure(window)->camera.yaw, <, yaw);
    gtk_widget_grab_focus(kf_lecturer_find(window, "explode_scale"));
    kf_drive_key("End");
    kf_drive_until(kf_lecturer_figure(window)->explosion == 1);
    kf_drive_click(kf_lecturer_find(window, "reset_view"));
    g_assert_cmpfloat(kf_lecturer_figure(window)->camera.yaw, ==, yaw);

    kf_drive_move(kf_lecturer_find(window, "figure"), (KfPixel){100, 100});
    turn_wheel(WHEEL_IN, 1);
    kf_drive_until(kf_lecturer_figure(window)->camera.reach < 1);
    gtk_widget_activate_action(kf_lecturer_find(window, "figure"), "learn.next", NULL);
    g_assert_cmpfloat(kf_lecturer_figure(window)->camera.reach, ==, 1);
    kf_drive_close(window);
}

static void test_zoom_follows_the_pointer(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    gtk_drop_down_set_selected(kf_lecturer_find(window, "example"), KF_EXAMPLE_SQUARES);
    kf_drive_settle(window);
    const KfPixel corner = locate(window, 0, 0, 0);
    const KfPixel opposite = locate(window, 0, 8, 8);
    kf_drive_move(kf_lecturer_find(window, "figure"), corner);
    turn_wheel(WHEEL_IN, 8);
    kf_drive_until(kf_lecturer_figure(window)->camera.reach < 0.5);
    g_assert_cmpfloat(kf_pixel_distance(locate(window, 0, 0, 0), corner), <, 2);

    kf_drive_move(kf_lecturer_find(window, "figure"), opposite);
    turn_wheel(WHEEL_OUT, 8);
    kf_drive_until(kf_lecturer_figure(window)->camera.reach > 0.99);
    g_assert_cmpfloat(kf_pixel_distance(locate(window, 0, 8, 8), opposite), <, 0.01);
    kf_drive_close(window);
}

static void test_captions_stay_clear(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    GtkWidget *view = kf_lecturer_find(window, "figure");
    gtk_drop_down_set_selected(kf_lecturer_find(window, "example"), KF_EXAMPLE_POLYGONS);
    kf_lecturer_go_to(window, KF_TOPIC_FORMS);
    const double width = gtk_widget_get_width(view);
    const double height = gtk_widget_get_height(view);
    kf_drive_move(view, (KfPixel){width / 4, height / 2});
    turn_wheel(WHEEL_IN, 12);
    kf_drive_until(kf_lecturer_figure(window)->camera.reach < 0.33);
    kf_drive_settle(window);
    kf_drive_shot(window, "zoomed");
    g_assert_cmpint(kf_drive_colour_at(view, (KfPixel){15, 60}).blue, <, 200); /* the lit face */
    g_assert_cmpint(kf_drive_colour_at(view, (KfPixel){15, 12}).blue, ==, 255);
    g_assert_cmpint(kf_drive_colour_at(view, (KfPixel){width / 2 - 2, 60}).blue, ==, 255);
    kf_drive_close(window);
}

static void assert_export_begins(KfWindow *window, const char *size)
{
    static const char *const names[] = {"m.mtx", "m-rows.csv", "m-columns.csv"};
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autoptr(GFile) file = g_file_new_build_filename(folder, names[0], NULL);
    kf_matrix_panel_export(kf_lecturer_find(window, "matrix"), file);
    kf_drive_settle(window);
    g_autofree char *text = NULL;
    g_assert_true(g_file_load_contents(file, NULL, &text, NULL, NULL, NULL));
    g_assert_nonnull(strstr(text, size));
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        g_assert_no_errno(g_remove(path));
    }
    g_assert_no_errno(g_rmdir(folder));
}

static void test_own_cochain(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    const int32_t centre = last_cell(window);
    kf_lecturer_go_to(window, KF_TOPIC_COCHAIN);
    kf_drive_key("Up");
    g_assert_cmpstr(kf_lecturer_figure(window)->marks[0][centre].label.text, ==,
                    "(c1\u00a0≤\u00a0c1)");
    choose_degree(window, "degree_1");
    choose_degree(window, "degree_0");
    kf_drive_click_at(kf_lecturer_find(window, "figure"), locate(window, 0, centre, centre));
    kf_drive_key("plus");
    g_assert_cmpstr(kf_lecturer_figure(window)->marks[0][centre].label.text, ==, "σ = 2");

    kf_drive_click(kf_lecturer_find(window, "coboundary"));
    kf_drive_click(kf_lecturer_find(window, "adjoint"));
    /* The seven-point Laplacian at a spacing of ½: 6 · 2 / ¼. */
    g_assert_cmpstr(kf_lecturer_figure(window)->marks[0][centre].label.text, ==, "σ = 2 → +48");
    g_assert_false(gtk_widget_get_sensitive(kf_lecturer_find(window, "adjoint")));
    kf_drive_click(kf_lecturer_find(window, "take_back"));
    assert_export_begins(
        window, "coboundary, from degree 0 to degree 1, paper weights, on Cube\n54 27 108\n");
    kf_drive_close(window);
}

/* A click on M changes the cochain on K, and the next step keeps it. Undo leaves the rock alone. */
static void test_forms_and_undo(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    g_autoptr(KfFabric) pore = kf_fabric_copy(kf_document_get_fabric(document));
    kf_fabric_set(pore, pore->mesh->n_elements - 1, 1);
    kf_document_replace_fabric(document, pore);
    kf_lecturer_go_to(window, KF_TOPIC_FORMS);
    choose_degree(window, "degree_0");

    GtkWidget *view = kf_lecturer_find(window, "figure");
    g_autoptr(GArray) parts = kf_figure_dup_parts(
        kf_lecturer_figure(window), gtk_widget_get_width(view) / 2.0, gtk_widget_get_height(view));
    const KfFigurePart nearest = g_array_index(parts, KfFigurePart, parts->len - 1);
    const KfFigureMark *mark = &kf_lecturer_figure(window)->marks[0][nearest.cell];
    kf_drive_click_at(view, nearest.centre);
    kf_drive_key("plus");
    kf_lecturer_next(window, "D on M is δ on K");
    g_assert_cmpstr(mark->label.text, ==, "σ = 2");
    kf_drive_key("ctrl+z");
    g_assert_cmpstr(mark->label.text, ==, "σ = 1");
    kf_drive_key("ctrl+z");
    kf_drive_key("ctrl+z");
    kf_assert_note(window, "ω", "0");
    g_assert_cmpint(kf_fabric_porosity(kf_document_get_fabric(document)).count[KF_PORE], ==, 1);
    kf_drive_key("ctrl+shift+z");
    g_assert_cmpstr(mark->label.text, ==, "σ = 1");
    kf_drive_close(window);
}

static char *dup_names_in(const KfFigure *figure)
{
    g_autoptr(cairo_surface_t) scrap = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    g_autoptr(cairo_t) cr = cairo_create(scrap);
    g_autoptr(GArray) labels = kf_figure_dup_labels(figure, 21, 410, 500, cr);
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < labels->len; i++) {
        const KfFigureLabel *label = &g_array_index(labels, KfFigureLabel, i);
        if (!label->mark && label->is_placed)
            g_string_append_printf(names, "%s ", label->text.text);
    }
    return g_string_free(names, FALSE);
}

/* The notes say that ω(f3) = e10. A name is hidden with its element. */
static void test_forms_name_their_elements(void)
{
    const KfStep step = {.topic = KF_TOPIC_FORMS, .degree = 1, .lower = KF_EDGE};
    g_autoptr(KfMesh) cube = kf_mesh_new_example(KF_EXAMPLE_CUBE);
    KfExhibit *exhibit = kf_exhibit_new(cube, "cube", KF_NO_ELEMENT);
    KfDiagram diagram;
    kf_exhibit_prepare(exhibit, &step, false);
    g_array_unref(kf_topic_show(exhibit, &step, kf_palette_get(false), &diagram));
    g_autofree char *of_whole = dup_names_in(&exhibit->beside);
    g_assert_cmpstr(of_whole, ==, "e10 f3 ");
    kf_figure_zoom(&exhibit->beside, 410, 500, (KfPixel){150, 280}, 2);
    g_autofree char *of_part = dup_names_in(&exhibit->beside);
    g_assert_cmpstr(of_part, ==, "f3 ");
    kf_exhibit_unref(exhibit);
}

static void assert_exports_as(KfWindow *window, const char *name, const char *beginning)
{
    const char *shots = g_getenv("KITEFLOW_SHOTS");
    g_autoptr(GFile) file = g_file_new_build_filename(shots ? shots : g_get_home_dir(), name, NULL);
    kf_learn_page_export(kf_drive_find(window, "learn_page"), file);
    kf_drive_settle(window);
    g_autofree char *text = NULL;
    gsize length = 0;
    g_assert_true(g_file_load_contents(file, NULL, &text, &length, NULL, NULL));
    g_assert_true(g_str_has_prefix(text, beginning));
    g_assert_cmpuint(length, >, 5000); /* an empty page has a fifth of that */
}

static void test_slides(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    for (KfTopic topic = KF_TOPIC_CONSTRUCTION; topic <= KF_TOPIC_PATCH_TEST; topic++) {
        g_autofree char *name = g_strdup_printf("slide-%d.pdf", topic);
        kf_lecturer_go_to(window, topic);
        assert_exports_as(window, name, "%PDF");
    }
    assert_exports_as(window, "slide.svg", "<?xml");
    kf_drive_close(window);
}

static void test_export_key(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    g_autofree char *typed = g_build_filename(g_get_home_dir(), "homework", NULL);
    g_autofree char *saved = g_strconcat(typed, ".pdf", NULL);
    kf_drive_check_leaks();
    kf_drive_key("ctrl+e");
    kf_drive_choose_file(window, typed);
    kf_drive_until(g_file_test(saved, G_FILE_TEST_EXISTS));
    kf_drive_settle(window);
    kf_drive_close(window);
}

/* Undo and Ctrl+E belong to the displayed page. */
static void test_keys_leave_the_hidden_rock(void)
{
    KfWindow *window = kf_drive_open("../release/saved/window.kiteflow");
    KfDocument *document = kf_window_get_document(window);
    const int32_t n_pores = kf_fabric_porosity(kf_document_get_fabric(document)).count[KF_PORE];
    g_autoptr(KfFabric) solid = kf_fabric_new(kf_document_get_mesh(document));
    g_assert_cmpint(n_pores, >, 0);
    kf_document_replace_fabric(document, solid);
    kf_drive_key("alt+2");
    kf_drive_settle(window);
    kf_drive_key("ctrl+z");
    g_assert_cmpint(kf_fabric_porosity(kf_document_get_fabric(document)).count[KF_PORE], ==, 0);

    /* Of the two, only the plot has this dialog. */
    kf_drive_click(kf_drive_find(window, "run_ensemble"));
    kf_drive_settle(window);
    g_autofree char *plot = g_build_filename(g_get_home_dir(), "runs.svg", NULL);
    kf_drive_key("ctrl+e");
    void *dialog = kf_drive_dialog(window);
    kf_drive_click(kf_drive_find(dialog, "plot_export"));
    kf_drive_choose_file(dialog, plot);
    kf_drive_until(g_file_test(plot, G_FILE_TEST_EXISTS));
    kf_drive_settle(window);

    kf_drive_key("alt+1");
    kf_drive_settle(window);
    kf_drive_key("ctrl+z");
    g_assert_cmpint(kf_fabric_porosity(kf_document_get_fabric(document)).count[KF_PORE], ==,
                    n_pores);
    kf_drive_close(window);
}

static const char *betti_of_voids(KfWindow *window)
{
    AdwBin *table = ADW_BIN(adw_bin_get_child(kf_drive_find(window, "betti")));
    GtkGrid *facts = GTK_GRID(adw_bin_get_child(table));
    kf_drive_settle(window);
    return gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(facts, 1, 1)));
}

static void test_betti_numbers_follow_the_voids(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_side(window, "sample");
    gtk_expander_set_expanded(kf_drive_find(window, "sample_details"), TRUE);
    g_assert_cmpstr(betti_of_voids(window), ==, "0, 0, 0, 0");
    g_autoptr(KfFabric) cage = kf_fabric_copy(kf_document_get_fabric(document));
    for (int32_t edge = cage->mesh->first[KF_EDGE]; edge < cage->mesh->first[KF_FACE]; edge++)
        kf_fabric_set(cage, edge, 1e-3);
    kf_document_replace_fabric(document, cage);
    g_assert_cmpstr(betti_of_voids(window), ==, "1, 5, 0, 0");
    kf_drive_shot(window, "betti");
    kf_drive_close(window);
}

static void test_presenting(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    GtkWidget *heading = kf_lecturer_find(window, "heading");
    const int height = gtk_widget_get_height(heading);
    const int width = gtk_widget_get_width(GTK_WIDGET(window));
    GtkWidget *status = kf_drive_find(window, "status");
    g_assert_false(gtk_widget_get_mapped(status));
    kf_drive_key("F5");
    kf_drive_until(gtk_window_is_fullscreen(GTK_WINDOW(window)) &&
                   gtk_widget_get_height(heading) > height);
    kf_lecturer_next(window, "A node for everything");
    kf_lecturer_go_to(window, KF_TOPIC_COCHAIN);
    kf_drive_key("Escape");
    kf_drive_until(!gtk_window_is_fullscreen(GTK_WINDOW(window)) &&
                   gtk_widget_get_height(heading) == height &&
                   gtk_widget_get_width(GTK_WIDGET(window)) == width);
    g_assert_false(gtk_widget_get_mapped(status));
    kf_drive_key("alt+1");
    kf_drive_until(gtk_widget_get_mapped(status));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/learn/whole-lesson", test_whole_lesson);
    g_test_add_func("/learn/pointing", test_pointing);
    g_test_add_func("/learn/zoom", test_zoom_follows_the_pointer);
    g_test_add_func("/learn/captions", test_captions_stay_clear);
    g_test_add_func("/learn/own-cochain", test_own_cochain);
    g_test_add_func("/learn/forms-and-undo", test_forms_and_undo);
    g_test_add_func("/learn/names", test_forms_name_their_elements);
    g_test_add_func("/learn/slides", test_slides);
    g_test_add_func("/learn/betti-numbers", test_betti_numbers_follow_the_voids);
    g_test_add_func("/learn/presenting", test_presenting);
    /* Last, since leaks are checked before the first file chooser. */
    g_test_add_func("/learn/export-key", test_export_key);
    g_test_add_func("/learn/hidden-rock", test_keys_leave_the_hidden_rock);
    return g_test_run();
}
