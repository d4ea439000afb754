#include "base/error.h"
#include "rig.h"

static void test_methods_agree(void)
{
    const char *const names[] = {"voronoi-20.tess", "box-60.tess", "periodic-50.tess",
                                 "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        for (uint64_t seed = 1; seed <= 6; seed++) {
            g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.05 * (double)seed, seed);
            KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
            settings.unit = 1e-3 / mesh->length.x;
            g_autoptr(KfSolution) fast = rig_solve(fabric, &settings, (KfAxis)(seed % 2));
            settings.method = KF_SOLVER_UMFPACK;
            g_autoptr(KfSolution) direct = rig_solve(fabric, &settings, (KfAxis)(seed % 2));
            g_assert_cmpint(fast->method, ==, KF_SOLVER_PCG);
            g_assert_cmpint(direct->method, ==, KF_SOLVER_UMFPACK);
            rig_assert_same_flow(fast, direct);
        }
    }
}

/* Once the matrix is tight, the permeability either ignores it or is in proportion to it. */
static void test_tight_matrix(void)
{
    const char *const names[] = {"regularized-200.tess", "periodic-50.tess"};
    for (uint64_t seed = 0; seed < 8; seed++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[seed % 2]);
        g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, seed < 4 ? 0.03 : 0.3, seed);
        KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
        settings.matrix_permeability = 1e-25;
        g_autoptr(KfSolution) tight = rig_solve(fabric, &settings, KF_AXIS_Z);
        settings.matrix_permeability = 1e-30;
        g_autoptr(KfSolution) tighter = rig_solve(fabric, &settings, KF_AXIS_Z);
        g_assert_cmpint(tight->percolates, ==, seed >= 4);
        kf_assert_close(tighter->permeability, tight->permeability * (tight->percolates ? 1 : 1e-5),
                        1e-5);
    }
}

/* Far beyond what doubles can resolve, a solve may fail, but it must not mislead. */
static void test_absurd_contrast(void)
{
    const char *const names[] = {"voronoi-20.tess", "periodic-50.tess"};
    int32_t n_solved = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[seed % 2]);
        g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, seed < 8 ? 0.04 : 0.3, seed);
        g_autoptr(KfSteadySolver) solver = rig_solver(mesh);
        KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
        settings.matrix_permeability = 1e-25;
        g_autoptr(KfSolution) tight = rig_solve(fabric, &settings, KF_AXIS_X);

        settings.method = seed % 4 < 2 ? KF_SOLVER_PCG : KF_SOLVER_UMFPACK;
        settings.matrix_permeability = 1e-40;
        g_autoptr(GError) error = NULL;
        g_autoptr(KfSolution) absurd =
            kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, NULL, &error);
        if (!absurd) {
            g_assert_error(error, KF_ERROR, KF_ERROR_SOLVER);
            continue;
        }
        kf_assert_close(absurd->permeability, tight->permeability * (tight->percolates ? 1 : 1e-15),
                        1e-4);
        n_solved++;
    }
    g_assert_cmpint(n_solved, >=, 6); /* the bounded ones */
}

static void test_scaling(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.2, 1);
    KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    g_autoptr(KfSolution) first = rig_solve(fabric, &settings, KF_AXIS_X);

    settings.unit *= 1e-3;
    settings.matrix_permeability *= 1e-6;
    settings.viscosity *= 5;
    settings.pressure_drop *= 7;
    g_autoptr(KfSolution) second = rig_solve(fabric, &settings, KF_AXIS_X);
    kf_assert_close(second->permeability, first->permeability * 1e-6, 1e-9);
    kf_assert_close(second->outflow, first->outflow * 1e-9 * 7 / 5, 1e-4);
}

static void test_widening_never_lowers_flow(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    const KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    for (uint64_t seed = 1; seed <= 4; seed++) {
        g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.2, seed);
        const double first = rig_permeability(fabric, &settings, KF_AXIS_Y);
        double last = first;
        for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
            if (fabric->volume[face] == 0)
                continue;
            kf_fabric_set(fabric, face, 3 * fabric->volume[face]);
            const double widened = rig_permeability(fabric, &settings, KF_AXIS_Y);
            g_assert_cmpfloat(widened, >, last * (1 - 1e-7));
            last = widened;
        }
        g_assert_cmpfloat(last, >, first);
    }
}

static void check_refused(const KfFabric *fabric, const KfFlowSettings *settings, KfAxis axis,
                          const char *word)
{
    g_autoptr(KfSteadySolver) solver = rig_solver(fabric->mesh);
    g_autoptr(GError) error = NULL;
    g_assert_null(kf_steady_solver_solve(solver, fabric, settings, axis, NULL, &error));
    g_assert_error(error, KF_ERROR, KF_ERROR_VALUE);
    g_assert_nonnull(g_strrstr(error->message, word));
}

static void test_refusals(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const KfFlowSettings good = kf_flow_settings_default(mesh);
    check_refused(fabric, &good, KF_AXIS_Z, "z");

    const double bad_values[] = {0, -1, NAN, INFINITY, 1e-300, 1e300};
    const char *const words[] = {"unit", "viscosity", "matrix permeability", "pressure drop"};
    for (size_t value = 0; value < G_N_ELEMENTS(bad_values); value++) {
        for (size_t field = 0; field < G_N_ELEMENTS(words); field++) {
            KfFlowSettings bad = good;
            double *const fields[] = {&bad.unit, &bad.viscosity, &bad.matrix_permeability,
                                      &bad.pressure_drop};
            *fields[field] = bad_values[value];
            check_refused(fabric, &bad, KF_AXIS_X, words[field]);
        }
    }

    kf_fabric_set(fabric, mesh->first[KF_EDGE], 1e200);
    check_refused(fabric, &good, KF_AXIS_X, "too wide");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/steady/methods-agree", test_methods_agree);
    g_test_add_func("/steady/tight-matrix", test_tight_matrix);
    g_test_add_func("/steady/absurd-contrast", test_absurd_contrast);
    g_test_add_func("/steady/scaling", test_scaling);
    g_test_add_func("/steady/widening-never-lowers-flow", test_widening_never_lowers_flow);
    g_test_add_func("/steady/refusals", test_refusals);
    return g_test_run();
}
