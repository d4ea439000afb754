/* Features that must work together: in pairs, and all at once in work recovered after a kill. */
#include "app/ensemble/runs-view.h"
#include "app/hand.h"
#include "app/model/calibrator.h"
#include "app/model/checker.h"
#include "app/model/comparison.h"
#include "app/model/conductor.h"
#include "app/model/grains.h"
#include "app/model/runner.h"
#include "app/report/report-page.h"
#include "flow/conduction.h"
#include "flow/grains.h"
#include "io/project/twin-project.h"
#include "scan/segment.h"
#include "scan/synthetic.h"

#include <signal.h>

static const char *program;

static char *dup_path(const char *name)
{
    return g_build_filename(g_get_home_dir(), name, NULL);
}

/* An uncalibrated twin of a few grains. */
static KfWindow *open_twin(void)
{
    g_autofree char *path = dup_path("twin.kiteflow");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    if (!g_file_query_exists(file, NULL)) {
        g_autoptr(KfVolume) volume = kf_synthetic_new(KF_SYNTHETIC_LEAST_SIDE, 0.3, 1, NULL, NULL);
        g_autoptr(KfScan) scan = kf_segment(volume, &(KfScanReading){.bin = 2}, NULL, NULL);
        g_autoptr(KfTwin) twin = kf_twin_new(scan, 0.5, NULL, NULL);
        g_autoptr(KfProject) project = kf_project_new_for_twin(twin, scan);
        g_assert_true(kf_project_save(project, file, NULL, NULL));
    }
    return kf_drive_open(path);
}

/* This and the next are one undo step each. */
static void set_all_grains(KfDocument *document, double permeability)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++)
        g_array_append_val(cells, cell);
    kf_document_paint_grains(document, cells, permeability);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static void set_all_apertures(KfDocument *document, double aperture)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfDimension dimension = kf_void_dimension(mesh, KF_CRACK);
    g_autoptr(KfFabric) fabric = kf_fabric_copy(kf_document_get_fabric(document));
    for (int32_t crack = mesh->first[dimension]; crack < mesh->first[dimension + 1]; crack++)
        kf_fabric_set(fabric, crack, kf_void_volume(mesh, crack, aperture));
    kf_document_replace_fabric(document, fabric);
}

/* Of a twin, in one stroke. */
static void widen_some_cracks(KfDocument *document)
{
    const KfFabric *fabric = kf_document_get_fabric(document);
    const KfMesh *mesh = fabric->mesh;
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face += 5)
        if (fabric->volume[face] > 0)
            g_array_append_val(faces, face);
    kf_editor_paint(kf_document_get_editor(document), faces, 4);
    kf_editor_end_stroke(kf_document_get_editor(document));
}

static double permeability_in(KfWindow *window)
{
    kf_drive_settle(window);
    return kf_document_get_solution(kf_window_get_document(window))->permeability;
}

static void choose_experiment(KfWindow *window, const char *title)
{
    kf_drive_side(window, "flow");
    kf_hand_choose(window, "experiment", title);
    kf_drive_settle(window);
}

/* Four steps of dissolution, with the last one displayed. */
static KfCurvePoint dissolve(KfWindow *window)
{
    KfRunner *runner = kf_document_get_runner(kf_window_get_document(window));
    choose_experiment(window, "Dissolution");
    KfInputs inputs = kf_runner_get_inputs(runner);
    inputs.value[KF_INPUT_MAX_STEPS] = 4;
    kf_runner_set_inputs(runner, &inputs);
    kf_runner_run(runner);
    kf_drive_settle(window);
    g_assert_no_error(kf_runner_get_error(runner));
    kf_runner_show_step(runner, 4);
    kf_drive_settle(window);
    return *kf_curve_point(kf_runner_get_curve(runner), 4);
}

static KfEnsembleRun run_ensemble(KfWindow *window)
{
    kf_hand_act(window, "win.page", "ensemble");
    kf_drive_settle(window);
    gtk_spin_button_set_value(kf_drive_find(window, "count"), 2);
    kf_hand_click(window, "run_ensemble");
    kf_drive_settle(window);
    return *kf_runs_get(kf_runs_view_get_runs(kf_drive_find(window, "runs_view")), 0);
}

static double reported(KfWindow *window, KfMeasure measure)
{
    KfReportPage *page = kf_drive_find(window, "report_page");
    kf_hand_act(window, "win.page", "report");
    kf_drive_until(gtk_widget_get_mapped(GTK_WIDGET(page)));
    kf_drive_settle(window);
    const KfReport *report = kf_reporter_get_report(kf_report_page_get_reporter(page));
    return kf_measures_get(&report->of[KF_OF_FABRIC], measure, KF_AXIS_X);
}

static double compute_formation_factor(KfWindow *window)
{
    reported(window, KF_MEASURE_POROSITY);
    kf_hand_click(window, "compute_report");
    return reported(window, KF_MEASURE_FORMATION_FACTOR);
}

/* A run is reopened with the materials that it was solved with, whatever the grains have since. */
static void test_materials_with_ensembles(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.unit = 0.4e-3;
    kf_document_set_settings(document, &settings);
    const KfEnsembleRun plain = run_ensemble(window);
    set_all_grains(document, 1e-12);
    KfEnsembleRun permeable = run_ensemble(window);
    g_assert_cmpfloat(permeable.porosity, ==, plain.porosity);
    g_assert_cmpfloat(permeable.permeability, >, 1.01 * plain.permeability);

    kf_editor_undo(kf_document_get_editor(document));
    g_assert_cmpint(kf_grains_find_own(kf_document_get_fabric(document)).count, ==, 0);
    g_signal_emit_by_name(kf_drive_find(window, "runs_view"), "open", &permeable);
    kf_assert_close(permeability_in(window), permeable.permeability, 1e-4);
    g_assert_cmpint(kf_grains_find_own(kf_document_get_fabric(document)).count, ==, 20);
    kf_drive_close(window);
}

/* Steps to undo and steps to redo, both from before the calibration, end up calibrated. */
static void test_calibration_with_undo(void)
{
    KfWindow *window = open_twin();
    KfDocument *document = kf_window_get_document(window);
    set_all_grains(document, 1e-18);
    widen_some_cracks(document);
    kf_drive_settle(window);
    kf_hand_act(window, "win.undo", NULL);
    kf_calibrator_start(kf_document_get_calibrator(document), KF_PROPERTY_FLOW_FACTOR);
    kf_drive_settle(window);
    kf_hand_act(window, "win.redo", NULL);
    g_autoptr(KfFabric) edited_first = kf_fabric_copy(kf_document_get_fabric(document));
    const double widened = permeability_in(window);

    kf_hand_act(window, "win.undo", NULL);
    kf_hand_act(window, "win.undo", NULL);
    g_assert_false(kf_editor_can_undo(kf_document_get_editor(document)));
    KfStokesResult stokes[KF_N_AXES];
    kf_kept_scan_get_results(kf_document_get_kept_scan(document), stokes);
    kf_assert_close(permeability_in(window), stokes[KF_AXIS_X].permeability, 0.03);
    g_assert_cmpfloat(permeability_in(window), <, widened);

    set_all_grains(document, 1e-18);
    widen_some_cracks(document);
    kf_assert_close(permeability_in(window), widened, 1e-6);
    g_assert_true(kf_fabric_equal(kf_document_get_fabric(document), edited_first));
    kf_drive_close(window);
}

/* Keeping a variant while a frame is displayed keeps that frame. */
static void test_variants_with_evolution(void)
{
    KfWindow *window = kf_drive_open("plane-30.tess");
    KfDocument *document = kf_window_get_document(window);
    KfComparison *comparison = kf_document_get_comparison(document);
    KfFlowSettings settings = *kf_document_get_settings(document);
    settings.model = KF_MODEL_CONSISTENT;
    kf_document_set_settings(document, &settings);
    set_all_apertures(document, 0.002);
    const double before = permeability_in(window);
    kf_comparison_keep(comparison);
    const int32_t undissolved = kf_comparison_get_chosen(comparison)->id;

    const KfCurvePoint last = dissolve(window);
    g_assert_cmpfloat(last.permeability, >, 1.1 * before);
    kf_assert_close(kf_document_get_subject(document).baseline->solution->permeability, before,
                    1e-6);
    kf_comparison_keep(comparison);
    kf_drive_settle(window);
    const KfVariantFacts *frame = kf_comparison_get_chosen(comparison);
    kf_assert_close(frame->porosity, last.porosity, 1e-9);
    kf_assert_close(frame->permeability, last.permeability, 1e-6);

    KfRunner *runner = kf_document_get_runner(document);
    kf_comparison_return_to(comparison, frame->id);
    kf_assert_close(permeability_in(window), last.permeability, 1e-6);
    g_assert_cmpint(kf_runner_get_status(runner), ==, KF_RUN_OUTDATED);
    kf_comparison_return_to(comparison, undissolved);
    kf_assert_close(permeability_in(window), before, 1e-6);
    g_assert_cmpint(kf_runner_get_status(runner), ==, KF_RUN_ENDED);
    kf_drive_close(window);
}

/* The variant conducts too, while its listed figure remains a permeability. */
static void test_conduction_with_variants(void)
{
    KfWindow *window = kf_drive_open("plane-30.tess");
    KfDocument *document = kf_window_get_document(window);
    KfComparison *comparison = kf_document_get_comparison(document);
    set_all_apertures(document, 0.002);
    const double permeability = permeability_in(window);
    choose_experiment(window, "Conduction");
    const double narrow = kf_document_get_displayed_flow(document)->conductivity;
    kf_comparison_keep(comparison);
    set_all_apertures(document, 0.004);
    kf_drive_settle(window);
    g_assert_cmpfloat(kf_document_get_displayed_flow(document)->conductivity, >, 1.5 * narrow);
    kf_assert_close(kf_document_get_subject(document).baseline->solution->conductivity, narrow,
                    1e-6);
    kf_assert_close(kf_comparison_get_chosen(comparison)->permeability, permeability, 1e-6);

    choose_experiment(window, "Permeability");
    kf_assert_close(kf_document_get_subject(document).baseline->solution->permeability,
                    permeability, 1e-6);
    kf_drive_close(window);
}

/* The edit comes while the report is being computed, and none of its figures may pass for new. */
static void test_report_after_an_edit(void)
{
    KfWindow *window = kf_drive_open("voronoi-20.tess");
    KfDocument *document = kf_window_get_document(window);
    set_all_apertures(document, 0.002);
    reported(window, KF_MEASURE_POROSITY);
    kf_hand_click(window, "compute_report");
    set_all_apertures(document, 0.004);
    const double factor = compute_formation_factor(window);
    kf_assert_close(reported(window, KF_MEASURE_PERMEABILITY), permeability_in(window), 1e-6);

    const double before = permeability_in(window);
    set_all_grains(document, 100 * before);
    g_assert_cmpfloat(permeability_in(window), >, 10 * before);
    kf_assert_close(reported(window, KF_MEASURE_PERMEABILITY), permeability_in(window), 1e-6);

    kf_hand_act(window, "win.page", "fabric");
    choose_experiment(window, "Conduction");
    kf_assert_close(factor, 1 / kf_document_get_displayed_flow(document)->conductivity, 1e-6);
    kf_assert_close(reported(window, KF_MEASURE_PERMEABILITY), permeability_in(window), 1e-6);
    kf_drive_close(window);
}

/* It reads a copy, since no file that a process has read may be replaced by it. */
static bool is_autosaved_along(KfAxis axis)
{
    g_autofree char *root = g_build_filename(g_get_user_state_dir(), "kiteflow", "drafts", NULL);
    g_autoptr(GDir) drafts = g_dir_open(root, 0, NULL);
    const char *name = drafts ? g_dir_read_name(drafts) : NULL;
    if (!name)
        return false;
    g_autoptr(GFile) file = g_file_new_build_filename(root, name, "work.kiteflow", NULL);
    g_autoptr(GFile) copy = g_file_new_build_filename(g_get_home_dir(), "draft.kiteflow", NULL);
    if (!g_file_copy(file, copy, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, NULL))
        return false;
    g_autoptr(KfProject) project = kf_project_read(copy, NULL, NULL);
    return project && project->axis == axis;
}

/* Of the work that is killed. */
typedef struct {
    double permeability, of_variant, by_stokes, conductivity, formation_factor;
    double of_run, dissolved;
} Figures;

/* In a process of its own, which leaves its figures in a file. */
static void work_until_killed(void)
{
    KfWindow *window = open_twin();
    KfDocument *document = kf_window_get_document(window);
    Figures figures = {0};
    kf_calibrator_start(kf_document_get_calibrator(document), KF_PROPERTY_FLOW_FACTOR);
    figures.of_variant = permeability_in(window);
    set_all_grains(document, 1e-13);
    figures.of_run = run_ensemble(window).permeability;
    figures.formation_factor = compute_formation_factor(window);
    kf_hand_act(window, "win.page", "fabric");
    kf_comparison_choose(kf_document_get_comparison(document), KF_VARIANT_UNEDITED_TWIN);
    figures.permeability = permeability_in(window);

    KfFabricCheck check;
    kf_checker_start(kf_document_get_checker(document), KF_VOXELS_AUTOMATIC);
    figures.dissolved = dissolve(window).permeability;
    g_assert_true(kf_checker_get_result(kf_document_get_checker(document), &check));
    figures.by_stokes = check.stokes.permeability;
    choose_experiment(window, "Conduction");
    kf_conductor_set_conductivities(kf_document_get_conductor(document),
                                    kf_conductivities_usual(KF_CARRIER_HEAT));
    kf_drive_settle(window);
    figures.conductivity = kf_document_get_displayed_flow(document)->conductivity;

    g_autofree char *path = dup_path("figures");
    g_assert_true(g_file_set_contents(path, (const char *)&figures, sizeof figures, NULL));
    kf_document_set_axis(document, KF_AXIS_Y); /* marks the last change */
    kf_drive_until(is_autosaved_along(KF_AXIS_Y));
    raise(SIGKILL);
}

static Figures *dup_figures_of_killed_work(void)
{
    g_autoptr(GSubprocess) victim =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, "victim", NULL);
    g_assert_true(g_subprocess_wait(victim, NULL, NULL));
    g_assert_true(g_subprocess_get_if_signaled(victim));
    g_assert_cmpint(g_subprocess_get_term_sig(victim), ==, SIGKILL);
    g_autofree char *path = dup_path("figures");
    char *bytes = NULL;
    g_assert_true(g_file_get_contents(path, &bytes, NULL, NULL));
    return (void *)bytes;
}

static void test_recovery_of_everything(void)
{
    g_autofree Figures *before = dup_figures_of_killed_work();
    KfWindow *window = kf_drive_open("one-cube.tess");
    KfDocument *document = kf_window_get_document(window);
    kf_drive_until(kf_hand_answer("recover"));
    kf_drive_settle(window);
    kf_document_set_axis(document, KF_AXIS_X);
    kf_assert_close(permeability_in(window), before->permeability, 1e-6);
    kf_assert_close(kf_grains_find_own(kf_document_get_fabric(document)).least, 1e-13, 1e-12);
    kf_assert_close(kf_comparison_get_chosen(kf_document_get_comparison(document))->permeability,
                    before->of_variant, 1e-6);
    kf_assert_close(kf_document_get_displayed_flow(document)->conductivity, before->conductivity,
                    1e-6);

    KfFabricCheck check;
    g_assert_true(kf_checker_get_result(kf_document_get_checker(document), &check));
    g_assert_true(kf_checker_is_current(kf_document_get_checker(document), &check));
    g_assert_cmpfloat(check.stokes.permeability, ==, before->by_stokes);

    choose_experiment(window, "Dissolution");
    g_autoptr(GPtrArray) curves = kf_runner_dup_curves(kf_document_get_runner(document));
    g_assert_cmpuint(curves->len, ==, 1);
    g_assert_cmpfloat(kf_curve_point(curves->pdata[0], 4)->permeability, ==, before->dissolved);
    g_assert_cmpfloat(reported(window, KF_MEASURE_FORMATION_FACTOR), ==, before->formation_factor);

    kf_hand_act(window, "win.page", "ensemble");
    kf_drive_settle(window);
    const KfRuns *runs = kf_runs_view_get_runs(kf_drive_find(window, "runs_view"));
    g_assert_cmpfloat(kf_runs_get(runs, 0)->permeability, ==, before->of_run);

    /* The recovered work goes on being autosaved. */
    kf_drive_until(is_autosaved_along(KF_AXIS_X));
    kf_drive_close(window);
}

int main(int argc, char **argv)
{
    program = argv[0];
    kf_drive_init(&argc, &argv);
    if (g_strcmp0(argv[1], "victim") == 0)
        work_until_killed();
    g_test_add_func("/pairs/materials-with-ensembles", test_materials_with_ensembles);
    g_test_add_func("/pairs/calibration-with-undo", test_calibration_with_undo);
    g_test_add_func("/pairs/variants-with-evolution", test_variants_with_evolution);
    g_test_add_func("/pairs/conduction-with-variants", test_conduction_with_variants);
    g_test_add_func("/pairs/report-after-an-edit", test_report_after_an_edit);
    g_test_add_func("/pairs/recovery-of-everything", test_recovery_of_everything);
    return g_test_run();
}
