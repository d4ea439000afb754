#include "solver/graph.h"

#include <string.h>

KfGraph *kf_graph_new(int32_t n_free, int32_t n_grounds, int32_t n_pairs, const int32_t *one,
                      const int32_t *other)
{
    const KfDissection whole = {.start = {0, n_free}};
    return kf_graph_new_dissected(&whole, n_grounds, n_pairs, one, other);
}

KfGraph *kf_graph_new_dissected(const KfDissection *dissection, int32_t n_grounds, int32_t n_pairs,
                                const int32_t *one, const int32_t *other)
{
    const int32_t n_free = kf_dissection_count_nodes(dissection);
    KfGraph *graph = g_new(KfGraph, 1);
    *graph = (KfGraph){
        .n_free = n_free,
        .n_nodes = n_free + n_grounds,
        .n_links = n_pairs,
        .start = g_new0(int32_t, n_free + n_grounds + 1),
        .tail = g_new(int32_t, n_pairs),
        .head = g_new(int32_t, n_pairs),
        .pair = g_new(int32_t, n_pairs),
        .dissection = *dissection,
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

KfRange kf_graph_half(const KfGraph *graph, int half)
{
    const KfRange parts = kf_dissection_half(&graph->dissection, half);
    return (KfRange){graph->dissection.start[parts.first], graph->dissection.start[parts.end]};
}

KfRange kf_graph_separator(const KfGraph *graph)
{
    return (KfRange){kf_graph_half(graph, 1).end, graph->n_nodes};
}

/* A sum over the links, made in two halves. */
typedef struct {
    const KfGraph *graph;
    const double *weight;
    const KfLoad *load;
    const double *potential;
    double *inflow[2]; /* per node: where each half gathers the flows that reach heads */
    double *residual;
    double energy[2];
} Sum;

static inline double link_energy(const Sum *sum, int32_t link)
{
    const KfGraph *graph = sum->graph;
    const double drop = sum->potential[graph->tail[link]] - sum->potential[graph->head[link]];
    return sum->weight[link] * drop * drop;
}

static void add_energy(int half, void *data)
{
    Sum *sum = data;
    const int32_t middle = sum->graph->start[kf_graph_half(sum->graph, 1).first];
    const KfRange links = half == 0 ? (KfRange){0, middle} : (KfRange){middle, sum->graph->n_links};

    /* In pairs, so that half as many additions wait for each other. */
    const int32_t odd = (links.end - links.first) % 2;
    double energy = odd ? link_energy(sum, links.first) : 0;
    for (int32_t link = links.first + odd; link < links.end; link += 2)
        energy += link_energy(sum, link) + link_energy(sum, link + 1);
    sum->energy[half] = energy;
}

double kf_graph_energy(const KfGraph *graph, const double *weight, const double *potential)
{
    Sum sum = {.graph = graph, .weight = weight, .potential = potential};
    kf_halves_run(add_energy, &sum, kf_graph_separator(graph).first);
    return sum.energy[0] + sum.energy[1];
}

/* Heads come after their tails, so a node has had all its inflow by the time that it is a tail. */
static inline double sweep(const Sum *sum, KfRange tails, const double *bias, double *inflow)
{
    const KfGraph *graph = sum->graph;
    double dissipation = 0;
    for (int32_t tail = tails.first; tail < tails.end; tail++) {
        const double level = sum->potential[tail];
        double outflow = 0;
        for (int32_t link = graph->start[tail]; link < graph->start[tail + 1]; link++) {
            const double drop = level - sum->potential[graph->head[link]] - (bias ? bias[link] : 0);
            const double flow = sum->weight[link] * drop;
            inflow[graph->head[link]] += flow;
            outflow += flow;
            dissipation += flow * drop;
        }
        sum->residual[tail] = inflow[tail] - outflow;
    }
    return dissipation;
}

/* The compiler makes a loop of its own for the common case of no bias. */
static double add_flows(const Sum *sum, KfRange tails, double *inflow)
{
    const double *bias = sum->load->bias;
    return bias ? sweep(sum, tails, bias, inflow) : sweep(sum, tails, NULL, inflow);
}

/* `source` may be NULL, for none. */
static void start_inflow(const double *source, KfRange nodes, double *inflow)
{
    const size_t size = (size_t)(nodes.end - nodes.first) * sizeof *inflow;
    if (source)
        memcpy(inflow + nodes.first, source + nodes.first, size);
    else
        memset(inflow + nodes.first, 0, size);
}

static void add_flows_of_half(int half, void *data)
{
    Sum *sum = data;
    const KfRange nodes = kf_graph_half(sum->graph, half);
    start_inflow(sum->load->source, nodes, sum->inflow[half]);
    start_inflow(NULL, kf_graph_separator(sum->graph), sum->inflow[half]);
    sum->energy[half] = add_flows(sum, nodes, sum->inflow[half]);
}

static double add_all_flows(Sum *sum)
{
    const KfRange separator = kf_graph_separator(sum->graph);
    kf_halves_run(add_flows_of_half, sum, separator.first);
    for (int32_t node = separator.first; node < separator.end; node++)
        sum->residual[node] += sum->inflow[1][node];
    for (int32_t node = separator.first; sum->load->source && node < sum->graph->n_free; node++)
        sum->residual[node] += sum->load->source[node];
    return sum->energy[0] + sum->energy[1] + add_flows(sum, separator, sum->residual);
}

double kf_graph_circling_flows(const KfGraph *graph, const double *weight, const KfLoad *load,
                               const double *potential, double *lost, double *residual)
{
    start_inflow(load->source, (KfRange){0, graph->n_free}, residual);
    start_inflow(NULL, (KfRange){graph->n_free, graph->n_nodes}, residual);
    start_inflow(NULL, (KfRange){0, graph->n_nodes}, lost);
    double dissipation = 0;
    for (int32_t link = 0; link < graph->n_links; link++) {
        const int32_t tail = graph->tail[link];
        const int32_t head = graph->head[link];
        const double drop = potential[tail] - potential[head] - load->bias[link];
        const double flow = weight[link] * drop;
        kf_add_exactly(-flow, &residual[tail], &lost[tail]);
        kf_add_exactly(flow, &residual[head], &lost[head]);
        dissipation += flow * drop;
    }
    return dissipation;
}

double kf_graph_residual(const KfGraph *graph, const double *weight, const KfLoad *load,
                         const double *potential, double *scratch, double *residual)
{
    Sum sum = {.graph = graph, .weight = weight, .load = load, .potential = potential};
    sum.residual = sum.inflow[0] = residual;
    sum.inflow[1] = scratch;
    return add_all_flows(&sum);
}
