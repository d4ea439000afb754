/* The links of the node being eliminated: merged where parallel, then sorted by weight. */
#pragma once

#include <stdint.h>

typedef struct {
    int32_t n_arms;
    /* Per arm, lightest first. Set by kf_star_sort(). */
    int32_t *node;
    double *weight;
    double *onward; /* the sum of this arm's weight and all later ones */

    int32_t *met;         /* the neighbours, as they were met */
    double *total;        /* per node of the graph: the weight met so far, or 0 */
    uint64_t *key, *swap; /* scratch space for sorting */
    int32_t n_met;
} KfStar;

void kf_star_init(KfStar *star, int32_t n_nodes);
void kf_star_clear(KfStar *star);

/* A weight of 0 is no link. */
static inline void kf_star_add(KfStar *star, int32_t node, double weight)
{
    const double before = star->total[node];
    star->met[star->n_met] = node;
    star->n_met += (before == 0) & (weight > 0);
    star->total[node] = before + weight;
}

/* Makes arms of the links added since the last call. */
void kf_star_sort(KfStar *star);

/* The arm after `arm` that `uniform`, in [0, 1), picks in proportion to weight. */
static inline int32_t kf_star_draw_after(const KfStar *star, int32_t arm, double uniform)
{
    int32_t drawn = arm + 1;
    const double target = uniform * star->onward[drawn];
    for (int32_t range = star->n_arms - drawn; range > 1; range -= range / 2)
        drawn += star->onward[drawn + range / 2] > target ? range / 2 : 0;
    return drawn;
}
