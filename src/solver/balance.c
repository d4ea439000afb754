#include "solver/balance.h"

#include <string.h>

/* Under a bias, carried flows would leave net sources: see kf_graph_circling_flows(). */
KfBalance kf_balance_init(const KfGraph *graph, const double *weight, const KfBlocks *blocks,
                          const KfLoad *load)
{
    KfBalance balance = {graph, weight, blocks, load, .is_exact = true};
    if (blocks->count > 0 && !blocks->bias) {
        balance.source = g_new(double, graph->n_nodes);
        balance.change[0] = g_new0(double, graph->n_nodes);
        balance.change[1] = g_new0(double, graph->n_nodes);
    }
    return balance;
}

void kf_balance_clear(KfBalance *balance)
{
    g_free(balance->source);
    g_free(balance->change[0]);
    g_free(balance->change[1]);
}

typedef struct {
    const KfBalance *balance;
    double length;
} Move;

static void take_change(int half, void *data)
{
    const Move *move = data;
    const KfRange nodes = kf_range_half((KfRange){0, move->balance->graph->n_nodes}, half);
    double *source = move->balance->source;
    double *first = move->balance->change[0];
    double *second = move->balance->change[1];
    const double length = move->length;
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        source[node] += length * (first[node] + second[node]);
        first[node] = second[node] = 0;
    }
}

void kf_balance_move(KfBalance *balance, double length)
{
    if (!balance->source)
        return;
    kf_halves_run(take_change, &(Move){balance, length}, balance->graph->n_nodes);
    balance->is_exact = false;
}

void kf_balance_recompute(KfBalance *balance, const double *potential)
{
    if (!balance->source)
        return;
    const KfGraph *graph = balance->graph;
    memset(balance->source, 0, (size_t)graph->n_nodes * sizeof(double));
    if (balance->load->source)
        memcpy(balance->source, balance->load->source, (size_t)graph->n_free * sizeof(double));
    balance->of_blocks = kf_blocks_add_flows(balance->blocks, potential, balance->change);
    kf_balance_move(balance, 1);
    balance->is_exact = true;
}

double kf_balance_residual(const KfBalance *balance, const double *potential, double *scratch,
                           double *residual)
{
    const KfGraph *graph = balance->graph;
    KfLoad load = *balance->load;
    if (!load.bias || load.is_bias_at_grounds) {
        load.source = balance->source ? balance->source : load.source;
        return balance->of_blocks +
               kf_graph_residual(graph, balance->weight, &load, potential, scratch, residual);
    }
    double energy =
        kf_graph_circling_flows(graph, balance->weight, &load, potential, scratch, residual);
    energy += kf_blocks_add_circling_flows(balance->blocks, potential, scratch, residual);
    for (int32_t node = 0; node < graph->n_nodes; node++)
        residual[node] += scratch[node];
    return energy;
}

double kf_balance_set_direction(KfBalance *balance, const double *direction, double size)
{
    const double of_blocks =
        balance->source
            ? kf_blocks_add_float_flows(balance->blocks, direction, size, balance->change)
            : kf_blocks_product(balance->blocks, direction, direction);
    return kf_graph_energy(balance->graph, balance->weight, direction) + of_blocks;
}
