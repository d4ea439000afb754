/* Preconditioned conjugate gradients (Hestenes and Stiefel 1952) on a weighted graph. The residual
 * is recomputed from the links at every step, so with a direct factor this is also iterative
 * refinement. */
#pragma once

#include "base/progress.h"
#include "solver/blocks.h"

typedef struct {
    const KfGraph *graph;
    const double *weight;
    KfBlocks blocks;
    /* Turns a residual, per node, into an estimate of the error, which is 0 at the grounds. */
    void (*precondition)(void *factor, const double *residual, double *correction);
    void *factor;
    double tolerance; /* of the error in the energy norm, relative to the solution */
    int32_t max_iterations;
} KfPcg;

/* Improves the free nodes of `potential`, and adds the steps taken to `iterations`.
 * Fails with KF_ERROR_SOLVER where it does not converge. */
bool kf_pcg_solve(const KfPcg *pcg, const KfLoad *load, const KfProgress *progress,
                  double *potential, int32_t *iterations, GError **error);
