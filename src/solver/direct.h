/* The direct factorisation of a weighted graph, by UMFPACK with METIS ordering. It subtracts, and
 * so loses weak links beside strong ones: its answers need refining. */
#pragma once

#include "base/progress.h"
#include "solver/graph.h"

typedef struct KfDirect KfDirect;

/* The symbolic work. The graph needs a free node, and must outlive the result. */
KfDirect *kf_direct_new(const KfGraph *graph, GError **error);
void kf_direct_free(KfDirect *direct);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfDirect, kf_direct_free)

/* The numeric work. UMFPACK cannot be interrupted, so cancelling acts before and after it. */
bool kf_direct_factorise(KfDirect *direct, const double *weight, const KfProgress *progress,
                         GError **error);

/* Frees the numeric factor and keeps the symbolic work. */
void kf_direct_release(KfDirect *direct);

/* Turns a residual, per node, into the change of potential that would remove it. */
void kf_direct_apply(KfDirect *direct, const double *residual, double *correction);
