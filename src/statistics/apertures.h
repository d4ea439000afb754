/* Statistics that keep a rock's connections: the sizes of its cells, and the apertures of all their
 * inner faces, closed ones too, in classes by the rank of their area. Immutable once made, and
 * shared by reference count. */
#pragma once

#include "fabric/fabric.h"
#include "statistics/distribution.h"

enum {
    KF_N_AREA_CLASSES = 10,
    KF_MAX_SHARES = 200,
};

/* A sorted list, cut into `count` equal shares: the mean of each. A short list is kept whole. */
typedef struct {
    int32_t count;
    double mean[KF_MAX_SHARES];
} KfShares;

/* The factors that a calibration gives to cracks. */
enum {
    KF_N_CRACK_FACTORS = 2
};

extern const KfProperty kf_crack_factors[KF_N_CRACK_FACTORS];

/* One of those factors, for each share of each class. A factor means nothing apart from its crack,
 * so it is that of the face in the middle of the share, and no mean. */
typedef struct {
    bool is_known;
    double of_share[KF_N_AREA_CLASSES][KF_MAX_SHARES];
} KfShareFactors;

typedef struct {
    double unit; /* m: of the fabric that was measured, which is the voxel of a twin */
    KfVec3 size; /* m: of the box that was measured */
    int32_t n_cells;
    double porosity;
    KfShares cell_volumes;                /* m³ */
    KfShares of_class[KF_N_AREA_CLASSES]; /* m; the smallest faces first */
    KfDistribution *cell_sizes;           /* of those volumes; NULL in an absurd unit */
    KfShareFactors factors[KF_N_CRACK_FACTORS];
} KfApertures;

/* Whether they were measured on a twin that was calibrated to Stokes flow. */
bool kf_apertures_are_calibrated(const KfApertures *apertures);

/* From the cracks of a 3D fabric with two cells or more. `unit` is in m. */
KfApertures *kf_apertures_measure(const KfFabric *fabric, double unit);

/* A copy of values that were read. Fails where they are not those of any fabric. */
KfApertures *kf_apertures_new(const KfApertures *values, GError **error);

/* As they would have been measured with another unit. */
KfApertures *kf_apertures_rescale(const KfApertures *apertures, double unit);

KfApertures *kf_apertures_ref(const KfApertures *apertures);
void kf_apertures_unref(KfApertures *apertures);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfApertures, kf_apertures_unref)

/* Gives each free inner facet an aperture drawn from its class, with its factors, and scales the
 * apertures together to add `porosity`. Returns the factor that would give this mesh the measured
 * porosity: near 1 where its cells are like the rock's. That is infinite where no crack was drawn.
 */
double kf_apertures_lay(const KfApertures *apertures, double unit, double porosity,
                        KfRandom *random, KfFabric *fabric);
