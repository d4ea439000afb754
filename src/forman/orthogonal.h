/* Orthogonal cells, and the inner product that they define.
 *
 * A p-cell and a (D − p)-cell are orthogonal when they lie in one corner and share exactly one
 * node. Then ⟨a,a⟩ = Σ μ(b) / (divisor · μ(a)), over the b orthogonal to a. */
#pragma once

#include "forman/complex.h"

typedef struct {
    int32_t cell, other; /* the p-cell and the (D − p)-cell */
    int32_t node;        /* the one that they share */
    int32_t divisor;     /* 2^D in a cube */
} KfOrthogonal;

/* Lists the pairs of one corner after another, without allocating each time. */
typedef struct {
    GArray *pairs; /* KfOrthogonal */
    GArray *cells, *others;
} KfOrthogonals;

KfOrthogonals kf_orthogonals_begin(void);
void kf_orthogonals_clear(KfOrthogonals *list);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfOrthogonals, kf_orthogonals_clear)

/* Replaces the list's pairs with those of every p-cell in `corner`. */
void kf_orthogonals_list(KfOrthogonals *list, const KfComplex *subdivided, int p, int32_t corner);

/* The KfOrthogonal pairs of one p-cell. This visits every corner. */
GArray *kf_orthogonals_dup_of(const KfComplex *subdivided, int p, int32_t cell);

/* ⟨a,a⟩ for each p-cell a, in file units. NULL when cancelled. */
double *kf_orthogonals_dup_inner_products(const KfComplex *subdivided, int p,
                                          const KfProgress *progress, GError **error);

/* Call for each of `count` cells in turn. False means cancelled. */
bool kf_calculus_report(int32_t cell, int32_t count, const KfProgress *progress, GError **error);
