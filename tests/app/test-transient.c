/* One flow on the screen: conditions on the sides, steady and in time, in the real window. */
#include "app/files/series-files.h"
#include "app/files/work.h"
#include "app/hand.h"
#include "app/model/conditions.h"
#include "app/transient/side-editor.h"

enum {
    SEALED,
    PRESSURE,
    RATE
};

static KfSimulation *simulation_of(KfWindow *window)
{
    return kf_document_get_simulation(kf_window_get_document(window));
}

static const KfScene *scene_of(KfWindow *window)
{
    return kf_viewport_get_scene(kf_drive_find(window, "viewport"));
}

static const KfSolution *flow_of(KfWindow *window)
{
    kf_drive_settle(window);
    return kf_document_get_displayed_flow(kf_window_get_document(window));
}

static void click(KfWindow *window, KfVec3 point)
{
    kf_drive_click_at(kf_drive_find(window, "viewport"), kf_drive_locate(window, point));
    kf_drive_settle(window);
}

static KfBoundary chosen_side(KfWindow *window)
{
    return kf_viewer_get_side(kf_document_get_viewer(kf_window_get_document(window)));
}

static GtkWidget *in_editor(KfWindow *window, const char *id)
{
    return kf_drive_find(kf_drive_find(window, "side_editor"), id);
}

static void choose(KfWindow *window, const char *id, guint row)
{
    adw_combo_row_set_selected(ADW_COMBO_ROW(in_editor(window, id)), row);
    kf_drive_settle(window);
}

static bool shows_text(GtkWidget *facts, const char *text)
{
    for (GtkWidget *label = gtk_widget_get_first_child(adw_bin_get_child(ADW_BIN(facts))); label;
         label = gtk_widget_get_next_sibling(label))
        if (gtk_widget_get_mapped(label) && g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text))
            return true;
    return false;
}

static char *dup_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static char *dup_export(KfWindow *window, const char *action, const char *name)
{
    g_autofree char *path = dup_path(name);
    char *contents = NULL;
    kf_drive_check_leaks();
    gtk_widget_activate_action(kf_drive_find(window, "player"), action, NULL);
    kf_drive_choose_file(window, path);
    kf_drive_settle(window);
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    return contents;
}

/* A millimetre of matrix, between 2 MPa and 0: 2 × 10⁻⁹ m³/s. */
static KfWindow *open_under_pressure(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_drive_key("b");
    g_assert_cmpint(chosen_side(window), ==, KF_SIDE_X0);
    kf_drive_enter(in_editor(window, "value"), "2 MPa");
    kf_assert_close(flow_of(window)->inflow, 2e-9, 1e-6);
    return window;
}

static void test_sides(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_key("t");
    kf_drive_click(kf_drive_find(window, "sides_tool"));
    g_assert_cmpstr(scene_of(window)->side_label[KF_SIDE_Z1], ==, "z1: sealed");
    g_assert_nonnull(scene_of(window)->paths);
    g_assert_cmpstr(scene_of(window)->caption, ==,
                    "Permeability test along x, at 1 Pa · Paper’s model");
    g_assert_cmpint(json_object_get_size(kf_document_get_sections(document)), ==, 0);
    kf_hand_act(window, "win.paths", NULL);

    choose(window, "kind", RATE);
    kf_drive_enter(in_editor(window, "value"), "0.12 uL/min");
    g_assert_cmpint(kf_simulation_get_conditions(simulation_of(window))->on[KF_SIDE_X0].kind, ==,
                    KF_END_CAP);
    kf_assert_close(flow_of(window)->highest, 2000, 1e-6);
    g_assert_cmpint(scene_of(window)->field.kind, ==, KF_FIELD_PRESSURE);
    kf_drive_shot(window, "sides");
    choose(window, "spread", 1);
    g_assert_cmpint(kf_simulation_get_series(simulation_of(window))->conditions.on[KF_SIDE_X0].kind,
                    ==, KF_RATE);
    kf_assert_close(flow_of(window)->inflow, 2e-12, 1e-6);

    click(window, kf_vec3(0.2, 0.2, 1));
    g_assert_cmpint(chosen_side(window), ==, KF_SIDE_Z1);
    click(window, kf_vec3(1, 0.2, 0.2));
    g_assert_cmpint(chosen_side(window), ==, KF_SIDE_X1);
    choose(window, "kind", SEALED);
    g_assert_null(kf_document_get_subject(document).solution);
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(window, "trouble")),
                                   "No side has a fixed pressure"));
    kf_drive_shot(window, "sides-unsolvable");
    kf_hand_act(window, "win.export-subdivision", NULL);
    g_assert_true(kf_hand_answer("close"));
    kf_drive_close(window);
}

static KfCondition condition_on(KfWindow *window, KfBoundary side)
{
    return kf_simulation_get_conditions(simulation_of(window))->on[side];
}

static void click_and_type(KfWindow *window, KfVec3 point, const char *text, const char *last_key)
{
    click(window, point);
    kf_drive_type(text);
    kf_drive_key(last_key);
    kf_drive_settle(window);
}

static const KfVec3 on_top = {{0.2, 0.2, 1}}, on_outlet = {{1, 0.2, 0.2}};

static void test_click_and_type(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    kf_drive_key("b");
    click_and_type(window, on_outlet, "3 kPa", "Return");
    g_assert_cmpfloat(condition_on(window, KF_SIDE_X1).value, ==, 3000);

    click_and_type(window, on_top, "5 kPa", "Escape");
    g_assert_cmpint(condition_on(window, KF_SIDE_Z1).kind, ==, KF_SEALED);
    kf_drive_shot(window, "side-sealed");
    click_and_type(window, on_top, "6 uL/min", "Return");
    g_assert_cmpint(condition_on(window, KF_SIDE_Z1).kind, ==, KF_END_CAP);
    kf_assert_close(condition_on(window, KF_SIDE_Z1).value, 1e-10, 1e-12);
    click_and_type(window, on_top, "2 bar", "Return");
    g_assert_cmpint(condition_on(window, KF_SIDE_Z1).kind, ==, KF_PRESSURE);
    g_assert_cmpfloat(flow_of(window)->highest, ==, 2e5);

    kf_drive_key("5"); /* the keys are the picture's again */
    g_assert_cmpint(scene_of(window)->field.kind, ==, KF_FIELD_FLOW_RATE);
    kf_drive_close(window);
}

static void test_undo(void)
{
    KfWindow *window = open_under_pressure();
    kf_drive_key("ctrl+z");
    g_assert_cmpint(flow_of(window)->kind, ==, KF_FLOW_PERMEABILITY);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "cubes-64.tess");
    kf_drive_key("ctrl+shift+z");
    kf_assert_close(flow_of(window)->inflow, 2e-9, 1e-6);

    kf_hand_act(window, "win.tool", "pore");
    click(window, kf_vec3(0.375, 0, 0.625));
    const double painted = flow_of(window)->inflow;
    g_assert_cmpfloat(painted, >, 2.01e-9);
    kf_drive_side(window, "flow");
    AdwActionRow *drop = kf_drive_find(window, "pressure_drop");
    g_assert_cmpstr(adw_action_row_get_subtitle(drop), ==, "Permeability only");
    kf_hand_click(window, "follow_axis");
    g_assert_cmpfloat(flow_of(window)->highest, ==, 1);
    g_assert_cmpstr(adw_action_row_get_subtitle(drop), ==, "");

    kf_hand_act(window, "win.undo", NULL);
    kf_assert_close(flow_of(window)->inflow, painted, 1e-6);
    kf_hand_act(window, "win.undo", NULL);
    kf_assert_close(flow_of(window)->inflow, 2e-9, 1e-6);
    kf_drive_close(window);
}

static void test_everything_follows(void)
{
    KfWindow *window = open_under_pressure();
    kf_hand_act(window, "win.tool", "look");
    click(window, kf_vec3(0.375, 0, 0.125));
    GtkWidget *inspector = kf_drive_find(window, "inspector");
    gtk_toggle_button_set_active(kf_drive_find(inspector, "of_cell"), TRUE);
    g_assert_true(shows_text(kf_drive_find(inspector, "facts"), "1.25 MPa"));

    kf_hand_act(window, "win.field", "flow-rate");
    kf_hand_act(window, "win.paths", NULL);
    const KfScene *scene = scene_of(window);
    g_assert_cmpstr(scene->caption, ==, "Steady flow · Paper’s model");
    g_assert_cmpstr(scene->side_label[KF_SIDE_X0], ==, "x0: 2 MPa");
    g_assert_cmpfloat(scene->field.scale.max, >, 1e-11);
    kf_assert_close(scene->paths->point[0].pressure, 2e6, 1e-9);
    kf_drive_settle(window);
    kf_drive_shot(window, "steady-paths");

    g_autofree char *rates = dup_export(window, "win.export-results", "rates.csv");
    g_assert_true(g_str_has_prefix(rates, "time_s,inflow_m3_s"));
    g_autofree char *exported = dup_export(window, "win.export-tessellation", "steady.vtu");
    g_assert_nonnull(strstr(exported, "\"pressure\""));
    g_assert_null(strstr(exported, "\"pressure_y\""));

    kf_hand_act(window, "win.paths", NULL);
    kf_hand_act(window, "win.tool", "pore");
    kf_drive_drag(kf_drive_find(window, "viewport"),
                  kf_drive_locate(window, kf_vec3(0.1, 0, 0.625)),
                  kf_drive_locate(window, kf_vec3(0.9, 0, 0.625)));
    const double inflow = flow_of(window)->inflow;
    g_assert_cmpint(flow_of(window)->kind, ==, KF_FLOW_STEADY);
    g_assert_cmpfloat(inflow, >, 1e-6);
    kf_assert_close(inflow, 2e6 * kf_document_get_solution(kf_window_get_document(window))->inflow,
                    1e-4);
    kf_hand_click(window, "close_flow");
    g_assert_cmpint(flow_of(window)->kind, ==, KF_FLOW_PERMEABILITY);
    kf_drive_close(window);
}

static void test_kept_with_its_sample(void)
{
    KfWindow *window = open_under_pressure();
    KfDocument *document = kf_window_get_document(window);
    g_autofree char *path = dup_path("pressed.kiteflow");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(KfProject) project = kf_document_dup_project(document);
    g_assert_true(kf_project_save(project, file, NULL, NULL));

    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.clip = (KfPlane){true, kf_vec3(0.6, 0.8, 0), 0.5};
    kf_viewer_set_view(kf_document_get_viewer(document), &view);
    kf_hand_open(window, "voronoi-20.tess");
    kf_drive_until(kf_hand_answer("discard"));
    g_assert_cmpint(flow_of(window)->kind, ==, KF_FLOW_PERMEABILITY);
    g_assert_false(kf_simulation_has_own_sides(simulation_of(window)));
    g_assert_false(scene_of(window)->view.clip.enabled);

    kf_hand_open(window, path);
    kf_assert_close(flow_of(window)->inflow, 2e-9, 1e-6);
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "pressed.kiteflow");
    kf_drive_close(window);
}

static void test_playing(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    KfDocument *document = kf_window_get_document(window);
    KfSimulation *simulation = simulation_of(window);
    GtkWidget *player = kf_drive_find(window, "player");
    kf_drive_side(window, "flow");
    kf_drive_enter(kf_drive_find(window, "viscosity"), "2 MPa");
    kf_hand_choose(window, "experiment", "Flow in time");
    g_assert_false(gtk_widget_get_visible(player));

    kf_drive_enter(kf_drive_find(window, "viscosity"), "0.002");
    kf_hand_choose(window, "experiment", "Flow in time");
    kf_drive_until(kf_simulation_get_frame(simulation) > 2);
    gtk_widget_grab_focus(kf_drive_find(player, "scrubber"));
    kf_drive_key("Home");
    g_assert_true(g_str_has_prefix(scene_of(window)->caption, "t = 0 s"));
    kf_drive_key("End");
    g_assert_true(flow_of(window) ==
                  kf_flow_series_get_last_frame(kf_simulation_get_series(simulation))->solution);

    click(window, kf_vec3(0.375, 0.125, 0));
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(player, "history_plot")));
    kf_drive_shot(window, "transient-history");
    g_autofree char *history = dup_export(window, "player.export-history", "history.csv");
    g_assert_true(g_str_has_prefix(history, "time_s,pressure_pa,cautions\n0,0,"));
    const char *last_row = strrchr(g_strchomp(history), '\n');
    kf_assert_close(g_ascii_strtod(strchr(last_row, ',') + 1, NULL), 0.625, 0.05);

    g_autoptr(KfFabric) fabric =
        kf_test_random_fabric(kf_document_get_mesh(document), 1, 0.5, 0, 0);
    kf_document_replace_fabric(document, fabric);
    g_assert_null(flow_of(window));
    g_assert_cmpint(scene_of(window)->field.kind, ==, KF_FIELD_FABRIC);
    kf_drive_shot(window, "transient-stale");
    g_assert_false(gtk_widget_get_visible(kf_drive_find(player, "export_menu")));

    kf_hand_click(window, "again");
    kf_drive_until(kf_simulation_is_current(simulation));
    kf_hand_click(window, "close_flow");
    g_assert_false(gtk_widget_get_visible(player));
    kf_drive_close(window);
}

static void test_table(void)
{
    g_autofree char *path = dup_path("<ramp>&.csv");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_assert_true(g_file_set_contents(path, "t,p (kPa)\n0,0\n2,3\n", -1, NULL));
    KfWindow *window = kf_drive_open("cylinder-100.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_side(window, "flow");
    kf_hand_choose(window, "experiment", "Steady flow");
    adw_expander_row_set_expanded(kf_drive_find(window, "timing"), TRUE);
    kf_drive_settle(window);
    kf_drive_enter(kf_drive_find(window, "step"), "500 ms");
    kf_drive_click(kf_drive_find(window, "sides"));
    kf_drive_click_at(kf_drive_find(window, "viewport"), kf_hand_aim(window, 0.45, 0.6));
    g_assert_cmpint(chosen_side(window), ==, KF_WALL);
    choose(window, "kind", PRESSURE);
    kf_side_editor_import(kf_drive_find(window, "side_editor"), file);
    kf_drive_until(g_strcmp0(scene_of(window)->caption, "t = 2 s · Wall: 3 kPa · Paper’s model") ==
                   0);
    kf_drive_settle(window);
    kf_drive_shot(window, "transient-table");

    g_autofree char *saved = dup_path("wall.csv");
    g_autoptr(GFile) out = g_file_new_for_path(saved);
    kf_flow_series_files_save(document, kf_simulation_get_series(simulation_of(window)),
                              KF_SERIES_RATES, out);
    kf_drive_settle(window);
    g_autofree char *rates = NULL;
    g_assert_true(g_file_get_contents(saved, &rates, NULL, NULL));
    g_assert_true(g_pattern_match_simple("time_s,*\n0.5,*\n1,*\n1.5,*\n2,*", rates));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/transient/sides", test_sides);
    g_test_add_func("/transient/click-and-type", test_click_and_type);
    g_test_add_func("/transient/undo", test_undo);
    g_test_add_func("/transient/kept-with-its-sample", test_kept_with_its_sample);
    g_test_add_func("/transient/table", test_table);
    /* Last, since leaks are checked before the first file chooser. */
    g_test_add_func("/transient/everything-follows", test_everything_follows);
    g_test_add_func("/transient/playing", test_playing);
    return g_test_run();
}
