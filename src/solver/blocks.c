#include "solver/blocks.h"

#include <string.h>

enum {
    BATCH = 256 /* blocks. The halves take batches in turn, as the sizes of blocks come in runs. */
};

typedef struct {
    const KfBlocks *blocks;
    const double *one, *other;
    int32_t n_nodes;
    double *inflow[2]; /* per node: where each half gathers its flows */
    double energy[2];
} Sum;

static inline KfSpoke add_up(const KfBlocks *blocks, int32_t block, const int8_t *bias,
                             const double *potential)
{
    const int32_t hub = blocks->start[block];
    const double level = potential[blocks->node[hub]];
    KfSpoke sum = {0};
    for (int32_t i = hub + 1; i < blocks->start[block + 1]; i++) {
        const double rise = potential[blocks->node[i]] - level - (bias ? bias[i] : 0);
        const KfSpoke *spoke = &blocks->spoke[i];
        sum.gradient[0] += rise * spoke->gradient[0];
        sum.gradient[1] += rise * spoke->gradient[1];
        sum.gradient[2] += rise * spoke->gradient[2];
        sum.pull[0] += rise * spoke->pull[0];
        sum.pull[1] += rise * spoke->pull[1];
        sum.pull[2] += rise * spoke->pull[2];
    }
    return sum;
}

KfSpoke kf_blocks_sum(const KfBlocks *blocks, int32_t block, const double *potential)
{
    return add_up(blocks, block, blocks->bias, potential);
}

/* The next block of a half that has any strength, from `block` on; or the count. */
static inline int32_t next_block(const KfBlocks *blocks, int half, int32_t block)
{
    for (; block < blocks->count; block++) {
        block += block / BATCH % 2 == half ? 0 : BATCH;
        if (block < blocks->count && blocks->strength[block] > 0)
            return block;
    }
    return blocks->count;
}

static void add_products(int half, void *data)
{
    Sum *sum = data;
    const KfBlocks *blocks = sum->blocks;
    double energy = 0;
    for (int32_t b = next_block(blocks, half, 0); b < blocks->count;
         b = next_block(blocks, half, b + 1)) {
        const KfSpoke one = add_up(blocks, b, NULL, sum->one);
        const KfSpoke other = sum->other == sum->one ? one : add_up(blocks, b, NULL, sum->other);
        energy += blocks->strength[b] * kf_spoke_product(&one, &other);
    }
    sum->energy[half] = energy;
}

double kf_blocks_product(const KfBlocks *blocks, const double *one, const double *other)
{
    if (blocks->count == 0)
        return 0;
    Sum sum = {.blocks = blocks, .one = one, .other = other};
    kf_halves_run(add_products, &sum, blocks->start[blocks->count]);
    return sum.energy[0] + sum.energy[1];
}

/* From a spoke's node to the hub, for a strength of 2. */
static inline double spoke_flow(const KfSpoke *spoke, const KfSpoke *sum)
{
    return (spoke->gradient[0] * sum->pull[0] + spoke->gradient[2] * sum->pull[2] +
            spoke->pull[1] * sum->gradient[1]) +
           (spoke->gradient[1] * sum->pull[1] + spoke->pull[0] * sum->gradient[0] +
            spoke->pull[2] * sum->gradient[2]);
}

static void add_flows(int half, void *data)
{
    Sum *sum = data;
    const KfBlocks *blocks = sum->blocks;
    double *restrict inflow = sum->inflow[half];
    if (half == 1)
        memset(inflow, 0, (size_t)sum->n_nodes * sizeof *inflow);
    double energy = 0;
    for (int32_t b = next_block(blocks, half, 0); b < blocks->count;
         b = next_block(blocks, half, b + 1)) {
        const KfSpoke total = add_up(blocks, b, NULL, sum->one);
        const double scale = blocks->strength[b] / 2;
        double to_hub = 0;
        for (int32_t i = blocks->start[b] + 1; i < blocks->start[b + 1]; i++) {
            const double flow = scale * spoke_flow(&blocks->spoke[i], &total);
            inflow[blocks->node[i]] -= flow;
            to_hub += flow;
        }
        inflow[blocks->node[blocks->start[b]]] += to_hub;
        energy += blocks->strength[b] * kf_spoke_product(&total, &total);
    }
    sum->energy[half] = energy;
}

static void join_flows(int half, void *data)
{
    const Sum *sum = data;
    const KfRange nodes = kf_range_half((KfRange){0, sum->n_nodes}, half);
    for (int32_t node = nodes.first; node < nodes.end; node++)
        sum->inflow[0][node] += sum->inflow[1][node];
}

static double add_circling_flows(const KfBlocks *blocks, const double *potential, double *lost,
                                 double *residual)
{
    double energy = 0;
    for (int32_t b = 0; b < blocks->count; b++) {
        if (!(blocks->strength[b] > 0))
            continue;
        const KfSpoke total = kf_blocks_sum(blocks, b, potential);
        const int32_t hub = blocks->node[blocks->start[b]];
        for (int32_t i = blocks->start[b] + 1; i < blocks->start[b + 1]; i++) {
            const double flow = blocks->strength[b] / 2 * spoke_flow(&blocks->spoke[i], &total);
            kf_add_exactly(-flow, &residual[blocks->node[i]], &lost[blocks->node[i]]);
            kf_add_exactly(flow, &residual[hub], &lost[hub]);
        }
        energy += blocks->strength[b] * kf_spoke_product(&total, &total);
    }
    return energy;
}

double kf_blocks_residual(const KfBlocks *blocks, const KfGraph *graph, const double *weight,
                          const KfLoad *load, const double *potential, double *scratch,
                          double *residual)
{
    if (blocks->bias) {
        double energy = kf_graph_circling_flows(graph, weight, load, potential, scratch, residual);
        energy += add_circling_flows(blocks, potential, scratch, residual);
        for (int32_t node = 0; node < graph->n_nodes; node++)
            residual[node] += scratch[node];
        return energy;
    }
    const double of_links = kf_graph_residual(graph, weight, load, potential, scratch, residual);
    if (blocks->count == 0)
        return of_links;
    Sum sum = {blocks, potential, .n_nodes = graph->n_nodes, .inflow = {residual, scratch}};
    kf_halves_run(add_flows, &sum, graph->n_nodes);
    kf_halves_run(join_flows, &sum, graph->n_nodes);
    return of_links + sum.energy[0] + sum.energy[1];
}
