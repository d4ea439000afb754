/* The Reynolds number of a flow in its voids, which tells whether Darcy's law holds. */
#pragma once

#include "flow/solution.h"

/* kg/m³. The flow itself needs no density, so that of water is assumed. */
#define KF_ASSUMED_DENSITY 1000.0

/* Above this, inertia matters, and the flow rate falls short of Darcy's law. */
#define KF_MAX_DARCY_REYNOLDS 10.0

/* The mean of ρ v w / μ over the voids, each weighted by its share of the whole dissipation. Here
 * w is a void's aperture or diameter, and v the mean speed at which Poiseuille flow in it would
 * dissipate that share. It is 0 where nothing flows, and for any law but Darcy's. */
double kf_reynolds_number(const KfFabric *fabric, const KfSolution *solution);

/* The same, from the `share` that kf_void_sensitivities() has filled. */
double kf_reynolds_number_of_shares(const KfFabric *fabric, const KfSolution *solution,
                                    const double *share);
