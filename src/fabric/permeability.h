/* Local permeability: what the voids give each link of the subdivision. In file units. */
#pragma once

#include "fabric/fabric.h"
#include "forman/subdivision.h"

/* Fills `opening` (n_elements) with each element's width. A void proposes a width for its own
 * element and for those on its boundary, and the largest wins. It is the aperture of a facet, the
 * diameter of an edge or the equivalent diameter of a pore, and 0 away from all voids. */
void kf_fabric_openings(const KfFabric *fabric, double *opening);

/* Fills `governing_void` (n_elements): on each primary, the void that sets that width, or
 * KF_NO_ELEMENT. */
void kf_fabric_find_governing_voids(const KfFabric *fabric, int32_t *governing_void);

/* Fills `permeability` (n_links), in file units squared, with 0 on the links of the matrix. */
void kf_fabric_link_permeability(const KfFabric *fabric, const KfSubdivision *subdivision,
                                 double *permeability);
