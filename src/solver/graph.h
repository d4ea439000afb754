/* The links of a graph, without their weights, and the sums over them that solving needs.
 *
 * The free nodes come first, numbered in the order in which to eliminate them. The grounds follow:
 * their potentials are given. An array "per node" has an entry for every node of either kind. */
#pragma once

#include "solver/dissection.h"

#include <glib.h>

/* Links are sorted by tail, and tail ≤ head. Parallel links are allowed. */
typedef struct {
    int32_t n_free, n_nodes, n_links;
    int32_t *start; /* n_nodes + 1: node a is the tail of links start[a] … start[a + 1] − 1 */
    int32_t *tail, *head; /* n_links */
    int32_t *pair;        /* n_links: which of the caller's pairs each link is */
    KfDissection dissection;
} KfGraph;

/* The right-hand side, apart from the potentials of the grounds. A link carries weight · (tail −
 * head − bias). */
typedef struct {
    const double *bias;      /* n_links, or NULL */
    const double *source;    /* n_free, or NULL: what flows into each node from outside */
    bool is_bias_at_grounds; /* only links to grounds have a bias, which allows plainer sums */
} KfLoad;

/* Links one[i] to other[i]. The two may both be grounds, but not the same free node. */
KfGraph *kf_graph_new(int32_t n_free, int32_t n_grounds, int32_t n_pairs, const int32_t *one,
                      const int32_t *other);

/* The same, where the free nodes are numbered by a dissection. Any other graph is a single part. */
KfGraph *kf_graph_new_dissected(const KfDissection *dissection, int32_t n_grounds, int32_t n_pairs,
                                const int32_t *one, const int32_t *other);
void kf_graph_free(KfGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfGraph, kf_graph_free)

/* The nodes of one half of the dissection. */
KfRange kf_graph_half(const KfGraph *graph, int half);

/* The separator, which is the nodes that both halves have links to: those of the root part, and the
 * grounds. */
KfRange kf_graph_separator(const KfGraph *graph);

/* From a link's tail to its head. */
static inline double kf_graph_flow(const KfGraph *graph, const double *weight, const double *bias,
                                   const double *potential, int32_t link)
{
    return weight[link] *
           (potential[graph->tail[link]] - potential[graph->head[link]] - bias[link]);
}

/* Σ weight · (tail − head)². */
double kf_graph_energy(const KfGraph *graph, const double *weight, const double *potential);

/* Fills `residual`, per node, with the net flow into each, and returns the dissipation. Differences
 * are taken link by link, so weak links are not lost beside strong ones. `scratch` is work space,
 * per node. */
double kf_graph_residual(const KfGraph *graph, const double *weight, const KfLoad *load,
                         const double *potential, double *scratch, double *residual);

/* The same where any link may have a bias, but what rounding takes from `residual` is left in
 * `lost`, per node. A bias can drive a large flow round a cluster that only weak links hold in
 * place. Plain sums would leave a net source there, from rounding alone, that is large enough to
 * move it. */
double kf_graph_circling_flows(const KfGraph *graph, const double *weight, const KfLoad *load,
                               const double *potential, double *lost, double *residual);

/* Knuth's two-sum (TAOCP, section 4.2.2): whatever rounding takes from `sum` goes to `lost`. */
static inline void kf_add_exactly(double term, double *sum, double *lost)
{
    const double total = *sum + term;
    const double added = total - *sum;
    *lost += (*sum - (total - added)) + (term - added);
    *sum = total;
}
