#include "flow/solution.h"

KfSolution *kf_solution_new(const KfSubdivision *subdivision, const KfFlowSettings *settings,
                            uint64_t revision, KfAxis axis)
{
    KfSolution *solution = g_atomic_rc_box_new(KfSolution);
    *solution = (KfSolution){
        .subdivision = kf_subdivision_ref(subdivision),
        .settings = *settings,
        .revision = revision,
        .axis = axis,
        .pressure = g_new(double, subdivision->n_nodes),
        .conductance = g_new(double, subdivision->n_links),
    };
    return solution;
}

KfSolution *kf_solution_ref(const KfSolution *solution)
{
    return g_atomic_rc_box_acquire((KfSolution *)solution);
}

static void clear_solution(void *data)
{
    KfSolution *solution = data;
    kf_subdivision_unref(solution->subdivision);
    g_free(solution->pressure);
    g_free(solution->conductance);
}

void kf_solution_unref(KfSolution *solution)
{
    if (solution)
        g_atomic_rc_box_release_full(solution, clear_solution);
}

double kf_solution_permeability_of(const KfSolution *solution, KfAxis across, double flow)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    const KfFlowSettings *settings = &solution->settings;
    const double area = mesh->volume / mesh->length.at[across] * settings->unit * settings->unit;
    const double length = mesh->length.at[solution->axis] * settings->unit;
    return flow * settings->viscosity * length / (settings->pressure_drop * area);
}
