/* How much of the resistance to a flow lies in throats that the grid does not resolve. */
#pragma once

#include "stokes/grid.h"

/* The share of the viscous dissipation in voxels that no ball of four voxels' width can reach. */
double kf_find_narrow_share(const KfGrid *grid, const KfLanes *flow);
