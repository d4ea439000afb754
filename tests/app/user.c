#include "app/user.h"

#include "app/ensemble/runs-view.h"
#include "app/model/calibrator.h"
#include "app/model/checker.h"
#include "app/model/comparison.h"
#include "app/model/conductor.h"
#include "app/model/grains.h"
#include "app/model/runner.h"
#include "app/scan/scan-dialog.h"
#include "flow/conduction.h"
#include "io/project/twin-project.h"
#include "io/scan/nrrd-writer.h"
#include "scan/segment.h"
#include "scan/synthetic.h"

static char *project_path, *broken_path, *scan_path, *twin_path;

static void write_scan_and_twin(void)
{
    g_autoptr(GFile) scan_file = g_file_new_for_path(scan_path);
    g_autoptr(GFile) twin_file = g_file_new_for_path(twin_path);
    g_autoptr(KfVolume) volume = kf_synthetic_new(KF_SYNTHETIC_LEAST_SIDE, 0.25, 1, NULL, NULL);
    g_assert_true(kf_nrrd_save(volume, scan_file, NULL, NULL));
    g_autoptr(KfScan) scan = kf_segment(volume, &(KfScanReading){.bin = 2}, NULL, NULL);
    g_autoptr(KfTwin) twin = kf_twin_new(scan, 0.5, NULL, NULL);
    g_autoptr(KfProject) project = kf_project_new_for_twin(twin, scan);
    g_assert_true(kf_project_save(project, twin_file, NULL, NULL));
}

void kf_user_prepare_files(void)
{
    g_autofree char *text = kf_test_dup_text("voronoi-20.tess");
    project_path = g_build_filename(g_get_home_dir(), "work.kiteflow", NULL);
    broken_path = g_build_filename(g_get_home_dir(), "broken.tess", NULL);
    g_assert_true(g_file_set_contents(broken_path, text, (gssize)strlen(text) / 2, NULL));
    scan_path = g_build_filename(g_get_home_dir(), "scan.nrrd", NULL);
    twin_path = g_build_filename(g_get_home_dir(), "twin.kiteflow", NULL);
    write_scan_and_twin();
    g_setenv("KITEFLOW_MEMORY", "20", TRUE); /* MB, so that a Stokes check takes few voxels */
}

static int choose(KfUser *user, size_t count)
{
    return g_rand_int_range(user->random, 0, (gint32)count);
}

#define CHOOSE(user, array) ((array)[choose(user, G_N_ELEMENTS(array))])

static KfPixel choose_offset(KfUser *user)
{
    return (KfPixel){choose(user, 160) - 80, choose(user, 160) - 80};
}

/* The button stays down through the moves that follow. */
static void press(KfUser *user)
{
    kf_hand_act(user->window, "win.tool", kf_tool_name((KfTool)choose(user, KF_N_TOOLS)));
    const double across = g_rand_double_range(user->random, 0.35, 0.65);
    const double down = g_rand_double_range(user->random, 0.35, 0.65);
    kf_hand_press(user->window, kf_hand_aim(user->window, across, down));
    kf_hand_drag(user->window, choose_offset(user));
}

static void release(KfUser *user)
{
    kf_hand_release(user->window, choose_offset(user));
}

static void stroke(KfUser *user)
{
    press(user);
    release(user);
}

static void edit(KfUser *user)
{
    static const char *const actions[] = {"win.undo", "win.undo",     "win.undo", "win.redo",
                                          "win.redo", "win.fracture", "win.clear"};
    kf_hand_act(user->window, CHOOSE(user, actions), NULL);
}

static void open_file(KfUser *user)
{
    const char *const paths[] = {"voronoi-20.tess",  "plane-30.tess",
                                 "periodic-50.tess", "sphere-40.tess",
                                 "sizes.csv",        "missing.tess",
                                 broken_path,        project_path,
                                 project_path,       "../release/saved/runs.csv"};
    kf_hand_open(user->window, CHOOSE(user, paths));
}

/* Any other sample would bring up the file chooser. */
static void save(KfUser *user)
{
    if (g_str_has_suffix(kf_document_get_name(user->document), ".kiteflow"))
        kf_hand_act(user->window, "win.save", NULL);
}

static void change_settings(KfUser *user)
{
    static const double matrix[] = {1e-20, 1e-18, 1e-15, -1};
    static const KfSolverMethod methods[] = {KF_SOLVER_AUTO, KF_SOLVER_PCG, KF_SOLVER_UMFPACK};
    KfFlowSettings settings = *kf_document_get_settings(user->document);
    settings.matrix_permeability = CHOOSE(user, matrix);
    settings.method = CHOOSE(user, methods);
    settings.pressure_drop = 1 + choose(user, 3);
    kf_document_set_settings(user->document, &settings);
}

static void change_model(KfUser *user)
{
    gtk_drop_down_set_selected(kf_drive_find(kf_drive_find(user->window, "status"), "model"),
                               kf_model_other(kf_document_get_settings(user->document)->model));
}

/* From now on, scenes are built as those of a large sample, or of a small one. */
static void change_scene_size_limit(KfUser *user)
{
    kf_scene_cache_set_size_limit(
        kf_viewport_get_scene_cache(kf_drive_find(user->window, "viewport")),
        choose(user, 3) ? 0 : INT32_MAX);
}

static void change_axis(KfUser *user)
{
    const KfAxis axis = (KfAxis)choose(user, KF_N_AXES);
    if (kf_document_get_mesh(user->document)->axis_kind[axis] != KF_AXIS_UNUSABLE)
        kf_document_set_axis(user->document, axis);
}

static void change_weights(KfUser *user)
{
    kf_document_set_weights(user->document,
                            choose(user, 2) ? KF_WEIGHTS_PAPER : KF_WEIGHTS_CURVATURE);
}

static void change_view(KfUser *user)
{
    static const char *const switches[] = {"win.clip", "win.slices", "win.voids-only", "win.paths",
                                           "win.contours"};
    kf_hand_act(user->window, "win.field", kf_field_name((KfFieldKind)choose(user, KF_N_FIELDS)));
    kf_hand_act(user->window, CHOOSE(user, switches), NULL);
}

static void change_page(KfUser *user)
{
    static const char *const pages[] = {"fabric",   "fabric", "fabric",
                                        "ensemble", "report", "learn"};
    static const char *const sides[] = {"sample", "voids", "flow", "view", "compare"};
    kf_hand_act(user->window, "win.page", CHOOSE(user, pages));
    gtk_stack_set_visible_child_name(kf_drive_find(user->window, "side"), CHOOSE(user, sides));
}

static void use_variants(KfUser *user)
{
    KfComparison *comparison = kf_document_get_comparison(user->document);
    if (!kf_document_has_sample(user->document))
        return;
    const int32_t id =
        kf_comparison_get(comparison, (guint)choose(user, kf_comparison_count(comparison)))->id;
    switch (choose(user, 4)) {
    case 0:
        kf_comparison_keep(comparison);
        break;
    case 1:
        kf_comparison_return_to(comparison, id);
        break;
    case 2:
        if (id > 0)
            kf_comparison_remove(comparison, id);
        break;
    default:
        kf_comparison_choose(comparison, id);
    }
    KfViewer *viewer = kf_document_get_viewer(user->document);
    KfView view = *kf_viewer_get_view(viewer);
    view.side_by_side = view.variant != 0;
    kf_viewer_set_view(viewer, &view);
}

static void realise(KfUser *user)
{
    kf_hand_click(user->window, "realise");
}

/* Starts one, or stops the one that runs. */
static void run_ensemble(KfUser *user)
{
    kf_hand_act(user->window, "win.page", "ensemble");
    gtk_spin_button_set_value(kf_drive_find(user->window, "count"), 2);
    kf_hand_click(user->window, "run_ensemble");
    kf_hand_act(user->window, "win.page", "fabric");
}

static void use_kept_ensemble(KfUser *user)
{
    static const char *const buttons[] = {"restore", "remove", "rename"};
    kf_hand_act(user->window, "win.page", "ensemble");
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(kf_drive_find(user->window, "ensembles"), 0);
    const char *button = CHOOSE(user, buttons);
    if (row && gtk_widget_get_visible(kf_drive_find(row, button)))
        g_signal_emit_by_name(kf_drive_find(row, button), "clicked");
    kf_hand_answer("remove");
    kf_hand_act(user->window, "win.page", "fabric");
}

static void open_run(KfUser *user)
{
    kf_hand_act(user->window, "win.page", "ensemble");
    KfRunsView *view = kf_drive_find(user->window, "runs_view");
    const KfRuns *runs = kf_runs_view_get_runs(view);
    const guint lot = (guint)choose(user, 60);
    if (runs->list->len > 0) {
        KfEnsembleRun run = *kf_runs_get(runs, lot % runs->list->len);
        g_signal_emit_by_name(view, "open", &run);
    }
    kf_hand_act(user->window, "win.page", "fabric");
}

/* Opens the scan's dialog, and later presses its buttons. */
static void use_scan(KfUser *user)
{
    const char *id = choose(user, 4) ? "make" : "cancel";
    if (!user->scan_dialog) {
        g_autoptr(GFile) file = g_file_new_for_path(scan_path);
        g_set_weak_pointer(&user->scan_dialog,
                           kf_scan_dialog_new(GTK_WINDOW(user->window), user->document, file));
        gtk_window_present(user->scan_dialog);
    } else if (gtk_widget_is_sensitive(kf_drive_find(user->scan_dialog, id))) {
        g_signal_emit_by_name(kf_drive_find(user->scan_dialog, id), "clicked");
    }
}

static void close_scan(KfUser *user)
{
    GtkWindow *dialog = user->scan_dialog;
    g_clear_weak_pointer(&user->scan_dialog);
    if (dialog)
        gtk_window_destroy(dialog);
}

static bool offers(KfUser *user, const char *id)
{
    return gtk_widget_is_visible(kf_drive_find(user->window, id));
}

static void open_twin(KfUser *user)
{
    kf_hand_open(user->window, twin_path);
    KfJobs *jobs = kf_document_get_jobs(user->document);
    kf_drive_until(!kf_hand_answer("discard") && kf_jobs_are_idle(jobs));
}

/* Starts a check of a twin, which it first opens, or stops the one that runs. */
static void check_by_stokes(KfUser *user)
{
    if (!offers(user, "check") && !offers(user, "cancel_check"))
        open_twin(user);
    kf_hand_act(user->window, "win.field",
                kf_field_name(choose(user, 2) ? KF_FIELD_SPEED : KF_FIELD_SCAN));
    if (offers(user, "check") || offers(user, "cancel_check"))
        kf_hand_click(user->window, offers(user, "check") ? "check" : "cancel_check");
}

static void calibrate(KfUser *user)
{
    KfCalibrator *calibrator = kf_document_get_calibrator(user->document);
    if (kf_calibrator_is_running(calibrator) && choose(user, 2)) {
        kf_calibrator_cancel(calibrator);
        return;
    }
    if (!kf_sections_are_of_twin(kf_document_get_sections(user->document)))
        open_twin(user);
    kf_calibrator_start(calibrator,
                        choose(user, 3) ? KF_PROPERTY_FLOW_FACTOR : KF_PROPERTY_ELECTRICAL_FACTOR);
}

/* Half of the checks are awaited, so that their pores can be shown. */
static void check_fabric(KfUser *user)
{
    KfChecker *checker = kf_document_get_checker(user->document);
    const KfVoxelChoice choice =
        kf_checker_can_start(checker, KF_VOXELS_LARGER) ? KF_VOXELS_LARGER : KF_VOXELS_AUTOMATIC;
    const bool waits = choose(user, 2);
    if (kf_checker_can_start(checker, choice))
        kf_checker_start(checker, choice);
    KfCheckState state;
    kf_drive_until(!waits || !kf_checker_get_state(checker, &state));
    if (kf_checker_get_picture(checker))
        kf_hand_act(user->window, "win.show-pores", NULL);
}

/* Gives every third grain a permeability of its own, or returns all to that of the matrix. */
static void change_materials(KfUser *user)
{
    static const double permeabilities[] = {1e-19, 1e-16, 1e-14};
    const KfMesh *mesh = kf_document_get_mesh(user->document);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t cell = mesh->first[mesh->dimension] + choose(user, 3); cell < mesh->n_elements;
         cell += 3)
        g_array_append_val(cells, cell);
    if (choose(user, 4))
        kf_document_paint_grains(user->document, cells, CHOOSE(user, permeabilities));
    else
        kf_document_reset_grains(user->document);
    kf_editor_end_stroke(kf_document_get_editor(user->document));
}

static void choose_experiment(KfUser *user, const char *title)
{
    kf_hand_act(user->window, "win.page", "fabric");
    gtk_stack_set_visible_child_name(kf_drive_find(user->window, "side"), "flow");
    kf_hand_choose(user->window, "experiment", title);
}

static void conduct(KfUser *user)
{
    choose_experiment(user, choose(user, 4) ? "Conduction" : "Permeability");
    kf_conductor_set_conductivities(
        kf_document_get_conductor(user->document),
        kf_conductivities_usual((KfCarrier)choose(user, KF_N_CARRIERS)));
}

/* A short one, so that it ends before the next rest does. */
static void run_experiment(KfUser *user)
{
    static const char *const titles[] = {"Tracer", "Dissolution", "Cement", "Stress"};
    static const KfInput counts[] = {KF_INPUT_STEPS_PER_PORE_VOLUME, KF_INPUT_MAX_STEPS,
                                     KF_INPUT_LOAD_STEPS};
    KfRunner *runner = kf_document_get_runner(user->document);
    choose_experiment(user, CHOOSE(user, titles));
    if (!kf_runner_is_open(runner))
        return;
    KfInputs inputs = kf_runner_get_inputs(runner);
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        if (kf_process_takes(inputs.process, counts[i]))
            inputs.value[counts[i]] = 3;
    kf_runner_set_inputs(runner, &inputs);
    if (inputs.process == KF_PROCESS_DISSOLVE && !choose(user, 4))
        kf_runner_start_sweep(runner);
    else
        kf_runner_run(runner);
}

static void use_frames(KfUser *user)
{
    KfRunner *runner = kf_document_get_runner(user->document);
    if (!kf_runner_get_film(runner)) {
        run_experiment(user);
        kf_drive_until(kf_runner_get_film(runner) ||
                       kf_runner_get_status(runner) != KF_RUN_COMPUTING);
    }
    if (!kf_runner_get_film(runner))
        return;
    kf_runner_show_step(runner, (guint)choose(user, 4));
    switch (choose(user, 5)) {
    case 0:
        kf_runner_take_frame(runner);
        break;
    case 1:
        kf_runner_play(runner);
        break;
    case 2:
        kf_runner_forget_earlier(runner);
        break;
    default:
        break; /* the frame stays displayed for the moves that follow */
    }
}

/* Starts to compute the report, or stops that. */
static void compute_report(KfUser *user)
{
    kf_hand_act(user->window, "win.page", "report");
    kf_hand_click(user->window, "compute_report");
    if (choose(user, 2))
        kf_hand_act(user->window, "win.page", "fabric");
}

static void run_flow(KfUser *user)
{
    static const char *const buttons[] = {"solve_in_time", "solve_steady", "close_flow"};
    kf_hand_click(user->window, CHOOSE(user, buttons));
}

static void cancel(KfUser *user)
{
    kf_hand_click(user->window, "cancel");
}

static void adopt(KfUser *user, KfWindow *window)
{
    user->window = window;
    user->document = kf_window_get_document(window);
    g_object_add_weak_pointer(G_OBJECT(window), (void **)&user->window);
}

/* NOLINTNEXTLINE(misc-no-recursion): a menu is shallow */
static void empty_menu(GMenuModel *menu)
{
    for (int i = 0; i < g_menu_model_get_n_items(menu); i++) {
        g_autoptr(GMenuLinkIter) links = g_menu_model_iterate_item_links(menu, i);
        while (g_menu_link_iter_next(links)) {
            g_autoptr(GMenuModel) linked = g_menu_link_iter_get_value(links);
            empty_menu(linked);
        }
    }
    if (G_IS_MENU(menu))
        g_menu_remove_all(G_MENU(menu));
}

/* GTK 4.8 never releases the sections of a popover's menu. Their items, some 40 kB in a window,
 * would pass for a leak of ours. */
/* NOLINTNEXTLINE(misc-no-recursion): a tree of widgets is shallow */
static void empty_menus(GtkWidget *widget)
{
    GMenuModel *menu =
        GTK_IS_MENU_BUTTON(widget) ? gtk_menu_button_get_menu_model(GTK_MENU_BUTTON(widget)) : NULL;
    if (menu)
        empty_menu(menu);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        empty_menus(child);
}

/* The jobs of the closed window run on beside those of the next. */
static void replace_window(KfUser *user)
{
    stroke(user);
    close_scan(user);
    empty_menus(GTK_WIDGET(user->window));
    gtk_window_close(GTK_WINDOW(user->window));
    kf_drive_until((kf_hand_answer("discard"), !user->window));
    adopt(user, kf_window_new(GTK_APPLICATION(g_application_get_default())));
    gtk_window_present(GTK_WINDOW(user->window));
    kf_hand_open(user->window, project_path);
    kf_drive_until(kf_document_has_sample(user->document) && kf_hand_aim(user->window, 1, 1).x > 0);
}

#define MOVE(function, weight)      \
    {                               \
#function, function, weight \
    }

static const struct {
    const char *name;
    void (*make)(KfUser *user);
    int weight; /* how often it is made, relative to the others */
} moves[] = {
    MOVE(change_scene_size_limit, 3),
    MOVE(stroke, 11),
    MOVE(press, 4),
    MOVE(release, 4),
    MOVE(edit, 8),
    MOVE(open_file, 7),
    MOVE(save, 4),
    MOVE(change_axis, 3),
    MOVE(change_weights, 3),
    MOVE(change_view, 5),
    MOVE(change_settings, 4),
    MOVE(change_model, 4),
    MOVE(change_page, 5),
    MOVE(realise, 3),
    MOVE(run_flow, 4),
    MOVE(run_ensemble, 4),
    MOVE(open_run, 3),
    MOVE(use_kept_ensemble, 3),
    MOVE(use_scan, 4),
    MOVE(check_by_stokes, 4),
    MOVE(cancel, 3),
    MOVE(use_variants, 7),
    MOVE(change_materials, 4),
    MOVE(calibrate, 3),
    MOVE(check_fabric, 3),
    MOVE(conduct, 4),
    MOVE(run_experiment, 4),
    MOVE(use_frames, 5),
    MOVE(compute_report, 4),
    MOVE(replace_window, 2), /* last, so that a round closes a window in which all was used */
};

void kf_user_move(KfUser *user)
{
    size_t total = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(moves); i++)
        total += (size_t)moves[i].weight;
    size_t i = 0;
    for (int lot = choose(user, total); lot >= moves[i].weight; i++)
        lot -= moves[i].weight;
    if (g_test_verbose())
        g_test_message("%s", moves[i].name);
    moves[i].make(user);

    const char *response = choose(user, 4) ? "discard" : "close";
    for (int turns = choose(user, 4); turns > 0; turns--)
        kf_drive_turn(g_get_monotonic_time(), "a turn");
    while (kf_hand_answer(response))
        continue;
}

void kf_user_rest(KfUser *user)
{
    kf_hand_release(user->window, (KfPixel){0});
    kf_hand_act(user->window, "win.page", "fabric");
    do
        kf_drive_settle(user->window);
    while (kf_hand_answer("discard"));
    close_scan(user);
    KfRunner *runner = kf_document_get_runner(user->document);
    if (kf_runner_is_playing(runner)) {
        kf_runner_pause(runner);
        kf_drive_settle(user->window);
    }
    const GError *error = kf_live_flow_get_error(kf_document_get_flow(user->document));
    if (kf_error_is_cancellation(error)) {
        kf_hand_click(user->window, "solve_again");
        kf_drive_settle(user->window);
    }
}

void kf_user_begin(KfUser *user, guint32 seed)
{
    g_autoptr(GFile) original = kf_test_file("version-1.kiteflow");
    g_autoptr(GFile) copy = g_file_new_for_path(project_path);
    g_assert_true(g_file_copy(original, copy,
                              G_FILE_COPY_OVERWRITE | G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL,
                              NULL, NULL));
    *user = (KfUser){.seed = seed, .random = g_rand_new_with_seed(seed)};
    adopt(user, kf_drive_open(project_path));
}

void kf_user_end(KfUser *user)
{
    kf_drive_close(user->window);
    g_assert_null(user->window);
    g_rand_free(user->random);
}

void kf_user_play_round(KfUser *user, bool closes)
{
    g_rand_set_seed(user->random, user->seed);
    for (size_t i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (closes || moves[i].make != replace_window)
            moves[i].make(user);
        if (moves[i].make == run_ensemble)
            kf_user_rest(user);
    }
    kf_hand_open(user->window, "voronoi-20.tess");
    kf_user_rest(user);
}
