#include "flow/flux.h"

#define BAND 0x1p-10 /* of the pressure drop */

double kf_flux_dissipation(const KfSolution *solution)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const double *pressure = solution->pressure;
    double dissipation = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        const double drop = pressure[subdivision->lower[link]] - pressure[subdivision->upper[link]];
        dissipation += solution->conductance[link] * drop * drop;
    }
    return dissipation;
}

/* Equal to `level` at whole numbers, and climbs from each to the next within the band above it. */
static double staircase(double level)
{
    const double whole = floor(level);
    return whole + MIN((level - whole) / BAND, 1);
}

double kf_flux_through(const KfSolution *solution, const KfSolution *gauge, KfFluxEnd end)
{
    const KfSubdivision *subdivision = solution->subdivision;
    g_autofree double *stair = g_new(double, subdivision->n_nodes);
    for (int32_t node = 0; node < subdivision->n_nodes; node++) {
        const double level = gauge->pressure[node] / gauge->settings.pressure_drop;
        stair[node] = end == KF_AT_OUTLET ? staircase(level) : -staircase(-level);
    }

    double rate = 0;
    for (int32_t link = 0; link < subdivision->n_links; link++)
        rate += kf_solution_link_flow(solution, link) *
                (stair[subdivision->lower[link]] - stair[subdivision->upper[link]]);
    return rate;
}
