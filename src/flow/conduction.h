/* The conduction of charge, heat or a solute through a fabric. It is solved as a permeability is,
 * by flow/steady.h, with settings from kf_conduction_settings(). The solution's pressure is then a
 * potential that falls by 1 across the sample, its flows are currents, and it has a conductivity
 * in place of a permeability. */
#pragma once

#include "flow/solution.h"

/* The settings for conduction in a sample whose flow has `flow`. They keep its unit and its solver.
 * Conduction always uses the consistent model. */
KfFlowSettings kf_conduction_settings(const KfFlowSettings *flow, KfConductivities conductivities);

/* A fluid of 1 S/m in an insulating solid, which gives the formation factor. */
#define KF_BRINE_IN_INSULATOR ((KfConductivities){.fluid = 1})

/* Whether the solid's conductivity is 0, or too small to count. */
bool kf_conduction_has_insulating_solid(const KfConductivities *conductivities);

/* The fluid's conductivity over the sample's. NAN unless the solid insulates and the voids
 * percolate, for only then does it describe the pore space. */
double kf_solution_formation_factor(const KfSolution *solution);

/* Whether the cracks conduct better than the solid, which is when their electrical factors count.
 */
static inline bool kf_conduction_uses_factors(const KfConductivities *conductivities)
{
    return conductivities->fluid > conductivities->solid;
}

/* B = σs h / (σf d): the resistance across a crack of the mean aperture h, over that of a grain of
 * the mean diameter d. Beyond 1, the conductivity may be far too low. */
double kf_conduction_barrier_number(const KfFabric *fabric, const KfConductivities *conductivities);

/* n_links weights that conduct 0.7 to 0.9 times as well as the blocks, but are never negative, so
 * that diffusion keeps a concentration within its bounds. With diffusivities in m²/s for `fluid`
 * and `solid`, and `unit` in m, they are in m³/s. */
double *kf_conduction_dup_two_point_weights(const KfFabric *fabric,
                                            const KfSubdivision *subdivision, double unit,
                                            double fluid, double solid);

typedef struct {
    const char *name;                /* in files and on the command line */
    const char *title;               /* for users; not yet translated */
    const char *unit;                /* of its conductivity */
    double usual_fluid, usual_solid; /* for water in quartz */
} KfCarrierInfo;

KfConductivities kf_conductivities_usual(KfCarrier carrier);
const KfCarrierInfo *kf_carrier_info(KfCarrier carrier);
bool kf_carrier_parse(const char *name, KfCarrier *carrier);
