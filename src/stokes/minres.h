/* Solves the Stokes equations of a grid, velocities and pressure at once, by MINRES.
 *
 * A unit force along z drives the flow, and stands for a pressure that falls by 1 in each layer;
 * the pressure that is solved for is the rest, 0 at both ends. The *power* of that force is the sum
 * of the velocities along z: the permeability times the volume of the box. */
#pragma once

#include "stokes/lanczos.h"
#include "stokes/multigrid.h"

/* How the two search directions are kept. They only build the flow, and have no part in the
 * Lanczos process, which gives the estimate of the power and its error bound. */
typedef enum {
    KF_DIRECTIONS_IN_FULL,
    KF_DIRECTIONS_ROUNDED, /* both in one vector, which may cost a restart and so a few more steps
                            */
} KfDirections;

static inline int kf_minres_n_vectors(KfDirections directions)
{
    return directions == KF_DIRECTIONS_ROUNDED ? 5 : 6;
}

typedef struct {
    int iterations;
    double power;
    double error_bound; /* of the power, as a fraction */
    bool has_converged;
} KfMinresState;

typedef struct KfMinres KfMinres;

/* Borrows `multigrid`. `tolerance` is the error bound at which the power has converged. */
KfMinres *kf_minres_new(KfMultigrid *multigrid, double tolerance, KfDirections directions);
void kf_minres_free(KfMinres *minres);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMinres, kf_minres_free)

/* Call it until it has converged, at most KF_MAX_LANCZOS_STEPS times. */
KfMinresState kf_minres_step(KfMinres *minres);

/* The converged flow, for g_free(). */
KfLanes *kf_minres_steal_flow(KfMinres *minres);
