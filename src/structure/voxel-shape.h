/* The surface and the topology of a scan's pores. */
#pragma once

#include "forman/betti.h"
#include "scan/scan.h"

/* The area of the walls over the volume of the box, per voxel length. The sides of the box are no
 * walls. It is within about 1% for spheres, and 7% low for a plane along the grid. */
double kf_scan_specific_surface(const KfScan *scan);

/* Pores are joined through the faces of voxels, as for flow. So the solid is joined through edges
 * and corners too, and a cavity is a piece of it that touches no side. */
bool kf_scan_count_betti(const KfScan *scan, KfBetti *betti, const KfProgress *progress,
                         GError **error);

/* Kozeny and Carman's estimate of the permeability; NAN where there are no walls. */
static inline double kf_kozeny_carman(double porosity, double specific_surface)
{
    return specific_surface > 0 ? pow(porosity, 3) / (5 * pow(specific_surface, 2)) : NAN;
}
