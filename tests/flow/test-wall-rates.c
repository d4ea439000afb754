#include "flow/rig.h"
#include "flow/wall-rates.h"
#include "forman/faces.h"

/* The wall's measure, times the part along x of the direction in which its rate counts. */
static double section_of(const KfComplex *subdivided, int32_t wall)
{
    const int p = (int)subdivided->mesh->dimension - 1;
    const KfVec3 *x = subdivided->mesh->centroid;
    int32_t nodes[KF_LOOP_SIZE];
    kf_complex_list_loop(subdivided, p, wall, nodes);
    const KfVec3 side = kf_vec3_sub(x[nodes[1]], x[nodes[0]]);
    return p == 1 ? -side.y : kf_vec3_cross(side, kf_vec3_sub(x[nodes[3]], x[nodes[0]])).x;
}

static void test_uniform_flow(const void *data)
{
    g_autoptr(KfMesh) mesh = kf_test_grid(3, 2, GPOINTER_TO_INT(data), 0);
    g_autoptr(KfFabric) fabric = kf_fabric_new(mesh);
    const KfFlowSettings settings = rig_settings(KF_SOLVER_UMFPACK);
    g_autoptr(KfSolution) solution = rig_solve(fabric, &settings, KF_AXIS_X);
    g_autoptr(KfCalculus) calculus = kf_calculus_new(solution->subdivision, NULL, NULL);
    g_autofree double *rates = kf_wall_rates_dup(calculus, solution, NULL, NULL);

    const double per_section = settings.matrix_permeability / settings.viscosity *
                               settings.pressure_drop / mesh->length.x * settings.unit;
    for (int32_t wall = 0; wall < calculus->subdivided->cells[mesh->dimension - 1].count; wall++)
        g_assert_cmpfloat_with_epsilon(rates[wall] / per_section,
                                       section_of(calculus->subdivided, wall), 1e-10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/wall-rates/uniform-flow-2d", GINT_TO_POINTER(0), test_uniform_flow);
    g_test_add_data_func("/wall-rates/uniform-flow-3d", GINT_TO_POINTER(2), test_uniform_flow);
    return g_test_run();
}
