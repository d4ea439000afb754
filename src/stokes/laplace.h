/* Laplace's equation on the pore voxels, by conjugate gradients with multigrid.
 *
 * Neighbours are joined by a conductance of 1, and the first and last layers to the inlet and the
 * outlet by 2. The outlet is at 0, and the inlet at the number of layers, so the mean gradient
 * is 1. */
#pragma once

#include "stokes/pore-graph.h"

/* The inlet and the outlet are half a voxel from the centres of their layers. */
static const float kf_end_conductance = 2;

typedef struct KfLaplace KfLaplace;

typedef struct {
    int32_t iterations;
    double dissipation; /* falls towards the true one */
    double error;       /* a cautious estimate of how far it has yet to fall, as a fraction */
    bool has_converged;
} KfLaplaceState;

/* Borrows `graph`, and sets the parents of its nodes. Every node must lead to both ends. */
KfLaplace *kf_laplace_new(KfVoxelGraph *graph, int32_t longest_side, double tolerance);
void kf_laplace_free(KfLaplace *laplace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfLaplace, kf_laplace_free)

/* Call it until it has converged, at most KF_MAX_LANCZOS_STEPS times. */
KfLaplaceState kf_laplace_step(KfLaplace *laplace);

/* For each node, and 0 for the missing ones. For g_free(). */
float *kf_laplace_steal_potential(KfLaplace *laplace);
