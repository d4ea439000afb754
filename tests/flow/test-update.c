#include "base/halves.h"
#include "base/random.h"
#include "rig.h"
#include "support/fuse.h"

static void check_updates(const KfMesh *mesh)
{
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.05, 2);
    g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
    KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    settings.unit = 1e-3 / mesh->length.x;
    for (int32_t stroke = 0; stroke < 12; stroke++) {
        const int32_t cell = mesh->first[KF_POLYHEDRON] + stroke % 8;
        const KfAxis axis = (KfAxis)(stroke % 2);
        kf_fabric_set(fabric, cell, stroke < 8);
        g_autoptr(KfSolution) fresh = rig_solve(fabric, &settings, axis);
        g_autoptr(KfSolution) updated =
            kf_steady_solver_update(solver, fabric, &settings, axis, NULL, NULL);
        g_assert_cmpuint(updated->revision, ==, fabric->revision);
        rig_assert_same_flow(updated, fresh);

        g_autoptr(KfSolution) again =
            kf_steady_solver_update(solver, fabric, &settings, axis, NULL, NULL);
        g_assert_cmpint(again->iterations, ==, 0);
    }

    /* Whatever came before, a solve is the same to the last bit. */
    g_autoptr(KfSolution) fresh = rig_solve(fabric, &settings, KF_AXIS_X);
    g_autoptr(KfSolution) late =
        kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
    const size_t size = (size_t)mesh->n_elements * sizeof(double);
    g_assert_cmpmem(late->pressure, size, fresh->pressure, size);
}

static void test_update_equals_solve(void)
{
    g_autoptr(KfMesh) bounded = kf_test_mesh("box-60.tess");
    g_autoptr(KfMesh) periodic = kf_test_mesh("periodic-50.tess");
    check_updates(bounded);
    check_updates(periodic);
}

/* No update comes between the strokes, so the errors of the estimates could add up. */
static void check_estimates(const char *name, KfModel model)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.3, 2);
    g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
    KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    settings.unit = 1e-3 / mesh->length.x;
    settings.model = model;
    g_assert_null(kf_steady_solver_estimate(solver, fabric, &settings, KF_AXIS_X, NULL));
    kf_solution_unref(kf_steady_solver_update(solver, fabric, &settings, KF_AXIS_X, NULL, NULL));

    KfRandom random = kf_random_stream(1, 0);
    const int32_t first_cell = mesh->first[KF_POLYHEDRON];
    for (int32_t stroke = 0; stroke < 20; stroke++) {
        const int32_t cell =
            first_cell + (int32_t)kf_random_below(&random, mesh->n_elements - first_cell);
        kf_fabric_set(fabric, cell, fabric->volume[cell] == 0);
        g_autoptr(KfSolution) fresh = rig_solve(fabric, &settings, KF_AXIS_X);
        g_autoptr(KfSolution) estimate =
            kf_steady_solver_estimate(solver, fabric, &settings, KF_AXIS_X, NULL);
        g_assert_true(estimate->is_estimate);
        kf_assert_close(estimate->permeability, fresh->permeability, 0.005);
        g_assert_cmpint(estimate->iterations, <, fresh->iterations);
    }

    g_autoptr(KfSolution) fresh = rig_solve(fabric, &settings, KF_AXIS_X);
    g_autoptr(KfSolution) exact =
        kf_steady_solver_update(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
    g_assert_false(exact->is_estimate);
    rig_assert_same_flow(exact, fresh);

    g_autoptr(KfFabric) solid = kf_fabric_new(mesh);
    g_assert_null(kf_steady_solver_estimate(solver, solid, &settings, KF_AXIS_X, NULL));
}

static void test_estimates(void)
{
    for (int model = 0; model < KF_N_MODELS; model++) {
        check_estimates("voronoi-200.tess", (KfModel)model);
        check_estimates("periodic-50.tess", (KfModel)model);
    }
}

static void cancel_midway(G_GNUC_UNUSED const char *stage, double fraction, void *cancellable)
{
    if (fraction > 0.5)
        g_cancellable_cancel(cancellable);
}

static void test_usable_after_cancelling(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.2, 3);
    g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
    for (int method = KF_SOLVER_AUTO; method <= KF_SOLVER_UMFPACK; method++) {
        const KfFlowSettings settings = rig_settings((KfSolverMethod)method);
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        const KfProgress progress = {cancellable, cancel_midway, cancellable};
        g_autoptr(GError) error = NULL;
        g_assert_null(
            kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, &progress, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

        g_autoptr(KfSolution) fresh = rig_solve(fabric, &settings, KF_AXIS_X);
        g_autoptr(KfSolution) resumed =
            kf_steady_solver_update(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
        rig_assert_same_flow(resumed, fresh);
    }
}

/* Large enough to be dissected into four leaves, and to be shared between threads. */
static KfMesh *large_grid(unsigned periodic)
{
    return periodic ? kf_test_grid(65, 65, 0, periodic) : kf_test_grid(13, 13, 12, 0);
}

static void interrupt_update(KfSteadySolver *solver, const KfFabric *fabric,
                             const KfFlowSettings *settings, int32_t reports)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    const KfProgress progress = {cancellable, kf_fuse_burn, &(KfFuse){cancellable, reports}};
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_steady_solver_update(solver, fabric, settings, KF_AXIS_X, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Turns over a cell or a facet. The same draw again turns it back. */
static void paint(KfFabric *fabric, uint64_t draw)
{
    const KfMesh *mesh = fabric->mesh;
    KfRandom random = kf_random_stream(7, draw);
    const KfDimension dimension = (KfDimension)(mesh->dimension - draw % 2);
    const int32_t element =
        mesh->first[dimension] + kf_random_below(&random, kf_mesh_count(mesh, dimension));
    kf_fabric_set(fabric, element, fabric->volume[element] > 0 ? 0 : 0.2);
}

/* A part of the factor that was wrongly kept would show as more iterations than a new one needs. */
static void test_strokes_undos_and_cancels(const void *periodic)
{
    g_autoptr(KfMesh) mesh = large_grid(GPOINTER_TO_UINT(periodic));
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.1, 4);
    g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
    g_autoptr(KfSteadySolver) checker = rig_solver(mesh);
    KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    for (int32_t stroke = 0; stroke < 24; stroke++) {
        paint(fabric, (uint64_t)(stroke % 4 == 3 ? stroke - 1 : stroke));
        if (stroke % 3 == 1) {
            paint(fabric, 100 + (uint64_t)stroke);
            interrupt_update(solver, fabric, &settings, stroke / 3 % 4);
            paint(fabric, 100 + (uint64_t)(stroke - stroke % 2));
        }
        if (stroke % 8 == 7)
            settings.matrix_permeability *= stroke < 16 ? 1.03 : 100;

        g_autoptr(KfSolution) updated =
            kf_steady_solver_update(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
        g_autoptr(KfSolution) fresh =
            kf_steady_solver_solve(checker, fabric, &settings, KF_AXIS_X, NULL, NULL);
        rig_assert_same_flow(updated, fresh);
        g_assert_cmpint(updated->iterations, <=, 2 * fresh->iterations);
    }
}

/* A moving brush cancels one update after another. */
static void test_cancelling_loses_nothing(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("box-60.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.1, 4);
    g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
    const KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    kf_solution_unref(kf_steady_solver_update(solver, fabric, &settings, KF_AXIS_X, NULL, NULL));
    interrupt_update(solver, fabric, &settings, 0);
    g_autoptr(KfSolution) again =
        kf_steady_solver_update(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
    g_assert_cmpint(again->iterations, ==, 0);
}

static void test_threads_agree_to_the_bit(void)
{
    g_autoptr(KfMesh) mesh = large_grid(0);
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.1, 5);
    const KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    kf_halves_set_alone(true);
    g_autoptr(KfSolution) alone = rig_solve(fabric, &settings, KF_AXIS_Y);
    kf_halves_set_alone(false);

    g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
    KfFlowSettings nearly = settings;
    nearly.viscosity *= 1.01;
    for (int round = 0; round < 3; round++) {
        kf_solution_unref(kf_steady_solver_update(solver, fabric, &nearly, KF_AXIS_Y, NULL, NULL));
        g_autoptr(KfSolution) assisted =
            kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_Y, NULL, NULL);
        const size_t size = (size_t)mesh->n_elements * sizeof(double);
        g_assert_cmpmem(assisted->pressure, size, alone->pressure, size);
        g_assert_cmpfloat(assisted->permeability, ==, alone->permeability);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/update/equals-solve", test_update_equals_solve);
    g_test_add_func("/update/estimates", test_estimates);
    g_test_add_func("/update/usable-after-cancelling", test_usable_after_cancelling);
    g_test_add_func("/update/cancelling-loses-nothing", test_cancelling_loses_nothing);
    g_test_add_data_func("/update/strokes/bounded", NULL, test_strokes_undos_and_cancels);
    g_test_add_data_func("/update/strokes/periodic", GUINT_TO_POINTER(3),
                         test_strokes_undos_and_cancels);
    g_test_add_func("/update/threads-agree-to-the-bit", test_threads_agree_to_the_bit);
    return g_test_run();
}
