/* The walls between the voids and the grains. Areas are in file units; in 2D they are lengths. */
#pragma once

#include "fabric/fabric.h"

/* The grain on the other side of one of a pore's facets, also across a periodic side.
 * KF_NO_ELEMENT where that is a pore, or outside the sample. */
int32_t kf_pore_wall_neighbour(const KfFabric *fabric, int32_t pore, int32_t facet);

/* A pore's walls are the facets that it shares with grains. A crack has a wall on each cell that
 * adjoins it, and a channel is a tube. 0 where the element has no void, or a covered one. Periodic
 * copies have their primary's area. */
double kf_void_wall_area(const KfFabric *fabric, int32_t element);

/* The area of all walls over the sample's volume. */
double kf_fabric_specific_surface(const KfFabric *fabric);
