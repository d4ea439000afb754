/* Randomised approximate Cholesky: Gaussian elimination of a weighted graph, in which a random tree
 * stands in for each clique of new links and equals it on average. Nothing is ever subtracted, so
 * the weights may span any range. The same graph and weights always give the same factor. */
#pragma once

#include "base/progress.h"
#include "solver/graph.h"

typedef struct KfCholesky KfCholesky;

/* Fails only when cancelled. */
KfCholesky *kf_cholesky_new(const KfGraph *graph, const double *weight, const KfProgress *progress,
                            GError **error);
void kf_cholesky_free(KfCholesky *factor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfCholesky, kf_cholesky_free)

/* Turns a residual, per node, into roughly the change of potential that would remove it.
 * That is 0 at the grounds, and at one node of each part of the graph that reaches no ground. */
void kf_cholesky_apply(const KfCholesky *factor, double *vector);

/* Fills the free nodes of `potential` with a first guess from its grounds. Strong links have
 * hardly any drop in it, so its dissipation is near the true one whatever the weights. */
void kf_cholesky_interpolate(const KfCholesky *factor, double *potential);
