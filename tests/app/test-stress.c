/* The window under a random user. KITEFLOW_STRESS_SEED and KITEFLOW_STRESS_MOVES ask for another
 * sequence of moves, or a longer one. */
#include "app/user.h"
#include "base/units.h"
#include "flow/steady.h"
#include "render/row.h"

#include <malloc.h>

enum {
    MOVES_BETWEEN_RESTS = 40,
    N_ROUNDS = 12,          /* at most */
    MOST_GROWTH = 32 << 10, /* bytes a round: less than any sample here, or its solver */
};

/* Returns whether the sample has an axis to solve along. */
static bool check_figure(KfUser *user)
{
    KfDocument *document = user->document;
    if (kf_document_get_displayed(document)) {
        kf_document_display(document, NULL);
        kf_drive_settle(user->window);
    }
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

/* Whichever way its scene came, the picture is the one that would be built now. */
static void check_picture(KfUser *user)
{
    const KfScene *shown = kf_viewport_get_scene(kf_drive_find(user->window, "viewport"));
    const KfSubject subject = kf_document_get_subject(user->document);
    g_autoptr(KfScene) fresh = kf_row_new(
        &subject, kf_viewer_get_view(kf_document_get_viewer(user->document)), kf_current_palette());
    const GArray *a = shown->geometry.vertices, *b = fresh->geometry.vertices;
    g_assert_cmpint(shown->field.kind, ==, fresh->field.kind);
    g_assert_cmpmem(a->data, a->len * sizeof(KfVertex), b->data, b->len * sizeof(KfVertex));
    g_assert_false(gtk_widget_get_visible(kf_drive_find(user->window, "behind")));
}

static guint32 number_from_environment(const char *name, guint32 fallback)
{
    return g_getenv(name) ? (guint32)g_ascii_strtoull(g_getenv(name), NULL, 10) : fallback;
}

static void begin(KfUser *user)
{
    kf_user_begin(user, number_from_environment("KITEFLOW_STRESS_SEED", 1));
}

static void test_random_moves(void)
{
    KfUser user;
    begin(&user);
    int n_compared = 0;
    for (guint32 i = 1; i <= number_from_environment("KITEFLOW_STRESS_MOVES", 240); i++) {
        kf_user_move(&user);
        if (i % MOVES_BETWEEN_RESTS == 0) {
            kf_user_rest(&user);
            check_picture(&user);
            n_compared += check_figure(&user);
        }
    }
    g_assert_cmpint(n_compared, >, 0);
    kf_user_end(&user);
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

/* LeakSanitizer misses what can still be reached, or goes with the window. Such memory never
 * comes back to an earlier level, while GTK's spare pictures come and go. */
static void test_no_growth(const void *closes)
{
    KfUser user;
    begin(&user);
    gint64 level[N_ROUNDS];
    gint64 least_growth = G_MAXINT64;
    for (int round = 0; round < N_ROUNDS && least_growth >= MOST_GROWTH; round++) {
        kf_user_play_round(&user, closes != NULL);
        level[round] = count_allocated_bytes();
        g_test_message("%" G_GINT64_FORMAT " bytes are allocated", level[round]);
        for (int earlier = 0; earlier < round; earlier++)
            least_growth =
                MIN(least_growth, ABS(level[round] - level[earlier]) / (round - earlier));
    }
    g_assert_cmpint(least_growth, <, MOST_GROWTH);
    kf_user_end(&user);
}

int main(int argc, char **argv)
{
    kf_drive_init(&argc, &argv);
    kf_user_prepare_files();
    g_test_add_func("/stress/random-moves", test_random_moves);
    g_test_add_data_func("/stress/no-growth-in-a-window", NULL, test_no_growth);
    g_test_add_data_func("/stress/no-growth-over-windows", "closes", test_no_growth);
    return g_test_run();
}
