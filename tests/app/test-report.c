/* The Report page: quick and slow measures, edits, projects and exports. */
#include "app/hand.h"
#include "app/report/report-page.h"
#include "io/project/twin-project.h"
#include "scan/segment.h"
#include "scan/synthetic.h"

#include <string.h>

static char *dup_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

static KfReporter *reporter_of(KfWindow *window)
{
    return kf_report_page_get_reporter(kf_drive_find(window, "report_page"));
}

/* Borrowed until the main loop runs again. */
static const KfReport *show_report(KfWindow *window)
{
    kf_hand_act(window, "win.page", "report");
    kf_drive_until(gtk_widget_get_mapped(kf_drive_find(window, "report_page")));
    kf_drive_settle(window);
    return kf_reporter_get_report(reporter_of(window));
}

static double measure_of(KfWindow *window, KfReportPart part, KfMeasure measure)
{
    return kf_measures_get(&show_report(window)->of[part], measure, KF_AXIS_X);
}

static bool says(KfWindow *window, const char *id, const char *pattern)
{
    show_report(window);
    const char *text = gtk_label_get_text(kf_drive_find(window, id));
    g_test_message("%s: %s", id, text);
    return g_pattern_match_simple(pattern, text);
}

static void scale_cracks(KfDocument *document, double factor)
{
    g_autoptr(KfFabric) fabric = kf_fabric_copy(kf_document_get_fabric(document));
    for (int32_t face = fabric->mesh->first[KF_FACE]; face < fabric->mesh->first[KF_POLYHEDRON];
         face++)
        kf_fabric_set(fabric, face, factor * fabric->volume[face]);
    kf_document_replace_fabric(document, fabric);
}

static void test_edits_outdate_the_slow_measures(void)
{
    KfWindow *window = kf_drive_open(NULL);
    KfDocument *document = kf_window_get_document(window);
    g_assert_cmpfloat(
        measure_of(window, KF_OF_FABRIC, KF_MEASURE_PERMEABILITY), ==,
        kf_live_flow_get_current(kf_document_get_flow(document), KF_AXIS_X)->permeability);
    g_assert_true(isnan(measure_of(window, KF_OF_FABRIC, KF_MEASURE_FORMATION_FACTOR)));
    kf_drive_shot(window, "report-quick");
    kf_drive_click(kf_drive_find(window, "compute_report"));
    g_assert_true(says(window, "report_state", "Up to date"));
    const double factor = measure_of(window, KF_OF_FABRIC, KF_MEASURE_FORMATION_FACTOR);
    const double porosity = measure_of(window, KF_OF_FABRIC, KF_MEASURE_POROSITY);
    const double tortuosity = measure_of(window, KF_OF_FABRIC, KF_MEASURE_TORTUOSITY);
    g_assert_true(g_str_has_suffix(show_report(window)->history, "otherwise: 0."));

    scale_cracks(document, 0.5);
    g_assert_true(says(window, "report_state", "The voids have changed*"));
    g_assert_cmpfloat(measure_of(window, KF_OF_FABRIC, KF_MEASURE_POROSITY), <, porosity);
    g_assert_cmpfloat(measure_of(window, KF_OF_FABRIC, KF_MEASURE_TORTUOSITY), ==, tortuosity);
    g_assert_false(g_str_has_suffix(show_report(window)->history, "otherwise: 0."));
    g_assert_true(
        says(window, "report_legend", "Fabric: The permeability is that of the * model."));
    kf_drive_shot(window, "report-outdated");
    kf_editor_undo(kf_document_get_editor(document));
    g_assert_true(says(window, "report_state", "Up to date"));
    kf_editor_redo(kf_document_get_editor(document));
    show_report(window);
    kf_hand_click(window, "compute_report");
    g_assert_cmpfloat(measure_of(window, KF_OF_FABRIC, KF_MEASURE_FORMATION_FACTOR), >, factor);
    kf_drive_close(window);
}

/* The share of the picture that has the strong colours of filled voids. */
static double coloured_share(KfWindow *window, double position)
{
    gtk_range_set_value(kf_drive_find(window, "mercury_pressure"), position);
    kf_drive_settle(window);
    g_autoptr(cairo_surface_t) image = kf_drive_capture(kf_drive_find(window, "filled_voids"));
    const int count =
        cairo_image_surface_get_height(image) * cairo_image_surface_get_stride(image) / 4;
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(image);
    int n_coloured = 0;
    for (int i = 0; i < count; i++)
        n_coloured += ABS((int)(pixels[i] >> 16 & 0xff) - (int)(pixels[i] >> 8 & 0xff)) > 30;
    return (double)n_coloured / count;
}

static void test_slider_fills_the_voids(void)
{
    KfWindow *window = kf_drive_open(NULL);
    show_report(window);
    kf_drive_click(kf_drive_find(window, "mercury_pressure"));
    kf_drive_settle(window);
    kf_drive_shot(window, "report-mercury");
    g_assert_cmpfloat(coloured_share(window, 0), ==, 0);
    g_assert_true(says(window, "mercury_state", "*fills 0% *"));
    const double partly = coloured_share(window, 0.25);
    g_assert_cmpfloat(partly, >, 0);
    g_assert_cmpfloat(coloured_share(window, 1), >, partly);
    g_assert_true(says(window, "mercury_state", "*fills 9?% *"));
    kf_drive_close(window);
}

static void save_twin(const char *path)
{
    g_autoptr(KfVolume) volume = kf_synthetic_new(48, 0.3, 1, NULL, NULL);
    g_autoptr(KfScan) scan = kf_segment(volume, &(KfScanReading){0}, NULL, NULL);
    g_autoptr(KfTwin) twin = kf_twin_new(scan, 0.5, NULL, NULL);
    g_autoptr(KfProject) project = kf_project_new_for_twin(twin, scan);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_assert_true(kf_project_save(project, file, NULL, NULL));
}

static void load_measured_curve(KfWindow *window)
{
    g_autofree char *path = dup_path("mercury.csv");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_assert_true(
        g_file_set_contents(path, "Pressure (kPa),Saturation (%)\n10,5\n20,40\n90,95\n", -1, NULL));
    kf_reporter_load_intrusion(reporter_of(window), file);
}

static void test_twin_is_exported_and_saved(void)
{
    g_autofree char *project = dup_path("twin.kiteflow");
    g_autofree char *table = dup_path("twin.csv");
    save_twin(project);
    KfWindow *window = kf_drive_open(project);
    KfDocument *document = kf_window_get_document(window);
    g_assert_true(isnan(measure_of(window, KF_OF_SCAN, KF_MEASURE_PERMEABILITY)));
    kf_hand_click(window, "compute_report");
    kf_hand_click(window, "compute_report"); /* which now stops it */
    g_assert_true(says(window, "report_state", "Press Compute*"));
    load_measured_curve(window);

    kf_drive_check_leaks();
    gtk_widget_activate_action(kf_drive_find(window, "report_page"), "page.export-as", "s", "csv");
    kf_drive_choose_file(window, table);
    g_assert_true(says(window, "report_state", "Up to date"));
    kf_drive_shot(window, "report-twin");
    const double factor = measure_of(window, KF_OF_SCAN, KF_MEASURE_FORMATION_FACTOR);
    const double median = measure_of(window, KF_OF_SCAN, KF_MEASURE_MEDIAN_DIAMETER);
    kf_assert_close(measure_of(window, KF_OF_FABRIC, KF_MEASURE_FORMATION_FACTOR), factor, 0.02);
    g_assert_true(kf_fabric_has(kf_document_get_fabric(document), KF_PROPERTY_ELECTRICAL_FACTOR));
    g_autofree char *row = NULL;
    g_assert_true(g_file_get_contents(table, &row, NULL, NULL));
    g_assert_nonnull(strstr(row, kf_number_exact(factor).text));

    kf_hand_act(window, "win.save", NULL);
    kf_drive_settle(window);
    kf_hand_open(window, "one-cube.tess");
    kf_drive_settle(window);
    g_assert_null(show_report(window)->scan);
    g_assert_null(show_report(window)->measured);
    g_assert_true(says(window, "report_state", "Press Compute*"));
    kf_hand_open(window, project);
    kf_drive_settle(window);
    g_assert_true(says(window, "report_state", "Up to date"));
    g_assert_cmpfloat(measure_of(window, KF_OF_SCAN, KF_MEASURE_FORMATION_FACTOR), ==, factor);
    g_assert_cmpuint(show_report(window)->measured->curve->len, ==, 3);

    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit *= 2;
    kf_document_set_settings(document, &settings);
    kf_assert_close(measure_of(window, KF_OF_SCAN, KF_MEASURE_MEDIAN_DIAMETER), 2 * median, 1e-12);
    g_assert_true(says(window, "report_state", "Up to date"));
    kf_drive_click(kf_drive_find(window, "mercury_pressure"));
    kf_drive_settle(window);
    kf_drive_shot(window, "report-twin-mercury");
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_test_add_func("/report/edits-outdate-the-slow-measures",
                    test_edits_outdate_the_slow_measures);
    g_test_add_func("/report/slider-fills-the-voids", test_slider_fills_the_voids);
    g_test_add_func("/report/twin-is-exported-and-saved", test_twin_is_exported_and_saved);
    return g_test_run();
}
