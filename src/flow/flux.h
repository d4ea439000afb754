/* Sums over the links of a steady flow: its dissipation, and its rate through a cross-section.
 *
 * A strong link carries its flow on a drop that rounding can hide, so no sum over the links of a
 * fixed surface can be trusted. Flow is conserved, though, and every isobar is a cross-section that
 * strong links seldom cross. So rates are averaged over a thin band of isobars. */
#pragma once

#include "flow/solution.h"

typedef enum {
    KF_AT_INLET,
    KF_AT_OUTLET,
} KfFluxEnd;

/* W */
double kf_flux_dissipation(const KfSolution *solution);

/* m³/s that `solution` carries along the axis of `gauge`, through the isobars of `gauge` next to
 * one end. The gauge is the solution itself or, for a periodic axis, any solution along it. */
double kf_flux_through(const KfSolution *solution, const KfSolution *gauge, KfFluxEnd end);
