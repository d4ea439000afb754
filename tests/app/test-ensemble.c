/* From choosing a rock to opening the realisation behind a dot. */
#include "app/driver.h"
#include "app/ensemble/ensemble-form.h"
#include "app/ensemble/runs-view.h"
#include "app/model/conditions.h"
#include "app/statistics/section.h"
#include "app/statistics/sizes-dialog.h"
#include "app/widgets/plot-view.h"
#include "ensemble/regression.h"

#include <string.h>

static KfWindow *open_small_sample(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = 0.4e-3;
    kf_document_set_settings(document, &settings);
    return window;
}

static void click(KfWindow *window, const char *id)
{
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, id));
    kf_drive_settle(window);
}

static void show_ensemble_page(KfWindow *window, int count)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "ensemble");
    kf_drive_settle(window);
    gtk_spin_button_set_value(kf_drive_find(window, "count"), count);
}

static const KfRuns *runs_of(KfWindow *window)
{
    return kf_runs_view_get_runs(kf_drive_find(window, "runs_view"));
}

static void assert_shows_run(KfWindow *window, KfEnsembleRun run)
{
    KfDocument *document = kf_window_get_document(window);
    kf_drive_settle(window);
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "viewport")));
    g_assert_cmpint(kf_document_get_axis(document), ==, run.axis);
    g_assert_cmpfloat(kf_fabric_porosity(kf_document_get_fabric(document)).total, ==, run.porosity);
    kf_assert_close(kf_document_get_solution(document)->permeability, run.permeability, 1e-4);
}

static KfEnsembleRun click_dot(KfWindow *window, guint index)
{
    KfPlotView *view = kf_drive_find(window, "dots");
    const GPtrArray *all = kf_plot_view_get_plot(view)->series;
    const KfSeries *const *series = (const void *)all->pdata;
    while ((*series)->kind != KF_SERIES_DOTS)
        series++;
    const KfPlotPoint dot = g_array_index((*series)->points, KfPlotPoint, index);
    const KfEnsembleRun run = *kf_runs_get(runs_of(window), (guint)dot.tag);
    kf_drive_click_at(view, kf_plot_frame_locate(kf_plot_view_get_frame(view), dot.x, dot.y));
    return run;
}

static void test_rock_to_dot(void)
{
    KfWindow *window = open_small_sample();
    show_ensemble_page(window, 3);
    click(window, "rock");
    kf_drive_key("End");
    kf_drive_key("Return");
    kf_drive_until(gtk_widget_get_mapped(kf_drive_find(window, "caveats")));
    click(window, "run_ensemble");
    g_assert_cmpint(runs_of(window)->list->len, ==, 9);
    g_assert_cmpint(runs_of(window)->label.rock, ==, KF_ROCK_DODDINGTON);
    kf_drive_shot(window, "ensemble");

    KfDocument *document = kf_window_get_document(window);
    kf_document_show_flow(document, KF_FLOW_MOMENT);
    const KfEnsembleRun run = click_dot(window, 4);
    g_assert_cmpint(run.realisation, ==, 2);
    kf_assert_close(run.porosity, 0.194, 1e-12);
    assert_shows_run(window, run);
    g_assert_true(kf_document_get_displayed_flow(document) == kf_document_get_solution(document));

    show_ensemble_page(window, 3);
    gtk_widget_grab_focus(kf_drive_find(window, "dots"));
    kf_drive_key("Right");
    kf_drive_key("Right");
    kf_drive_key("Return");
    assert_shows_run(window, *kf_runs_get(runs_of(window), 6));
    kf_drive_close(window);
}

/* A click on a switch leaves the focus where it was, with the number not yet confirmed. */
static void type_then_switch(KfWindow *window, const char *id, const char *text)
{
    kf_drive_click_at(kf_drive_find(window, id), (KfPixel){12, 12});
    kf_drive_key("ctrl+a");
    kf_drive_type(text);
    click(window, "with_structure");
}

static void test_typing_outlasts_a_switch(void)
{
    KfWindow *window = open_small_sample();
    show_ensemble_page(window, 3);
    type_then_switch(window, "seed", "7");
    type_then_switch(window, "count", "2");
    click(window, "run_ensemble");
    g_assert_cmpint(runs_of(window)->list->len, ==, 6);
    g_assert_cmpuint(kf_document_get_seed(kf_window_get_document(window)), ==, 7);
    kf_drive_close(window);
}

static void test_runs_gain_their_structure(void)
{
    KfWindow *window = open_small_sample();
    show_ensemble_page(window, 4);
    click(window, "run_ensemble");
    g_assert_false(kf_runs_get(runs_of(window), 0)->has_betti);
    click(window, "with_structure");
    click(window, "run_ensemble");
    g_assert_cmpint(kf_runs_count_done(runs_of(window), KF_DETAIL_STRUCTURE), ==, 12);
    gtk_drop_down_set_selected(kf_drive_find(window, "predictor"), 1 + KF_PREDICTOR_TORTUOSITY);
    gtk_widget_grab_focus(kf_drive_find(window, "dots"));
    kf_drive_settle(window);
    kf_drive_shot(window, "ensemble-structure");
    const KfPlot *plot = kf_plot_view_get_plot(kf_drive_find(window, "dots"));
    g_assert_cmpstr(plot->x.title, ==, kf_predictor_title(KF_PREDICTOR_TORTUOSITY));
    guint n_conducting = 0;
    for (guint i = 0; i < runs_of(window)->list->len; i++)
        n_conducting += kf_runs_get(runs_of(window), i)->formation_factor > 1;
    const KfSeries *dots = plot->series->pdata[plot->series->len - 1];
    g_assert_cmpuint(n_conducting, >, 0);
    g_assert_cmpuint(dots->points->len, ==, n_conducting);
    g_assert_nonnull(strstr(plot->notes->pdata[0], "touch only at points"));
    g_assert_nonnull(strstr(gtk_label_get_text(kf_drive_find(window, "regression")), "takes 15"));
    gtk_drop_down_set_selected(kf_drive_find(window, "predictor"), 0);
    kf_drive_settle(window);

    const KfBetti of_run = click_dot(window, 0).void_betti;
    kf_drive_settle(window);
    const KfFabric *fabric = kf_document_get_fabric(kf_window_get_document(window));
    KfBetti of_fabric;
    kf_betti_count(fabric->mesh, fabric->volume, &of_fabric, NULL, NULL);
    g_assert_cmpmem(&of_run, sizeof of_run, &of_fabric, sizeof of_fabric);
    kf_drive_close(window);
}

static void test_stop_keeps_runs(void)
{
    KfWindow *window = open_small_sample();
    show_ensemble_page(window, 100000);
    GtkWidget *button = kf_drive_find(window, "run_ensemble");
    kf_drive_click(button);
    kf_drive_until(runs_of(window)->list->len > 0);
    kf_drive_click(button);
    kf_drive_settle(window);
    g_assert_cmpint(runs_of(window)->list->len, >, 0);
    g_assert_cmpint(runs_of(window)->list->len, <, 300000);
    kf_drive_close(window);
}

static void test_other_tessellations(void)
{
    for (int generates = 0; generates < 2; generates++) {
        KfWindow *window = open_small_sample();
        KfDocument *document = kf_window_get_document(window);
        g_autoptr(KfMesh) first = kf_mesh_ref(kf_document_get_mesh(document));
        g_autoptr(GFile) other = kf_test_file("cubes-64.tess");
        show_ensemble_page(window, 2);
        if (generates)
            adw_combo_row_set_selected(kf_drive_find(window, "basis"), 2);
        else
            kf_ensemble_form_add_file(kf_drive_find(window, "ensemble_form"), other);
        click(window, "run_ensemble");
        const KfEnsembleRun run = click_dot(window, 5);
        kf_drive_settle(window);
        kf_drive_until(kf_document_get_mesh(document) != first);
        g_assert_cmpint(kf_mesh_count(kf_document_get_mesh(document), KF_POLYHEDRON), ==,
                        generates ? 20 : 64);
        assert_shows_run(window, run);

        const KfRunLabel label = runs_of(window)->label;
        show_ensemble_page(window, 3);
        click(window, "run_ensemble");
        g_assert_cmpint(runs_of(window)->list->len, ==, 9);
        g_assert_cmpstr(runs_of(window)->label.fingerprint, ==, label.fingerprint);
        kf_drive_close(window);
    }
}

static void test_realise_around_paint(void)
{
    KfWindow *window = open_small_sample();
    KfDocument *document = kf_window_get_document(window);
    const int32_t face = kf_document_get_mesh(document)->first[KF_FACE];
    g_autoptr(KfFabric) painted = kf_fabric_copy(kf_document_get_fabric(document));
    kf_fabric_set(painted, face, 1e-4);
    kf_document_replace_fabric(document, painted);
    kf_drive_side(window, "voids");
    click(window, "keep_painted");
    click(window, "realise");
    kf_drive_enter(kf_drive_find(window, "target_porosity"), "10");
    click(window, "realise");
    kf_assert_close(kf_fabric_porosity(kf_document_get_fabric(document)).total, 0.1, 1e-12);
    g_assert_cmpfloat(kf_document_get_fabric(document)->volume[face], ==, 1e-4);
    kf_editor_undo(kf_document_get_editor(document));
    kf_assert_close(kf_fabric_porosity(kf_document_get_fabric(document)).total, 0.214, 1e-12);

    click(window, "check");
    GtkWindow *dialog = kf_drive_dialog(window);
    g_assert_nonnull(kf_plot_view_get_plot(kf_drive_find(dialog, "aperture_plot")));
    kf_drive_click(kf_drive_find(dialog, "show_clusters"));
    g_assert_cmpint(kf_viewer_get_view(kf_document_get_viewer(document))->field, ==,
                    KF_FIELD_CLUSTERS);
    kf_drive_close(window);
}

static void test_own_table(void)
{
    KfWindow *window = open_small_sample();
    KfDocument *document = kf_window_get_document(window);
    g_autoptr(GFile) table = kf_test_file("sizes.csv");
    kf_drive_side(window, "voids");
    click(window, "edit_sizes");
    GtkWindow *dialog = kf_drive_dialog(window);
    adw_combo_row_set_selected(kf_drive_find(dialog, "kind"), KF_CRACK);
    kf_sizes_dialog_open_table(KF_SIZES_DIALOG(dialog), table);
    kf_drive_settle(window);
    const char *understood = gtk_label_get_text(kf_drive_find(dialog, "understood"));
    g_assert_true(g_pattern_match_simple("*Volume3d*volumes*µm*12 rows*", understood));
    kf_drive_shot(dialog, "sizes");
    kf_drive_click(kf_drive_find(dialog, "use"));
    kf_drive_until(kf_json_get_object(kf_document_get_sections(document), "statistics"));

    /* They come back after a look at another rock. */
    adw_combo_row_set_selected(kf_drive_find(window, "rock"), 1); /* Berea */
    adw_combo_row_set_selected(kf_drive_find(window, "rock"), 5); /* own statistics */
    g_autoptr(KfStatistics) statistics = kf_document_dup_statistics(document, NULL);
    g_assert_cmpstr(statistics->of_kind[KF_CRACK].origin, ==, "sizes.csv");
    g_assert_cmpint(statistics->of_kind[KF_CRACK].sizes->n_points, ==, 12);
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/ensemble/rock-to-dot", test_rock_to_dot);
    g_test_add_func("/ensemble/typing-outlasts-a-switch", test_typing_outlasts_a_switch);
    g_test_add_func("/ensemble/stop-keeps-runs", test_stop_keeps_runs);
    g_test_add_func("/ensemble/other-tessellations", test_other_tessellations);
    g_test_add_func("/ensemble/realise-around-paint", test_realise_around_paint);
    g_test_add_func("/ensemble/own-table", test_own_table);
    g_test_add_func("/ensemble/structure", test_runs_gain_their_structure);
    return g_test_run();
}
