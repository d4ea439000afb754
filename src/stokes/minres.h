/* Solves the Stokes equations of a grid, velocities and pressure at once, by MINRES.
 *
 * A unit force along z drives the flow, and stands for a pressure that falls by 1 in each layer;
 * the pressure that is solved for is the rest, 0 at both ends. The *power* of that force is the sum
 * of the velocities along z: the permeability times the volume of the box. */
#pragma once

#include "stokes/multigrid.h"

enum {
    KF_MINRES_VECTORS = 6
};

typedef struct {
    int iterations;
    double power;
    double error; /* an estimate of its bound, as a fraction; infinite at first */
} KfMinresState;

typedef struct KfMinres KfMinres;

/* Borrows `multigrid`. */
KfMinres *kf_minres_new(KfMultigrid *multigrid);
void kf_minres_free(KfMinres *minres);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMinres, kf_minres_free)

/* At most KF_MAX_STEPS times, and not after an error of 0. */
KfMinresState kf_minres_step(KfMinres *minres);

/* Ends the steps. Returns the flow, for g_free(), and its power, measured on the flow itself. */
KfLanes *kf_minres_finish(KfMinres *minres, double *power);
