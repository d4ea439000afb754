#include "flow/flux.h"

#include "base/halves.h"

#define BAND 0x1p-10 /* of the pressure drop */

typedef struct {
    const KfSolution *gauge;
    double *at_inlet, *at_outlet; /* n_nodes */
} Stairs;

/* Equal to `level` at whole numbers, and climbs from each to the next within the band above it. */
static double staircase(double level)
{
    const double whole = floor(level);
    return whole + MIN((level - whole) / BAND, 1);
}

static void build_stairs(int half, void *data)
{
    const Stairs *stairs = data;
    const KfSolution *gauge = stairs->gauge;
    const KfRange nodes = kf_range_half((KfRange){0, gauge->subdivision->n_nodes}, half);
    for (int32_t a = nodes.first; a < nodes.end; a++) {
        const double level = gauge->pressure[a] / gauge->settings.pressure_drop;
        stairs->at_inlet[a] = -staircase(-level);
        stairs->at_outlet[a] = staircase(level);
    }
}

KfFlux kf_flux_measure(const KfSolution *solution, const KfSolution *gauge)
{
    const int32_t n_nodes = solution->subdivision->n_nodes;
    g_autofree double *at_inlet = g_new(double, n_nodes);
    g_autofree double *at_outlet = g_new(double, n_nodes);
    kf_halves_run(build_stairs, &(Stairs){gauge, at_inlet, at_outlet}, n_nodes);
    return (KfFlux){kf_medium_product(solution->medium, solution->pressure, at_inlet),
                    kf_medium_product(solution->medium, solution->pressure, at_outlet)};
}
