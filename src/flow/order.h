/* The order in which to eliminate the nodes of a subdivision. */
#pragma once

#include "mesh/mesh.h"
#include "solver/dissection.h"

/* Fills `node` (n_elements) with each element's node in a graph. `sides` (n_elements) marks them by
 * bits. Those with a bit s of `held_sides` go to ground s, the first if there are several. Each of
 * `joined_sides` has one free node for the rest of its elements. Periodic copies go to one node. */
KfDissection kf_order_nodes(const KfMesh *mesh, const uint8_t *sides, uint8_t held_sides,
                            uint8_t joined_sides, int32_t *node);
