#include "statistics/cell-size.h"

/* An assumption, since the paper shows Bentheimer's grains only as plots: lognormal diameters of
 * 190 ± 55 µm, whose mean volume is that of a sphere with this diameter. */
static const double bentheimer_cell_diameter = 206e-6;

/* This changes Bentheimer's permeability by a third or more. */
static const double tolerance = 0.05;

double kf_statistics_suited_cell_diameter(const KfStatistics *statistics)
{
    const KfPopulation *cracks = &statistics->of_kind[KF_CRACK];
    const bool are_bentheimers = cracks->sizes && !cracks->origin;
    return are_bentheimers && !statistics->apertures ? bentheimer_cell_diameter : 0;
}

bool kf_statistics_suit_cells(const KfStatistics *statistics, const KfMesh *mesh, double unit)
{
    const double suited = kf_statistics_suited_cell_diameter(statistics);
    return suited == 0 || mesh->dimension != KF_POLYHEDRON ||
           fabs(kf_mesh_mean_cell_diameter(mesh) * unit / suited - 1) <= tolerance;
}
