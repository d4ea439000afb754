/* What is measured of one description of a rock: its scan, or a fabric. In SI units. */
#pragma once

#include "base/number.h"
#include "forman/betti.h"
#include "structure/blocks.h"
#include "structure/size-curve.h"

/* A number is NAN until it is computed. */
typedef struct {
    bool is_usable;      /* the sample has two sides across this axis, or is periodic */
    bool percolates;     /* where false, a fabric's permeability is that of its grains */
    double permeability; /* m² */
    double conductivity; /* over the fluid's, with an insulating solid; 0 where nothing conducts */
    double critical_diameter; /* m; it comes with the curves, and stays NAN where there is none */
    GArray *slice_porosities; /* doubles */
} KfAxisMeasures;

/* A value whose arrays are shared, and so never change. They are NULL until they are computed. */
typedef struct {
    KfDimension dimension; /* KF_VERTEX where there is nothing to measure */
    KfVec3 size;
    double porosity, open_porosity;
    double conducting_porosity; /* when the conductivities were found, which an edit may outdate */
    double specific_surface;    /* 1/m */
    KfBetti betti;
    KfAxisMeasures along[KF_N_AXES];
    GArray *pore_sizes, *intrusion; /* size curves */
    GArray *blocks;                 /* of KfSampleBlock */
    KfAxis block_axis;              /* of their permeabilities */
} KfMeasures;

static inline bool kf_measures_exist(const KfMeasures *measures)
{
    return measures->dimension != KF_VERTEX;
}

/* These two take what is quick to find: for a scan, neither curves nor blocks. Neither solves a
 * flow. The scan's voxel size must be known; `unit` is in m. */
bool kf_measures_of_scan(const KfScan *scan, KfMeasures *measures, const KfProgress *progress,
                         GError **error);
bool kf_measures_of_fabric(const KfFabric *fabric, double unit, KfMeasures *measures,
                           const KfProgress *progress, GError **error);

KfMeasures kf_measures_copy(const KfMeasures *measures);
void kf_measures_clear(KfMeasures *measures);

/* The side of the cube, or square, that is as large as one of the sample's blocks. */
double kf_measures_block_side(const KfMeasures *measures, int32_t divisions);

/* The numbers of a report, in the order of its table. Those with a value for each axis come first.
 */
typedef enum {
    KF_MEASURE_PERMEABILITY,
    KF_MEASURE_DARCIES,
    KF_MEASURE_FORMATION_FACTOR,
    KF_MEASURE_TORTUOSITY,
    KF_MEASURE_ARCHIE_EXPONENT,
    KF_MEASURE_CRITICAL_DIAMETER,
    KF_MEASURE_POROSITY,
    KF_MEASURE_OPEN_POROSITY,
    KF_MEASURE_MEDIAN_DIAMETER,
    KF_MEASURE_SPECIFIC_SURFACE,
    KF_MEASURE_KOZENY_CARMAN,
    KF_MEASURE_PIECES,
    KF_MEASURE_LOOPS,
    KF_MEASURE_CAVITIES,
    KF_N_MEASURES,
    KF_FIRST_MEASURE_OF_WHOLE = KF_MEASURE_POROSITY,
} KfMeasure;

typedef struct {
    const char *key;                /* in JSON and CSV */
    const char *title, *definition; /* not yet translated; the second may be NULL */
    bool is_per_axis;
    KfText (*describe)(double value); /* for users, in the unit that the title or the text names */
} KfMeasureInfo;

const KfMeasureInfo *kf_measure_info(KfMeasure measure);

/* NAN where it is not computed, or not defined. `axis` counts only where there is a value for each.
 */
double kf_measures_get(const KfMeasures *measures, KfMeasure measure, KfAxis axis);
