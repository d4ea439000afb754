#include "flow/model.h"

#include "base/random.h"

#define CAP_OVER_MEDIAN 1e6

/* Moves the values under `limit` to the front, without branching, and counts them. */
static int32_t partition_below(double *value, int32_t count, double limit)
{
    int32_t n_below = 0;
    for (int32_t i = 0; i < count; i++) {
        const double moved = value[i];
        value[i] = value[n_below];
        value[n_below] = moved;
        n_below += moved < limit;
    }
    return n_below;
}

/* The value that sorting would put at `rank`, by Hoare's FIND (1961). Reorders the values, which
 * must be finite. */
static double select_rank(double *value, int32_t count, int32_t rank)
{
    KfRandom random = kf_random_stream(0, 0);
    for (;;) {
        const double pivot = value[kf_random_below(&random, count)];
        int32_t n_low = partition_below(value, count, pivot);
        if (rank < n_low) {
            count = n_low;
            continue;
        }
        n_low += partition_below(value + n_low, count - n_low, nextafter(pivot, INFINITY));
        if (rank < n_low)
            return pivot;
        value += n_low;
        count -= n_low;
        rank -= n_low;
    }
}

double kf_choose_cap(double *conductance, int32_t count)
{
    return count > 0 ? CAP_OVER_MEDIAN * select_rank(conductance, count, count / 2) : INFINITY;
}
