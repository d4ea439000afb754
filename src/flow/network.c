#include "flow/network.h"

#include "solver/clusters.h"

enum {
    NOT_FREE = -1,
    MAX_LEVELS = 6, /* of the octree whose leaves order the nodes */
};

/* Eliminating the nodes with the fewest links first keeps the factor small. */
static const int32_t turn_of[KF_N_DIMENSIONS] = {
    [KF_EDGE] = 0,
    [KF_VERTEX] = 1,
    [KF_FACE] = 2,
    [KF_POLYHEDRON] = 3,
};

/* Puts two zeros between the bits of a number under 256. */
static int32_t spread_bits(uint32_t bits)
{
    bits = (bits | bits << 8U) & 0x00f00fU;
    bits = (bits | bits << 4U) & 0x0c30c3U;
    return (int32_t)((bits | bits << 2U) & 0x249249U);
}

/* The place of a point along a Morton curve, on which neighbours in space are mostly close. */
static int32_t leaf_of(const KfMesh *mesh, KfVec3 point, int32_t levels)
{
    const double side = 1 << levels;
    int32_t leaf = 0;
    for (int axis = 0; axis < (int)mesh->dimension; axis++) {
        const double low = mesh->bounds.min.at[axis];
        const double place = side * (point.at[axis] - low) / (mesh->bounds.max.at[axis] - low);
        leaf |= spread_bits(place > 0 ? (uint32_t)MIN(place, side - 1) : 0) << axis;
    }
    return leaf;
}

/* For each primary, the held sides on which it or a copy lies. */
static uint8_t *find_held(const KfMesh *mesh, const uint8_t *sides, uint8_t held_sides)
{
    uint8_t *held = g_new0(uint8_t, mesh->n_elements);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        held[kf_mesh_primary_of(mesh, element)] |= sides[element] & held_sides;
    return held;
}

/* Numbers the free primaries by turn and then by leaf, with a counting sort, and counts them. */
static int32_t number_free_nodes(const KfMesh *mesh, const uint8_t *held, int32_t *node)
{
    const int32_t levels = MIN((int32_t)g_bit_storage((gulong)mesh->n_elements) / 3, MAX_LEVELS);
    const int32_t n_leaves = 1 << (3 * levels);
    const int32_t n_bins = KF_N_DIMENSIONS * n_leaves;
    g_autofree int32_t *next = g_new0(int32_t, n_bins + 1);

    for (int32_t element = 0; element < mesh->n_elements; element++) {
        node[element] = NOT_FREE;
        if (held[element] || kf_mesh_primary_of(mesh, element) != element)
            continue;
        node[element] = turn_of[kf_mesh_dimension_of(mesh, element)] * n_leaves +
                        leaf_of(mesh, mesh->centroid[element], levels);
        next[node[element] + 1]++;
    }
    for (int32_t bin = 0; bin < n_bins; bin++)
        next[bin + 1] += next[bin];
    for (int32_t element = 0; element < mesh->n_elements; element++)
        if (node[element] != NOT_FREE)
            node[element] = next[node[element]]++;
    return next[n_bins];
}

int32_t kf_network_number_nodes(const KfMesh *mesh, const uint8_t *sides, uint8_t held_sides,
                                int32_t *node)
{
    g_autofree uint8_t *held = find_held(mesh, sides, held_sides);
    const int32_t n_free = number_free_nodes(mesh, held, node);
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        const int32_t primary = kf_mesh_primary_of(mesh, element);
        node[element] = held[primary] ? n_free + g_bit_nth_lsf(held[primary], -1) : node[primary];
    }
    return n_free;
}

KfNetwork *kf_network_new(const KfSubdivision *subdivision, uint8_t held_sides)
{
    int32_t *node = g_new(int32_t, subdivision->n_nodes);
    const KfMesh *mesh = subdivision->mesh;
    const int32_t n_free = kf_network_number_nodes(mesh, mesh->sides, held_sides, node);

    g_autofree int32_t *lower = g_new(int32_t, subdivision->n_links);
    g_autofree int32_t *upper = g_new(int32_t, subdivision->n_links);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        lower[link] = node[subdivision->lower[link]];
        upper[link] = node[subdivision->upper[link]];
    }

    KfNetwork *network = g_new(KfNetwork, 1);
    *network = (KfNetwork){
        .subdivision = kf_subdivision_ref(subdivision),
        .graph = kf_graph_new(n_free, KF_N_SIDES, subdivision->n_links, lower, upper),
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

void kf_network_gather(const KfNetwork *network, const double *of_link, double *weight)
{
    for (int32_t link = 0; link < network->graph->n_links; link++)
        weight[link] = of_link[network->graph->pair[link]];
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
