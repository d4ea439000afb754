/* From a scan to a twin, its Stokes check, and back from its project. */
#include "app/hand.h"
#include "app/model/calibrator.h"
#include "app/model/kept-scan.h"
#include "app/scan/scan-dialog.h"
#include "app/statistics/section.h"
#include "app/widgets/number-row.h"
#include "io/json/stokes-json.h"
#include "io/scan/nrrd-writer.h"
#include "scan/synthetic.h"

#include <glib/gstdio.h>

enum {
    SIDE = 56
};

static char *folder;

static const char *text_of(void *root, const char *id)
{
    return gtk_label_get_text(kf_drive_find(root, id));
}

static void await_summary(KfWindow *window, GtkWindow *dialog, const char *pattern)
{
    kf_drive_settle(window);
    g_test_message("%s", text_of(dialog, "summary"));
    g_assert_true(g_pattern_match_simple(pattern, text_of(dialog, "summary")));
}

/* Cancels its calibration before that can end, so the twin stays plain. */
static void make_twin(KfWindow *window, GtkWindow *dialog)
{
    g_autoptr(GtkWindow) held = g_object_ref(dialog);
    g_signal_emit_by_name(kf_drive_find(held, "make"), "clicked");
    kf_drive_until(!gtk_widget_get_visible(GTK_WIDGET(held)));
    kf_calibrator_cancel(kf_document_get_calibrator(kf_window_get_document(window)));
    kf_drive_settle(window);
}

static double stokes_along(KfDocument *document, KfAxis axis)
{
    KfStokesResult results[KF_N_AXES];
    kf_kept_scan_get_results(kf_document_get_kept_scan(document), results);
    return results[axis].permeability;
}

static double stokes_along_x(KfDocument *document)
{
    return stokes_along(document, KF_AXIS_X);
}

static KfFieldKind displayed_field(KfWindow *window)
{
    const KfFieldKind drawn = kf_viewport_get_scene(kf_drive_find(window, "viewport"))->field.kind;
    KfViewer *viewer = kf_document_get_viewer(kf_window_get_document(window));
    g_assert_cmpint(kf_viewer_get_view(viewer)->field, ==, drawn); /* as the list names it */
    return drawn;
}

static void choose_reading(KfWindow *window, GtkWindow *dialog)
{
    await_summary(window, dialog, "Porosity *%, in 56 × 56 × 56 voxels of 10 µm");
    g_assert_true(g_pattern_match_simple("*synthetic*", text_of(dialog, "guesses")));
    KfNumberRow *threshold = kf_drive_find(dialog, "threshold");
    const double otsu = kf_number_row_get_value(threshold);
    g_assert_cmpfloat_with_epsilon(otsu, 125, 15);

    kf_drive_enter(threshold, "255");
    await_summary(window, dialog, "Porosity 100*");
    kf_drive_click(kf_drive_find(dialog, "histogram"));
    kf_drive_settle(window);
    g_assert_cmpfloat_with_epsilon(kf_number_row_get_value(threshold), 115, 30);
    kf_drive_click(kf_drive_find(dialog, "otsu"));
    kf_drive_settle(window);
    g_assert_cmpfloat(kf_number_row_get_value(threshold), ==, otsu);

    gtk_spin_button_set_value(kf_drive_find(dialog, "crop_to_z"), 48);
    await_summary(window, dialog, "*56 × 56 × 48*");
    g_assert_false(
        pango_layout_is_ellipsized(gtk_label_get_layout(kf_drive_find(dialog, "summary"))));
    g_assert_cmpstr(text_of(kf_drive_find(dialog, "across_y"), "directions"), ==, "x→ z↑");
    kf_drive_shot(dialog, "scan-dialog-small");
}

static void paint(KfWindow *window)
{
    KfDocument *document = kf_window_get_document(window);
    const double before = kf_document_get_solution(document)->permeability;
    kf_hand_act(window, "win.tool", "pore");
    kf_drive_drag(kf_drive_find(window, "viewport"), kf_hand_aim(window, 0.4, 0.5),
                  kf_hand_aim(window, 0.6, 0.5));
    kf_drive_settle(window);
    g_assert_cmpfloat(kf_document_get_solution(document)->permeability, >, before);
}

static const char *stokes_in_table(KfWindow *window, KfAxis axis)
{
    GtkGrid *table = kf_drive_find(window, "table");
    return gtk_label_get_text(GTK_LABEL(gtk_grid_get_child_at(table, 2, 1 + (int)axis)));
}

/* As if z had been checked on split voxels, and had narrow throats even so. */
static void keep_finer_result(KfDocument *document)
{
    const KfStokesResult finer = {KF_AXIS_Z, .refine = 2, .permeability = 1e-13,
                                  .narrow_share = 0.5};
    g_autoptr(JsonObject) section = kf_stokes_section_with(
        kf_json_get_object(kf_document_get_sections(document), KF_STOKES_SECTION),
        kf_document_get_settings(document)->unit, &finer);
    kf_document_set_section(document, KF_STOKES_SECTION, section);
}

static void check_by_stokes(KfWindow *window)
{
    KfDocument *document = kf_window_get_document(window);
    kf_hand_click(window, "check");
    kf_hand_click(window, "cancel_check");
    kf_drive_settle(window);
    g_assert_cmpfloat(stokes_along_x(document), ==, 0);

    kf_drive_click(kf_drive_find(window, "check"));
    kf_drive_settle(window);
    g_assert_cmpfloat(stokes_along_x(document), >, 0);
    g_assert_cmpfloat(stokes_along(document, KF_AXIS_Y), ==, 0);
    gtk_widget_activate_action(kf_drive_find(window, "check"), "scan.check-all", NULL);
    kf_drive_settle(window);
    g_assert_cmpfloat(stokes_along(document, KF_AXIS_Y), >, 0);
    g_assert_cmpfloat(stokes_along(document, KF_AXIS_Z), >, 0);

    keep_finer_result(document);
    gtk_widget_activate_action(kf_drive_find(window, "check"), "scan.check-all", NULL);
    kf_drive_settle(window);
    g_assert_cmpfloat_with_epsilon(stokes_along(document, KF_AXIS_Z), 1e-13, 1e-25);
    g_assert_true(g_pattern_match_simple("101*mD (2³)", stokes_in_table(window, KF_AXIS_Z)));
    g_assert_true(g_str_has_suffix(stokes_in_table(window, KF_AXIS_X), "D"));
    g_assert_nonnull(strstr(text_of(window, "warnings"), "Along z, 50%"));
    kf_drive_click(kf_drive_find(window, "show_speed"));
    kf_drive_settle(window);
    g_assert_cmpint(displayed_field(window), ==, KF_FIELD_SPEED);
    kf_drive_shot(window, "scan-speed-small");

    g_autofree char *path = g_build_filename(folder, "flow.vti", NULL);
    kf_drive_check_leaks();
    gtk_widget_activate_action(kf_drive_find(window, "check"), "scan.export-flow", NULL);
    kf_drive_choose_file(window, path);
    kf_drive_settle(window);
    g_assert_cmpint(g_unlink(path), ==, 0);
}

static void compare_and_take_features(KfWindow *window)
{
    kf_drive_click(kf_drive_find(window, "compare"));
    GtkWindow *dialog = kf_drive_dialog(window);
    kf_drive_settle(window);
    GtkWidget *area = kf_drive_find(dialog, "area");
    const KfPixel in_third = {0.8 * gtk_widget_get_width(area), 0.5 * gtk_widget_get_height(area)};
    const KfColour colour = kf_drive_colour_at(area, in_third);
    g_assert_cmpint(abs(colour.red - colour.blue), >, 5); /* not the grey of the ground */
    kf_drive_key("Escape");
    kf_drive_until(gtk_window_is_active(GTK_WINDOW(window)));

    gtk_widget_activate_action(kf_drive_find(window, "check"), "scan.use-features", NULL);
    kf_drive_settle(window);
    g_autoptr(KfStatistics) statistics =
        kf_document_dup_statistics(kf_window_get_document(window), NULL);
    g_assert_cmpint(statistics->rock, ==, KF_ROCK_OWN);
    g_assert_nonnull(statistics->of_kind[KF_CRACK].sizes);
}

/* The window has unsaved work. */
static void decline_and_take_twin(KfWindow *window, const char *scan)
{
    KfDocument *document = kf_window_get_document(window);
    kf_hand_open(window, scan);
    g_autoptr(GtkWindow) dialog = g_object_ref(kf_drive_dialog(window));
    kf_drive_settle(window);
    gtk_spin_button_set_value(kf_drive_find(dialog, "crop_to_z"), 40);
    await_summary(window, dialog, "*56 × 56 × 40*");
    kf_drive_click(kf_drive_find(dialog, "make"));
    kf_drive_until(kf_hand_answer("cancel"));
    kf_drive_until(gtk_window_is_active(dialog));
    g_assert_cmpfloat_with_epsilon(kf_document_get_mesh(document)->length.z, 48, 1e-9);

    kf_drive_click(kf_drive_find(dialog, "make"));
    kf_drive_until(kf_hand_answer("discard"));
    kf_drive_settle(window);
    g_assert_false(gtk_widget_get_visible(GTK_WIDGET(dialog)));
    g_assert_cmpfloat_with_epsilon(kf_document_get_mesh(document)->length.z, 40, 1e-9);
}

static void test_from_scan_to_project(void)
{
    g_autofree char *scan = g_build_filename(folder, "sandstone.nrrd", NULL);
    g_autofree char *project = g_build_filename(folder, "twin.kiteflow", NULL);
    g_autoptr(GFile) file = g_file_new_for_path(scan);
    g_autoptr(KfVolume) volume = kf_synthetic_new(SIDE, 0.22, 1, NULL, NULL);
    g_assert_true(kf_nrrd_save(volume, file, NULL, NULL));

    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_hand_open(window, scan);
    GtkWindow *dialog = kf_drive_dialog(window);
    choose_reading(window, dialog);
    make_twin(window, dialog);
    g_assert_cmpfloat_with_epsilon(kf_document_get_mesh(document)->length.z, 48, 1e-9);
    g_assert_cmpint(kf_document_get_settings(document)->model, ==, KF_MODEL_CONSISTENT);
    kf_drive_side(window, "sample");
    g_assert_true(g_pattern_match_simple("*grains*", text_of(window, "warnings")));

    kf_drive_click(kf_drive_find(window, "show_scan"));
    kf_drive_settle(window);
    g_assert_cmpint(displayed_field(window), ==, KF_FIELD_SCAN);
    paint(window);
    g_assert_cmpint(displayed_field(window), ==, KF_FIELD_FABRIC);
    check_by_stokes(window);

    const double painted = kf_document_get_solution(document)->permeability;
    const double stokes = stokes_along_x(document);
    kf_hand_act(window, "win.save", NULL);
    kf_drive_choose_file(window, project);
    kf_drive_settle(window);
    kf_hand_open(window, "one-cube.tess");
    kf_drive_settle(window);
    g_assert_false(gtk_widget_get_mapped(kf_drive_find(window, "check")));
    g_assert_cmpfloat(stokes_along_x(document), ==, 0);
    g_assert_null(kf_document_get_subject(document).voxels);
    g_assert_null(kf_kept_scan_get_scan(kf_document_get_kept_scan(document)));

    kf_hand_open(window, project);
    kf_drive_settle(window);
    kf_assert_close(kf_document_get_solution(document)->permeability, painted, 1e-5);
    kf_assert_close(stokes_along_x(document), stokes, 1e-12);
    g_assert_cmpint(kf_kept_scan_get_scan(kf_document_get_kept_scan(document))->size[2], ==, 48);
    g_assert_cmpint(displayed_field(window), ==, KF_FIELD_SCAN); /* the speed is not kept */
    g_assert_true(gtk_widget_get_mapped(kf_drive_find(window, "synthetic")));
    compare_and_take_features(window);
    decline_and_take_twin(window, scan);
    kf_drive_close(window);
    g_unlink(scan);
    g_unlink(project);
}

/* Three slabs along x, of the values 0, 1 and 2. */
static void test_raw_file_needs_answers(void)
{
    char values[12 * 5 * 4];
    for (size_t i = 0; i < sizeof values; i++)
        values[i] = (char)(i % 12 / 4);
    g_autofree char *path = g_build_filename(folder, "rock.raw", NULL);
    g_assert_true(g_file_set_contents(path, values, sizeof values, NULL));

    KfWindow *window = kf_drive_open(path); /* as from the command line */
    GtkWindow *dialog = kf_drive_dialog(window);
    kf_drive_settle(window);
    g_assert_true(g_pattern_match_simple("*not a cube. Enter its*", text_of(dialog, "message")));
    kf_drive_click(kf_drive_find(dialog, "shape"));
    kf_drive_type("12x5x4");
    kf_drive_key("Return");
    await_summary(window, dialog, "Porosity 0*12 × 5 × 4 voxels");

    kf_drive_click(kf_drive_find(dialog, "make"));
    g_assert_true(g_str_has_prefix(text_of(dialog, "message"), "Choose the values"));
    kf_drive_key("space");
    await_summary(window, dialog, "Porosity 33.3*");
    kf_drive_click(kf_drive_find(dialog, "make"));
    g_assert_true(g_str_has_prefix(text_of(dialog, "message"), "Type the size"));
    kf_drive_type("2");
    kf_drive_click(kf_drive_find(dialog, "make"));
    g_assert_true(g_pattern_match_simple("*with its unit*", text_of(dialog, "message")));
    kf_drive_key("ctrl+a");
    kf_drive_type("2um");
    kf_drive_key("Return");
    await_summary(window, dialog, "*of 2 µm");

    /* One slab is no rock of grains, and the dialog stays to say so. */
    kf_drive_click(kf_drive_find(dialog, "make"));
    kf_drive_settle(window);
    g_assert_true(gtk_widget_has_css_class(kf_drive_find(dialog, "message"), "error"));
    kf_drive_shot(dialog, "scan-dialog-raw");
    kf_drive_close(window);
    g_unlink(path);
}

static bool wait_to_be_cancelled(G_GNUC_UNUSED void *data, const KfProgress *progress,
                                 GError **error)
{
    while (kf_progress_step(progress, "Other work", 0.5, error))
        g_usleep(10000);
    return false;
}

static void ignore_end(G_GNUC_UNUSED GObject *owner, G_GNUC_UNUSED void *data,
                       G_GNUC_UNUSED const GError *error)
{
}

static void test_dialog_shows_its_own_progress(void)
{
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    KfJobs *jobs = kf_document_get_jobs(document);
    g_autoptr(GCancellable) other = NULL;
    kf_jobs_start(jobs, (KfJob){.title = "Other work", wait_to_be_cancelled, ignore_end},
                  G_OBJECT(window), &other);
    double fraction = 0;
    kf_drive_until(kf_jobs_get_stage_of(jobs, other, &fraction));

    g_autofree char *path = g_build_filename(folder, "rock_2x2x2.raw", NULL);
    g_assert_true(g_file_set_contents(path, "abababab", 8, NULL));
    g_autoptr(GFile) file = g_file_new_for_path(path);
    GtkWindow *dialog = kf_scan_dialog_new(GTK_WINDOW(window), document, file);
    kf_drive_until(*text_of(dialog, "summary"));
    g_assert_cmpstr(kf_jobs_get_stage(jobs, &fraction), ==, "Other work");
    g_assert_cmpstr(gtk_progress_bar_get_text(kf_drive_find(dialog, "progress")), !=, "Other work");

    g_cancellable_cancel(other);
    gtk_window_destroy(dialog);
    kf_drive_close(window);
    g_unlink(path);
}

static double value_of(void *root, const char *id)
{
    return gtk_spin_button_get_value(kf_drive_find(root, id));
}

static void test_beam_hardening(void)
{
    KfWindow *window = kf_drive_open("scans/cupping.tif");
    GtkWindow *dialog = kf_drive_dialog(window);
    await_summary(window, dialog, "Porosity 11.*");
    g_assert_nonnull(strstr(text_of(dialog, "guesses"), "is flattened"));
    kf_drive_shot(dialog, "scan-dialog-flattened");
    kf_drive_click(kf_drive_find(dialog, "flatten"));
    kf_drive_until(strstr(text_of(dialog, "doubts"), "beam hardening"));
    await_summary(window, dialog, "Porosity 30.*");
    kf_drive_click(kf_drive_find(dialog, "flatten"));
    kf_drive_until(strstr(text_of(dialog, "guesses"), "is flattened"));

    kf_drive_enter(kf_drive_find(dialog, "threshold"), "111");
    await_summary(window, dialog, "Porosity 10.*");
    g_assert_nonnull(strstr(text_of(dialog, "guesses"), "is flattened"));
    gtk_window_close(dialog);
    kf_drive_close(window);
}

static void test_round_core(void)
{
    KfWindow *window = kf_drive_open("scans/core-masked.tif");
    GtkWindow *dialog = kf_drive_dialog(window);
    await_summary(window, dialog, "Porosity 27*26 × 26 × 32 voxels");
    g_assert_cmpfloat(value_of(dialog, "crop_to_x"), ==, 35);
    g_assert_nonnull(strstr(text_of(dialog, "guesses"), "round core"));
    g_assert_null(strstr(text_of(dialog, "guesses"), "--"));
    g_assert_cmpstr(text_of(dialog, "doubts"), ==, "");

    kf_drive_enter(kf_drive_find(dialog, "voxel"), "2 um");
    await_summary(window, dialog, "*26 × 26 × 32 voxels of 2 µm");
    kf_drive_enter(kf_drive_find(dialog, "spacing"), "3 um");
    await_summary(window, dialog, "*26 × 26 × 48 voxels of 2 µm");
    kf_drive_shot(dialog, "scan-dialog-core");
    gtk_spin_button_set_value(kf_drive_find(dialog, "crop_from_z"), 24);
    await_summary(window, dialog, "*26 × 26 × 12 voxels*");
    g_assert_cmpstr(text_of(kf_drive_find(dialog, "across_z"), "place"), ==, "z = 28");

    const char *const ends[] = {"crop_to_x", "crop_to_y", "crop_from_x", "crop_from_y",
                                "crop_from_z"};
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++)
        gtk_spin_button_set_value(kf_drive_find(dialog, ends[i]), i < 2 ? 44 : 0);
    await_summary(window, dialog, "*44 × 44 × 48 voxels*");
    g_assert_true(g_pattern_match_simple("*round core*is a mask*", text_of(dialog, "doubts")));
    g_assert_true(gtk_widget_get_visible(kf_drive_find(dialog, "core")));
    kf_drive_shot(dialog, "scan-dialog-doubts");
    make_twin(window, dialog);
    kf_drive_side(window, "sample");
    g_assert_nonnull(strstr(text_of(window, "warnings"), "is a mask"));
    kf_drive_shot(window, "scan-doubts");
    kf_drive_close(window);
}

static void test_header_of_raw_file(void)
{
    const char values[7 + 5 * 5 * 5] = {[20] = 1};
    g_autofree char *path = g_build_filename(folder, "headed.raw", NULL);
    g_assert_true(g_file_set_contents(path, values, sizeof values, NULL));
    KfWindow *window = kf_drive_open(path);
    GtkWindow *dialog = kf_drive_dialog(window);
    kf_drive_settle(window);
    gtk_spin_button_set_value(kf_drive_find(dialog, "header_bytes"), 7);
    await_summary(window, dialog, "Porosity 0.8*5 × 5 × 5 voxels");
    kf_drive_close(window);
    g_unlink(path);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    folder = g_dir_make_tmp("kiteflow-scan-XXXXXX", NULL);
    g_test_add_func("/scan/dialog-shows-its-own-progress", test_dialog_shows_its_own_progress);
    g_test_add_func("/scan/raw-file-needs-answers", test_raw_file_needs_answers);
    g_test_add_func("/scan/header-of-raw-file", test_header_of_raw_file);
    g_test_add_func("/scan/beam-hardening", test_beam_hardening);
    g_test_add_func("/scan/round-core", test_round_core);
    g_test_add_func("/scan/from-scan-to-project", test_from_scan_to_project);
    const int status = g_test_run();
    g_rmdir(folder);
    g_free(folder);
    return status;
}
