#include "flow/network.h"

#include "mesh/grid.h"
#include "rig.h"
#include "solver/solver.h"

static const double layer_permeability[] = {1, 50, 0.02};

/* On the lines 0, 1, 3 and 4 along x. A link in a dividing plane has the mean of its two sides,
 * weighted by their thickness. */
static double permeability_at(double x)
{
    const double *layer = layer_permeability;
    if (fabs(x - 1) < 1e-9)
        return (layer[0] + 2 * layer[1]) / 3;
    if (fabs(x - 3) < 1e-9)
        return (2 * layer[1] + layer[2]) / 3;
    return layer[(x > 1) + (x > 3)];
}

static double layered_permeability(KfAxis axis, KfSolverMethod method)
{
    const KfGridAxis axes[] = {{3, (double[]){0, 1, 3, 4}, false}, {.n_cells = 2}, {.n_cells = 3}};
    g_autoptr(KfMesh) mesh = kf_mesh_new_grid(axes, NULL, NULL);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autofree double *conductance = g_new(double, subdivision->n_links);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const double lower = mesh->centroid[subdivision->lower[link]].x;
        const double upper = mesh->centroid[subdivision->upper[link]].x;
        conductance[link] = subdivision->weight[link] * permeability_at((lower + upper) / 2);
    }

    const KfSide inlet = (KfSide)(2 * axis);
    g_autoptr(KfNetwork) network = kf_network_new(subdivision, (uint8_t)(3U << inlet));
    g_autofree double *weight = kf_network_dup_gathered(network, conductance);
    g_autofree double *potential = g_new0(double, network->graph->n_nodes);
    potential[kf_network_ground(network, inlet)] = 1;

    g_autoptr(KfSolver) solver = kf_solver_new(network->graph);
    g_assert_true(kf_solver_factorise(solver, weight, method, NULL, NULL));
    g_assert_true(kf_solver_solve(solver, NULL, KF_START_COLD, NULL, potential, NULL));
    return kf_graph_energy(network->graph, weight, potential) * pow(mesh->length.at[axis], 2) /
           mesh->volume;
}

static void test_layers_in_series(void)
{
    const double *layer = layer_permeability;
    const double harmonic_mean = 4 / (1 / layer[0] + 2 / layer[1] + 1 / layer[2]);
    kf_assert_close(layered_permeability(KF_AXIS_X, KF_SOLVER_PCG), harmonic_mean, 1e-9);
    kf_assert_close(layered_permeability(KF_AXIS_X, KF_SOLVER_UMFPACK), harmonic_mean, 1e-9);
}

static void test_layers_in_parallel(void)
{
    const double *layer = layer_permeability;
    const double mean = (layer[0] + 2 * layer[1] + layer[2]) / 4;
    kf_assert_close(layered_permeability(KF_AXIS_Z, KF_SOLVER_PCG), mean, 1e-9);
    kf_assert_close(layered_permeability(KF_AXIS_Z, KF_SOLVER_UMFPACK), mean, 1e-9);
}

static void test_copies_and_sides_fold(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 2, 2, 2);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfNetwork) network = kf_network_new(subdivision, 1U << KF_SIDE_X1);
    g_assert_cmpint(network->graph->n_free, ==, 6 * 4 * 5);
    for (int32_t node = 0; node < mesh->n_elements; node++) {
        g_assert_cmpint(network->node[node], ==, network->node[kf_mesh_primary_of(mesh, node)]);
        g_assert_cmpint(network->node[node] == kf_network_ground(network, KF_SIDE_X1), ==,
                        fabs(mesh->centroid[node].x - 3) < 1e-9);
    }
}

/* A slab that crosses the seam does not span the sample until it meets itself. */
static void test_spanning_needs_a_loop(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 2, 0, 3);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfNetwork) network = kf_network_new(subdivision, 0);
    g_autofree bool *open = g_new(bool, subdivision->n_links);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        open[link] = fabs(mesh->centroid[subdivision->upper[link]].x - 1.5) > 0.25;
    g_assert_false(kf_network_spans(network, open, KF_AXIS_X));
    g_assert_true(kf_network_spans(network, open, KF_AXIS_Y));
    g_assert_true(kf_network_spans(network, NULL, KF_AXIS_X));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/network/layers-in-series", test_layers_in_series);
    g_test_add_func("/network/layers-in-parallel", test_layers_in_parallel);
    g_test_add_func("/network/copies-and-sides-fold", test_copies_and_sides_fold);
    g_test_add_func("/network/spanning-needs-a-loop", test_spanning_needs_a_loop);
    return g_test_run();
}
