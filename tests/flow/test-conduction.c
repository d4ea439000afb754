/* Conduction on fabrics, against exact answers, bounds, and a second implementation's values. */
#include "flow/conduction.h"
#include "flow/fields.h"
#include "flow/rig.h"
#include "io/table/voids.h"

static KfSolution *conduct(const KfFabric *fabric, double fluid, double solid, KfAxis axis)
{
    const KfFlowSettings flow = rig_settings(KF_SOLVER_AUTO);
    const KfFlowSettings settings =
        kf_conduction_settings(&flow, (KfConductivities){.fluid = fluid, .solid = solid});
    return rig_solve(fabric, &settings, axis);
}

static double conductivity(const KfFabric *fabric, double fluid, double solid, KfAxis axis)
{
    g_autoptr(KfSolution) solution = conduct(fabric, fluid, solid, axis);
    return solution->conductivity;
}

static double arithmetic_mean(const KfFabric *fabric, double fluid, double solid)
{
    const double porosity = kf_fabric_porosity(fabric).total;
    return porosity * fluid + (1 - porosity) * solid;
}

static double harmonic_mean(const KfFabric *fabric, double fluid, double solid)
{
    return solid > 0 ? 1 / arithmetic_mean(fabric, 1 / fluid, 1 / solid) : 0;
}

/* Voids of one kind, whose centres have the given y and, unless it is NAN, z. */
static KfFabric *fabric_at(const KfMesh *mesh, KfVoidKind kind, double y, double z, double width)
{
    KfFabric *fabric = kf_fabric_new(mesh);
    const KfDimension dimension = kf_void_dimension(mesh, kind);
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++)
        if (fabs(mesh->centroid[a].y - y) < 1e-9 && !(fabs(mesh->centroid[a].z - z) > 1e-9))
            kf_fabric_set(fabric, a, kf_void_volume(mesh, a, width));
    g_assert_cmpfloat(kf_fabric_porosity(fabric).total, >, 0);
    return fabric;
}

static const double pairs[][2] = {{1, 0}, {1, 0.1}, {0.6, 7.7}};

static void test_layers_and_cracks(void)
{
    for (int variant = 0; variant < 8; variant++) {
        const bool is_periodic = variant & 1;
        const bool is_plane = variant & 2;
        g_autoptr(KfMesh) mesh =
            kf_test_grid(3, 4, is_plane ? 0 : 3, is_periodic ? (is_plane ? 3 : 7) : 0);
        g_autoptr(KfFabric) fabric = variant & 4
                                         ? fabric_at(mesh, KF_CRACK, is_periodic ? 0 : 2, NAN, 0.02)
                                         : fabric_at(mesh, KF_PORE, 1.5, NAN, 1);
        for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
            const double fluid = pairs[i][0];
            const double solid = pairs[i][1];
            kf_assert_close(conductivity(fabric, fluid, solid, KF_AXIS_X),
                            arithmetic_mean(fabric, fluid, solid), 1e-8);
            kf_assert_close(conductivity(fabric, fluid, solid, KF_AXIS_Y),
                            harmonic_mean(fabric, fluid, solid), 1e-8);
        }
    }
}

static void test_channel(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 3, 0);
    g_autoptr(KfFabric) fabric = fabric_at(mesh, KF_CHANNEL, 1, 2, 0.2);
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        kf_assert_close(conductivity(fabric, pairs[i][0], pairs[i][1], KF_AXIS_X),
                        arithmetic_mean(fabric, pairs[i][0], pairs[i][1]), 1e-8);

    g_autoptr(KfSolution) along = conduct(fabric, 3, 0, KF_AXIS_X);
    kf_assert_close(kf_solution_formation_factor(along), 1 / kf_fabric_porosity(fabric).total,
                    1e-8);
    g_autoptr(KfSolution) across = conduct(fabric, 3, 0, KF_AXIS_Y);
    g_assert_false(across->percolates);
    g_assert_true(isnan(kf_solution_formation_factor(across)));
}

static void test_electrical_factor(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(2, 2, 2, 0);
    g_autoptr(KfFabric) fabric = fabric_at(mesh, KF_CRACK, 1, NAN, 0.02);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++) {
        kf_fabric_put(fabric, KF_PROPERTY_ELECTRICAL_FACTOR, face, 0.25);
        kf_fabric_put(fabric, KF_PROPERTY_FLOW_FACTOR, face, 7);
    }
    kf_assert_close(conductivity(fabric, 1, 0, KF_AXIS_X), 0.25 * 0.02 / 2, 1e-8);
}

static void test_reference_values(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("voronoi-200.tess");
    g_autoptr(GFile) file = kf_test_file("mixed.csv");
    g_autoptr(KfFabric) fabric = kf_voids_read(file, mesh, 1e-3, NULL);
    kf_assert_close(conductivity(fabric, 1, 0, KF_AXIS_X), 0.02446702, 1e-5);
    kf_assert_close(conductivity(fabric, 1, 0.1, KF_AXIS_X), 0.1795328, 1e-5);
    kf_assert_close(conductivity(fabric, 0.6, 7.7, KF_AXIS_X), 5.716197, 1e-5);

    g_autoptr(KfMesh) plane = kf_test_mesh("plane-30.tess");
    g_autoptr(KfFabric) sheet = kf_fabric_new(plane);
    for (int32_t a = plane->first[KF_EDGE]; a < plane->n_elements; a++)
        if (kf_mesh_record_of(plane, a) % (a < plane->first[KF_FACE] ? 2 : 5) == 0)
            kf_fabric_set(sheet, a, kf_void_volume(plane, a, 0.01));
    kf_assert_close(conductivity(sheet, 0.6, 7.7, KF_AXIS_X), 4.095444, 1e-5);
}

static void test_wiener_bounds(void)
{
    const char *const names[] = {"voronoi-20.tess", "box-60.tess", "periodic-50.tess",
                                 "plane-30.tess"};
    for (uint64_t seed = 0; seed < 12; seed++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[seed % G_N_ELEMENTS(names)]);
        g_autoptr(KfFabric) fabric =
            kf_test_random_fabric(mesh, seed, 0.03 * (double)seed, 0.1 + 0.05 * (double)seed, 0.2);
        for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
            const double found = conductivity(fabric, pairs[i][0], pairs[i][1], (KfAxis)(seed % 2));
            g_assert_cmpfloat(found, <=, arithmetic_mean(fabric, pairs[i][0], pairs[i][1]));
            g_assert_cmpfloat(found, >=, harmonic_mean(fabric, pairs[i][0], pairs[i][1]));
        }
    }
}

/* The currents come from a formula of their own, so this checks it against the solver's tensors. */
static void test_currents_balance(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("box-60.tess");
    g_autoptr(KfFabric) fabric = kf_test_random_fabric(mesh, 5, 0.1, 0.5, 0.2);
    g_autoptr(KfSolution) solution = conduct(fabric, 0.6, 7.7, KF_AXIS_X);
    const KfSubdivision *subdivision = solution->subdivision;
    g_autofree double *current = kf_solution_dup_link_flows(solution);
    g_autofree double *net = g_new0(double, subdivision->n_nodes);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        net[subdivision->lower[link]] -= current[link];
        net[subdivision->upper[link]] += current[link];
    }
    g_autofree double *share = g_new(double, mesh->n_elements);
    kf_element_sensitivities(fabric, solution, share);
    double total = 0;
    for (int32_t node = 0; node < subdivision->n_nodes; node++) {
        total += share[node];
        if (!(mesh->sides[node] & solution->open))
            g_assert_cmpfloat(fabs(net[node]), <, 1e-5 * solution->inflow);
    }
    kf_assert_close(total, 1, 1e-6);
}

/* On squares, two-point weights are exact along a plane crack. */
static void test_two_point_weights(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 2, 2, 0);
    g_autoptr(KfFabric) fabric = fabric_at(mesh, KF_CRACK, 1, NAN, 0.02);
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    g_autofree double *weight =
        kf_conduction_dup_two_point_weights(fabric, subdivision, 1e-3, 1e-9, 0);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const bool in_crack = fabric->volume[subdivision->upper[link]] > 0;
        kf_assert_close(weight[link], in_crack ? 2 * 1e-9 * 0.02e-3 : 0, 1e-12);
    }
}

static void test_bad_values(void)
{
    const struct {
        KfConductivities given;
        const char *message;
    } cases[] = {
        {{.fluid = 0}, "*fluid must be between*"},
        {{.fluid = NAN}, "*fluid must be between*"},
        {{.fluid = 1, .solid = -1}, "*solid must be 0 or positive*"},
        {{.fluid = 1, .solid = INFINITY}, "*at most a million times*"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(kf_conductivities_check(&cases[i].given, &error));
        kf_assert_message(error, cases[i].message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/conduction/channel", test_channel);
    g_test_add_func("/conduction/electrical-factor", test_electrical_factor);
    g_test_add_func("/conduction/reference-values", test_reference_values);
    g_test_add_func("/conduction/wiener-bounds", test_wiener_bounds);
    g_test_add_func("/conduction/currents-balance", test_currents_balance);
    g_test_add_func("/conduction/two-point-weights", test_two_point_weights);
    g_test_add_func("/conduction/bad-values", test_bad_values);
    g_test_add_func("/conduction/layers-and-cracks", test_layers_and_cracks);
    return g_test_run();
}
