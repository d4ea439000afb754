/* The permeability of the grains, each of which may have its own. In m². */
#pragma once

#include "fabric/fabric.h"
#include "forman/subdivision.h"

static inline double kf_grain_permeability(const KfFabric *fabric, int32_t cell, double matrix)
{
    const double own = kf_fabric_get(fabric, KF_PROPERTY_PERMEABILITY, cell);
    return isnan(own) ? matrix : own;
}

/* For each link, the mean over the cells that contain it, weighted by the volume of each one's
 * flags that hold the link. Returns NULL where every grain has the matrix permeability. */
double *kf_grains_dup_link_permeability(const KfFabric *fabric, const KfSubdivision *subdivision,
                                        double matrix);

/* The cells that have a permeability of their own: how many, and its range. */
typedef struct {
    int32_t count;
    double least, most;
} KfOwnGrains;

KfOwnGrains kf_grains_find_own(const KfFabric *fabric);
