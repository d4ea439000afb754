#include "solver/star.h"

#include <glib.h>
#include <string.h>

enum {
    RUN = 16 /* so many keys are sorted by counting, which has no branches to mispredict */
};

void kf_star_init(KfStar *star, int32_t n_nodes)
{
    /* Only `total` is used throughout: the other arrays' pages are mostly never touched. */
    *star = (KfStar){
        .node = g_new(int32_t, n_nodes),
        .weight = g_new(double, n_nodes),
        .onward = g_new(double, n_nodes),
        .met = g_new(int32_t, n_nodes),
        .total = g_new0(double, n_nodes),
        .key = g_new(uint64_t, n_nodes),
        .swap = g_new(uint64_t, n_nodes),
    };
}

void kf_star_clear(KfStar *star)
{
    g_free(star->node);
    g_free(star->weight);
    g_free(star->onward);
    g_free(star->met);
    g_free(star->total);
    g_free(star->key);
    g_free(star->swap);
}

/* The leading bits of a positive double sort as it does. The node makes the key unique. */
static uint64_t key_of(double weight, int32_t node)
{
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    return (bits & ~(uint64_t)UINT32_MAX) | (uint32_t)node;
}

static void sort_run(const uint64_t *key, int32_t count, uint64_t *sorted)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t rank = 0;
        for (int32_t j = 0; j < count; j++)
            rank += key[j] < key[i];
        sorted[rank] = key[i];
    }
}

static void merge_runs(const uint64_t *key, int32_t middle, int32_t count, uint64_t *merged)
{
    int32_t left = 0;
    int32_t right = middle;
    while (left < middle && right < count) {
        const int32_t from_right = key[right] < key[left];
        *merged++ = MIN(key[left], key[right]);
        right += from_right;
        left += 1 - from_right;
    }
    while (left < middle)
        *merged++ = key[left++];
    while (right < count)
        *merged++ = key[right++];
}

/* Returns whichever of the two arrays holds the result. */
static const uint64_t *sort_keys(int32_t count, uint64_t *key, uint64_t *swap)
{
    for (int32_t first = 0; first < count; first += RUN)
        sort_run(key + first, MIN(RUN, count - first), swap + first);
    for (int32_t run = RUN; run < count; run *= 2) {
        for (int32_t first = 0; first < count; first += 2 * run)
            merge_runs(swap + first, MIN(run, count - first), MIN(2 * run, count - first),
                       key + first);
        uint64_t *merged = key;
        key = swap;
        swap = merged;
    }
    return swap;
}

void kf_star_sort(KfStar *star)
{
    const int32_t count = star->n_met;
    for (int32_t i = 0; i < count; i++)
        star->key[i] = key_of(star->total[star->met[i]], star->met[i]);
    const uint64_t *sorted = sort_keys(count, star->key, star->swap);

    double onward = 0;
    for (int32_t arm = count - 1; arm >= 0; arm--) {
        const int32_t node = (int32_t)(sorted[arm] & UINT32_MAX);
        onward += star->total[node];
        star->node[arm] = node;
        star->weight[arm] = star->total[node];
        star->onward[arm] = onward;
        star->total[node] = 0;
    }
    star->n_arms = count;
    star->n_met = 0;
}
