#include "flow/fields.h"

#include "flow/grains.h"
#include "flow/model.h"

#include <string.h>

void kf_link_conductivities(const KfFabric *fabric, const KfSubdivision *subdivision,
                            const KfFlowSettings *settings, double *conductivity)
{
    kf_model_class(settings->model)->find_permeabilities(fabric, subdivision, conductivity);
    const double matrix = settings->matrix_permeability;
    g_autofree double *of_grains = kf_grains_dup_link_permeability(fabric, subdivision, matrix);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const double local = conductivity[link] * settings->unit * settings->unit;
        const double solid = of_grains ? of_grains[link] : matrix;
        conductivity[link] = (local > 0 ? local : solid) / settings->viscosity;
    }
}

void kf_element_conductivities(const KfFabric *fabric, const KfSubdivision *subdivision,
                               const KfFlowSettings *settings, double *conductivity)
{
    const int32_t *start = fabric->mesh->boundary.start;
    g_autofree double *of_link = g_new(double, subdivision->n_links);
    kf_link_conductivities(fabric, subdivision, settings, of_link);
    for (int32_t a = 0; a < subdivision->n_nodes; a++) {
        double sum = 0;
        double weight = 0;
        for (int32_t link = start[a]; link < start[a + 1]; link++) {
            sum += subdivision->weight[link] * of_link[link];
            weight += subdivision->weight[link];
        }
        conductivity[a] = weight > 0 ? sum / weight : NAN;
    }
}

static void copy_from_primaries(const KfMesh *mesh, double *value)
{
    for (int32_t a = 0; mesh->copy && a < mesh->n_elements; a++)
        value[a] = value[mesh->copy[a].primary];
}

void kf_element_flow_rates(const KfSolution *solution, double *flow_rate)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const KfMesh *mesh = subdivision->mesh;
    g_autofree double *entering = g_new0(double, mesh->n_elements);
    g_autofree double *flows = kf_solution_dup_link_flows(solution);
    double *leaving = memset(flow_rate, 0, (size_t)mesh->n_elements * sizeof *flow_rate);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const double flow = flows[link];
        const int32_t lower = kf_mesh_primary_of(mesh, subdivision->lower[link]);
        const int32_t upper = kf_mesh_primary_of(mesh, subdivision->upper[link]);
        leaving[flow > 0 ? lower : upper] += fabs(flow);
        entering[flow > 0 ? upper : lower] += fabs(flow);
    }
    /* The two differ on open boundaries, and where fluid is being stored. */
    for (int32_t a = 0; a < mesh->n_elements; a++)
        flow_rate[a] = fmax(leaving[a], entering[a]);
    copy_from_primaries(mesh, flow_rate);
}

static void find_shares(const KfFabric *fabric, const KfSolution *solution, KfShareAmong among,
                        double *share)
{
    const KfMesh *mesh = solution->subdivision->mesh;
    memset(share, 0, (size_t)mesh->n_elements * sizeof *share);
    if (!(solution->dissipation > 0))
        return;
    kf_medium_share_dissipation(solution->medium, fabric, solution->pressure, among, share);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        share[a] /= solution->dissipation;
    copy_from_primaries(mesh, share);
}

void kf_element_sensitivities(const KfFabric *fabric, const KfSolution *solution, double *share)
{
    find_shares(fabric, solution, KF_AMONG_ALL, share);
}

void kf_void_sensitivities(const KfFabric *fabric, const KfSolution *solution, double *share)
{
    find_shares(fabric, solution, KF_AMONG_VOIDS, share);
}

int kf_find_bottlenecks(const KfFabric *fabric, const KfSolution *solution, int most,
                        KfBottleneck *bottlenecks)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree double *share = g_new(double, mesh->n_elements);
    kf_void_sensitivities(fabric, solution, share);
    int count = 0;
    for (int32_t a = 0; a < mesh->n_elements; a++) {
        if (fabric->volume[a] == 0 || !(share[a] > 0) || kf_mesh_primary_of(mesh, a) != a)
            continue;
        int place = count;
        for (; place > 0 && bottlenecks[place - 1].sensitivity < share[a]; place--)
            if (place < most)
                bottlenecks[place] = bottlenecks[place - 1];
        if (place < most)
            bottlenecks[place] = (KfBottleneck){a, share[a]};
        count = MIN(count + 1, most);
    }
    return count;
}
