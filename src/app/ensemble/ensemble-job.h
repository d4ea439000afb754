/* The work that an ensemble gives to other threads. Each kind has the forms that a KfJob needs. */
#pragma once

#include "io/project/ensemble-set.h"

/* Solving takes two jobs, since only a prepared plan tells which runs are there already. */
typedef struct KfEnsembleJob KfEnsembleJob;

KfEnsembleJob *kf_ensemble_job_new(const KfEnsemblePlan *plan, int32_t count, KfRunDetail detail);
KfEnsembleJob *kf_ensemble_job_ref(KfEnsembleJob *job);
void kf_ensemble_job_unref(void *job);

bool kf_ensemble_job_prepare(void *data, const KfProgress *progress, GError **error);

/* Between the two: finds or adds its ensemble, whose runs are then not solved again. */
KfKeptEnsemble *kf_ensemble_job_join(KfEnsembleJob *job, KfEnsembleSet *set);

bool kf_ensemble_job_solve(void *data, const KfProgress *progress, GError **error);

/* Hands what it has found to its ensemble, and returns that; NULL where the set has none. A set
 * that has been read anew may lack what was handed over before, and gets it `again`. */
KfKeptEnsemble *kf_ensemble_job_deliver(KfEnsembleJob *job, KfEnsembleSet *set, bool again);

/* The runs that it has delivered or found done, and all that it is to have. */
typedef struct {
    int64_t done, all;
} KfRunCount;

KfRunCount kf_ensemble_job_count_runs(const KfEnsembleJob *job);

/* One run, made again so that it can be looked at. */
typedef struct {
    KfEnsemblePlan *plan;
    KfRunLabel label;
    bool is_guess; /* the plan may not be that of the run */
    KfEnsembleRun run;
    char *title; /* of the realisation, for people */

    KfSpecimen specimen;
    KfRealisation *realisation;
    char *name; /* of the tessellation */
    GBytes *source;
} KfRemadeRun;

/* `guess` stands in where the ensemble has no plan. It is given the placement of the runs, which a
 * table records, so it must not be shared yet. */
KfRemadeRun *kf_remade_run_new(const KfKeptEnsemble *kept, const KfEnsembleRun *run,
                               KfEnsemblePlan *guess);
bool kf_remade_run_work(void *data, const KfProgress *progress, GError **error);
void kf_remade_run_free(void *data);
