/* A subdivision as a graph for the solver. Periodic copies become one node, and all the nodes of a
 * side of fixed pressure (a held side) become one ground, which is a node of given potential.
 * Immutable, and the same for every fabric. */
#pragma once

#include "flow/medium.h"

typedef struct {
    KfSubdivision *subdivision;
    KfGraph *graph; /* its pairs are the subdivision's links */
    int32_t *node;  /* n_nodes of the subdivision: the graph's node for each */
} KfNetwork;

/* Bit s of `held_sides` holds side s. A node on two held sides goes to the first. */
KfNetwork *kf_network_new(const KfSubdivision *subdivision, uint8_t held_sides);
void kf_network_free(KfNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfNetwork, kf_network_free)

/* Every side has a ground, which has no links unless the side is held. */
static inline int32_t kf_network_ground(const KfNetwork *network, KfSide side)
{
    return network->graph->n_free + (int32_t)side;
}

/* Reorders values on the subdivision's links into values on the graph's. */
double *kf_network_dup_gathered(const KfNetwork *network, const double *of_link);

/* The medium's blocks on the nodes of a graph, given each node's. `buffers` keeps the arrays that
 * this allocates, to be used again for the next medium of that model. `periodic` is the axis of a
 * bias, or NULL. */
typedef struct {
    int32_t *node;
    int8_t *bias;
} KfBlockBuffers;

KfBlocks kf_place_blocks(const KfMedium *medium, const int32_t *node, const KfAxis *periodic,
                         KfBlockBuffers *buffers);
void kf_block_buffers_clear(KfBlockBuffers *buffers);

/* The bias of the graph's links that makes the potential fall by 1 in each period along `axis`. */
double *kf_network_dup_periodic_bias(const KfNetwork *network, KfAxis axis);

/* Whether the links marked in `open` (the subdivision's; NULL for all) cross the sample along
 * `axis`: from one held side to the other, or round a loop that ends a whole period away. */
bool kf_network_spans(const KfNetwork *network, const bool *open, KfAxis axis);
