/* Plots, tables, units and cautions, in the real window. */
#include "app/ensemble/runs-view.h"
#include "app/hand.h"
#include "app/model/cautions.h"
#include "app/statistics/section.h"
#include "app/widgets/plot-view.h"
#include "app/widgets/search.h"
#include "canvas/image.h"
#include "io/json/statistics.h"
#include "render/view-json.h"

static bool shows(void *root, const char *text)
{
    g_autoptr(GPtrArray) labels = kf_widget_dup_shown(root, GTK_TYPE_LABEL);
    for (guint i = 0; i < labels->len; i++)
        if (strstr(gtk_label_get_text(labels->pdata[i]), text))
            return true;
    return false;
}

static void click(KfWindow *window, const char *id)
{
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, id));
    kf_drive_settle(window);
}

static void set_unit(KfWindow *window, double unit)
{
    KfFlowSettings settings = *kf_document_get_settings(kf_window_get_document(window));
    settings.unit = unit;
    kf_document_set_settings(kf_window_get_document(window), &settings);
}

static void enter_on_side(KfWindow *window, KfBoundary side, const char *text)
{
    kf_viewer_choose_side(kf_document_get_viewer(kf_window_get_document(window)), side);
    kf_drive_settle(window);
    kf_drive_enter(kf_drive_find(kf_drive_find(window, "side_editor"), "value"), text);
    kf_drive_settle(window);
}

static const KfScene *scene_of(KfWindow *window)
{
    kf_drive_settle(window);
    return kf_viewport_get_scene(kf_drive_find(window, "viewport"));
}

/* A millimetre of matrix takes 1234 Pa to carry 1.234 × 10⁻¹² m³/s. */
static void test_pressure_drop_and_units(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_side(window, "flow");
    kf_drive_key("b");
    enter_on_side(window, KF_SIDE_X1, "2 MPa");
    enter_on_side(window, KF_SIDE_X0, "1.234e-12 m3/s");
    GtkWidget *player = kf_drive_find(window, "player");
    g_assert_true(shows(player, "1.234 kPa") && shows(player, "2.001234 MPa"));
    kf_assert_close(scene_of(window)->field.scale.max, 2001234, 1e-9);

    kf_hand_act(window, "win.pressure-unit", "Pa");
    kf_hand_act(window, "win.permeability-unit", "D");
    kf_drive_settle(window);
    g_assert_true(shows(player, "1234 Pa") && shows(window, "0.00101 D"));
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(document));
    g_autoptr(JsonObject) saved = kf_view_to_json(view);
    const KfView opened = kf_view_from_json(saved, kf_document_get_mesh(document));
    g_assert_cmpstr(opened.units.pressure->symbol, ==, "Pa");
    g_assert_cmpstr(opened.units.permeability->symbol, ==, "D");

    kf_simulation_show(kf_document_get_simulation(document), KF_FLOW_PERMEABILITY);
    g_assert_nonnull(strstr(scene_of(window)->caption, "conditions are not applied"));
    g_assert_true(shows(window, "Inflow at 1 Pa"));
    kf_drive_close(window);
}

static void test_cautions(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    set_unit(window, 0.4e-3);
    kf_drive_side(window, "voids");
    click(window, "realise");
    g_assert_true(shows(window, "The cells do not suit"));
    kf_drive_shot(window, "unsuited");
    click(window, "suit_cells");
    kf_hand_answer("discard");
    kf_drive_settle(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    kf_assert_close(kf_mesh_mean_cell_diameter(mesh) * kf_document_get_settings(document)->unit,
                    206e-6, 1e-6);
    g_assert_cmpuint(kf_document_get_cautions(document), ==, 0);

    kf_drive_side(window, "flow");
    kf_drive_key("b");
    enter_on_side(window, KF_SIDE_X0, "2 MPa");
    g_assert_true(shows(kf_drive_find(window, "player"), "The Reynolds number reaches"));
    g_assert_nonnull(strstr(scene_of(window)->caption, "Too fast for Darcy’s law"));
    kf_drive_shot(window, "too-fast");
    enter_on_side(window, KF_SIDE_X0, "100 Pa");
    g_assert_false(shows(window, "Reynolds"));
    kf_drive_close(window);
}

static void run_rock(KfWindow *window, KfRock rock)
{
    g_autoptr(KfStatistics) statistics = kf_statistics_new_for_rock(rock);
    statistics->placement = KF_PLACEMENT_FITTED;
    kf_document_set_statistics(kf_window_get_document(window), statistics, 1);
    click(window, "run_ensemble");
}

/* Each line of reference lies over the one column whose rock it belongs to. */
static void assert_own_references(const KfPlot *plot, const KfRock *rocks, guint count)
{
    g_assert_cmpuint(g_strv_length(plot->x.classes), ==, count);
    guint column = 0;
    for (guint s = 0; s < plot->series->len && column < count; s++) {
        const KfSeries *series = plot->series->pdata[s];
        if (g_strcmp0(series->label, "CFD") != 0)
            continue;
        const KfPlotPoint *ends = (const void *)series->points->data;
        g_autoptr(KfStatistics) rock = kf_statistics_new_for_rock(rocks[column]);
        g_assert_true(series->kind == KF_SERIES_DASHED && series->unlisted == (column > 0));
        g_assert_true(ends[0].x > column - 0.5 && ends[1].x < column + 0.5);
        g_assert_cmpfloat(ends[0].y, ==, rock->reference.cfd);
        column++;
    }
    g_assert_cmpuint(column, ==, count);
}

static void export_plot(KfWindow *window)
{
    click(window, "export_plot");
    void *dialog = kf_drive_dialog(window);
    gtk_editable_set_text(kf_drive_find(dialog, "y_min"), "1 Pa");
    g_assert_false(gtk_widget_get_sensitive(kf_drive_find(dialog, "plot_export")));
    gtk_editable_set_text(kf_drive_find(dialog, "y_min"), "1 mD");
    gtk_editable_set_text(kf_drive_find(dialog, "plot_title"), "Two sandstones");
    gtk_spin_button_set_value(kf_drive_find(dialog, "plot_width"), 127);
    gtk_switch_set_active(kf_drive_find(dialog, "plot_transparent"), TRUE);
    kf_drive_click(kf_drive_find(dialog, "plot_logarithmic"));
    kf_drive_shot(dialog, "plot-dialog");

    g_autofree char *path = g_build_filename(g_get_home_dir(), "plot.png", NULL);
    kf_drive_click(kf_drive_find(dialog, "plot_export"));
    kf_drive_choose_file(dialog, path);
    kf_drive_until(g_file_test(path, G_FILE_TEST_EXISTS));
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1500);
    g_assert_cmpint(cairo_image_surface_get_format(image), ==, CAIRO_FORMAT_ARGB32);
    g_assert_cmpuint(*(const uint32_t *)(const void *)cairo_image_surface_get_data(image), ==, 0);
}

static void test_ensembles(void)
{
    const KfRock rocks[] = {KF_ROCK_BENTHEIMER, KF_ROCK_DODDINGTON};
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    set_unit(window, 0.4e-3);
    kf_drive_key("b");
    enter_on_side(window, KF_SIDE_X0, "2 MPa");
    kf_hand_act(window, "win.page", "ensemble");
    kf_drive_settle(window);
    gtk_spin_button_set_value(kf_drive_find(window, "count"), 3);
    for (size_t i = 0; i < G_N_ELEMENTS(rocks); i++)
        run_rock(window, rocks[i]);
    kf_hand_act(window, "win.permeability-unit", "mD");
    kf_drive_settle(window);
    kf_drive_shot(window, "columns");
    const KfPlot *plot = kf_plot_view_get_plot(kf_drive_find(window, "dots"));
    assert_own_references(plot, rocks, G_N_ELEMENTS(rocks));
    g_assert_cmpstr(plot->y.unit->symbol, ==, "mD");

    g_autoptr(GBytes) table = kf_runs_view_format_table(kf_drive_find(window, "runs_view"));
    g_autofree char *text = g_strndup(g_bytes_get_data(table, NULL), g_bytes_get_size(table));
    g_assert_true(g_regex_match_simple(
        "^name,.*\n.*,bentheimer,.*unsuited-cells\n.*,doddington,.*\n$", text, 0, 0));
    kf_drive_check_leaks();
    export_plot(window);
    kf_drive_settle(window);

    gtk_widget_grab_focus(kf_drive_find(window, "dots"));
    kf_drive_key("Return");
    kf_drive_until(gtk_widget_get_mapped(kf_drive_find(window, "viewport")));
    g_assert_nonnull(strstr(scene_of(window)->caption, "at 1 Pa"));
    g_assert_null(scene_of(window)->side_label[KF_SIDE_X0]);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/plots/pressure-drop-and-units", test_pressure_drop_and_units);
    g_test_add_func("/plots/cautions", test_cautions);
    g_test_add_func("/plots/ensembles", test_ensembles);
    return g_test_run();
}
