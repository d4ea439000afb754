/* What is known of a rock's voids: how much of it they fill, and their sizes. A plain value. */
#pragma once

#include "statistics/apertures.h"

typedef enum {
    KF_PLACEMENT_RANDOM,  /* a crack takes any free face */
    KF_PLACEMENT_FITTED,  /* it takes the smallest free face that is wide enough for it */
    KF_PLACEMENT_BY_AREA, /* every inner face gets an aperture from its class of area */
} KfPlacement;

typedef enum {
    KF_ROCK_BENTHEIMER,
    KF_ROCK_DODDINGTON,
    KF_ROCK_ESTAILLADES,
    KF_ROCK_KETTON,
    KF_ROCK_BEREA, /* these have apertures, from public scans */
    KF_ROCK_KETTON_SCAN,
    KF_ROCK_BEREA_CALIBRATED, /* the same apertures, with their cracks' factors */
    KF_ROCK_KETTON_CALIBRATED,
    KF_ROCK_TWIN, /* those of a project's own scan; the ones before it are built in */
    KF_ROCK_OWN,  /* none of these */
} KfRock;

enum {
    KF_N_ROCKS = KF_ROCK_OWN
};

/* Permeabilities in m² to compare with; 0 where there is none. */
typedef struct {
    double paper, cfd, measured;
    double stokes[KF_N_AXES]; /* on the voxels of the scan */
} KfReference;

/* The mean Stokes permeability along the axes whose bits are set; 0 unless each has one. */
double kf_reference_stokes(const KfReference *reference, unsigned axes);

/* One kind of void: voluminous, expansive, or thin and long. */
typedef struct {
    KfDistribution *sizes; /* NULL where the rock has none */
    char *origin;          /* of the user's own sizes, for users; NULL for Bentheimer's */
    double total;          /* m³ that were measured; 0 where that is not known */
    double share;          /* of the porosity; cracks have what the other kinds leave */
} KfPopulation;

typedef struct {
    KfRock rock;
    KfReference reference;
    double porosity;
    KfPlacement placement;
    KfPopulation of_kind[KF_N_VOID_KINDS];
    bool shares_are_assumed; /* neither measured nor given */
    KfApertures *apertures;  /* in place of all sizes; or NULL */
} KfStatistics;

/* Of the user's own rock, with no sizes yet. */
KfStatistics *kf_statistics_new(void);
/* Of a scan's twin, from its cracks. `unit` is in m. */
KfStatistics *kf_statistics_measure_twin(const KfFabric *twin, double unit);
KfStatistics *kf_statistics_copy(const KfStatistics *statistics);
void kf_statistics_free(KfStatistics *statistics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfStatistics, kf_statistics_free)

/* `sizes` may be NULL. The shares stay as they are. Sizes take the place of any apertures, and make
 * their rock the user's own. */
void kf_statistics_set_sizes(KfStatistics *statistics, KfVoidKind kind, const KfDistribution *sizes,
                             const char *origin, double total);

/* Shares the porosity among the kinds that have sizes: as their measured totals where all are
 * known; else any share already set stays, and the others are assumed. */
void kf_statistics_derive_shares(KfStatistics *statistics);

/* Fails, saying why, where nothing can be realised from them. */
bool kf_statistics_check(const KfStatistics *statistics, GError **error);

/* Whether Bentheimer's sizes stand in for any of another rock's. */
bool kf_statistics_have_stand_in(const KfStatistics *statistics);

/* What is assumed, in sentences for users. */
GStrv kf_statistics_dup_caveats(const KfStatistics *statistics);

/* The names in files and on the command line. The lists are in the enums' order, and end in NULL.
 */
extern const char *const kf_rock_names[KF_N_ROCKS + 1];
extern const char *const kf_placement_names[4];
extern const char *const kf_population_names[KF_N_VOID_KINDS + 1];

/* Whether the rock was published without sizes, so that Bentheimer's stand in. */
static inline bool kf_rock_borrows_sizes(KfRock rock)
{
    return rock >= KF_ROCK_DODDINGTON && rock <= KF_ROCK_KETTON;
}

/* KF_ROCK_OWN for any other name. */
KfRock kf_rock_from_name(const char *name);

/* Text for users. */
const char *kf_rock_title(KfRock rock);
char *kf_rock_dup_title(KfRock rock, bool has_stand_in);
const char *kf_population_title(KfVoidKind kind);
