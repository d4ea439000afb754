/* The finished runs of an ensemble, and what they add up to. A plain value. */
#pragma once

#include "flow/cautions.h"
#include "forman/betti.h"
#include "statistics/realise.h"

enum {
    KF_MAX_REALISATIONS = 1000000,
    KF_MAX_SWEEP = 200, /* porosities */
    KF_FINGERPRINT_SIZE = 17,
};

/* One solve. Its realisation, target and axis tell it from every other, and order it. */
typedef struct {
    int32_t realisation;
    double target_porosity;
    KfAxis axis;
    int32_t tessellation; /* from 1; 0 for one that was generated */
    double permeability;  /* m² */
    double porosity, wide_crack_share;
    bool percolates;
    bool has_betti; /* they are counted on request */
    KfBetti void_betti;
    KfCautions cautions;

    bool has_structure;      /* the next two are measured on request, with the Betti numbers */
    double specific_surface; /* 1/m */
    double formation_factor; /* NAN where nothing conducts */
} KfEnsembleRun;

/* What is found for a run beside its permeability. Each includes the one before. */
typedef enum {
    KF_DETAIL_NONE,
    KF_DETAIL_BETTI,
    KF_DETAIL_STRUCTURE,
} KfRunDetail;

static inline bool kf_run_has(const KfEnsembleRun *run, KfRunDetail detail)
{
    return (detail < KF_DETAIL_BETTI || run->has_betti) &&
           (detail < KF_DETAIL_STRUCTURE || run->has_structure);
}

/* What all runs of an ensemble have in common. */
typedef struct {
    char fingerprint[KF_FINGERPRINT_SIZE]; /* of all that decides their results */
    uint64_t seed;
    KfRock rock;
    KfReference reference;
    KfPlacement placement;
    bool has_stand_in;
    KfModel model;
} KfRunLabel;

/* It has no fingerprint or model yet. */
KfRunLabel kf_run_label_of(const KfStatistics *statistics, uint64_t seed);

/* Text for users: "Bentheimer sandstone, fitted". */
char *kf_run_label_dup_title(const KfRunLabel *label);

typedef struct {
    KfRunLabel label;
    GArray *list; /* of KfEnsembleRun, in order and without repeats */
} KfRuns;

/* An ensemble as it is reported beside others. Borrowed. */
typedef struct {
    const KfRuns *runs;
    const char *name;
    const KfReference *reference; /* which may be newer than that of the runs */
} KfNamedRuns;

KfRuns *kf_runs_new(const KfRunLabel *label);
void kf_runs_free(KfRuns *runs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfRuns, kf_runs_free)

/* Those of `count` realisations from `first` on. */
KfRuns *kf_runs_copy_range(const KfRuns *runs, int32_t first, int32_t count);

static inline const KfEnsembleRun *kf_runs_get(const KfRuns *runs, guint index)
{
    return &g_array_index(runs->list, KfEnsembleRun, index);
}

/* The run in the place of `run`; or NULL. */
const KfEnsembleRun *kf_runs_find(const KfRuns *runs, const KfEnsembleRun *run);

/* False where its place is taken: that run then stays, and gains any details. */
bool kf_runs_add(KfRuns *runs, const KfEnsembleRun *run);

/* How many lack nothing. */
int64_t kf_runs_count_done(const KfRuns *runs, KfRunDetail detail);

/* The target porosities that occur, as rising doubles; and the axes, with bit a for axis a. */
GArray *kf_runs_dup_targets(const KfRuns *runs);
unsigned kf_runs_axes(const KfRuns *runs);

enum {
    KF_ALL_AXES = (1 << KF_N_AXES) - 1
};

static inline int kf_axes_count(unsigned axes)
{
    return (int)((axes & 1) + (axes >> 1 & 1) + (axes >> 2 & 1));
}

/* Permeabilities in m². The deviation is that of a sample, and NAN for one run. */
typedef struct {
    int32_t count, n_percolating, n_off_target;
    double mean, deviation, min, median, max;
    double porosity, wide_crack_share; /* means */
    int32_t n_with_betti;
    double void_betti[KF_N_DIMENSIONS]; /* the means of those */
} KfSummary;

/* Of the runs along `axes` with one target porosity, or with any where that is 0. */
KfSummary kf_runs_summarise(const KfRuns *runs, unsigned axes, double target_porosity);

/* Those of any run with one target porosity, or with any where that is 0. */
KfCautions kf_runs_cautions(const KfRuns *runs, double target_porosity);

/* The first three means: "6.2; 5.0; 0.1". */
KfText kf_summary_betti_readable(const KfSummary *summary);

/* The porosity at which half the runs percolate, interpolated; NAN where a sweep does not cross it.
 */
double kf_runs_percolation_threshold(const KfRuns *runs);
