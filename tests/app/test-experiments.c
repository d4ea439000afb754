/* Experiments in the window, and displaying a fabric other than the one being edited. */
#include "app/files/exports.h"
#include "app/files/work.h"
#include "app/hand.h"
#include "app/model/runner.h"
#include "app/widgets/plot-view.h"
#include "base/number.h"
#include "canvas/experiment-plots.h"
#include "flow/steady.h"

#include <glib/gstdio.h>

static bool shows(KfWindow *window, const char *id, const char *text)
{
    return strstr(gtk_label_get_text(kf_drive_find(window, id)), text) != NULL;
}

static void test_displayed_fabric(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(KfFabric) porous = kf_fabric_new(mesh);
    for (int32_t cell = mesh->first[KF_POLYHEDRON]; cell < mesh->n_elements; cell += 2)
        kf_fabric_set(porous, cell, 1);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(kf_document_get_subdivision(document));
    g_autoptr(KfSolution) flow = kf_steady_solver_solve(
        solver, porous, kf_document_get_settings(document), KF_AXIS_Y, NULL, NULL);
    g_autoptr(KfFabricState) state = kf_fabric_state_new(porous, flow, "Half pores");

    kf_document_display(document, state);
    kf_drive_settle(window);
    void *status = kf_drive_find(window, "status");
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(status, "porosity")), "50"));
    g_assert_true(shows(window, "permeability", kf_number_readable(flow->permeability, 3).text));
    g_assert_true(kf_document_get_displayed_flow(document) == flow);
    g_autoptr(KfProject) exported = kf_document_dup_displayed_project(document);
    g_autoptr(KfProject) saved = kf_document_dup_project(document);
    kf_assert_close(kf_fabric_porosity(exported->fabric).total, 0.5, 1e-9);
    g_assert_cmpfloat(kf_fabric_porosity(saved->fabric).total, ==, 0);

    kf_document_set_axis(document, KF_AXIS_Z);
    kf_drive_settle(window);
    g_assert_null(kf_document_get_displayed(document));
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(status, "porosity")), "0"));
    kf_drive_close(window);
}

static KfRunner *runner_of(KfWindow *window)
{
    return kf_document_get_runner(kf_window_get_document(window));
}

static GtkWidget *find_named(GtkWidget *parent, const char *name)
{
    GtkWidget *child = gtk_widget_get_first_child(parent);
    while (!g_str_equal(gtk_widget_get_name(child), name))
        child = gtk_widget_get_next_sibling(child);
    return child;
}

static void await_end(KfWindow *window)
{
    kf_drive_until(kf_runner_get_status(runner_of(window)) != KF_RUN_COMPUTING);
    gtk_widget_grab_focus(kf_drive_find(window, "run_scrubber"));
    kf_drive_key("End");
    kf_drive_settle(window);
}

static void run_to_end(KfWindow *window)
{
    kf_drive_click(kf_drive_find(window, "run_experiment"));
    await_end(window);
}

/* 30 polygons with a crack on every edge, and an experiment chosen. */
static KfWindow *open_cracked_plane(const char *experiment)
{
    KfWindow *window = kf_drive_open("plane-30.tess");
    KfDocument *document = kf_window_get_document(window);
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(KfFabric) cracked = kf_fabric_new(mesh);
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++)
        kf_fabric_set(cracked, edge, kf_void_volume(mesh, edge, 0.002));
    kf_document_replace_fabric(document, cracked);
    kf_drive_side(window, "flow");
    kf_hand_choose(window, "experiment", experiment);
    kf_drive_settle(window);
    return window;
}

static guint count_plotted_lines(KfWindow *window)
{
    const KfPlot *plot = kf_plot_view_get_plot(kf_drive_find(window, "run_plot"));
    guint count = 0;
    for (guint i = 0; plot && i < plot->series->len; i++)
        count += ((const KfSeries *)g_ptr_array_index(plot->series, i))->kind == KF_SERIES_LINE;
    return count;
}

static KfFieldKind field_of(KfWindow *window)
{
    return kf_viewer_get_view(kf_document_get_viewer(kf_window_get_document(window)))->field;
}

/* Scrubs back, takes that frame as the fabric, and undoes it. */
static void take_frame_and_undo(KfWindow *window)
{
    KfDocument *document = kf_window_get_document(window);
    KfRunner *runner = runner_of(window);
    g_autoptr(KfFabric) own = kf_fabric_copy(kf_document_get_fabric(document));
    const guint last = kf_runner_get_step(runner);
    kf_drive_key("Left Left Left");
    g_assert_cmpuint(kf_runner_get_step(runner), ==, last - 3);
    const KfCurvePoint point = *kf_curve_point(kf_runner_get_curve(runner), last - 3);
    g_assert_true(shows(window, "permeability", kf_number_readable(point.permeability, 3).text));
    g_assert_true(kf_fabric_equal(kf_document_get_fabric(document), own));

    kf_drive_click(kf_drive_find(window, "take_frame"));
    kf_drive_settle(window);
    g_assert_null(kf_document_get_displayed(document));
    g_assert_cmpint(kf_runner_get_status(runner), ==, KF_RUN_OUTDATED);
    g_assert_cmpint(field_of(window), ==, KF_FIELD_FABRIC);
    kf_assert_close(kf_fabric_porosity(kf_document_get_fabric(document)).total, point.porosity,
                    1e-12);
    kf_assert_close(kf_document_get_solution(document)->permeability, point.permeability, 1e-6);

    kf_drive_click(kf_drive_find(window, "undo"));
    kf_drive_settle(window);
    g_assert_true(kf_fabric_equal(kf_document_get_fabric(document), own));
    g_assert_cmpint(kf_runner_get_status(runner), ==, KF_RUN_ENDED);
    g_assert_cmpint(kf_document_get_settings(document)->model, ==, KF_MODEL_PAPER);

    kf_editor_redo(kf_document_get_editor(document));
    kf_drive_settle(window);
    kf_assert_close(kf_document_get_solution(document)->permeability, point.permeability, 1e-6);
    kf_editor_undo(kf_document_get_editor(document));
    kf_drive_settle(window);
}

static char *dup_export(KfWindow *window, const char *action, const char *name)
{
    g_autofree char *path = g_build_filename(g_get_home_dir(), name, NULL);
    char *contents = NULL;
    kf_drive_check_leaks();
    gtk_widget_activate_action(kf_drive_find(window, "experiment_player"), action, NULL);
    kf_drive_choose_file(window, path);
    kf_drive_settle(window);
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

static void test_overlay_and_exports(void)
{
    KfWindow *window = open_cracked_plane("Tracer");
    KfInputs inputs = kf_runner_get_inputs(runner_of(window));
    inputs.value[KF_INPUT_STEPS_PER_PORE_VOLUME] = 1;
    kf_runner_set_inputs(runner_of(window), &inputs);
    run_to_end(window);
    kf_document_set_axis(kf_window_get_document(window), KF_AXIS_Y);
    kf_drive_settle(window);
    run_to_end(window);
    const KfPlot *plot = kf_plot_view_get_plot(kf_drive_find(window, "run_plot"));
    const KfSeries *second = g_ptr_array_index(plot->series, 1);
    g_assert_cmpstr(second->label, ==, "Step, Pe = 100, along y");
    g_assert_true(
        g_str_has_suffix(kf_viewport_get_scene(kf_drive_find(window, "viewport"))->caption,
                         " · The cell size sets the dispersion"));

    g_autofree char *table = dup_export(window, "run.export-table", "curves.csv");
    g_assert_nonnull(strstr(table, "\n1,tracer,3,"));
    g_assert_true(g_str_has_suffix(table, ",y,consistent,complete,cell-dispersion\n"));
    g_autofree char *index = dup_export(window, "run.export-series", "frames.pvd");
    g_assert_nonnull(strstr(index, "frames-frames/frame-0003.vtu"));
    g_assert_nonnull(strstr(index, "warnings: cell-dispersion"));
    kf_drive_close(window);
}

static const char *label_of(const KfPlot *plot, guint series)
{
    return ((const KfSeries *)g_ptr_array_index(plot->series, series))->label;
}

static void test_legend_tells_runs_apart(void)
{
    static const double porosities[] = {0.1, 0.2, 0.1};
    KfInputs inputs = kf_inputs_new(KF_PROCESS_DISSOLVE);
    inputs.value[KF_INPUT_PECLET] = 50;
    g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)kf_curve_free);
    for (guint i = 0; i < G_N_ELEMENTS(porosities); i++) {
        inputs.value[KF_INPUT_DAMKOHLER] = i + 1;
        KfCurve *curve = kf_curve_new(&inputs, KF_AXIS_X);
        const KfCurvePoint start = {.porosity = porosities[i], .permeability = 1e-12};
        g_array_append_val(curve->points, start);
        curve->ending = i < 2 ? KF_ENDING_TARGET : KF_ENDING_NONE;
        kf_curve_add_note(curve, KF_NOTE_TWIN, true);
        kf_curve_add_note(curve, KF_NOTE_INERTIA, i == 1);
        g_ptr_array_add(curves, curve);
    }
    g_autoptr(KfPlot) plot = kf_curves_plot_new((const KfCurve *const *)curves->pdata, curves->len,
                                                KF_READOUT_PORE_VOLUMES);
    g_assert_cmpstr(label_of(plot, 0), ==, "Fabric 1: Da = 1, Pe = 50");
    g_assert_cmpstr(label_of(plot, 1), ==, "Fabric 2: Da = 2, Pe = 50");
    g_assert_cmpstr(label_of(plot, 2), ==, "Fabric 1: Da = 3, Pe = 50, unfinished");
    g_assert_cmpuint(plot->notes->len, ==, 2);
    g_assert_true(g_str_has_prefix(plot->notes->pdata[0], "A twin"));
    g_assert_true(g_str_has_prefix(plot->notes->pdata[1], "(Fabric 2: Da = 2, Pe = 50) The flow"));
}

static bool sweep_is_outdated(KfWindow *window)
{
    kf_drive_settle(window);
    return shows(window, "run_state", "changed since this sweep");
}

static void set_input(KfWindow *window, KfInput input, double value)
{
    KfInputs inputs = kf_runner_get_inputs(runner_of(window));
    inputs.value[input] = value;
    kf_runner_set_inputs(runner_of(window), &inputs);
}

static void test_sweep_goes_out_of_date(void)
{
    KfWindow *window = open_cracked_plane("Dissolution");
    KfDocument *document = kf_window_get_document(window);
    set_input(window, KF_INPUT_UNTIL, 1.2);
    kf_drive_click(kf_drive_find(window, "sweep"));
    g_assert_false(sweep_is_outdated(window));
    set_input(window, KF_INPUT_DAMKOHLER, 2);
    g_assert_false(sweep_is_outdated(window));
    set_input(window, KF_INPUT_CAPACITY, 0.02);
    g_assert_true(sweep_is_outdated(window));
    set_input(window, KF_INPUT_CAPACITY, NAN);

    g_autofree char *path = g_build_filename(g_get_home_dir(), "swept.kiteflow", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(KfProject) project = kf_document_dup_project(document);
    g_assert_true(kf_project_save(project, file, NULL, NULL));
    kf_drive_close(window);
    window = kf_drive_open(path);
    document = kf_window_get_document(window);
    g_assert_false(sweep_is_outdated(window));
    g_assert_true(shows(window, "run_state", "least fluid"));

    g_autoptr(KfFabric) edited = kf_fabric_copy(kf_document_get_fabric(document));
    kf_fabric_set(edited, edited->mesh->first[KF_FACE], 1);
    kf_document_replace_fabric(document, edited);
    g_assert_true(sweep_is_outdated(window));
    kf_drive_shot(window, "outdated-sweep");
    g_autofree char *table = dup_export(window, "run.export-table", "sweep.csv");
    g_assert_true(g_str_has_suffix(table, "out-of-date\n"));
    kf_editor_undo(kf_document_get_editor(document));
    g_assert_false(sweep_is_outdated(window));
    kf_drive_close(window);
}

static void test_example_shows_its_inputs(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_drive_side(window, "flow");
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(
        gtk_widget_get_ancestor(kf_drive_find(window, "experiment"), GTK_TYPE_SCROLLED_WINDOW)));
    kf_drive_until(gtk_adjustment_get_upper(scroll) > gtk_adjustment_get_page_size(scroll));
    gtk_adjustment_set_value(scroll, 100);
    kf_drive_side(window, "sample");
    kf_hand_act(window, "win.example", "wormhole");
    kf_drive_settle(window);
    kf_drive_side(window, "flow");
    g_assert_cmpfloat(gtk_adjustment_get_value(scroll), ==, 0);
    kf_drive_close(window);
}

static void test_dissolution(void)
{
    KfWindow *window = open_cracked_plane("Dissolution");
    KfRunner *runner = runner_of(window);
    run_to_end(window);
    kf_drive_shot(window, "dissolution");
    g_assert_true(shows(window, "run_state", "rose by a factor of 100"));
    g_assert_true(g_str_has_prefix(
        kf_viewport_get_scene(kf_drive_find(window, "viewport"))->caption, "Dissolution along x"));
    take_frame_and_undo(window);

    kf_drive_enter(find_named(kf_drive_find(window, "main_inputs"), "damkohler"), "0.5");
    run_to_end(window);
    g_assert_cmpuint(count_plotted_lines(window), ==, 2);
    g_assert_cmpint(field_of(window), ==, KF_FIELD_CHANGE);
    const double breakthrough = kf_curve_breakthrough(kf_runner_get_curve(runner));

    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "acid.kiteflow", NULL);
    kf_drive_check_leaks();
    kf_drive_key("ctrl+s");
    kf_drive_choose_file(window, path);
    kf_drive_settle(window);
    kf_drive_close(window);

    window = kf_drive_open(path);
    runner = runner_of(window);
    g_assert_true(gtk_widget_get_visible(kf_drive_find(window, "experiment_player")));
    g_assert_cmpfloat(kf_runner_get_inputs(runner).value[KF_INPUT_DAMKOHLER], ==, 0.5);
    g_assert_cmpint(field_of(window), ==, KF_FIELD_FABRIC);
    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(runner);
    g_assert_cmpuint(count_plotted_lines(window), ==, 2);
    g_assert_cmpfloat(kf_curve_breakthrough(g_ptr_array_index(curves, 1)), ==, breakthrough);

    kf_hand_open(window, "cubes-64.tess");
    kf_drive_settle(window);
    g_assert_false(kf_runner_is_open(runner));
    g_assert_null(kf_json_get_object(kf_document_get_sections(kf_window_get_document(window)),
                                     KF_EXPERIMENT_RESULTS_SECTION));
    kf_drive_close(window);
    g_assert_cmpint(g_remove(path), ==, 0);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void test_stop_and_continue(void)
{
    KfWindow *window = open_cracked_plane("Tracer");
    KfRunner *runner = runner_of(window);
    KfInputs inputs = kf_runner_get_inputs(runner);
    inputs.value[KF_INPUT_PORE_VOLUMES] =
        100; /* a million steps, so that it cannot end by itself */
    inputs.value[KF_INPUT_STEPS_PER_PORE_VOLUME] = 1e4;
    kf_runner_set_inputs(runner, &inputs);
    guint n_points = 0;
    for (int round = 0; round < 2; round++) {
        kf_hand_click(window, "run_experiment");
        kf_drive_until(kf_runner_is_displayed(runner) &&
                       kf_runner_get_curve(runner)->points->len > n_points);
        kf_hand_click(window, "run_experiment");
        kf_drive_settle(window);
        g_assert_cmpstr(gtk_button_get_label(kf_drive_find(window, "run_experiment")), ==,
                        "Continue");
        n_points = kf_runner_get_curve(runner)->points->len;
    }
    g_assert_cmpuint(count_plotted_lines(window), ==, 1);

    kf_hand_choose(window, "experiment", "Steady flow");
    kf_drive_settle(window);
    g_assert_null(kf_document_get_displayed(kf_window_get_document(window)));
    g_assert_false(gtk_widget_get_visible(kf_drive_find(window, "experiment_player")));
    kf_drive_close(window);
}

static void test_defaults_and_sweep(void)
{
    static const char *const endings[][2] = {{"Tracer", "ended at 3 pore volumes"},
                                             {"Cement", "The sample clogged"},
                                             {"Stress", "ended at 50 MPa, with "}};
    KfWindow *window = open_cracked_plane("Dissolution");
    kf_drive_click(kf_drive_find(window, "sweep"));
    kf_drive_settle(window);
    g_assert_true(shows(window, "run_state", "Breakthrough takes the least fluid"));
    kf_drive_shot(window, "sweep");
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        kf_hand_choose(window, "experiment", endings[i][0]);
        kf_drive_settle(window);
        run_to_end(window);
        kf_drive_shot(window, endings[i][0]);
        g_assert_true(shows(window, "run_state", endings[i][1]));
    }
    kf_hand_act(window, "win.clear", NULL);
    kf_hand_choose(window, "experiment", "Tracer");
    kf_hand_click(window, "play_run");
    kf_drive_settle(window);
    g_assert_true(shows(window, "run_state", "no voids"));
    kf_drive_close(window);
}

/* Returns the share of the cracks in the outlet's half that have doubled: a minority for a
 * wormhole, and most for uniform dissolution. */
static double run_example(const char *name)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    kf_hand_act(window, "win.example", name);
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, "play_run"));
    await_end(window);
    kf_drive_shot(window, name);
    g_assert_cmpfloat(kf_runner_get_curve(runner_of(window))->imbalance, <, 1e-4);
    const KfFabricState *last = kf_document_get_displayed(kf_window_get_document(window));
    const KfMesh *mesh = last->fabric->mesh;
    double n_cracks = 0;
    double n_widened = 0;
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        const bool counts = last->fabric->volume[edge] > 0 &&
                            mesh->centroid[edge].x > kf_box_centre(mesh->bounds).x;
        n_cracks += counts;
        n_widened += counts && last->fields->of[KF_FIELD_CHANGE][edge] > 2;
    }
    kf_drive_close(window);
    return n_widened / n_cracks;
}

static void test_examples(void)
{
    g_assert_cmpfloat(run_example("wormhole"), <, 0.5);
    g_assert_cmpfloat(run_example("uniform-dissolution"), >, 0.75);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/experiments/displayed-fabric", test_displayed_fabric);
    g_test_add_func("/experiments/stop-and-continue", test_stop_and_continue);
    g_test_add_func("/experiments/defaults-and-sweep", test_defaults_and_sweep);
    g_test_add_func("/experiments/examples", test_examples);
    g_test_add_func("/experiments/dissolution", test_dissolution);
    g_test_add_func("/experiments/overlay-and-exports", test_overlay_and_exports);
    g_test_add_func("/experiments/legend-tells-runs-apart", test_legend_tells_runs_apart);
    g_test_add_func("/experiments/example-shows-its-inputs", test_example_shows_its_inputs);
    g_test_add_func("/experiments/sweep-goes-out-of-date", test_sweep_goes_out_of_date);
    return g_test_run();
}
