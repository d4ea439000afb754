/* Steps through a row of a scan by its spans: the longest stretches of pore along x. */
#pragma once

#include "scan/scan.h"

/* The voxels first … end − 1. */
typedef struct {
    int32_t first, end;
} KfSpan;

/* The first voxel from `x` on that is pore, or that is solid; the length of the row if none is. */
static inline int32_t kf_row_find(const uint64_t *row, int32_t length, int32_t x, bool is_pore)
{
    const uint64_t flip = is_pore ? 0 : UINT64_MAX;
    for (; x < length; x = (x | 63) + 1) {
        const uint64_t ahead = (row[x >> 6] ^ flip) >> (x & 63);
        if (ahead)
            return x + __builtin_ctzll(ahead);
    }
    return length;
}

/* Moves `span`, which starts as zeros, on to the next. False after the last. */
static inline bool kf_row_next_span(const uint64_t *row, int32_t length, KfSpan *span)
{
    span->first = kf_row_find(row, length, span->end, true);
    span->end = kf_row_find(row, length, span->first, false);
    return span->first < length;
}

/* Makes the voxels of `span` pore. */
static inline void kf_row_fill(uint64_t *row, KfSpan span)
{
    for (int32_t x = span.first; x < span.end; x = (x | 63) + 1)
        row[x >> 6] |= UINT64_MAX >> (64 - MIN(span.end - x, 64)) << (x & 63);
}
