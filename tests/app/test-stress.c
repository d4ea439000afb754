/* A seeded random sequence of all that a user can do, with no wait for rest in between.
 * KITEFLOW_STRESS_SEED and KITEFLOW_STRESS_MOVES ask for another or a longer one, and --verbose
 * lists the moves. The seed fixes the moves, but not how far the jobs have come at each. */
#include "app/hand.h"
#include "base/units.h"
#include "flow/steady.h"

#include <malloc.h>

enum {
    MOVES_BETWEEN_RESTS = 40,
    N_ROUNDS = 12,          /* at most */
    MOST_GROWTH = 32 << 10, /* bytes a round: less than any sample here, or its solver */
};

typedef struct {
    GRand *random;
    KfWindow *window;
    KfDocument *document;
} User;

static char *project_path, *broken_path;

static int choose(User *user, size_t count)
{
    return g_rand_int_range(user->random, 0, (gint32)count);
}

#define CHOOSE(user, array) ((array)[choose(user, G_N_ELEMENTS(array))])

static KfPixel choose_offset(User *user)
{
    return (KfPixel){choose(user, 160) - 80, choose(user, 160) - 80};
}

/* The button stays down through the moves that follow. */
static void press(User *user)
{
    kf_hand_act(user->window, "win.tool", kf_tool_name((KfTool)choose(user, KF_N_TOOLS)));
    const double across = g_rand_double_range(user->random, 0.35, 0.65);
    const double down = g_rand_double_range(user->random, 0.35, 0.65);
    kf_hand_press(user->window, kf_hand_aim(user->window, across, down));
    kf_hand_drag(user->window, choose_offset(user));
}

static void release(User *user)
{
    kf_hand_release(user->window, choose_offset(user));
}

static void stroke(User *user)
{
    press(user);
    release(user);
}

static void edit(User *user)
{
    static const char *const actions[] = {"win.undo", "win.undo",     "win.undo", "win.redo",
                                          "win.redo", "win.fracture", "win.clear"};
    kf_hand_act(user->window, CHOOSE(user, actions), NULL);
}

static void open_file(User *user)
{
    const char *const paths[] = {"voronoi-20.tess", "plane-30.tess", "periodic-50.tess",
                                 "sphere-40.tess",  "sizes.csv",     "missing.tess",
                                 broken_path,       project_path,    project_path};
    kf_hand_open(user->window, CHOOSE(user, paths));
}

/* Any other sample would bring up the file chooser. */
static void save(User *user)
{
    if (g_str_has_suffix(kf_document_get_name(user->document), ".kiteflow"))
        kf_hand_act(user->window, "win.save", NULL);
}

static void change_settings(User *user)
{
    static const double matrix[] = {1e-20, 1e-18, 1e-15, -1};
    static const KfSolverMethod methods[] = {KF_SOLVER_AUTO, KF_SOLVER_PCG, KF_SOLVER_UMFPACK};
    KfFlowSettings settings = *kf_document_get_settings(user->document);
    settings.matrix_permeability = CHOOSE(user, matrix);
    settings.method = CHOOSE(user, methods);
    settings.pressure_drop = 1 + choose(user, 3);
    kf_document_set_settings(user->document, &settings);
}

static void change_axis(User *user)
{
    const KfAxis axis = (KfAxis)choose(user, KF_N_AXES);
    if (kf_document_get_mesh(user->document)->axis_kind[axis] != KF_AXIS_UNUSABLE)
        kf_document_set_axis(user->document, axis);
}

static void change_weights(User *user)
{
    kf_document_set_weights(user->document,
                            choose(user, 2) ? KF_WEIGHTS_PAPER : KF_WEIGHTS_CURVATURE);
}

static void change_view(User *user)
{
    static const char *const switches[] = {"win.clip", "win.slices", "win.voids-only", "win.paths",
                                           "win.contours"};
    kf_hand_act(user->window, "win.field", kf_field_name((KfFieldKind)choose(user, KF_N_FIELDS)));
    kf_hand_act(user->window, CHOOSE(user, switches), NULL);
}

static void change_page(User *user)
{
    static const char *const pages[] = {"fabric", "fabric", "fabric", "ensemble", "learn"};
    static const char *const sides[] = {"sample", "voids", "flow", "view"};
    kf_hand_act(user->window, "win.page", CHOOSE(user, pages));
    gtk_stack_set_visible_child_name(kf_drive_find(user->window, "side"), CHOOSE(user, sides));
}

static void realise(User *user)
{
    kf_hand_click(user->window, "realise");
}

/* Starts one, or stops the one that runs. */
static void run_ensemble(User *user)
{
    kf_hand_act(user->window, "win.page", "ensemble");
    gtk_spin_button_set_value(kf_drive_find(user->window, "count"), 2);
    kf_hand_click(user->window, "run_ensemble");
    kf_hand_act(user->window, "win.page", "fabric");
}

static void run_flow(User *user)
{
    static const char *const buttons[] = {"solve_in_time", "solve_steady", "close_flow"};
    kf_hand_click(user->window, CHOOSE(user, buttons));
}

static void cancel(User *user)
{
    kf_hand_click(user->window, "cancel");
}

static void adopt(User *user, KfWindow *window)
{
    user->window = window;
    user->document = kf_window_get_document(window);
    g_object_add_weak_pointer(G_OBJECT(window), (void **)&user->window);
}

/* The jobs of the closed window run on beside those of the next. */
static void replace_window(User *user)
{
    stroke(user);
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
    void (*make)(User *user);
    int weight; /* in a hundred */
} moves[] = {
    MOVE(stroke, 20),         MOVE(press, 5),          MOVE(release, 5),
    MOVE(edit, 14),           MOVE(open_file, 10),     MOVE(save, 4),
    MOVE(change_axis, 4),     MOVE(change_weights, 4), MOVE(change_view, 5),
    MOVE(change_settings, 5), MOVE(change_page, 6),    MOVE(realise, 4),
    MOVE(run_flow, 5),        MOVE(run_ensemble, 3),   MOVE(cancel, 4),
    MOVE(replace_window, 2),
};

static void make_move(User *user)
{
    size_t i = 0;
    for (int lot = choose(user, 100); lot >= moves[i].weight; i++)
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

static void come_to_rest(User *user)
{
    kf_hand_release(user->window, (KfPixel){0});
    kf_hand_act(user->window, "win.page", "fabric");
    do
        kf_drive_settle(user->window);
    while (kf_hand_answer("discard"));
    const GError *error = kf_live_flow_get_error(kf_document_get_flow(user->document));
    if (kf_error_is_cancellation(error)) {
        kf_hand_click(user->window, "solve_again");
        kf_drive_settle(user->window);
    }
}

/* Returns whether the sample has an axis to solve along. */
static bool check_figure(User *user)
{
    KfDocument *document = user->document;
    const KfMesh *mesh = kf_document_get_mesh(document);
    const KfAxis axis = kf_document_get_axis(document);
    const char *figure =
        gtk_label_get_text(kf_drive_find(kf_drive_find(user->window, "status"), "permeability"));
    if (mesh->axis_kind[axis] == KF_AXIS_UNUSABLE) {
        g_assert_cmpstr(figure, ==, "–");
        return false;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(KfSubdivision) subdivision =
        kf_test_subdivide(mesh, kf_document_get_subdivision(document)->weights);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    g_autoptr(KfSolution) fresh =
        kf_steady_solver_solve(solver, kf_document_get_fabric(document),
                               kf_document_get_settings(document), axis, NULL, &error);
    g_assert_no_error(error);
    g_assert_no_error(kf_live_flow_get_error(kf_document_get_flow(document)));
    const KfSolution *shown = kf_document_get_solution(document);
    g_assert_nonnull(shown);
    kf_assert_close(shown->permeability, fresh->permeability, 1e-5);
    kf_assert_close(shown->inflow, fresh->inflow, 1e-5);
    g_assert_true(g_str_has_prefix(figure, kf_number_readable(shown->permeability, 3).text));
    return true;
}

static guint32 number_from_environment(const char *name, guint32 fallback)
{
    return g_getenv(name) ? (guint32)g_ascii_strtoull(g_getenv(name), NULL, 10) : fallback;
}

static void begin(User *user)
{
    g_autoptr(GFile) original = kf_test_file("version-1.kiteflow");
    g_autoptr(GFile) copy = g_file_new_for_path(project_path);
    g_assert_true(g_file_copy(original, copy,
                              G_FILE_COPY_OVERWRITE | G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL,
                              NULL, NULL));
    user->random = g_rand_new_with_seed(number_from_environment("KITEFLOW_STRESS_SEED", 1));
    adopt(user, kf_drive_open(project_path));
}

static void end(User *user)
{
    kf_drive_close(user->window);
    g_assert_null(user->window);
    g_rand_free(user->random);
}

static void test_random_moves(void)
{
    User user;
    begin(&user);
    int n_compared = 0;
    for (guint32 i = 1; i <= number_from_environment("KITEFLOW_STRESS_MOVES", 240); i++) {
        make_move(&user);
        if (i % MOVES_BETWEEN_RESTS == 0) {
            come_to_rest(&user);
            n_compared += check_figure(&user);
        }
    }
    g_assert_cmpint(n_compared, >, 0);
    end(&user);
}

#ifdef __SANITIZE_ADDRESS__
size_t __sanitizer_get_current_allocated_bytes(void);
#endif

static gint64 count_allocated_bytes(void)
{
#ifdef __SANITIZE_ADDRESS__
    return (gint64)__sanitizer_get_current_allocated_bytes();
#else
    return (gint64)(mallinfo2().uordblks + mallinfo2().hblkhd);
#endif
}

/* Every move once, and then back to the same sample, in the same window or a new one. */
static void play_round(User *user, bool closes)
{
    g_rand_set_seed(user->random, number_from_environment("KITEFLOW_STRESS_SEED", 1));
    for (size_t i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (closes || moves[i].make != replace_window)
            moves[i].make(user);
        if (moves[i].make == run_ensemble)
            come_to_rest(user);
    }
    kf_hand_open(user->window, "voronoi-20.tess");
    come_to_rest(user);
}

/* LeakSanitizer misses what can still be reached, or goes with the window. Such memory never
 * comes back to an earlier level, while GTK's spare pictures come and go. */
static void test_no_growth(const void *closes)
{
    User user;
    begin(&user);
    gint64 level[N_ROUNDS];
    gint64 least_growth = G_MAXINT64;
    for (int round = 0; round < N_ROUNDS && least_growth >= MOST_GROWTH; round++) {
        play_round(&user, closes != NULL);
        level[round] = count_allocated_bytes();
        g_test_message("%" G_GINT64_FORMAT " bytes are allocated", level[round]);
        for (int earlier = 0; earlier < round; earlier++)
            least_growth =
                MIN(least_growth, ABS(level[round] - level[earlier]) / (round - earlier));
    }
    g_assert_cmpint(least_growth, <, MOST_GROWTH);
    end(&user);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    g_autofree char *text = kf_test_dup_text("voronoi-20.tess");
    project_path = g_build_filename(g_get_home_dir(), "work.kiteflow", NULL);
    broken_path = g_build_filename(g_get_home_dir(), "broken.tess", NULL);
    g_assert_true(g_file_set_contents(broken_path, text, (gssize)strlen(text) / 2, NULL));
    g_test_add_func("/stress/random-moves", test_random_moves);
    g_test_add_data_func("/stress/no-growth-in-a-window", NULL, test_no_growth);
    g_test_add_data_func("/stress/no-growth-over-windows", "closes", test_no_growth);
    return g_test_run();
}
