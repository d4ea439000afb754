/* Fills a sample with voids drawn from statistics. */
#pragma once

#include "statistics/statistics.h"

/* The greatest seed: every whole number up to it survives JSON and spreadsheets. */
#define KF_MAX_SEED INT64_C(999999999999999)

/* A realisation depends on these two numbers, and on nothing that was drawn before. */
typedef struct {
    uint64_t seed;
    int32_t number; /* from 1 */
} KfDraw;

/* The stream of one kind of void. Number KF_N_VOID_KINDS is that of the tessellation. */
static inline KfRandom kf_draw_stream(KfDraw draw, int purpose)
{
    return kf_random_stream(draw.seed, (uint64_t)draw.number * (KF_N_VOID_KINDS + 1) + purpose);
}

static inline uint64_t kf_draw_mesh_seed(KfDraw draw)
{
    KfRandom random = kf_draw_stream(draw, KF_N_VOID_KINDS);
    return kf_random_bits(&random);
}

/* The ways in which a realisation can differ from what its statistics ask for. */
typedef enum {
    KF_WARNING_UNIT,     /* the voids are out of all proportion to the cells */
    KF_WARNING_NO_CELLS, /* these three are in the order of the kinds */
    KF_WARNING_NO_FACETS,
    KF_WARNING_NO_EDGES,
    KF_WARNING_PORE_SIZES,   /* the cells are far from the sizes drawn for them */
    KF_WARNING_PORE_SHARE,   /* whole cells do not come near the pores' share */
    KF_WARNING_UNLIKE_CELLS, /* the apertures had to be scaled by over 10% */
    KF_WARNING_CELL_SIZE,    /* the cells are not of the size that goes with the void sizes */
    KF_WARNING_KEPT_EXCEED,  /* the voids that were kept fill more than the porosity */
    KF_WARNING_POROSITY,     /* for whatever reason, it was missed */
    KF_WARNING_FLAT,         /* the sample is 2D */
} KfRealisationWarning;

enum {
    KF_N_REALISATION_WARNINGS = KF_WARNING_FLAT + 1
};

typedef struct {
    KfFabric *fabric;
    KfPorosity porosity;
    double target, pore_target; /* porosities */
    double wide_crack_share;
    double void_diameter, cell_diameter; /* m: of the median void, and of the mean cell */
    double suited_diameter,
        suited_unit;        /* m: the cell size that would suit, and the unit that gives it */
    double pore_misfit;     /* the typical factor between a drawn volume and its cell's */
    double aperture_factor; /* as kf_apertures_lay() returns it; else 1 */
    bool has_warning[KF_N_REALISATION_WARNINGS];
} KfRealisation;

/* Lays voids around those of `kept`, which stay as they are and count towards the porosity.
 * `statistics` must pass their check, and `unit` is in m. It always ends, and notes what it could
 * not reach. In 2D, a void has the area of the disc with its equivalent diameter. */
KfRealisation *kf_realise(const KfFabric *kept, const KfStatistics *statistics, double unit,
                          KfDraw draw);
void kf_realisation_free(KfRealisation *realisation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRealisation, kf_realisation_free)

/* Text for users: what was reached, and why. */
char *kf_realisation_explain(const KfRealisation *realisation, KfRealisationWarning warning);

/* Whether its cells are not those of the rock, so that its permeability is not either. */
static inline bool kf_realisation_has_unsuited_cells(const KfRealisation *realisation)
{
    return realisation->has_warning[KF_WARNING_CELL_SIZE] ||
           realisation->has_warning[KF_WARNING_UNLIKE_CELLS];
}

/* Whether a porosity is its target, but for rounding. */
bool kf_porosity_is_reached(double porosity, double target);

/* Lists the primaries that hold an uncovered void of `kind`, as int32_t. */
GArray *kf_fabric_dup_voids(const KfFabric *fabric, KfVoidKind kind);

/* Of the uncovered cracks; 0 where there are none. */
double kf_fabric_wide_crack_share(const KfFabric *fabric);
