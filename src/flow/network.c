#include "flow/network.h"

#include "base/forest.h"
#include "flow/order.h"

KfNetwork *kf_network_new(const KfSubdivision *subdivision, uint8_t held_sides)
{
    int32_t *node = g_new(int32_t, subdivision->n_nodes);
    const KfMesh *mesh = subdivision->mesh;
    const KfDissection dissection = kf_order_nodes(mesh, mesh->sides, held_sides, 0, node);

    g_autofree int32_t *lower = g_new(int32_t, subdivision->n_links);
    g_autofree int32_t *upper = g_new(int32_t, subdivision->n_links);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        lower[link] = node[subdivision->lower[link]];
        upper[link] = node[subdivision->upper[link]];
    }

    KfNetwork *network = g_new(KfNetwork, 1);
    *network = (KfNetwork){
        .subdivision = kf_subdivision_ref(subdivision),
        .graph =
            kf_graph_new_dissected(&dissection, KF_N_SIDES, subdivision->n_links, lower, upper),
        .node = node,
    };
    return network;
}

void kf_network_free(KfNetwork *network)
{
    if (!network)
        return;
    kf_subdivision_unref(network->subdivision);
    kf_graph_free(network->graph);
    g_free(network->node);
    g_free(network);
}

double *kf_network_dup_gathered(const KfNetwork *network, const double *of_link)
{
    double *weight = g_new(double, network->graph->n_links);
    for (int32_t link = 0; link < network->graph->n_links; link++)
        weight[link] = of_link[network->graph->pair[link]];
    return weight;
}

static int8_t *dup_block_bias(const KfBlocks *blocks, const KfCopy *copy, KfAxis axis)
{
    int8_t *bias = g_new(int8_t, blocks->start[blocks->count]);
    for (int32_t block = 0; block < blocks->count; block++) {
        const KfCopy *hub = &copy[blocks->node[blocks->start[block]]];
        for (int32_t i = blocks->start[block]; i < blocks->start[block + 1]; i++)
            bias[i] = (int8_t)(copy[blocks->node[i]].shift[axis] - hub->shift[axis]);
    }
    return bias;
}

KfBlocks kf_place_blocks(const KfMedium *medium, const int32_t *node, const KfAxis *periodic,
                         KfBlockBuffers *buffers)
{
    KfBlocks blocks = medium->blocks;
    if (blocks.count == 0)
        return blocks;
    if (!buffers->node) {
        buffers->node = g_new(int32_t, blocks.start[blocks.count]);
        for (int32_t i = 0; i < blocks.start[blocks.count]; i++)
            buffers->node[i] = node[blocks.node[i]];
        if (periodic)
            buffers->bias = dup_block_bias(&blocks, medium->subdivision->mesh->copy, *periodic);
    }
    blocks.node = buffers->node;
    blocks.bias = buffers->bias;
    return blocks;
}

void kf_block_buffers_clear(KfBlockBuffers *buffers)
{
    g_free(buffers->node);
    g_free(buffers->bias);
}

/* How many periods further along `axis` the tail of a link of the graph is shifted than its head.
 */
static int32_t periods_between(const KfNetwork *network, int32_t link, KfAxis axis)
{
    const KfSubdivision *subdivision = network->subdivision;
    const KfCopy *copy = subdivision->mesh->copy;
    if (!copy)
        return 0;
    const int32_t lower = subdivision->lower[network->graph->pair[link]];
    const int32_t upper = subdivision->upper[network->graph->pair[link]];
    const int32_t periods = copy[lower].shift[axis] - copy[upper].shift[axis];
    return network->node[lower] == network->graph->tail[link] ? periods : -periods;
}

double *kf_network_dup_periodic_bias(const KfNetwork *network, KfAxis axis)
{
    double *bias = g_new(double, network->graph->n_links);
    for (int32_t link = 0; link < network->graph->n_links; link++)
        bias[link] = periods_between(network, link, axis);
    return bias;
}

bool kf_network_spans(const KfNetwork *network, const bool *open, KfAxis axis)
{
    const KfGraph *graph = network->graph;
    g_autoptr(KfClusters) clusters = kf_clusters_new(graph->n_nodes);

    /* With the sides joined a level apart, a path between them is a loop that is not level too. */
    const int32_t inlet = kf_network_ground(network, (KfSide)(2 * axis));
    kf_clusters_join(clusters, inlet, inlet + 1, 1);

    for (int32_t link = 0; link < graph->n_links; link++)
        if ((!open || open[graph->pair[link]]) &&
            !kf_clusters_join(clusters, graph->tail[link], graph->head[link],
                              periods_between(network, link, axis)))
            return true;
    return false;
}
