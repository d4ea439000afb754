/* Choosing the model, and being told where one is far off. */
#include "app/hand.h"
#include "base/number.h"
#include "flow/steady.h"

static bool shows(KfWindow *window, const char *id, const char *text)
{
    return strstr(gtk_label_get_text(kf_drive_find(window, id)), text) != NULL;
}

static void test_fracture_gives_the_cubic_law(void)
{
    KfWindow *window = kf_drive_open("cubes-64.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_key("y o f");
    kf_drive_drag(kf_drive_find(window, "viewport"), kf_drive_locate(window, kf_vec3(0.1, 0, 0.52)),
                  kf_drive_locate(window, kf_vec3(0.9, 0, 0.47)));
    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    const KfFlowSettings *settings = kf_document_get_settings(document);
    const double aperture = kf_viewer_get_brush(kf_document_get_viewer(document))->width;
    const double cubic_law =
        settings->matrix_permeability + pow(aperture, 3) / 12 * pow(settings->unit, 2);
    const double by_paper = kf_document_get_solution(document)->permeability;
    const GError *error = NULL;
    g_assert_cmpfloat(by_paper, >, 2 * cubic_law);
    g_assert_true(shows(window, "verdict", "consistent model"));
    kf_assert_close(kf_live_flow_get_other(kf_document_get_flow(document), &error)->permeability,
                    cubic_law, 1e-8);
    kf_drive_shot(window, "model-paper");

    GtkDropDown *model = kf_drive_find(kf_drive_find(window, "status"), "model");
    kf_drive_click(model);
    kf_drive_key("Down Return");
    kf_drive_until(settings->model == KF_MODEL_CONSISTENT);
    kf_drive_settle(window);
    g_assert_true(shows(window, "permeability", kf_number_readable(cubic_law, 3).text));
    g_assert_cmpstr(gtk_label_get_text(kf_drive_find(window, "verdict")), ==, "");
    g_assert_cmpfloat(kf_live_flow_get_other(kf_document_get_flow(document), &error)->permeability,
                      ==, by_paper);
    kf_drive_shot(window, "model-consistent");

    kf_drive_click(kf_drive_find(window, "undo"));
    kf_drive_settle(window);
    g_assert_true(shows(window, "permeability", kf_number_readable(1e-15, 3).text));
    kf_drive_close(window);
}

/* A stroke cancels all the solves that are under way, and each starts again. */
static void test_many_cores(void)
{
    g_setenv("KITEFLOW_CORES", "6", TRUE);
    KfWindow *window = kf_drive_open(NULL);
    KfDocument *document = kf_window_get_document(window);
    kf_drive_side(window, "flow");
    kf_hand_act(window, "win.tool", "pore");
    for (int stroke = 0; stroke < 4; stroke++) {
        kf_hand_press(window, kf_hand_aim(window, 0.4 + 0.05 * stroke, 0.5));
        kf_hand_release(window, (KfPixel){0, 0});
        g_main_context_iteration(NULL, FALSE);
    }
    kf_drive_settle(window);
    g_assert_true(gtk_widget_is_sensitive(kf_drive_find(window, "undo")));

    KfLiveFlow *flow = kf_document_get_flow(document);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(kf_document_get_subdivision(document));
    const GError *error = NULL;
    const KfSolution *live[] = {
        kf_live_flow_get_current(flow, KF_AXIS_X), kf_live_flow_get_current(flow, KF_AXIS_Y),
        kf_live_flow_get_current(flow, KF_AXIS_Z), kf_live_flow_get_other(flow, &error)};
    for (size_t i = 0; i < G_N_ELEMENTS(live); i++) {
        KfFlowSettings settings = *kf_document_get_settings(document);
        settings.model = (KfModel)(i / KF_N_AXES);
        g_autoptr(KfSolution) fresh =
            kf_steady_solver_solve(solver, kf_document_get_fabric(document), &settings,
                                   (KfAxis)(i % KF_N_AXES), NULL, NULL);
        kf_assert_close(live[i]->permeability, fresh->permeability, 1e-7);
    }
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/model/fracture-gives-the-cubic-law", test_fracture_gives_the_cubic_law);
    g_test_add_func("/model/many-cores", test_many_cores);
    return g_test_run();
}
