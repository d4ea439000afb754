/* The core's threaded paths, for ThreadSanitizer to watch. */
#include "base/team.h"
#include "ensemble/batch.h"
#include "flow/fields.h"
#include "flow/steady.h"
#include "generate/generate.h"
#include "io/json/statistics.h"
#include "support/support.h"

enum {
    N_THREADS = 4
};

static void run_together(GThreadFunc work, void *data, size_t stride)
{
    GThread *threads[N_THREADS];
    for (size_t i = 0; i < N_THREADS; i++)
        threads[i] = g_thread_new("test", work, (char *)data + i * stride);
    for (size_t i = 0; i < N_THREADS; i++)
        g_thread_join(threads[i]);
}

typedef struct {
    GMutex *lock; /* or NULL */
    int count;
} Counter;

static void *count_up(void *data)
{
    Counter *counter = data;
    if (counter->lock)
        g_mutex_lock(counter->lock);
    counter->count++;
    if (counter->lock)
        g_mutex_unlock(counter->lock);
    return NULL;
}

static void test_race_is_caught(void)
{
    static GMutex lock;
    Counter counter = {g_test_subprocess() ? NULL : &lock, 0};
    run_together(count_up, &counter, 0);
    if (g_test_subprocess())
        return;
    g_assert_cmpint(counter.count, ==, N_THREADS);
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
    g_test_trap_assert_failed();
    g_test_trap_assert_stderr("*data race*count_up*");
}

/* The thread releases its references, so that any of them may be the last. */
typedef struct {
    KfFabric *fabric;
    KfSubdivision *subdivision;
    KfSolution *known;
} Share;

static void *solve_and_release(void *data)
{
    const Share *share = data;
    g_autoptr(KfFabric) fabric = share->fabric;
    g_autoptr(KfSubdivision) subdivision = share->subdivision;
    g_autoptr(KfSolution) known = share->known;
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    KfBottleneck worst;
    g_assert_cmpint(kf_find_bottlenecks(fabric, known, 1, &worst), ==, 1);
    g_autoptr(KfSolution) same =
        kf_steady_solver_solve(solver, fabric, &known->settings, known->axis, NULL, NULL);
    g_assert_cmpfloat(same->permeability, ==, known->permeability);

    kf_fabric_set(fabric, worst.element, 0);
    g_autoptr(KfSolution) less =
        kf_steady_solver_update(solver, fabric, &known->settings, known->axis, NULL, NULL);
    g_assert_cmpfloat(less->permeability, <, known->permeability);
    return NULL;
}

static void share_out(KfSolverMethod method, Share *shares)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("regularized-200.tess");
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 1, 0.1, 0.3, 0.1);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    KfFlowSettings settings = kf_flow_settings_default(mesh);
    settings.method = method;
    g_autoptr(KfSolution) known =
        kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
    for (int i = 0; i < N_THREADS; i++)
        shares[i] = (Share){kf_fabric_copy(fabric), kf_subdivision_ref(subdivision),
                            kf_solution_ref(known)};
}

static void test_shared_sample(const void *method)
{
    Share shares[N_THREADS];
    share_out(*(const KfSolverMethod *)method, shares);
    run_together(solve_and_release, shares, sizeof *shares);
}

/* Large enough for the assistant thread to take halves of the work, with no other caller. */
static void test_assistant(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(9, 9, 9, 1U << KF_AXIS_Y);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 1, 0.1, 0.3, 0.1);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    const KfFlowSettings settings = kf_flow_settings_default(mesh);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Y; axis++) {
        g_autoptr(KfSolution) before =
            kf_steady_solver_solve(solver, fabric, &settings, axis, NULL, NULL);
        KfBottleneck worst;
        g_assert_cmpint(kf_find_bottlenecks(fabric, before, 1, &worst), ==, 1);
        kf_fabric_set(fabric, worst.element, 0);
        g_autoptr(KfSolution) after =
            kf_steady_solver_update(solver, fabric, &settings, axis, NULL, NULL);
        g_assert_cmpfloat(after->permeability, <, before->permeability);
    }
}

static KfEnsemble *new_ensemble(bool generates)
{
    g_autoptr(KfStatistics) statistics = kf_statistics_new_for_rock(KF_ROCK_BENTHEIMER);
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    const KfMeshRecipe recipe = kf_mesh_recipe_default(20, 1);
    KfFlowSettings settings = kf_flow_settings_default(mesh);
    settings.unit = 0.4e-3;
    KfEnsemble *ensemble = kf_ensemble_new(statistics, 1);
    g_assert_true(generates
                      ? kf_ensemble_set_recipe(ensemble, &recipe, &settings, KF_WEIGHTS_PAPER, NULL)
                      : kf_ensemble_add_specimen(ensemble, subdivision, &settings, NULL));
    return ensemble;
}

static bool cancel_at_tenth(const KfRuns *runs, G_GNUC_UNUSED const KfEnsembleRun *run,
                            void *cancellable, G_GNUC_UNUSED GError **error)
{
    if (runs->list->len == 10)
        g_cancellable_cancel(cancellable);
    return true;
}

/* Cancelled and then resumed on several threads, it gives what one thread gives. */
static void test_ensemble(const void *generates)
{
    g_autoptr(KfEnsemble) ensemble = new_ensemble(generates != NULL);
    const KfRunLabel label = kf_ensemble_label(ensemble);
    g_autoptr(KfRuns) together = kf_runs_new(&label);
    g_autoptr(KfRuns) alone = kf_runs_new(&label);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const KfBatch batch = {1, 12, N_THREADS, NULL, cancel_at_tenth, cancellable};
    kf_batch_solve(&batch, ensemble, &(KfProgress){.cancellable = cancellable}, together, &error);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpuint(together->list->len, <, 10 + N_THREADS);

    g_assert_true(kf_batch_solve(&batch, ensemble, NULL, together, NULL));
    g_assert_true(kf_batch_solve(&(KfBatch){.first = 1, .count = 12, .n_threads = 1}, ensemble,
                                 NULL, alone, NULL));
    g_assert_cmpuint(together->list->len, ==, 36);
    for (guint i = 0; i < together->list->len; i++)
        g_assert_cmpfloat(kf_runs_get(together, i)->permeability, ==,
                          kf_runs_get(alone, i)->permeability);
}

static void *generate(void *mesh)
{
    const KfMeshRecipe recipe = kf_mesh_recipe_default(60, 1);
    *(KfMesh **)mesh = kf_mesh_generate(&recipe, NULL, NULL);
    return NULL;
}

static void test_generator(void)
{
    KfMesh *meshes[N_THREADS];
    run_together(generate, meshes, sizeof(KfMesh *));
    g_autoptr(KfMesh) first = meshes[0];
    for (int i = 1; i < N_THREADS; i++) {
        g_autoptr(KfMesh) mesh = meshes[i];
        g_assert_cmpmem(mesh->centroid, mesh->n_elements * sizeof(KfVec3), first->centroid,
                        first->n_elements * sizeof(KfVec3));
    }
}

static double count_slowly(int32_t task, void *counts)
{
    g_usleep(100); /* lets the team's threads take tasks */
    return ++((int *)counts)[task];
}

static void *use_team(G_GNUC_UNUSED void *unused)
{
    int counts[8] = {0};
    for (int round = 1; round <= 20; round++)
        g_assert_cmpfloat(kf_team_sum(count_slowly, counts, 8, INT32_MAX), ==, 8 * round);
    return NULL;
}

static void test_team(void)
{
    int unused = 0;
    run_together(use_team, &unused, 0);
}

int main(int argc, char **argv)
{
    static const KfSolverMethod pcg = KF_SOLVER_PCG;
    static const KfSolverMethod umfpack = KF_SOLVER_UMFPACK;
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/threads/race-is-caught", test_race_is_caught);
    g_test_add_func("/threads/assistant", test_assistant);
    g_test_add_func("/threads/team", test_team);
    g_test_add_func("/threads/generator", test_generator);
    g_test_add_data_func("/threads/shared-sample-pcg", &pcg, test_shared_sample);
    g_test_add_data_func("/threads/shared-sample-umfpack", &umfpack, test_shared_sample);
    g_test_add_data_func("/threads/ensemble", NULL, test_ensemble);
    g_test_add_data_func("/threads/generated-ensemble", "generates", test_ensemble);
    return g_test_run();
}
