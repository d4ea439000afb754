/* Which cells suit a rock's void sizes.
 *
 * A crack's aperture is its drawn volume over the area of its face, and the porosity fixes how many
 * faces are cracked. So the permeability depends steeply on the size of the cells, which the sizes
 * of the voids do not give. */
#pragma once

#include "statistics/statistics.h"

/* The diameter, in m, of the cell of mean volume that goes with these void sizes. It is 0 where
 * that is not known, and for apertures, which bring their own cells. */
double kf_statistics_suited_cell_diameter(const KfStatistics *statistics);

/* False where a 3D mesh has cells over 5% larger or smaller than that. `unit` is in m. */
bool kf_statistics_suit_cells(const KfStatistics *statistics, const KfMesh *mesh, double unit);
