#include "mesh/builder.h"
#include "mesh/grid.h"
#include "rig.h"

/* A quarter of the cube's cross-section is face–cell links, a half edge–face, a quarter edges. */
#define CUBE_PORE (1 / (8 * G_PI) / 4 + 1.0 / 48 / 2 + 1.0 / 64 / 4)
#define TOLERANCE 1e-9

static KfFlowSettings settings_of(const void *data)
{
    return rig_settings(*(const KfSolverMethod *)data);
}

/* Puts a void on every element of its kind whose centroid lies in a plane. */
static void fill_plane(KfFabric *fabric, KfVoidKind kind, KfAxis normal, double at, double width)
{
    const KfMesh *mesh = fabric->mesh;
    const KfDimension dimension = kf_void_dimension(mesh, kind);
    for (int32_t element = mesh->first[dimension]; element < mesh->first[dimension + 1]; element++)
        if (fabs(mesh->centroid[element].at[normal] - at) < 1e-9)
            kf_fabric_set(fabric, element, kf_void_volume(mesh, element, width));
}

/* Of unit cubes, `height` high, along one plane of cracks. Its links take up half a cell's height,
 * and are shared equally between its faces and its edges. */
static double along_crack(const KfFlowSettings *settings, double aperture, double height)
{
    const double crack = pow(aperture * settings->unit, 2) * (1.0 / 12 + 1.0 / 32) / 2;
    return (0.5 * crack + (height - 0.5) * settings->matrix_permeability) / height;
}

static void check_uniform(const KfMesh *mesh, const KfFlowSettings *settings, KfAxis axis)
{
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(KfSolution) solution = rig_solve(fabric, settings, axis);
    kf_assert_close(solution->permeability, settings->matrix_permeability, TOLERANCE);
    g_assert_false(solution->percolates);

    const double length = mesh->length.at[axis];
    const double rate = settings->matrix_permeability / settings->viscosity *
                        settings->pressure_drop * mesh->volume / (length * length) * settings->unit;
    kf_assert_close(solution->inflow, rate, 1e-4);
    kf_assert_close(solution->dissipation, rate * settings->pressure_drop, TOLERANCE);
    for (int32_t node = 0; node < mesh->n_elements; node++)
        g_assert_cmpfloat_with_epsilon(solution->pressure[node] / settings->pressure_drop,
                                       1 - mesh->centroid[node].at[axis] / length, 1e-4);
}

/* Uneven boxes and rectangles, with every choice of periodic axes. */
static void test_uniform(const void *data)
{
    const KfFlowSettings settings = settings_of(data);
    for (unsigned variant = 0; variant < 12; variant++) {
        const KfGridAxis axes[KF_N_AXES] = {
            {3, (double[]){0, 0.2, 1, 2.5}, variant & 1U},
            {2, (double[]){0, 1, 1.3}, variant & 2U},
            {variant < 8 ? 3 : 0, NULL, variant & 4U},
        };
        g_autoptr(KfMesh) mesh = kf_mesh_new_grid(axes, NULL, NULL);
        for (int axis = 0; axis < (int)mesh->dimension; axis++)
            check_uniform(mesh, &settings, (KfAxis)axis);
    }
}

static void check_one_pore(const KfFlowSettings *settings, int32_t nz, unsigned periodic,
                           double expected)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(1, 1, nz, periodic);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    kf_fabric_set(fabric, mesh->n_elements - 1, 1);
    g_autoptr(KfSolution) solution = rig_solve(fabric, settings, KF_AXIS_Y);
    kf_assert_close(solution->permeability, expected * settings->unit * settings->unit, TOLERANCE);
    g_assert_true(solution->percolates);
}

static void test_one_pore(const void *data)
{
    const KfFlowSettings settings = settings_of(data);
    check_one_pore(&settings, 1, 0, CUBE_PORE);
    check_one_pore(&settings, 1, 7, CUBE_PORE);
    check_one_pore(&settings, 0, 0, 5.0 / 96);
    check_one_pore(&settings, 0, 3, 5.0 / 96);
}

static void test_crack_plane(const void *data)
{
    const KfFlowSettings settings = settings_of(data);
    for (unsigned periodic = 0; periodic < 8; periodic++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(3, 4, 2, periodic);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        fill_plane(fabric, KF_CRACK, KF_AXIS_Y, 1, 2e-4);

        g_autoptr(KfSolution) along = rig_solve(fabric, &settings, KF_AXIS_X);
        kf_assert_close(along->permeability, along_crack(&settings, 2e-4, 4), TOLERANCE);
        g_assert_true(along->percolates);

        g_autoptr(KfSolution) across = rig_solve(fabric, &settings, KF_AXIS_Y);
        kf_assert_close(across->permeability, settings.matrix_permeability, TOLERANCE);
        g_assert_false(across->percolates);
    }
}

/* A layer of pores is a short circuit, however it lies and up to a contrast of 10²². */
static void test_pores_in_series(const void *data)
{
    KfFlowSettings settings = settings_of(data);
    for (unsigned periodic = 0; periodic < 2; periodic++) {
        g_autoptr(KfMesh) mesh = kf_test_grid(4, 3, 3, periodic);
        for (int layer = 0; layer < 4; layer++) {
            g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
            fill_plane(fabric, KF_PORE, KF_AXIS_X, layer + 0.5, 1);
            for (int decades = 10; decades <= 22; decades += 4) {
                settings.matrix_permeability = 1e-6 * CUBE_PORE * pow(10, -decades);
                kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X),
                                settings.matrix_permeability * 4 / 3, 1e-6);
            }
        }
    }
}

/* Hairline cracks across the flow set a cap far below the one wide crack that carries it. */
static void test_cap_gives_way(const void *data)
{
    KfFlowSettings settings = settings_of(data);
    settings.matrix_permeability = 1e-21;
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 3, 3, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int x = 1; x < 4; x++)
        fill_plane(fabric, KF_CRACK, KF_AXIS_X, x, 1e-6);
    fill_plane(fabric, KF_CRACK, KF_AXIS_Y, 1, 0.1);
    kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_X), along_crack(&settings, 0.1, 3),
                    TOLERANCE);
}

/* Here the wide crack lies across the flow, so the cap on it costs nothing, and stays. */
static void test_cap_holds(const void *data)
{
    const KfFlowSettings settings = settings_of(data);
    g_autoptr(KfMesh) mesh = kf_test_grid(4, 3, 3, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    for (int x = 1; x < 4; x++)
        fill_plane(fabric, KF_CRACK, KF_AXIS_X, x, x == 2 ? 100 : 1e-3);
    g_autoptr(KfSolution) solution = rig_solve(fabric, &settings, KF_AXIS_X);
    kf_assert_close(solution->permeability, settings.matrix_permeability, TOLERANCE);

    /* A link in a thin crack has a weight of ½. */
    const double thin =
        0.5 * pow(1e-3 * settings.unit, 2) / 12 * settings.unit / settings.viscosity;
    double largest = 0;
    for (int32_t link = 0; link < solution->subdivision->n_links; link++)
        largest = fmax(largest, solution->medium->weight[link]);
    kf_assert_close(largest, 1e6 * thin, TOLERANCE);
}

static void add_strip(KfRecords *records, double left, double right)
{
    const KfVec3 corners[] = {{{left, 0, 0}}, {{right, 0, 0}}, {{right, 1, 0}}, {{left, 1, 0}}};
    int32_t vertices[4];
    int32_t edges[4];
    for (int i = 0; i < 4; i++)
        vertices[i] = kf_records_add_vertex(records, corners[i]);
    for (int i = 0; i < 4; i++)
        edges[i] = kf_records_add_edge(records, vertices[i], vertices[(i + 1) % 4]);
    kf_records_add_face(records, 4, vertices, edges);
}

/* Three strips that do not touch. Along x, the middle one reaches neither side. */
static void test_separate_pieces(const void *data)
{
    const KfFlowSettings settings = settings_of(data);
    g_autoptr(KfRecords) records = kf_records_new(KF_FACE);
    for (int i = 0; i < 3; i++)
        add_strip(records, i, i + 0.999);
    g_autoptr(KfMesh) mesh = kf_mesh_new(records, NULL, NULL, NULL);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    kf_assert_close(rig_permeability(fabric, &settings, KF_AXIS_Y), settings.matrix_permeability,
                    TOLERANCE);

    g_autoptr(KfSolution) across = rig_solve(fabric, &settings, KF_AXIS_X);
    g_assert_cmpfloat(across->permeability, ==, 0);
    g_assert_cmpfloat(across->inflow, ==, 0);
    for (int32_t node = 0; node < mesh->n_elements; node++)
        g_assert_true(isfinite(across->pressure[node]));
}

static void add_for_all(const char *name, GTestDataFunc test)
{
    static const KfSolverMethod methods[] = {KF_SOLVER_AUTO, KF_SOLVER_PCG, KF_SOLVER_UMFPACK};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autofree char *path =
            g_strdup_printf("/exact/%s/%s", name, kf_solver_method_name(methods[i]));
        g_test_add_data_func(path, &methods[i], test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_all("uniform", test_uniform);
    add_for_all("one-pore", test_one_pore);
    add_for_all("crack-plane", test_crack_plane);
    add_for_all("pores-in-series", test_pores_in_series);
    add_for_all("cap-gives-way", test_cap_gives_way);
    add_for_all("cap-holds", test_cap_holds);
    add_for_all("separate-pieces", test_separate_pieces);
    return g_test_run();
}
