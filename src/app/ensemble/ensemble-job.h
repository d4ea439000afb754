/* The work that an ensemble gives to other threads. Each kind has `work` and `free` functions for a
 * KfJob. */
#pragma once

#include "io/project/ensemble-set.h"

/* Solving takes two jobs, since only a prepared plan tells which runs are there already. */
typedef struct KfEnsembleJob KfEnsembleJob;

KfEnsembleJob *kf_ensemble_job_new(const KfEnsemblePlan *plan, int32_t count, KfRunDetail detail);
KfEnsembleJob *kf_ensemble_job_ref(KfEnsembleJob *job);
void kf_ensemble_job_unref(void *job);

bool kf_ensemble_job_prepare(void *data, const KfProgress *progress, GError **error);

/* Call between preparing and solving. Finds or adds the job's ensemble in the set, so that its
 * finished runs are not solved again. */
KfKeptEnsemble *kf_ensemble_job_join(KfEnsembleJob *job, KfEnsembleSet *set);

bool kf_ensemble_job_solve(void *data, const KfProgress *progress, GError **error);

/* Adds the job's new runs to its ensemble and returns that ensemble, or NULL if the set does not
 * have it. With `again`, it also adds the runs that were delivered before, which a reloaded set may
 * lack. */
KfKeptEnsemble *kf_ensemble_job_deliver(KfEnsembleJob *job, KfEnsembleSet *set, bool again);

/* How many runs are finished, and how many were asked for. */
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
    char *title; /* of the realisation, for users */

    KfSpecimen specimen;
    KfRealisation *realisation;
    char *name; /* of the tessellation */
    GBytes *source;
} KfRemadeRun;

/* The plan `guess` is used if the ensemble has no plan of its own. It is given the placement of the
 * runs, which a table records, so it must not be shared yet. */
KfRemadeRun *kf_remade_run_new(const KfKeptEnsemble *kept, const KfEnsembleRun *run,
                               KfEnsemblePlan *guess);
bool kf_remade_run_work(void *data, const KfProgress *progress, GError **error);
void kf_remade_run_free(void *data);
