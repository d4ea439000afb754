/* What must hold of the consistent model on any fabric, tried on seeded random ones. */
#include "base/random.h"
#include "flow/clusters.h"
#include "flow/fields.h"
#include "flow/paths.h"
#include "flow/rig.h"
#include "flow/tensor.h"

enum {
    N_SEEDS = 4
};

typedef void (*Check)(KfFabric *fabric, const KfSolution *solution, KfRandom *random);

static KfSolution *solve_along(const KfFabric *fabric, KfSolverMethod method, KfAxis axis)
{
    KfFlowSettings settings = rig_settings(method);
    settings.model = KF_MODEL_CONSISTENT;
    return rig_solve(fabric, &settings, axis);
}

static void on_random_fabrics(const void *check)
{
    const char *const names[] = {"voronoi-20.tess", "multiscale-30.tess", "periodic-50.tess",
                                 "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        for (uint64_t seed = 0; seed < N_SEEDS; seed++) {
            g_autoptr(KfFabric) fabric =
                kf_test_random_fabric(mesh, seed, 0.05 * seed, 0.1 + 0.15 * seed, 0.08);
            g_autoptr(KfSolution) solution = solve_along(fabric, KF_SOLVER_PCG, KF_AXIS_X);
            KfRandom random = kf_random_stream(seed, i);
            (*(const Check *)check)(fabric, solution, &random);
        }
    }
}

static double *dup_noise(int32_t count, KfRandom *random)
{
    double *value = g_new(double, count);
    for (int32_t i = 0; i < count; i++)
        value[i] = kf_random_uniform(random);
    return value;
}

/* Σ flow · δq, from the flows along the links. */
static double work_done(const KfMedium *medium, const double *pressure, const double *q)
{
    const KfSubdivision *subdivision = medium->subdivision;
    g_autofree double *flow = g_new(double, subdivision->n_links);
    kf_medium_find_flows(medium, pressure, flow);
    double sum = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++)
        sum += flow[link] * (q[subdivision->lower[link]] - q[subdivision->upper[link]]);
    return sum;
}

static void check_symmetry(G_GNUC_UNUSED KfFabric *fabric, const KfSolution *solution,
                           KfRandom *random)
{
    const KfMedium *medium = solution->medium;
    g_autofree double *p = dup_noise(medium->subdivision->n_nodes, random);
    g_autofree double *q = dup_noise(medium->subdivision->n_nodes, random);
    const double scale = work_done(medium, p, p);
    g_assert_cmpfloat(scale, >, 0);
    g_assert_cmpfloat_with_epsilon(work_done(medium, p, q), work_done(medium, q, p), 1e-11 * scale);
    g_assert_cmpfloat_with_epsilon(work_done(medium, p, q), kf_medium_product(medium, p, q),
                                   1e-11 * scale);
}

static void check_conservation(KfFabric *fabric, const KfSolution *solution,
                               G_GNUC_UNUSED KfRandom *random)
{
    const KfMesh *mesh = fabric->mesh;
    const KfSubdivision *subdivision = solution->subdivision;
    g_autofree double *flow = kf_solution_dup_link_flows(solution);
    g_autofree double *gain = g_new0(double, mesh->n_elements);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        gain[kf_mesh_primary_of(mesh, subdivision->lower[link])] -= flow[link];
        gain[kf_mesh_primary_of(mesh, subdivision->upper[link])] += flow[link];
    }
    /* A strong link's flow is uncertain by its weight times the rounding of a pressure. */
    double strongest = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++)
        strongest = fmax(strongest, solution->medium->weight[link]);
    const double rounding = 100 * DBL_EPSILON * strongest * solution->settings.pressure_drop;
    for (int32_t a = 0; a < mesh->n_elements; a++)
        if (!(mesh->sides[a] & solution->open))
            g_assert_cmpfloat(fabs(gain[a]), <, 1e-4 * solution->inflow + rounding);
}

static void check_solvers_agree(KfFabric *fabric, const KfSolution *solution,
                                G_GNUC_UNUSED KfRandom *random)
{
    g_autoptr(KfSolution) direct = solve_along(fabric, KF_SOLVER_UMFPACK, KF_AXIS_X);
    rig_assert_same_flow(solution, direct);
}

static void check_widening(KfFabric *fabric, const KfSolution *solution, KfRandom *random)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_void_dimension(mesh, KF_CRACK);
    g_autoptr(KfSteadySolver) solver = kf_steady_solver_new(solution->subdivision);
    double before = solution->permeability;
    for (int stroke = 0; stroke < 6; stroke++) {
        const int32_t a =
            mesh->first[dimension] + kf_random_below(random, kf_mesh_count(mesh, dimension));
        kf_fabric_set(fabric, a, 2 * fabric->volume[a] + kf_void_volume(mesh, a, 0.005));
        g_autoptr(KfSolution) after =
            kf_steady_solver_update(solver, fabric, &solution->settings, KF_AXIS_X, NULL, NULL);
        g_assert_cmpfloat(after->permeability, >=, before * (1 - 1e-7)); /* what the cap allows */
        before = after->permeability;
    }
    g_assert_cmpfloat(before, >, solution->permeability);
}

/* The transmissivity goes with the cube of a crack's volume. */
static void check_sensitivities(KfFabric *fabric, const KfSolution *solution,
                                G_GNUC_UNUSED KfRandom *random)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree double *share = g_new(double, mesh->n_elements);
    kf_element_sensitivities(fabric, solution, share);
    double sum = 0;
    int32_t crack = mesh->first[mesh->dimension - 1];
    double most = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        sum += kf_mesh_primary_of(mesh, a) == a ? share[a] : 0;
        if (fabric->volume[a] > 0 && kf_void_kind_on(mesh, a) == KF_CRACK && share[a] > most)
            most = share[crack = a];
    }
    kf_assert_close(sum, 1, 1e-6);

    const double step = 1e-3;
    kf_fabric_set(fabric, crack, fabric->volume[crack] * exp(step / 3));
    g_autoptr(KfSolution) after = solve_along(fabric, KF_SOLVER_PCG, KF_AXIS_X);
    kf_assert_close(log(after->permeability / solution->permeability) / step, most, 2 * step);
}

static void check_clusters(KfFabric *fabric, const KfSolution *solution,
                           G_GNUC_UNUSED KfRandom *random)
{
    g_autoptr(KfVoidClusters) clusters =
        kf_void_clusters_new(fabric, solution->subdivision, KF_MODEL_CONSISTENT, KF_AXIS_X);
    bool percolates = false;
    for (int32_t c = 0; c < clusters->count; c++)
        percolates |= clusters->percolates[c];
    g_assert_cmpint(percolates, ==, solution->percolates);
    for (int32_t a = 0; a < fabric->mesh->n_elements; a++)
        if (fabric->volume[a] > 0 && !kf_fabric_is_covered(fabric, a))
            g_assert_cmpint(clusters->of_element[a], >=, 0);
}

static void check_paths(KfFabric *fabric, const KfSolution *solution,
                        G_GNUC_UNUSED KfRandom *random)
{
    g_autoptr(KfPaths) paths = kf_paths_trace(solution, 40);
    g_assert_cmpint(paths->count, ==, 40);
    for (int32_t p = 0; p < paths->count && !fabric->mesh->copy; p++) {
        g_assert_cmpfloat(paths->point[paths->start[p]].pressure, ==, solution->highest);
        g_assert_cmpfloat(paths->point[paths->start[p + 1] - 1].pressure, ==, solution->lowest);
    }
}

static void test_cracks_at_one_vertex_are_apart(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t a = mesh->first[KF_FACE]; a < mesh->first[KF_POLYHEDRON]; a++)
        if (mesh->centroid[a].z == 1 && mesh->centroid[a].x == mesh->centroid[a].y)
            kf_fabric_set(fabric, a, 0.01);
    const KfFlowSettings paper = rig_settings(KF_SOLVER_AUTO);
    g_autoptr(KfSolution) joined = rig_solve(fabric, &paper, KF_AXIS_X);
    g_autoptr(KfSolution) apart = solve_along(fabric, KF_SOLVER_AUTO, KF_AXIS_X);
    g_assert_true(joined->percolates);
    g_assert_false(apart->percolates);
}

static void test_periodic_tensor_is_symmetric(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("periodic-50.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.3, 1);
    g_autoptr(KfSolution) x = solve_along(fabric, KF_SOLVER_PCG, KF_AXIS_X);
    g_autoptr(KfSolution) y = solve_along(fabric, KF_SOLVER_PCG, KF_AXIS_Y);
    g_autoptr(KfSolution) z = solve_along(fabric, KF_SOLVER_PCG, KF_AXIS_Z);
    const KfTensor tensor = kf_tensor_from_solutions((KfSolution *[]){x, y, z});
    for (int i = 0; i < KF_N_AXES; i++) {
        const int j = (i + 1) % KF_N_AXES;
        g_assert_cmpfloat(fabs(tensor.at[i][j]), >, 1e-3 * tensor.at[i][i]);
        g_assert_cmpfloat_with_epsilon(tensor.at[i][j], tensor.at[j][i], 1e-4 * tensor.at[i][i]);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        Check check;
    } checks[] = {
        {"/consistent/symmetry", check_symmetry},
        {"/consistent/conservation", check_conservation},
        {"/consistent/solvers-agree", check_solvers_agree},
        {"/consistent/widening", check_widening},
        {"/consistent/sensitivities", check_sensitivities},
        {"/consistent/clusters", check_clusters},
        {"/consistent/paths", check_paths},
    };
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(checks); i++)
        g_test_add_data_func(checks[i].path, &checks[i].check, on_random_fabrics);
    g_test_add_func("/consistent/cracks-at-one-vertex", test_cracks_at_one_vertex_are_apart);
    g_test_add_func("/consistent/periodic-tensor", test_periodic_tensor_is_symmetric);
    return g_test_run();
}
