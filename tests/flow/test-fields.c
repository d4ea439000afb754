/* What is derived from a solution: fields, bottlenecks, paths and clusters. */
#include "flow/clusters.h"
#include "flow/fields.h"
#include "flow/paths.h"
#include "flow/profile.h"
#include "flow/steady.h"
#include "support/support.h"

static KfSolution *solve(const KfFabric *fabric)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(subdivision);
    const KfFlowSettings settings = kf_flow_settings_default(fabric->mesh);
    KfSolution *solution = kf_steady_solver_solve(solver, fabric, &settings, KF_AXIS_X, NULL, NULL);
    g_assert_nonnull(solution);
    return solution;
}

static void test_conductivity(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 1, 1, 0);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const KfFlowSettings settings = {.unit = 1, .viscosity = 0.5, .matrix_permeability = 1e-15};
    const int32_t cell = mesh->first[KF_POLYHEDRON];
    const int32_t face = mesh->boundary.element[mesh->boundary.start[cell + 2]];
    kf_fabric_set(fabric, cell, 1);
    kf_fabric_set(fabric, face, 0.06);

    g_autofree double *conductivity = g_new(double, mesh->n_elements);
    kf_element_conductivities(fabric, subdivision, &settings, conductivity);
    kf_assert_close(conductivity[cell], 1 / (8 * G_PI) / 0.5, 1e-12);
    kf_assert_close(conductivity[cell + 1], 1e-15 / 0.5, 1e-12);
    kf_assert_close(conductivity[face], 0.06 * 0.06 / 12 / 0.5, 1e-12);
}

/* Widening a crack by a factor 1 + ε raises every conductance that it sets by about 2ε. */
static void test_sensitivity_predicts_widening(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-20.tess");
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 3, 0, 0.5, 0);
    g_autoptr(KfSolution) before = solve(fabric);
    KfBottleneck worst[3];
    g_assert_cmpint(kf_find_bottlenecks(fabric, before, 3, worst), ==, 3);
    g_assert_cmpfloat(worst[0].sensitivity, >=, worst[1].sensitivity);
    g_assert_cmpfloat(worst[1].sensitivity, >=, worst[2].sensitivity);

    const double factor = 1.001;
    kf_fabric_set(fabric, worst[0].element, factor * fabric->volume[worst[0].element]);
    g_autoptr(KfSolution) after = solve(fabric);
    kf_assert_close(log(after->permeability / before->permeability) / (2 * log(factor)),
                    worst[0].sensitivity, 2e-3);
}

static void test_shares_add_up(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("periodic-50.tess");
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 1, 0.1, 0.2, 0.1);
    g_autoptr(KfSolution) solution = solve(fabric);
    g_autofree double *share = g_new(double, mesh->n_elements);
    kf_element_sensitivities(fabric, solution, share);
    double sum = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++)
        sum += kf_mesh_primary_of(mesh, a) == a ? share[a] : 0;
    kf_assert_close(sum, 1, 1e-6);
}

static void test_uniform_grid(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 1, 1, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfSolution) solution = solve(fabric);
    g_autofree double *flow_rate = g_new(double, mesh->n_elements);
    kf_element_flow_rates(solution, flow_rate);
    kf_assert_close(flow_rate[mesh->first[KF_POLYHEDRON]], solution->inflow / 4, 1e-6);
}

/* The pressure x + 3 y has the mean x + 3/2 and the variance 9/12 on any section of the unit box,
 * however few and irregular the cells are. */
static void test_profile_is_exact_for_a_linear_field(void)
{
    const char *const names[] = {"plane-30.tess", "voronoi-20.tess", "cubes-64.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        g_autoptr(KfSolution) solution = solve(fabric);
        for (int32_t a = 0; a < mesh->n_elements; a++)
            solution->pressure[a] = mesh->centroid[a].x + 3 * mesh->centroid[a].y;
        KfProfilePoint profile[41];
        kf_pressure_profile(solution, G_N_ELEMENTS(profile), profile);
        for (int j = 0; j <= 40; j++) {
            kf_assert_close(profile[j].position, j / 40.0 * solution->settings.unit, 1e-9);
            kf_assert_close(profile[j].mean, j / 40.0 + 1.5, 1e-6);
            kf_assert_close(profile[j].deviation, sqrt(0.75), 1e-6);
        }
    }
}

/* Two channels side by side, one with four times the conductance: it takes four paths in five. */
static void test_paths_follow_the_flow(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t edge = mesh->first[KF_EDGE]; edge < mesh->first[KF_FACE]; edge++) {
        const KfVec3 at = mesh->centroid[edge];
        if (at.z == 1 && (at.y == 1 || at.y == 2))
            kf_fabric_set(fabric, edge, kf_void_volume(mesh, edge, 0.05 * at.y));
    }
    g_autoptr(KfSolution) solution = solve(fabric);
    g_autoptr(KfPaths) paths = kf_paths_trace(solution, 100);
    g_assert_cmpint(paths->count, ==, 100);
    int in_wider = 0;
    for (int32_t p = 0; p < paths->count; p++) {
        g_assert_cmpfloat(paths->point[paths->start[p]].position.x, ==, 0);
        g_assert_cmpfloat(paths->point[paths->start[p + 1] - 1].position.x, ==, 3);
        for (int32_t i = paths->start[p] + 1; i < paths->start[p + 1]; i++)
            g_assert_cmpfloat(paths->point[i].pressure, <, paths->point[i - 1].pressure);
        in_wider += paths->point[paths->start[p] + 3].position.y == 2;
    }
    g_assert_cmpint(in_wider, ==, 80);
}

static void test_clusters_agree_with_the_solver(const void *name)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    int n_percolating = 0;
    const int n_fabrics = 16;
    for (int seed = 0; seed < n_fabrics; seed++) {
        g_autoptr(KfFabric) fabric =
            kf_test_random_fabric(mesh, (uint64_t)seed, 0.002 * seed * seed, 0.01 * seed, 0.02);
        g_autoptr(KfSolution) solution = solve(fabric);
        g_autoptr(KfVoidClusters) clusters =
            kf_void_clusters_new(fabric, solution->subdivision, KF_MODEL_PAPER, KF_AXIS_X);
        bool percolates = false;
        for (int32_t c = 0; c < clusters->count; c++)
            percolates |= clusters->percolates[c];
        g_assert_cmpint(percolates, ==, solution->percolates);
        n_percolating += percolates;
    }
    g_assert_cmpint(n_percolating, >, 0);
    g_assert_cmpint(n_percolating, <, n_fabrics);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fields/conductivity", test_conductivity);
    g_test_add_func("/fields/sensitivity-predicts-widening", test_sensitivity_predicts_widening);
    g_test_add_func("/fields/shares-add-up", test_shares_add_up);
    g_test_add_func("/fields/uniform-grid", test_uniform_grid);
    g_test_add_func("/fields/paths-follow-the-flow", test_paths_follow_the_flow);
    g_test_add_data_func("/clusters/bounded", "box-60.tess", test_clusters_agree_with_the_solver);
    g_test_add_data_func("/clusters/periodic", "periodic-50.tess",
                         test_clusters_agree_with_the_solver);
    g_test_add_data_func("/clusters/flat", "plane-30.tess", test_clusters_agree_with_the_solver);
    g_test_add_func("/fields/profile", test_profile_is_exact_for_a_linear_field);
    return g_test_run();
}
