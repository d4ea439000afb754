/* Steady flow under pressures and flow rates on any boundary. */
#include "flow/rig.h"
#include "flow/series.h"
#include "mesh/grid.h"

static KfFlowSeries *try_steady(const KfFabric *fabric, const KfConditions *conditions,
                                GError **error)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(fabric->mesh, KF_WEIGHTS_PAPER);
    const KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    return kf_flow_series_steady(&(KfFlowProblem){subdivision, fabric, &settings, conditions}, NULL,
                                 error);
}

/* The frame, without its field of pressures. */
static KfFrame solve(const KfFabric *fabric, const KfConditions *conditions)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(KfFlowSeries) series = try_steady(fabric, conditions, &error);
    g_assert_no_error(error);
    g_assert_cmpfloat(series->imbalance, <, 1e-6);
    return *kf_flow_series_get_last_frame(series);
}

static void test_boundaries(void)
{
    static const struct {
        const char *name;
        uint8_t present;
    } cases[] = {
        {"regularized-200.tess", 0x3f}, {"squares-16.tess", 0x0f}, {"cylinder-100.tess", 0x70},
        {"sphere-40.tess", 0x40},       {"periodic-50.tess", 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(KfMesh) mesh = kf_test_mesh(cases[i].name);
        g_assert_cmphex(kf_boundaries_of(mesh), ==, cases[i].present);
    }
}

static void assert_rate_gives_drop(const KfFabric *fabric, double tolerance)
{
    const KfMesh *mesh = fabric->mesh;
    const KfFlowSettings settings = rig_settings(KF_SOLVER_AUTO);
    const double rate = 2e-12;
    const double length = mesh->length.at[KF_AXIS_X] * settings.unit;
    const double area = mesh->volume * pow(settings.unit, 3) / length;
    const double drop = rate * settings.viscosity * length /
                        (rig_permeability(fabric, &settings, KF_AXIS_X) * area);

    const KfConditions conditions = {
        .on = {[KF_SIDE_X0] = {KF_RATE, rate, NULL}, [KF_SIDE_X1] = {KF_PRESSURE, 1e5, NULL}}};
    const KfFrame frame = solve(fabric, &conditions);
    kf_assert_close(frame.pressure_on[KF_SIDE_X0] - 1e5, drop, tolerance);
    kf_assert_close(frame.reading.rate[KF_SIDE_X1], -rate, 1e-6);
}

static void test_rate_on_grids(void)
{
    const KfGridAxis uneven = {3, (const double[]){0, 0.2, 1.5, 2}, false};
    const KfGridAxis around = {3, uneven.lines, true};
    const KfGridAxis grids[][KF_N_AXES] = {
        {uneven, uneven, uneven}, {uneven, uneven, {0}}, {uneven, around, around}};
    for (size_t i = 0; i < G_N_ELEMENTS(grids); i++) {
        g_autoptr(KfMesh) mesh = kf_mesh_new_grid(grids[i], NULL, NULL);
        g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
        assert_rate_gives_drop(fabric, 1e-7);
    }
}

/* A fed side is at one pressure, as a held one is, only where something evens it out. */
static void test_rate_through_voids(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("box-60.tess");
    g_autoptr(KfFabric) fabric = rig_random_fabric(mesh, 0.02, 2);
    for (int32_t face = mesh->first[KF_FACE]; face < mesh->first[KF_POLYHEDRON]; face++)
        if (mesh->sides[face] & kf_boundary_bit(KF_SIDE_X0))
            kf_fabric_set(fabric, face,
                          kf_void_volume(mesh, face, kf_mesh_mean_cell_diameter(mesh)));
    assert_rate_gives_drop(fabric, 1e-5);
}

static void test_sides_that_meet(void)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 3, 0, 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const KfConditions conditions = {.on = {[KF_SIDE_X0] = {KF_PRESSURE, 5, NULL},
                                            [KF_SIDE_Y0] = {KF_PRESSURE, 2, NULL},
                                            [KF_SIDE_Y1] = {KF_RATE, 1e-15, NULL}}};
    g_autoptr(KfFlowSeries) series = try_steady(fabric, &conditions, NULL);
    const KfFrame *frame = kf_flow_series_get_last_frame(series);
    g_assert_cmphex(mesh->sides[0], ==, kf_boundary_bit(KF_SIDE_X0) | kf_boundary_bit(KF_SIDE_Y0));
    g_assert_cmpfloat(frame->solution->pressure[0], ==, 5);
    kf_assert_close(-frame->reading.rate[KF_SIDE_Y0], frame->reading.rate[KF_SIDE_X0] + 1e-15,
                    1e-8);
}

static void test_wall(void)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh("cylinder-100.tess");
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const KfConditions conditions = {.on = {[KF_SIDE_Z0] = {KF_PRESSURE, 0, NULL},
                                            [KF_SIDE_Z1] = {KF_PRESSURE, 0, NULL},
                                            [KF_WALL] = {KF_RATE, 2e-15, NULL}}};
    const KfFrame frame = solve(fabric, &conditions);
    kf_assert_close(frame.reading.rate[KF_SIDE_Z0], -1e-15, 0.03);
    kf_assert_close(frame.reading.rate[KF_SIDE_Z1], -1e-15, 0.03);
}

static void assert_refused(const char *name, const KfConditions *conditions, const char *message)
{
    g_autoptr(KfMesh) mesh = kf_test_mesh(name);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    g_autoptr(GError) error = NULL;
    g_assert_null(try_steady(fabric, conditions, &error));
    kf_assert_message(error, message);
}

static void test_refusals(void)
{
    const KfConditions rates = {.on = {{KF_RATE, 1, NULL}, {KF_RATE, -1, NULL}}};
    assert_refused("one-cube.tess", &rates, "No side has a fixed pressure.*");
    assert_refused("one-cube.tess", &(KfConditions){0}, "Every side is sealed*");
    assert_refused("one-cube.tess", &(KfConditions){.on = {{KF_PRESSURE, 1e200, NULL}}},
                   "*“x0” is too large*");
    assert_refused("cylinder-100.tess", &rates, "*no side “x0”*z0, z1, wall.");
    assert_refused("periodic-50.tess", &rates, "*periodic along every axis*");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/conditions/boundaries", test_boundaries);
    g_test_add_func("/conditions/rate-on-grids", test_rate_on_grids);
    g_test_add_func("/conditions/rate-through-voids", test_rate_through_voids);
    g_test_add_func("/conditions/sides-that-meet", test_sides_that_meet);
    g_test_add_func("/conditions/wall", test_wall);
    g_test_add_func("/conditions/refusals", test_refusals);
    return g_test_run();
}
