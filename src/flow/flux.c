#include "flow/flux.h"

#include "base/halves.h"

#define BAND 0x1p-10 /* of the pressure drop */

typedef struct {
    double pressure;
    double inlet_stair, outlet_stair;
} Node;

typedef struct {
    const KfSolution *solution, *gauge;
    Node *node;
    KfFlux of_half[2];
} Survey;

/* Equal to `level` at whole numbers, and climbs from each to the next within the band above it. */
static double staircase(double level)
{
    const double whole = floor(level);
    return whole + MIN((level - whole) / BAND, 1);
}

static void survey_nodes(int half, void *data)
{
    const Survey *survey = data;
    const KfSolution *gauge = survey->gauge;
    const KfRange nodes = kf_range_half((KfRange){0, gauge->subdivision->n_nodes}, half);
    for (int32_t a = nodes.first; a < nodes.end; a++) {
        const double level = gauge->pressure[a] / gauge->settings.pressure_drop;
        survey->node[a] =
            (Node){survey->solution->pressure[a], -staircase(-level), staircase(level)};
    }
}

static void survey_links(int half, void *data)
{
    Survey *survey = data;
    const KfSubdivision *subdivision = survey->solution->subdivision;
    const KfRange links = kf_range_half((KfRange){0, subdivision->n_links}, half);
    KfFlux sum = {0};
    for (int32_t link = links.first; link < links.end; link++) {
        const Node *lower = &survey->node[subdivision->lower[link]];
        const Node *upper = &survey->node[subdivision->upper[link]];
        const double drop = lower->pressure - upper->pressure;
        const double flow = survey->solution->conductance[link] * drop;
        sum.inflow += flow * (lower->inlet_stair - upper->inlet_stair);
        sum.outflow += flow * (lower->outlet_stair - upper->outlet_stair);
        sum.dissipation += flow * drop;
    }
    survey->of_half[half] = sum;
}

KfFlux kf_flux_measure(const KfSolution *solution, const KfSolution *gauge)
{
    const int32_t n_nodes = solution->subdivision->n_nodes;
    g_autofree Node *node = g_new(Node, n_nodes);
    Survey survey = {.solution = solution, .gauge = gauge, .node = node};
    kf_halves_run(survey_nodes, &survey, n_nodes);
    kf_halves_run(survey_links, &survey, n_nodes);
    const KfFlux *half = survey.of_half;
    return (KfFlux){half[0].inflow + half[1].inflow, half[0].outflow + half[1].outflow,
                    half[0].dissipation + half[1].dissipation};
}
