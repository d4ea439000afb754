/* The consistent model against exact and published answers. */
#include "flow/cautions.h"
#include "flow/rig.h"
#include "flow/series.h"
#include "mesh/grid.h"

static KfFlowSettings consistent(KfSolverMethod method)
{
    KfFlowSettings settings = rig_settings(method);
    settings.model = KF_MODEL_CONSISTENT;
    return settings;
}

static const KfFlowSettings unit_settings = {.unit = 1,
                                             .viscosity = 1,
                                             .matrix_permeability = 1,
                                             .pressure_drop = 1,
                                             .method = KF_SOLVER_PCG,
                                             .model = KF_MODEL_CONSISTENT};

/* A unit cube, or square, of unequal cells that has lines at 0.5. */
static KfMesh *uneven_grid(KfDimension dimension, bool periodic)
{
    static const double x[] = {0, 0.05, 0.5, 0.6, 1};
    static const double y[] = {0, 0.3, 0.5, 1};
    static const double z[] = {0, 0.5, 0.9, 0.93, 1};
    const KfGridAxis axes[] = {
        {4, x, periodic}, {3, y, periodic}, {dimension == KF_FACE ? 0 : 4, z, periodic}};
    return kf_mesh_new_grid(axes, NULL, NULL);
}

/* Opens the elements of a kind whose centroids lie in a box. */
static void open_within(KfFabric *fabric, KfVoidKind kind, KfBox box, double width)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_void_dimension(mesh, kind);
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++) {
        bool inside = true;
        for (int axis = 0; axis < (int)mesh->dimension; axis++)
            inside &= mesh->centroid[a].at[axis] > box.min.at[axis] - 1e-9 &&
                      mesh->centroid[a].at[axis] < box.max.at[axis] + 1e-9;
        if (inside)
            kf_fabric_set(fabric, a, kf_void_volume(mesh, a, width));
    }
}

/* `excess` is in file units squared. */
static void assert_beyond_matrix(const KfFabric *fabric, double matrix, double excess)
{
    for (KfSolverMethod method = KF_SOLVER_PCG; method <= KF_SOLVER_UMFPACK; method++) {
        KfFlowSettings settings = consistent(method);
        settings.matrix_permeability = matrix;
        g_autoptr(KfSolution) solution = rig_solve(fabric, &settings, KF_AXIS_X);
        kf_assert_close(solution->permeability, matrix + excess * pow(settings.unit, 2), 1e-9);
        g_assert_cmpint(solution->percolates, ==, excess > 0);
    }
}

static void test_no_voids(void)
{
    const char *const names[] = {"voronoi-20.tess",    "regularized-200.tess", "box-60.tess",
                                 "multiscale-30.tess", "periodic-50.tess",     "plane-30.tess"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        assert_beyond_matrix(fabric, 1e-15, 0);
    }
}

/* At y = 0 in a periodic sample, it lies on the seam. */
static void test_plane_crack(void)
{
    for (int variant = 0; variant < 8; variant++) {
        const bool on_seam = variant & 1;
        const double aperture = variant & 2 ? 1e-2 : 1e-4;
        const double y = on_seam ? 0 : 0.5;
        g_autoptr(KfMesh) mesh = uneven_grid(variant & 4 ? KF_FACE : KF_POLYHEDRON, on_seam);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        open_within(fabric, KF_CRACK, (KfBox){{{0, y, 0}}, {{1, y, 1}}}, aperture);
        assert_beyond_matrix(fabric, 1e-19, pow(aperture, 3) / 12);
    }
}

static void test_straight_channel(void)
{
    for (int on_seam = 0; on_seam < 2; on_seam++) {
        const double at = on_seam ? 0 : 0.5;
        g_autoptr(KfMesh) mesh = uneven_grid(KF_POLYHEDRON, on_seam);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        open_within(fabric, KF_CHANNEL, (KfBox){{{0, at, at}}, {{1, at, at}}}, 0.02);
        assert_beyond_matrix(fabric, 1e-15, G_PI * pow(0.02, 4) / 128);
    }
}

static void test_row_of_pores(void)
{
    const double side = 3;
    for (int is_plane = 0; is_plane < 2; is_plane++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, is_plane ? 0 : 3, 0);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        open_within(fabric, KF_PORE, (KfBox){{{0, 1.5, 1.5}}, {{3, 1.5, 1.5}}}, 1);
        assert_beyond_matrix(fabric, 1e-15, is_plane ? 1 / (12 * side) : 1 / (32 * side * side));
    }
}

/* The figures are those of an independent implementation. */
static void test_plane_fabric(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("plane-30.tess");
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->n_elements; a++)
        if (kf_mesh_record_of(mesh, a) % (a < mesh->first[KF_FACE] ? 2 : 5) == 0)
            kf_fabric_set(fabric, a, kf_void_volume(mesh, a, 0.01));
    const KfFlowSettings settings = consistent(KF_SOLVER_PCG);
    kf_assert_close(kf_fabric_porosity(fabric).total, 0.2272840, 1e-6);
    kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X), 1.79974807e-13, 1e-6);
    kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_Y), 7.52135201e-15, 1e-6);
}

/* On a line x = constant of the grid, the pressure is linear between the nodes. */
static double pressure_at(const KfSolution *solution, double x, double y, double z)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    double sum = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        const KfVec3 at = mesh->centroid[a];
        if (fabs(at.x - x) + fabs(at.z - z) < 1e-9)
            sum += fmax(1 - 16 * fabs(at.y - y), 0) * solution->pressure[a];
    }
    return sum;
}

/* On 8 × 8 squares, or on one layer of such cubes. */
static KfFabric *regular_network(bool is_plane)
{
    static const double lines[] = {0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1};
    static const struct {
        double at, from, to;
    } cracks[] = {{0.5, 0, 1}, {0.75, 0.5, 1}, {0.625, 0.5, 0.75}};
    g_autoptr(KfMesh) mesh = kf_mesh_new_grid(
        (KfGridAxis[]){{8, lines, false}, {8, lines, false}, {!is_plane, lines, false}}, NULL,
        NULL);
    KfFabric *fabric = kf_fabric_new(mesh);
    for (size_t i = 0; i < G_N_ELEMENTS(cracks); i++) {
        const double at = cracks[i].at, from = cracks[i].from, to = cracks[i].to;
        open_within(fabric, KF_CRACK, (KfBox){{{at, from, 0}}, {{at, to, 1}}}, cbrt(12));
        open_within(fabric, KF_CRACK, (KfBox){{{from, at, 0}}, {{to, at, 1}}}, cbrt(12));
    }
    return fabric;
}

/* Flemisch et al. 2018, Advances in Water Resources 111: the regular network. The tolerances are
 * the error of 8 × 8 squares, with that of the reference's four decimals. Among cubes, a crack
 * has no hold on its vertices, which costs accuracy: they must be within 1% of the fall of 0.5. */
static void test_flemisch(void)
{
    static const double across[] = {1.1845, 1.1828, 1.1779, 1.1703, 1.1607,
                                    1.1393, 1.1333, 1.1426, 1.1457};
    static const double along[] = {1.4963, 1.3870, 1.2991, 1.2187, 1.1364,
                                   1.1119, 1.0847, 1.0417, 1.0002};
    const KfFlowSettings settings = unit_settings;
    KfConditions conditions = kf_conditions_default();
    kf_conditions_set(&conditions, KF_SIDE_X1, KF_PRESSURE, 1);
    for (int is_plane = 0; is_plane < 2; is_plane++) {
        kf_conditions_set(&conditions, KF_SIDE_X0, KF_RATE, is_plane ? 1 : 0.125);
        g_autoptr(KfFabric) fabric = regular_network(is_plane);
        g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
        g_autoptr(KfFlowSeries) series = kf_flow_series_steady(
            &(KfFlowProblem){subdivision, fabric, &settings, &conditions}, NULL, NULL);
        const KfSolution *flow = kf_flow_series_get_last_frame(series)->solution;
        const double z = is_plane ? 0 : 0.0625;
        for (int i = 0; i <= 8; i++) {
            g_assert_cmpfloat_with_epsilon(pressure_at(flow, 0.5, i / 8.0, z), across[i],
                                           is_plane ? 0.00055 : 0.005);
            g_assert_cmpfloat_with_epsilon(pressure_at(flow, i / 8.0, 0.7, z), along[i],
                                           is_plane ? 0.00165 : 0.005);
        }
    }
}

static void test_even_rate_gives_a_linear_field(void)
{
    const char *const names[] = {"voronoi-20.tess", "plane-30.tess"};
    const KfFlowSettings settings = unit_settings;
    KfConditions conditions = kf_conditions_default();
    kf_conditions_set(&conditions, KF_SIDE_X0, KF_RATE, 1);
    kf_conditions_set(&conditions, KF_SIDE_X1, KF_PRESSURE, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(names[i]);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
        g_autoptr(KfFlowSeries) series = kf_flow_series_steady(
            &(KfFlowProblem){subdivision, fabric, &settings, &conditions}, NULL, NULL);
        const double *pressure = kf_flow_series_get_last_frame(series)->solution->pressure;
        for (int32_t a = 0; a < mesh->n_elements; a++)
            g_assert_cmpfloat_with_epsilon(pressure[a], 1 - mesh->centroid[a].x, 1e-6);
    }
}

static KfCautions cautions_of(const KfFabric *fabric, KfModel model)
{
    KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    settings.model = model;
    settings.pressure_drop = 1e-3; /* so that even the widest crack has no inertia */
    g_autoptr(KfSolution) solution = rig_solve(fabric, &settings, KF_AXIS_X);
    return kf_cautions_find(fabric, solution);
}

static void test_cautions(void)
{
    static const struct {
        double aperture;
        KfCautions of_paper, of_consistent;
    } cases[] = {{0, 0, 0},
                 {1e-6, 0, 0}, /* which carries no flow to speak of */
                 {0.01, 1 << KF_CAUTION_THIN_CRACKS, 0},
                 {0.5, 0, 0},
                 {1.5, 0, 1 << KF_CAUTION_WIDE_CRACKS}};
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 4, 3, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        open_within(fabric, KF_CRACK, (KfBox){{{0, 2, 0}}, {{3, 2, 3}}}, cases[i].aperture);
        g_assert_cmphex(cautions_of(fabric, KF_MODEL_PAPER), ==, cases[i].of_paper);
        g_assert_cmphex(cautions_of(fabric, KF_MODEL_CONSISTENT), ==, cases[i].of_consistent);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/consistent/no-voids", test_no_voids);
    g_test_add_func("/consistent/plane-crack", test_plane_crack);
    g_test_add_func("/consistent/straight-channel", test_straight_channel);
    g_test_add_func("/consistent/row-of-pores", test_row_of_pores);
    g_test_add_func("/consistent/plane-fabric", test_plane_fabric);
    g_test_add_func("/consistent/flemisch", test_flemisch);
    g_test_add_func("/consistent/even-rate", test_even_rate_gives_a_linear_field);
    g_test_add_func("/consistent/cautions", test_cautions);
    return g_test_run();
}
