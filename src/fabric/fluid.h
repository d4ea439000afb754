/* The fluid volume of each cell, in file units. They add up to the porosity.
 *
 * A pore holds its whole volume. A grain holds its shares of the cracks and channels around it,
 * each of which divides its volume equally among the grains that it touches. Dissolution and cement
 * then add or take fluid that no void accounts for, which is the cell's KF_PROPERTY_EXTRA_FLUID.
 * Keeping only that difference lets the voids be edited afterwards. */
#pragma once

#include "fabric/fabric.h"

/* Fills `cells`, an array of int32_t, with the cells whose closure holds the element. On a periodic
 * seam these lie on both sides, and a cell that touches two copies is listed twice. */
void kf_mesh_list_cells_around(const KfMesh *mesh, int32_t element, GArray *cells);

/* `fluid` has one value for each cell, from the first cell on. */
void kf_fabric_find_fluid_volumes(const KfFabric *fabric, double *fluid);

/* Sets each cell's extra fluid, so that its fluid volume is the one given. Set the voids first. */
void kf_fabric_set_fluid_volumes(KfFabric *fabric, const double *fluid);

/* The share of a pore that cement has left open, from 0 to 1. */
double kf_fabric_open_share(const KfFabric *fabric, int32_t pore);
