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

double kf_graph_energy(const KfGraph *graph, const double *weight, const double *potential)
{
    double energy = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        const double drop = potential[graph->tail[link]] - potential[graph->head[link]];
        energy += weight[link] * drop * drop;
    }
    return energy;
}

double kf_graph_residual(const KfGraph *graph, const double *weight, const KfLoad *load,
                         const double *potential, double *residual)
{
    memset(residual, 0, (size_t)graph->n_nodes * sizeof *residual);
    if (load->source)
        memcpy(residual, load->source, (size_t)graph->n_free * sizeof *residual);

    const double *bias = load->bias;
    double dissipation = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        const int32_t tail = graph->tail[link];
        const int32_t head = graph->head[link];
        double drop = potential[tail] - potential[head];
        if (bias)
            drop -= bias[link];
        const double flow = weight[link] * drop;
        residual[tail] -= flow;
        residual[head] += flow;
        dissipation += flow * drop;
    }
    return dissipation;
}
