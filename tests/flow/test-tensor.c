#include "flow/tensor.h"

#include "rig.h"

/* The volume average of the flux along `axis`, as a permeability, straight from its definition. */
static double mean_flux_term(const KfSolution *solution, KfAxis axis)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const KfMesh *mesh = subdivision->mesh;
    g_autofree double *flow = kf_solution_dup_link_flows(solution);
    double moment = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++)
        moment += flow[link] * (mesh->centroid[subdivision->upper[link]].at[axis] -
                                mesh->centroid[subdivision->lower[link]].at[axis]);

    const KfFlowSettings *settings = &solution->settings;
    const double flux = moment / (mesh->volume * settings->unit * settings->unit);
    const double gradient =
        settings->pressure_drop / (mesh->length.at[solution->axis] * settings->unit);
    return flux * settings->viscosity / gradient;
}

static void check_tensor(const KfMesh *mesh, uint64_t seed)
{
    g_assert_true(kf_tensor_is_defined(mesh));
    const int n_axes = (int)mesh->dimension;
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.3, seed);
    KfFlowSettings settings = rig_settings(KF_SOLVER_PCG);
    settings.matrix_permeability = 1e-12; /* the plain mean needs a mild contrast */
    g_autoptr(GPtrArray) solutions =
        g_ptr_array_new_with_free_func((GDestroyNotify)kf_solution_unref);
    for (int axis = 0; axis < n_axes; axis++)
        g_ptr_array_add(solutions, rig_solve(fabric, &settings, (KfAxis)axis));

    KfSolution *const *along = (KfSolution *const *)solutions->pdata;
    const KfTensor tensor = kf_tensor_from_solutions(along);
    for (int i = 0; i < n_axes; i++) {
        for (int j = 0; j < n_axes; j++) {
            const double scale = sqrt(tensor.at[i][i] * tensor.at[j][j]);
            g_assert_cmpfloat_with_epsilon(tensor.at[i][j], tensor.at[j][i], 1e-4 * scale);
            g_assert_cmpfloat_with_epsilon(tensor.at[i][j], mean_flux_term(along[j], (KfAxis)i),
                                           1e-4 * scale);
        }
    }
    /* Zeros would be symmetric too. */
    g_assert_cmpfloat(fabs(tensor.at[0][1]), >, 1e-3 * sqrt(tensor.at[0][0] * tensor.at[1][1]));
}

static void test_symmetric_mean_flux(void)
{
    g_autoptr(KfMesh) voronoi = kf_test_mesh("periodic-50.tess");
    g_autoptr(KfMesh) boxes = kf_test_grid(5, 3, 4, 7);
    g_autoptr(KfMesh) squares = kf_test_grid(7, 4, 0, 3);
    for (uint64_t seed = 1; seed <= 2; seed++) {
        check_tensor(voronoi, seed);
        check_tensor(boxes, seed);
        check_tensor(squares, seed);
    }
}

static void test_needs_every_axis(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 3);
    g_assert_false(kf_tensor_is_defined(mesh));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tensor/symmetric-mean-flux", test_symmetric_mean_flux);
    g_test_add_func("/tensor/needs-every-axis", test_needs_every_axis);
    return g_test_run();
}
