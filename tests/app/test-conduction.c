/* Conduction as an experiment of the window. */
#include "app/hand.h"
#include "app/model/conditions.h"
#include "app/model/conductor.h"
#include "flow/conduction.h"

static void choose(KfWindow *window, const char *experiment)
{
    kf_drive_side(window, "flow");
    kf_hand_choose(window, "experiment", experiment);
    kf_drive_settle(window);
}

static double conductivity(KfWindow *window)
{
    kf_drive_settle(window);
    const KfSolution *solution = kf_document_get_displayed_flow(kf_window_get_document(window));
    g_assert_cmpint(solution->settings.law, ==, KF_LAW_CONDUCTION);
    return solution->conductivity;
}

static KfFieldKind field_of(KfWindow *window)
{
    return kf_viewer_get_view(kf_document_get_viewer(kf_window_get_document(window)))->field;
}

static bool is_open(KfWindow *window)
{
    return kf_conductor_is_open(kf_document_get_conductor(kf_window_get_document(window)));
}

/* A quarter of the square, from inlet to outlet. */
static void paint_row_of_pores(KfWindow *window)
{
    kf_hand_act(window, "win.tool", "pore");
    kf_drive_drag(kf_drive_find(window, "viewport"),
                  kf_drive_locate(window, kf_vec3(0.1, 0.375, 0)),
                  kf_drive_locate(window, kf_vec3(0.9, 0.375, 0)));
}

static void test_follows_the_brush(void)
{
    KfWindow *window = kf_drive_open("squares-16.tess");
    choose(window, "Conduction");
    g_assert_cmpint(field_of(window), ==, KF_FIELD_POTENTIAL);
    g_assert_cmpfloat(conductivity(window), ==, 0);
    g_assert_true(g_str_has_prefix(gtk_label_get_text(kf_drive_find(window, "definitions")),
                                   "Nothing is conducted"));

    paint_row_of_pores(window);
    kf_assert_close(conductivity(window), 0.25, 1e-8);
    kf_drive_enter(kf_drive_find(window, "fluid_conductivity"), "4");
    kf_assert_close(conductivity(window), 1, 1e-8);
    kf_drive_enter(kf_drive_find(window, "solid_conductivity"), "-1");
    kf_assert_close(conductivity(window), 1, 1e-8);
    g_assert_cmpint(kf_document_get_settings(kf_window_get_document(window))->model, ==,
                    KF_MODEL_PAPER);
    kf_drive_shot(window, "conduction-2d");

    adw_combo_row_set_selected(kf_drive_find(window, "carrier"), KF_CARRIER_HEAT);
    kf_assert_close(conductivity(window), 0.25 * 0.6 + 0.75 * 7.7, 1e-8);
    g_assert_cmpint(field_of(window), ==, KF_FIELD_TEMPERATURE);
    kf_hand_act(window, "win.field", "flow-rate");
    g_assert_cmpint(field_of(window), ==, KF_FIELD_HEAT_FLOW);
    kf_hand_act(window, "win.undo", NULL);
    kf_assert_close(conductivity(window), 7.7, 1e-8);

    choose(window, "Permeability");
    g_assert_false(is_open(window));
    g_assert_cmpint(field_of(window), ==, KF_FIELD_FLOW_RATE);
    kf_drive_close(window);
}

static void test_gives_way(void)
{
    KfWindow *window = kf_drive_open(NULL);
    choose(window, "Conduction");
    kf_drive_shot(window, "conduction");
    kf_document_set_weights(kf_window_get_document(window), KF_WEIGHTS_CURVATURE);
    g_assert_cmpfloat(conductivity(window), >, 0);

    kf_document_show_flow(kf_window_get_document(window), KF_FLOW_STEADY);
    kf_drive_settle(window);
    g_assert_false(is_open(window));
    g_assert_cmpint(field_of(window), ==, KF_FIELD_PRESSURE);
    GtkStringObject *chosen = gtk_drop_down_get_selected_item(kf_drive_find(window, "experiment"));
    g_assert_cmpstr(gtk_string_object_get_string(chosen), ==, "Steady flow");

    choose(window, "Conduction");
    choose(window, "Tracer");
    g_assert_false(is_open(window));
    kf_drive_close(window);
}

static void test_is_saved_and_exported(void)
{
    g_autofree char *project = g_build_filename(g_get_home_dir(), "heat.kiteflow", NULL);
    g_autofree char *table = g_build_filename(g_get_home_dir(), "heat.csv", NULL);
    KfWindow *window = kf_drive_open("squares-16.tess");
    choose(window, "Conduction");
    adw_combo_row_set_selected(kf_drive_find(window, "carrier"), KF_CARRIER_HEAT);
    kf_drive_enter(kf_drive_find(window, "solid_conductivity"), "2.5");
    kf_drive_check_leaks();
    kf_hand_act(window, "win.save", NULL);
    kf_drive_choose_file(window, project);
    kf_drive_until(g_file_test(project, G_FILE_TEST_EXISTS));
    kf_drive_settle(window);
    kf_drive_close(window);

    window = kf_drive_open(project);
    kf_assert_close(conductivity(window), 2.5, 1e-8);
    g_assert_cmpint(field_of(window), ==, KF_FIELD_TEMPERATURE);
    kf_hand_act(window, "win.export-results", NULL);
    kf_drive_choose_file(window, table);
    kf_drive_until(g_file_test(table, G_FILE_TEST_EXISTS));
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(table, &text, NULL, NULL));
    g_assert_nonnull(strstr(text, "conductivity"));
    g_assert_nonnull(strstr(text, "heat"));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/conduction/follows-the-brush", test_follows_the_brush);
    g_test_add_func("/conduction/gives-way", test_gives_way);
    g_test_add_func("/conduction/saved-and-exported", test_is_saved_and_exported);
    return g_test_run();
}
