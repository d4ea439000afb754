#include "flow/solution.h"

#include "mesh/sides.h"

KfSolution *kf_solution_new(KfFlowKind kind, const KfMedium *medium, uint64_t revision)
{
    KfSolution *solution = g_atomic_rc_box_new(KfSolution);
    *solution = (KfSolution){
        .kind = kind,
        .medium = kf_medium_ref(medium),
        .subdivision = medium->subdivision,
        .settings = medium->settings,
        .revision = revision,
        .pressure = g_new(double, medium->subdivision->n_nodes),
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
    kf_medium_unref(solution->medium);
    g_free(solution->pressure);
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
    const double area = kf_mesh_cross_section(mesh, across) * settings->unit * settings->unit;
    const double length = mesh->length.at[solution->axis] * settings->unit;
    const double viscosity = settings->law == KF_LAW_DARCY ? settings->viscosity : 1;
    return flow * viscosity * length / (settings->pressure_drop * area);
}

double *kf_solution_dup_link_flows(const KfSolution *solution)
{
    double *flow = g_new(double, solution->subdivision->n_links);
    kf_medium_find_flows(solution->medium, solution->pressure, flow);
    return flow;
}
