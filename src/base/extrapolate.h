/* A first guess at the next of a sequence of vectors. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* Moves `present` on by its change since `*earlier`, and leaves its old values there. The first
 * call, with `*earlier` NULL, only allocates that copy. */
static inline void kf_extrapolate(double *present, double **earlier, int32_t count)
{
    if (!*earlier)
        *earlier = g_memdup2(present, (size_t)count * sizeof *present);
    for (int32_t i = 0; i < count; i++) {
        const double change = present[i] - (*earlier)[i];
        (*earlier)[i] = present[i];
        present[i] += change;
    }
}
