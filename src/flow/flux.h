/* The rate of a steady flow through a cross-section.
 *
 * The pressure drop along a highly conductive link can be lost in rounding, so no sum over the
 * links of a fixed surface can be trusted. Flow is conserved, though, and every isobar is a
 * cross-section that strong links seldom cross. So rates are averaged over a thin band of
 * isobars. */
#pragma once

#include "flow/solution.h"

typedef struct {
    double inflow, outflow; /* m³/s */
} KfFlux;

/* The rates are what `solution` carries along the axis of `gauge`, through the isobars of `gauge`
 * next to each end. The gauge is the solution itself or, for a periodic axis, any solution along
 * it. */
KfFlux kf_flux_measure(const KfSolution *solution, const KfSolution *gauge);
