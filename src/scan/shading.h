/* A smooth drift of brightness across a grey scan, as from beam hardening, and its correction. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    KF_SHADING_TERMS = 16
};

/* Zeros stand for an even scan. Places run from −1 to 1 along each axis of the crop. */
typedef struct {
    double factor[KF_SHADING_TERMS]; /* of the polynomial by which the grains' grey drifts */
    double pore;                     /* the pores' grey where there is no drift */
    double contrast;                 /* the grains' grey there, less the pores' */
    double pore_drift;               /* the pores' drift, over that of the grains */
} KfShading;

static inline bool kf_shading_is_even(const KfShading *shading)
{
    return shading->contrast == 0;
}

/* Of the centre of voxel `index`, of `count` along an axis. */
static inline double kf_shading_place(int32_t index, int32_t count)
{
    return (2 * index + 1.0) / count - 1;
}

bool kf_shading_equal(const KfShading *first, const KfShading *second);

/* The polynomial has all terms up to the second degree, and those of the fourth with even powers.
 */
void kf_shading_list_terms(const double place[3], double term[KF_SHADING_TERMS]);

/* The polynomial along one row: its factors of 1, x, x² and x⁴. */
typedef struct {
    double factor[4];
} KfShadingRow;

KfShadingRow kf_shading_get_row(const KfShading *shading, double y, double z);

static inline double kf_shading_row_get_drift(const KfShadingRow *row, double x)
{
    return row->factor[0] + x * (row->factor[1] + x * (row->factor[2] + x * x * row->factor[3]));
}

/* The contrast where the grains have drifted by `drift`, over that where they have not. */
static inline double kf_shading_get_gain(const KfShading *shading, double drift)
{
    return 1 + (1 - shading->pore_drift) * drift / shading->contrast;
}

/* A smaller gain leaves too little contrast to restore. */
#define KF_SHADING_LEAST_GAIN 0.25

/* What `value` would be without the drift. */
static inline float kf_shading_correct(const KfShading *shading, double drift, float value)
{
    const double gain = kf_shading_get_gain(shading, drift);
    const double above_pore = value - shading->pore - shading->pore_drift * drift;
    return (float)(shading->pore +
                   above_pore / (gain > KF_SHADING_LEAST_GAIN ? gain : KF_SHADING_LEAST_GAIN));
}
