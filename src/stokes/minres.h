/* Solves the Stokes equations of a grid, velocities and pressure at once, by MINRES.
 *
 * A unit force along z drives the flow, and stands for a pressure that falls by 1 in each layer;
 * the pressure that is solved for is the rest, 0 at both ends. The *power* of that force is the sum
 * of the velocities along z: the permeability times the volume of the box. */
#pragma once

#include "stokes/lanczos.h"
#include "stokes/multigrid.h"

/* How the two search directions are kept. They only build the flow, and have no part in the
 * Lanczos process, so neither the estimate of the power nor its error bound depends on this. */
typedef enum {
    KF_DIRECTIONS_IN_FULL,
    KF_DIRECTIONS_ROUNDED, /* both in one vector, which leaves a noise of about 0.1% in the flow */
} KfDirections;

static inline int kf_minres_n_vectors(KfDirections directions)
{
    return directions == KF_DIRECTIONS_ROUNDED ? 5 : 6;
}

typedef struct {
    int iterations;
    double power;
    double doubt; /* how far that may be from its limit, as a fraction */
    bool is_settled;
} KfMinresState;

typedef struct KfMinres KfMinres;

/* Borrows `multigrid`. `tolerance` is the doubt at which the power is settled. */
KfMinres *kf_minres_new(KfMultigrid *multigrid, double tolerance, KfDirections directions);
void kf_minres_free(KfMinres *minres);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMinres, kf_minres_free)

/* Until it is settled, and at most KF_MAX_LANCZOS_STEPS times. */
KfMinresState kf_minres_step(KfMinres *minres);

/* The settled flow, for g_free(). */
KfLanes *kf_minres_steal_flow(KfMinres *minres);
