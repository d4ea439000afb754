/* How well the structure of an ensemble's realisations predicts their permeability. */
#pragma once

#include "ensemble/runs.h"

/* What a run's permeability can be plotted against. */
typedef enum {
    KF_PREDICTOR_POROSITY,
    KF_PREDICTOR_FORMATION_FACTOR,
    KF_PREDICTOR_TORTUOSITY,
    KF_PREDICTOR_SURFACE,
    KF_PREDICTOR_KOZENY_CARMAN,
    KF_PREDICTOR_PIECES,
    KF_PREDICTOR_LOOPS,
    KF_PREDICTOR_CAVITIES,
    KF_N_PREDICTORS
} KfPredictor;

/* As on the command line. The list ends with NULL. */
extern const char *const kf_predictor_names[KF_N_PREDICTORS + 1];

/* Text for users. */
const char *kf_predictor_title(KfPredictor predictor);

/* In SI units; NAN where the run lacks it, or nothing conducts. */
double kf_run_predictor(const KfEnsembleRun *run, KfPredictor predictor);

enum {
    KF_LEAST_REGRESSED_REALISATIONS = 15
};

/* ln k is fitted by least squares, as a linear function of the logarithms of the porosity, the
 * tortuosity and the specific surface; and again with ln(1 + b) of three Betti numbers. Each
 * realisation is predicted by a fit to all the others. The share that is explained is 1 less the
 * squared errors of those predictions over the squared spread, so a useless fit has one below 0. */
typedef struct {
    int32_t n_runs, n_realisations; /* that percolate and have their structure; no others count */
    double explained, explained_with_betti; /* NAN for too few realisations, or with no spread */
    bool porosity_varies;                   /* among the runs that were fitted */
} KfRegression;

KfRegression kf_runs_regress(const KfRuns *runs);

/* The result in sentences, or what it would take. NULL where no run has its structure. */
char *kf_runs_dup_regression_text(const KfRuns *runs);
