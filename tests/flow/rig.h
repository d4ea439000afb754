/* What the tests of flow share: settings, and solves that must succeed. */
#pragma once

#include "flow/steady.h"
#include "support/support.h"

static inline KfFlowSettings rig_settings(KfSolverMethod method)
{
    return (KfFlowSettings){
        .unit = 1e-3,
        .viscosity = 2e-3,
        .matrix_permeability = 1e-15,
        .pressure_drop = 3,
        .method = method,
    };
}

static inline KfSteadySolver *rig_solver(const KfMesh *mesh)
{
    g_autoptr(KfSubdivision) subdivision = kf_test_subdivide(mesh, KF_WEIGHTS_PAPER);
    return kf_steady_solver_new(subdivision);
}

static inline KfSolution *rig_solve(const KfFabric *fabric, const KfFlowSettings *settings,
                                    KfAxis axis)
{
    g_autoptr(KfSteadySolver) solver = rig_solver(fabric->mesh);
    g_autoptr(GError) error = NULL;
    KfSolution *solution = kf_steady_solver_solve(solver, fabric, settings, axis, NULL, &error);
    g_assert_no_error(error);
    kf_assert_close(solution->inflow, solution->outflow, 1e-4);
    return solution;
}

static inline double rig_permeability(const KfFabric *fabric, const KfFlowSettings *settings,
                                      KfAxis axis)
{
    g_autoptr(KfSolution) solution = rig_solve(fabric, settings, axis);
    return solution->permeability;
}

static inline KfFabric *rig_random_fabric(const KfMesh *mesh, double share, uint64_t seed)
{
    return kf_test_random_fabric(mesh, seed, share, share, share / 4);
}

static inline void rig_assert_same_flow(const KfSolution *one, const KfSolution *other)
{
    kf_assert_close(one->permeability, other->permeability, 1e-7);
    kf_assert_close(one->inflow, other->inflow, 1e-4);
    g_assert_cmpint(one->percolates, ==, other->percolates);
    for (int32_t node = 0; node < one->subdivision->n_nodes; node++)
        g_assert_cmpfloat_with_epsilon(one->pressure[node], other->pressure[node],
                                       1e-3 * one->settings.pressure_drop);
}
