/* Local permeability: what the voids give each link of the subdivision. In file units. */
#pragma once

#include "fabric/fabric.h"
#include "forman/subdivision.h"

/* Fills `opening` (n_elements) with the largest width that any void offers each element: the
 * aperture of a facet, the diameter of an edge, the equivalent diameter of a pore; else 0. */
void kf_fabric_openings(const KfFabric *fabric, double *opening);

/* Fills `giver` (n_elements): on each primary, the void that made that offer, or KF_NO_ELEMENT. */
void kf_fabric_givers(const KfFabric *fabric, int32_t *giver);

/* Fills `permeability` (n_links), in file units squared, with 0 on the links of the matrix. */
void kf_fabric_link_permeability(const KfFabric *fabric, const KfSubdivision *subdivision,
                                 double *permeability);
