#include "solver/graph.h"

#include <string.h>

KfGraph *kf_graph_new(int32_t n_free, int32_t n_grounds, int32_t n_pairs, const int32_t *one,
                      const int32_t *other)
{
    KfGraph *graph = g_new(KfGraph, 1);
    *graph = (KfGraph){
        .n_free = n_free,
        .n_nodes = n_free + n_grounds,
        .n_links = n_pairs,
        .start = g_new0(int32_t, n_free + n_grounds + 1),
        .tail = g_new(int32_t, n_pairs),
        .head = g_new(int32_t, n_pairs),
        .pair = g_new(int32_t, n_pairs),
    };

    /* A counting sort, which moves each start down from the end of its node's links. */
    for (int32_t pair = 0; pair < n_pairs; pair++)
        graph->start[MIN(one[pair], other[pair])]++;
    for (int32_t node = 0; node < graph->n_nodes; node++)
        graph->start[node + 1] += graph->start[node];
    for (int32_t pair = n_pairs - 1; pair >= 0; pair--) {
        const int32_t tail = MIN(one[pair], other[pair]);
        const int32_t link = --graph->start[tail];
        graph->tail[link] = tail;
        graph->head[link] = MAX(one[pair], other[pair]);
        graph->pair[link] = pair;
    }
    return graph;
}

void kf_graph_free(KfGraph *graph)
{
    if (!graph)
        return;
    g_free(graph->start);
    g_free(graph->tail);
    g_free(graph->head);
    g_free(graph->pair);
    g_free(graph);
}

static inline double link_energy(const KfGraph *graph, const double *weight,
                                 const double *potential, int32_t link)
{
    const double drop = potential[graph->tail[link]] - potential[graph->head[link]];
    return weight[link] * drop * drop;
}

double kf_graph_energy(const KfGraph *graph, const double *weight, const double *potential)
{
    /* In pairs, so that half as many additions wait for each other. */
    const int32_t odd = graph->n_links % 2;
    double energy = odd ? link_energy(graph, weight, potential, 0) : 0;
    for (int32_t link = odd; link < graph->n_links; link += 2)
        energy += link_energy(graph, weight, potential, link) +
                  link_energy(graph, weight, potential, link + 1);
    return energy;
}

static double add_flows(const KfGraph *graph, const double *weight, const double *potential,
                        double *residual)
{
    double dissipation = 0;
    for (int32_t tail = 0; tail < graph->n_nodes; tail++) {
        const double level = potential[tail];
        double outflow = 0;
        double of_tail = 0;
        for (int32_t link = graph->start[tail]; link < graph->start[tail + 1]; link++) {
            const double drop = level - potential[graph->head[link]];
            const double flow = weight[link] * drop;
            residual[graph->head[link]] += flow;
            outflow += flow;
            of_tail += flow * drop;
        }
        residual[tail] -= outflow;
        dissipation += of_tail;
    }
    return dissipation;
}

/* Knuth's two-sum: whatever rounding takes from `sum` goes to `lost`. */
static void add_exactly(double term, double *sum, double *lost)
{
    const double total = *sum + term;
    const double added = total - *sum;
    *lost += (*sum - (total - added)) + (term - added);
    *sum = total;
}

/* A bias can drive a large flow round a cluster that only weak links hold in place. Plain sums
 * would leave a net source there, from rounding alone, that is large enough to move it. */
static double add_biased_flows(const KfGraph *graph, const double *weight, const double *bias,
                               const double *potential, double *residual)
{
    g_autofree double *lost = g_new0(double, graph->n_nodes);
    double dissipation = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        const int32_t tail = graph->tail[link];
        const int32_t head = graph->head[link];
        const double drop = potential[tail] - potential[head] - bias[link];
        const double flow = weight[link] * drop;
        add_exactly(-flow, &residual[tail], &lost[tail]);
        add_exactly(flow, &residual[head], &lost[head]);
        dissipation += flow * drop;
    }
    for (int32_t node = 0; node < graph->n_nodes; node++)
        residual[node] += lost[node];
    return dissipation;
}

double kf_graph_residual(const KfGraph *graph, const double *weight, const KfLoad *load,
                         const double *potential, double *residual)
{
    memset(residual, 0, (size_t)graph->n_nodes * sizeof *residual);
    if (load->source)
        memcpy(residual, load->source, (size_t)graph->n_free * sizeof *residual);
    return load->bias ? add_biased_flows(graph, weight, load->bias, potential, residual)
                      : add_flows(graph, weight, potential, residual);
}
