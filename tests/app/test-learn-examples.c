/* The lesson on each kind of example: built in, a cell of the sample, and a file. */
#include "app/learn/example-chooser.h"
#include "app/lecturer.h"

enum {
    OWN_CELL = KF_N_EXAMPLES
};

static void test_every_example(void)
{
    KfWindow *window = kf_lecturer_open("regularized-200.tess");
    for (guint example = 0; example <= OWN_CELL; example++) {
        kf_drive_key("Home");
        gtk_drop_down_set_selected(kf_lecturer_find(window, "example"), example);
        int n_steps = 1;
        for (; gtk_widget_get_sensitive(kf_lecturer_find(window, "next")); n_steps++) {
            gtk_widget_activate_action(kf_lecturer_find(window, "figure"), "learn.next", NULL);
            const char *euler = kf_lecturer_note(window, "Euler characteristic", false);
            const bool is_ring = example == KF_EXAMPLE_RING || example == KF_EXAMPLE_FLAT_RING;
            g_assert_true(!euler || g_str_equal(euler, is_ring ? "0" : "1"));
        }
        const int n_skipped = example < KF_EXAMPLE_TETRAHEDRON ? 3 : 0;
        g_assert_cmpint(n_steps, ==, kf_lesson_count_steps() - n_skipped);
    }
    kf_drive_close(window);
}

static void test_own_cell(void)
{
    KfWindow *window = kf_lecturer_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *sample = kf_document_get_mesh(document);
    gtk_drop_down_set_selected(kf_lecturer_find(window, "example"), OWN_CELL);
    kf_drive_settle(window);
    kf_drive_click(kf_lecturer_find(window, "cell_id"));
    kf_drive_key("ctrl+a");
    kf_drive_type("17");
    kf_drive_key("Return");
    kf_assert_close(kf_lecturer_figure(window)->subdivided->mesh->volume,
                    sample->measure[sample->first[KF_POLYHEDRON] + 16], 1e-10);

    kf_drive_key("alt+1");
    kf_drive_settle(window);
    kf_drive_click_at(kf_drive_find(window, "viewport"),
                      kf_drive_locate(window, kf_vec3(0.5, 0.5, 1)));
    const int32_t picked = kf_viewer_get_inspected(kf_document_get_viewer(document)).cell;
    g_assert_cmpint(picked, !=, KF_NO_ELEMENT);
    gtk_drop_down_set_selected(kf_lecturer_find(window, "example"), KF_EXAMPLE_CUBE);
    kf_drive_settle(window);
    kf_drive_shot(window, "inspector");
    kf_drive_click(kf_drive_find(window, "learn_inspected"));
    kf_drive_settle(window);
    kf_assert_close(kf_lecturer_figure(window)->subdivided->mesh->volume, sample->measure[picked],
                    1e-10);

    int n_cells = 1;
    for (int32_t i = sample->boundary.start[picked]; i < sample->boundary.start[picked + 1]; i++)
        n_cells += kf_incidence_count(&sample->coboundary, sample->boundary.element[i]) - 1;
    kf_drive_click(kf_lecturer_find(window, "neighbours"));
    g_assert_cmpint(kf_mesh_count(kf_lecturer_figure(window)->subdivided->mesh, KF_POLYHEDRON), ==,
                    n_cells);
    kf_lecturer_go_to(window, KF_TOPIC_COCHAIN);
    kf_drive_shot(window, "neighbours");
    kf_drive_close(window);
}

static void test_own_file(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    g_autoptr(GFile) small = kf_test_file("plane-30.tess");
    g_autoptr(GFile) large = kf_test_file("regularized-200.tess");
    kf_example_chooser_open(kf_lecturer_find(window, "chooser"), small);
    kf_drive_settle(window);
    kf_assert_note(window, "Faces f", "30");
    kf_example_chooser_open(kf_lecturer_find(window, "chooser"), large);
    GtkWindow *dialog = kf_drive_dialog(window);
    g_assert_nonnull(strstr(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)),
                            "regularized-200.tess has 3743"));
    gtk_window_destroy(dialog);
    g_assert_cmpstr(kf_example_chooser_get_name(kf_lecturer_find(window, "chooser")), ==,
                    "plane-30.tess");
    kf_drive_close(window);
}

/* The share of the 1-cells that are drawn shorter than that of σ. */
static double rank_of_first_cell(KfWindow *window)
{
    const KfFigure *figure = kf_lecturer_figure(window);
    g_autoptr(GArray) parts = kf_figure_dup_parts(figure, 500, 500);
    g_autofree double *length = g_new0(double, figure->subdivided->cells[1].count);
    double of_first_cell = 0;
    for (guint i = 0; i < parts->len; i++) {
        const KfFigurePart *part = &g_array_index(parts, KfFigurePart, i);
        if (part->p != 1)
            continue;
        length[part->cell] = kf_pixel_distance(part->at[0], part->at[1]);
        if (figure->marks[1][part->cell].leads)
            of_first_cell = length[part->cell];
    }
    int n_shorter = 0;
    for (int32_t link = 0; link < figure->subdivided->cells[1].count; link++)
        n_shorter += length[link] < of_first_cell;
    return (double)n_shorter / figure->subdivided->cells[1].count;
}

static void test_crowded_file(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    g_autoptr(GFile) file = kf_test_file("voronoi-20.tess");
    kf_example_chooser_open(kf_lecturer_find(window, "chooser"), file);
    kf_drive_settle(window);
    kf_lecturer_go_to(window, KF_TOPIC_INNER_PRODUCT);
    kf_lecturer_next(window, "The Hodge star ★");
    g_assert_cmpfloat(rank_of_first_cell(window), >, 0.75);
    kf_assert_note(window, "Smaller, with no label", NULL);

    kf_lecturer_next(window, "The star does not undo itself");
    const KfFigure *figure = kf_lecturer_figure(window);
    int n_bare = 0;
    for (int32_t link = 0; link < figure->subdivided->cells[1].count; link++)
        n_bare += figure->marks[1][link].strength > 0 && !figure->marks[1][link].label.text[0];
    g_autofree char *count = g_strdup_printf("%d", n_bare);
    kf_assert_note(window, "Smaller, with no label", count);
    kf_drive_close(window);
}

static void test_steps_that_leave_the_plane(void)
{
    KfWindow *window = kf_lecturer_open("one-cube.tess");
    g_assert_false(gtk_widget_get_visible(kf_lecturer_find(window, "own_example")));
    kf_lecturer_go_to(window, KF_TOPIC_FLOW);
    g_assert_cmpstr(kf_lecturer_text(window, "own_example"), ==, "Row of Cubes");
    gtk_drop_down_set_selected(kf_lecturer_find(window, "example"), KF_EXAMPLE_SQUARES);
    kf_lecturer_go_to(window, KF_TOPIC_HOLE);
    g_assert_cmpstr(kf_lecturer_text(window, "own_example"), ==, "Flat Ring");
    kf_lecturer_go_to(window, KF_TOPIC_FLOW);
    g_assert_true(gtk_widget_get_mapped(kf_lecturer_find(window, "own_example")));
    g_assert_cmpstr(kf_lecturer_text(window, "own_example"), ==,
                    "Row of Cubes: this step needs 3D");
    g_assert_nonnull(strstr(kf_lecturer_text(window, "prose"), "1-\u2060cell"));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/learn/every-example", test_every_example);
    g_test_add_func("/learn/own-cell", test_own_cell);
    g_test_add_func("/learn/own-file", test_own_file);
    g_test_add_func("/learn/crowded-file", test_crowded_file);
    g_test_add_func("/learn/leaving-the-plane", test_steps_that_leave_the_plane);
    return g_test_run();
}
