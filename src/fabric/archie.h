/* What follows from the conductivity of a rock whose solid does not conduct. Each is NAN where it
 * is not defined, as when nothing percolates. */
#pragma once

#include <math.h>

/* The fluid's conductivity over the rock's. `relative` is the rock's over the fluid's. */
static inline double kf_formation_factor(double relative)
{
    return relative > 0 ? 1 / relative : NAN;
}

/* The tortuosity factor: 1 for straight paths. Some authors call its square root the tortuosity. */
static inline double kf_tortuosity(double formation_factor, double porosity)
{
    return formation_factor * porosity;
}

/* The cementation exponent m in Archie's law, F = porosity⁻ᵐ. */
static inline double kf_archie_exponent(double formation_factor, double porosity)
{
    return porosity > 0 && porosity < 1 ? -log(formation_factor) / log(porosity) : NAN;
}
