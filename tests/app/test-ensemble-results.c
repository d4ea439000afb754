/* Ensembles are results: kept, compared, saved, recovered and opened again, in the real window. */
#include "app/ensemble/ensemble-form.h"
#include "app/ensemble/runs-view.h"
#include "app/hand.h"
#include "app/statistics/section.h"
#include "app/widgets/plot-view.h"
#include "io/json/statistics.h"
#include "io/project/ensemble-store.h"
#include "io/project/project.h"
#include "io/table/runs.h"

#include <string.h>

static void click(KfWindow *window, const char *id)
{
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, id));
    kf_drive_settle(window);
}

static void show_page(KfWindow *window)
{
    kf_hand_act(window, "win.page", "ensemble");
    kf_drive_settle(window);
}

static char *dup_home_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

/* A copy of a project that the release saved, with a sweep of two realisations in three steps. */
static KfWindow *open_released_project(const char *path)
{
    g_autoptr(GFile) released = kf_test_file("../release/saved/window.kiteflow");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_assert_true(g_file_copy(released, file, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, NULL));
    KfWindow *window = kf_drive_open(path);
    show_page(window);
    return window;
}

static void stop_sweeping(KfWindow *window)
{
    adw_expander_row_set_enable_expansion(kf_drive_find(window, "sweep"), FALSE);
}

static const KfRuns *runs_of(KfWindow *window)
{
    return kf_runs_view_get_runs(kf_drive_find(window, "runs_view"));
}

static const KfPlot *plot_of(KfWindow *window)
{
    return kf_plot_view_get_plot(kf_drive_find(window, "dots"));
}

/* The first whose label matches; or NULL. */
static const KfSeries *find_series(KfWindow *window, const char *pattern)
{
    const GPtrArray *all = plot_of(window)->series;
    for (guint i = 0; i < all->len; i++) {
        const KfSeries *series = all->pdata[i];
        if (series->label && g_pattern_match_simple(pattern, series->label))
            return series;
    }
    return NULL;
}

static KfPlotPoint point_of(KfWindow *window, const char *pattern, guint index)
{
    return g_array_index(find_series(window, pattern)->points, KfPlotPoint, index);
}

static void click_dot(KfWindow *window, const char *pattern, guint index)
{
    KfPlotView *view = kf_drive_find(window, "dots");
    const KfPlotPoint dot = point_of(window, pattern, index);
    kf_drive_click_at(view, kf_plot_frame_locate(kf_plot_view_get_frame(view), dot.x, dot.y));
    kf_drive_settle(window);
}

static GtkListBoxRow *row_at(KfWindow *window, int index)
{
    return gtk_list_box_get_row_at_index(kf_drive_find(window, "ensembles"), index);
}

static const char *text_of(void *root, const char *id)
{
    return gtk_label_get_text(kf_drive_find(root, id));
}

static bool is_unsaved(KfWindow *window)
{
    return g_str_has_prefix(gtk_window_get_title(GTK_WINDOW(window)), "•");
}

static double permeability_of(KfWindow *window)
{
    return kf_document_get_solution(kf_window_get_document(window))->permeability;
}

static void save_and_close(KfWindow *window)
{
    kf_hand_act(window, "win.save", NULL);
    kf_drive_until(!is_unsaved(window));
    kf_drive_close(window);
}

static bool a_draft_has_ensembles(void)
{
    g_autofree char *drafts = g_build_filename(g_get_user_state_dir(), "kiteflow", "drafts", NULL);
    g_autoptr(GDir) folder = g_dir_open(drafts, 0, NULL);
    const char *name = folder ? g_dir_read_name(folder) : NULL;
    g_autoptr(GFile) file =
        name ? g_file_new_build_filename(drafts, name, "work.kiteflow", NULL) : NULL;
    g_autoptr(KfProject) project = file ? kf_project_read(file, NULL, NULL) : NULL;
    return project && kf_attachments_get(project->attachments, KF_ENSEMBLE_INDEX);
}

static void test_saved_and_reopened(void)
{
    g_autofree char *path = dup_home_path("sweep.kiteflow");
    KfWindow *window = open_released_project(path);
    g_assert_false(is_unsaved(window));
    click(window, "run_ensemble");
    g_assert_cmpuint(runs_of(window)->list->len, ==, 18);
    g_autoptr(GBytes) before = kf_runs_format(runs_of(window));
    kf_drive_until(a_draft_has_ensembles());
    kf_hand_open(window, "cubes-64.tess");
    kf_drive_until(kf_hand_answer("close"));
    save_and_close(window);

    window = kf_drive_open(path);
    show_page(window);
    kf_drive_shot(window, "ensemble-sweep");
    g_autoptr(GBytes) after = kf_runs_format(runs_of(window));
    g_assert_true(g_bytes_equal(before, after));
    g_assert_false(is_unsaved(window) || find_series(window, "Percolating")->hollow);
    g_assert_cmpstr(plot_of(window)->x.title, ==, "Porosity (%)");
    const KfPlotPoint dot =
        point_of(window, "Percolating", find_series(window, "Percolating")->points->len - 1);
    kf_assert_close(dot.x, 21, 1e-9);
    click_dot(window, "Percolating", find_series(window, "Percolating")->points->len - 1);
    kf_assert_close(permeability_of(window), dot.y, 1e-4);
    save_and_close(window);

    window = kf_drive_open(path);
    g_assert_true(g_str_has_prefix(text_of(window, "opened_name"), "Realisation 2 of “Bentheimer"));
    kf_hand_open(window, "cubes-64.tess");
    kf_drive_settle(window);
    g_assert_cmpuint(runs_of(window)->list->len, ==, 0);
    g_assert_false(gtk_widget_get_mapped(kf_drive_find(window, "opened_name")));
    kf_drive_close(window);
}

static void test_compared(void)
{
    g_autofree char *path = dup_home_path("compared.kiteflow");
    KfWindow *window = open_released_project(path);
    KfDocument *document = kf_window_get_document(window);
    stop_sweeping(window);
    click(window, "run_ensemble");
    adw_combo_row_set_selected(kf_drive_find(window, "placement"), KF_PLACEMENT_RANDOM);
    g_assert_true(find_series(window, "Runs")->hollow);
    g_assert_cmpstr(text_of(row_at(window, 0), "standing"), ==,
                    "Run with different settings: placement");
    click(window, "run_ensemble");
    g_assert_true(find_series(window, "*fitted")->hollow &&
                  !find_series(window, "*random")->hollow);

    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.model = KF_MODEL_CONSISTENT;
    kf_document_set_settings(document, &settings);
    click(window, "run_ensemble");
    g_assert_cmpfloat(point_of(window, "*random · Paper*", 0).y, !=,
                      point_of(window, "*random · Consistent*", 0).y);
    kf_drive_click(kf_drive_find(row_at(window, 0), "rename"));
    kf_drive_type("Core <7>");
    kf_drive_key("Return");
    GtkWidget *measured = kf_drive_find(window, "measured");
    g_assert_cmpstr(gtk_editable_get_text(kf_drive_find(measured, "entry")), ==, "");
    kf_drive_enter(measured, "2 D");
    kf_drive_settle(window);
    kf_drive_shot(window, "ensemble-compared");
    kf_drive_click(kf_drive_find(row_at(window, 1), "shown"));
    save_and_close(window);

    window = kf_drive_open(path);
    show_page(window);
    g_assert_null(find_series(window, "*random · Paper*"));
    kf_assert_close(point_of(window, "Own measurement", 0).y / point_of(window, "Measured", 0).y,
                    2 * 9.869233e-13 / 1.875e-12, 1e-9);
    g_assert_true(find_series(window, "Core <7>*")->hollow);
    kf_drive_click(kf_drive_find(row_at(window, 0), "restore"));
    g_assert_false(find_series(window, "Core <7>*")->hollow);

    kf_drive_click(kf_drive_find(row_at(window, 0), "remove"));
    kf_drive_until(kf_hand_answer("remove"));
    g_assert_null(row_at(window, 2));
    g_assert_true(strstr(plot_of(window)->title, "Consistent model"));
    kf_drive_close(window);
}

static void test_table_opens(void)
{
    g_autoptr(GFile) table = kf_test_file("../release/saved/runs.csv");
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_window_open(window, table);
    kf_drive_settle(window);
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "dots")));
    g_assert_cmpuint(runs_of(window)->list->len, ==, 6);
    g_assert_cmpstr(text_of(row_at(window, 0), "standing"), ==, "Read from a table");
    click_dot(window, "Runs", 1);
    kf_drive_until(kf_hand_answer("close")); /* the unit is not that of the runs */

    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = 0.4e-3;
    kf_document_set_settings(document, &settings);
    kf_drive_settle(window);
    click_dot(window, "Runs", 1);
    kf_assert_close(permeability_of(window), kf_runs_get(runs_of(window), 1)->permeability, 1e-4);
    kf_drive_shot(window, "ensemble-opened");

    g_autoptr(KfFabric) fabric = kf_fabric_copy(kf_document_get_fabric(document));
    kf_fabric_set(fabric, fabric->mesh->first[KF_EDGE], 1e-6);
    kf_document_replace_fabric(document, fabric);
    g_assert_true(g_str_has_suffix(text_of(window, "opened_name"), "since edited"));
    kf_editor_undo(kf_document_get_editor(document));
    g_assert_true(g_pattern_match_simple("Realisation 1 of “runs”, * 21.4?%",
                                         text_of(window, "opened_name")));
    kf_editor_undo(kf_document_get_editor(document));
    g_assert_false(gtk_widget_get_mapped(kf_drive_find(window, "opened_name")));
    kf_drive_close(window);
}

static void test_table_before_any_sample(void)
{
    g_autoptr(GFile) table = kf_test_file("../release/saved/runs.csv");
    KfWindow *window = kf_drive_open(g_file_peek_path(table));
    g_assert_cmpuint(runs_of(window)->list->len, ==, 6);
    kf_drive_close(window);
}

static void test_other_cells_are_kept(void)
{
    g_autofree char *path = dup_home_path("several.kiteflow");
    g_autoptr(GFile) other = kf_test_file("cubes-64.tess");
    KfWindow *window = open_released_project(path);
    stop_sweeping(window);
    kf_ensemble_form_add_file(kf_drive_find(window, "ensemble_form"), other);
    click(window, "run_ensemble");
    save_and_close(window);

    window = kf_drive_open(path);
    const guint dots[] = {5, 0};
    const int32_t cells[] = {64, 20};
    for (size_t i = 0; i < G_N_ELEMENTS(dots); i++) {
        show_page(window);
        g_assert_cmpstr(text_of(row_at(window, 0), "standing"), ==, "Up to date");
        click_dot(window, "Runs", dots[i]);
        const KfMesh *mesh = kf_document_get_mesh(kf_window_get_document(window));
        g_assert_cmpint(kf_mesh_count(mesh, KF_POLYHEDRON), ==, cells[i]);
        kf_assert_close(permeability_of(window),
                        kf_runs_get(runs_of(window), dots[i])->permeability, 1e-4);
        g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "opened_name")));
    }
    kf_drive_close(window);
}

static void test_rock_from_a_scan(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    g_autoptr(KfStatistics) berea = kf_statistics_new_for_rock(KF_ROCK_BEREA);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        berea->reference.stokes[axis] = 2e-12;
    kf_document_set_statistics(kf_window_get_document(window), berea, 1);
    show_page(window);
    gtk_spin_button_set_value(kf_drive_find(window, "count"), 1);
    adw_combo_row_set_selected(kf_drive_find(window, "basis"), 2);
    click(window, "run_ensemble");
    g_assert_nonnull(find_series(window, "Stokes"));
    click_dot(window, "Runs", 1);
    kf_assert_close(permeability_of(window), kf_runs_get(runs_of(window), 1)->permeability, 1e-4);
    show_page(window);
    g_assert_cmpstr(text_of(row_at(window, 0), "standing"), ==, "Up to date");
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/ensemble-results/saved-and-reopened", test_saved_and_reopened);
    g_test_add_func("/ensemble-results/compared", test_compared);
    g_test_add_func("/ensemble-results/table-opens", test_table_opens);
    g_test_add_func("/ensemble-results/table-before-any-sample", test_table_before_any_sample);
    g_test_add_func("/ensemble-results/other-cells-are-kept", test_other_cells_are_kept);
    g_test_add_func("/ensemble-results/rock-from-a-scan", test_rock_from_a_scan);
    return g_test_run();
}
