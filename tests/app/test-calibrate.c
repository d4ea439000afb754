/* Calibrating a twin in the window, and what the status bar says of it. */
#include "app/hand.h"
#include "app/model/calibrator.h"
#include "app/model/conductor.h"
#include "app/model/kept-scan.h"
#include "app/model/twin-remark.h"
#include "app/statistics/section.h"
#include "io/scan/nrrd-writer.h"
#include "scan/synthetic.h"

enum {
    SIDE = 64
};

static char *scan_path;

static bool shows(void *root, const char *id, const char *pattern)
{
    const char *text = gtk_label_get_text(kf_drive_find(root, id));
    g_test_message("%s: %s", id, text);
    return g_pattern_match_simple(pattern, text);
}

/* Returns as soon as the twin is open, so its calibration has begun and has not been taken in. */
static void make_twin(KfWindow *window, GtkWindow *dialog)
{
    g_autoptr(GtkWindow) held = g_object_ref(dialog);
    kf_drive_settle(window);
    g_signal_emit_by_name(kf_drive_find(held, "make"), "clicked");
    KfCalibrator *calibrator = kf_document_get_calibrator(kf_window_get_document(window));
    kf_drive_until(!kf_hand_answer("discard") && kf_calibrator_is_running(calibrator));
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(held)));
}

static KfWindow *open_twin(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    kf_drive_side(window, "view");
    kf_hand_open(window, scan_path);
    make_twin(window, kf_drive_dialog(window));
    g_assert_cmpstr(gtk_stack_get_visible_child_name(kf_drive_find(window, "side")), ==, "sample");
    return window;
}

static double ratio_to_stokes(KfDocument *document)
{
    KfStokesResult results[KF_N_AXES];
    kf_kept_scan_get_results(kf_document_get_kept_scan(document), results);
    return kf_document_get_solution(document)->permeability / results[KF_AXIS_X].permeability;
}

/* One stroke that sets the width of every tenth face that is a crack. */
static void paint_cracks(KfDocument *document, int32_t offset, double width)
{
    const KfFabric *fabric = kf_document_get_fabric(document);
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t face = fabric->mesh->first[KF_FACE] + offset;
         face < fabric->mesh->first[KF_POLYHEDRON]; face += 10)
        if (fabric->volume[face] > 0)
            g_array_append_val(faces, face);
    kf_editor_paint(kf_document_get_editor(document), faces, width);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static void set_model(KfWindow *window, KfModel model)
{
    gtk_drop_down_set_selected(kf_drive_find(kf_drive_find(window, "status"), "model"), model);
    kf_drive_settle(window);
}

static const char *cell_of_table(KfWindow *window, int column, int row)
{
    GtkGrid *table = kf_drive_find(window, "table");
    return gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(table, column, row)));
}

/* The twin's own paths cut through the scan's grains, and must not pass for streamlines. */
static void check_paths_in_the_scan(KfDocument *document)
{
    const KfSubject subject = kf_document_get_subject(document);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(document));
    view.field = KF_FIELD_SCAN;
    view.grains = KF_GRAINS_HIDDEN;
    view.paths = true;
    g_autoptr(KfScene) scene = kf_scene_new(&subject, &view, kf_palette_get(false));
    g_assert_nonnull(strstr(scene->caption, "not Stokes streamlines"));
}

static void test_strokes_are_kept(void)
{
    KfWindow *window = open_twin();
    KfDocument *document = kf_window_get_document(window);
    g_auto(KfTwinRemark) remark = kf_twin_remark_find(document, KF_AXIS_X, 1e-12);
    g_assert_true(g_str_has_prefix(remark.summary, "Provisional"));
    paint_cracks(document, 0, 0);
    paint_cracks(document, 1, 5);
    kf_hand_act(window, "win.field", "scan");
    kf_drive_settle(window);
    g_assert_true(shows(window, "verdict", "Calibrated to Stokes flow, edited since"));
    g_assert_cmpint(kf_viewer_get_view(kf_document_get_viewer(document))->field, ==, KF_FIELD_SCAN);
    g_assert_cmpstr(cell_of_table(window, 2, 0), ==, "Unedited scan");
    kf_drive_shot(window, "twin-edited");
    check_paths_in_the_scan(document);
    g_autoptr(KfFabric) painted_meanwhile = kf_fabric_copy(kf_document_get_fabric(document));

    kf_hand_act(window, "win.undo", NULL);
    kf_hand_act(window, "win.undo", NULL);
    kf_drive_side(window, "sample");
    kf_drive_settle(window);
    g_assert_false(kf_editor_can_undo(kf_document_get_editor(document)));
    kf_assert_close(ratio_to_stokes(document), 1, 0.03);
    g_assert_true(shows(window, "verdict", "Calibrated to Stokes flow"));
    g_assert_cmpstr(cell_of_table(window, 2, 0), ==, "Stokes");
    g_assert_cmpstr(cell_of_table(window, 3, 1), ==, "fitted");
    g_assert_nonnull(kf_kept_scan_get_field(kf_document_get_kept_scan(document)));
    g_autoptr(KfStatistics) statistics = kf_document_dup_statistics(document, NULL);
    g_assert_true(kf_apertures_are_calibrated(statistics->apertures));
    kf_drive_shot(window, "twin-calibrated");

    set_model(window, KF_MODEL_PAPER);
    g_assert_true(shows(window, "verdict", "Stokes flow gives *D; this model ignores the calib*"));
    set_model(window, KF_MODEL_CONSISTENT);

    paint_cracks(document, 0, 0);
    paint_cracks(document, 1, 5);
    g_assert_true(kf_fabric_equal(kf_document_get_fabric(document), painted_meanwhile));
    kf_drive_close(window);
}

static void test_cancelled_and_calibrated_later(void)
{
    KfWindow *window = open_twin();
    KfDocument *document = kf_window_get_document(window);
    kf_hand_click(window, "cancel_check");
    kf_drive_side(window, "sample");
    kf_drive_settle(window);
    g_assert_true(shows(window, "verdict", "Not calibrated*"));

    const KfSubject plain = kf_document_get_subject(document);
    g_autofree char *caption = kf_subject_dup_caption(&plain);
    g_assert_true(g_str_has_suffix(caption, "Not calibrated to Stokes flow"));

    /* The check on the Flow page counts as one of the scan, since the twin is unedited. */
    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    kf_drive_click(kf_drive_find(window, "check_fabric"));
    kf_drive_settle(window);
    GtkWidget *figures = gtk_widget_get_next_sibling(kf_drive_find(window, "own_title"));
    GtkWidget *under_x = gtk_grid_get_child_at(GTK_GRID(adw_bin_get_child(ADW_BIN(figures))), 1, 1);
    g_assert_true(g_str_has_prefix(gtk_label_get_text(GTK_LABEL(under_x)), "but Stokes flow"));
    kf_drive_side(window, "sample");
    kf_drive_settle(window);
    g_assert_cmpfloat(fabs(ratio_to_stokes(document) - 1), >, 0.2);
    g_assert_true(shows(window, "verdict", "Stokes flow gives *D; the twin is not calibrated"));
    g_assert_true(gtk_widget_get_sensitive(kf_drive_find(window, "show_speed")));
    kf_drive_shot(window, "twin-refuted");

    kf_drive_click(kf_drive_find(window, "calibrate"));
    kf_drive_settle(window);
    kf_assert_close(ratio_to_stokes(document), 1, 0.03);
    g_assert_false(gtk_widget_get_visible(kf_drive_find(window, "calibrate")));

    /* Another depth gives other cells, but the voxels and their Stokes results are the same. */
    kf_hand_act(window, "win.remake-twin", "");
    make_twin(window, kf_drive_dialog(window));
    KfStokesResult results[KF_N_AXES];
    kf_kept_scan_get_results(kf_document_get_kept_scan(document), results);
    g_assert_true(results[KF_AXIS_Z].percolates);
    kf_drive_close(window);
}

static void test_short_memory_offers_a_crop(void)
{
    g_setenv("KITEFLOW_MEMORY", "6", TRUE);
    KfWindow *window = open_twin();
    KfDocument *document = kf_window_get_document(window);
    GtkWindow *question = kf_drive_dialog(window);
    kf_drive_settle(window);
    g_assert_nonnull(
        strstr(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(question)), "of memory"));
    g_assert_true(shows(window, "verdict", "Not calibrated*"));
    kf_drive_shot(question, "twin-memory");

    g_assert_true(kf_hand_answer("crop"));
    make_twin(window, kf_drive_dialog(window));
    kf_drive_settle(window);
    g_assert_cmpfloat(kf_document_get_mesh(document)->length.x, <, SIDE - 1);
    kf_assert_close(ratio_to_stokes(document), 1, 0.03);
    kf_drive_close(window);
    g_unsetenv("KITEFLOW_MEMORY");
}

/* Conduction is asked for while the calibration to Stokes flow is still under way. */
static void test_conduction(void)
{
    KfWindow *window = open_twin();
    KfDocument *document = kf_window_get_document(window);
    KfConductor *conductor = kf_document_get_conductor(document);
    kf_conductor_open(conductor);
    g_assert_true(kf_conductor_get_cautions(conductor) >> KF_CAUTION_NO_ELECTRICAL_FACTORS & 1);
    kf_drive_until(kf_fabric_has(kf_document_get_fabric(document), KF_PROPERTY_ELECTRICAL_FACTOR));
    kf_drive_side(window, "flow");
    kf_drive_settle(window);
    g_assert_cmpuint(kf_conductor_get_cautions(conductor), ==, 0);
    g_assert_cmpfloat(kf_document_get_displayed_flow(document)->conductivity, >, 0);
    kf_assert_close(ratio_to_stokes(document), 1, 0.03);
    g_assert_true(shows(window, "verdict", "Calibrated to Stokes flow"));
    kf_drive_shot(window, "twin-conduction");
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_autofree char *path = g_build_filename(g_get_home_dir(), "sandstone.nrrd", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(KfVolume) volume = kf_synthetic_new(SIDE, 0.22, 1, NULL, NULL);
    g_assert_true(kf_nrrd_save(volume, file, NULL, NULL));
    scan_path = path;
    g_test_add_func("/calibrate/strokes-are-kept", test_strokes_are_kept);
    g_test_add_func("/calibrate/cancelled-and-calibrated-later",
                    test_cancelled_and_calibrated_later);
    g_test_add_func("/calibrate/short-memory-offers-a-crop", test_short_memory_offers_a_crop);
    g_test_add_func("/calibrate/conduction", test_conduction);
    return g_test_run();
}
