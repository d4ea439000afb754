/* How much of a flow is decided where the grid is too coarse for it. */
#pragma once

#include "stokes/grid.h"

/* The share of the viscous dissipation in voxels that no ball of four voxels' width can reach. */
double kf_find_narrow_share(const KfGrid *grid, const KfLanes *flow);
