/* Runs the two halves of a piece of work at once, where a second core is free.
 *
 * The process has one assistant thread. If that is busy or slow to start, the caller does both
 * halves, so the work must give the same result whichever thread does the second, and when. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef void (*KfHalfFunc)(int half, void *data);

/* Returns when work(0, data) and work(1, data) have. The first is always on the calling thread.
 * `size` is about how many nodes or elements the work visits: small work is not worth sharing. */
void kf_halves_run(KfHalfFunc work, void *data, int32_t size);

/* Makes the calling thread do both halves itself, for use when all cores are busy already. Returns
 * the previous setting. */
bool kf_halves_set_alone(bool alone);

/* The numbers first … end − 1. */
typedef struct {
    int32_t first, end;
} KfRange;

static inline KfRange kf_range_half(KfRange range, int half)
{
    const int32_t middle = range.first + (range.end - range.first) / 2;
    return half == 0 ? (KfRange){range.first, middle} : (KfRange){middle, range.end};
}
