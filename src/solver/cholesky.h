/* Randomised approximate Cholesky: Gaussian elimination of a weighted graph, in which a few random
 * links stand in for each clique of new links and equal it on average. Nothing is ever subtracted,
 * so the weights may span any range. The same graph and weights always give the same new factor.
 *
 * Kyng and Sachdeva, "Approximate Gaussian elimination for Laplacians" (2016), show why sampling
 * works. The sample that keeps each clique connected is that of Gao, Kyng and Spielman, "Robust and
 * practical solution of Laplacian equations by approximate elimination" (2023). Pivots are sums of
 * weights, as in Grassmann, Taksar and Heyman (1985). */
#pragma once

#include "base/progress.h"
#include "solver/graph.h"

typedef struct KfCholesky KfCholesky;

/* It has no weights yet. The graph must outlive it. */
KfCholesky *kf_cholesky_new(const KfGraph *graph);
void kf_cholesky_free(KfCholesky *factor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfCholesky, kf_cholesky_free)

/* Eliminates the parts of the dissection whose weights differ much from the last time, and the
 * parts above them. Fails only when cancelled; what is finished by then is kept. */
bool kf_cholesky_factorise(KfCholesky *factor, const double *weight, const KfProgress *progress,
                           GError **error);

/* Turns a residual, per node, into roughly the change of potential that would remove it.
 * That is 0 at the grounds, and at one node of each part of the graph that reaches no ground. */
void kf_cholesky_apply(KfCholesky *factor, const double *residual, double *correction);

/* Fills the free nodes of `potential` with a first guess from its grounds. Strong links have
 * hardly any drop in it, so its dissipation is near the true one whatever the weights. */
void kf_cholesky_interpolate(const KfCholesky *factor, double *potential);
