/* An ensemble that a worker prepares and solves while the window watches. Shared by reference
 * count. */
#pragma once

#include "ensemble/ensemble.h"

/* What the user asked for. It owns all that it points to. */
typedef struct {
    KfStatistics *statistics;
    uint64_t seed;
    int32_t count;

    KfSpecimen specimen; /* the open sample, whose settings hold for every other too */
    char *name;
    GBytes *source;
    GPtrArray *files; /* of GFile: further tessellations */

    bool generates; /* a tessellation for each realisation, in the box of the open sample */
    int32_t n_cells;
    double diameter_spread;

    int32_t sweep_steps; /* 0 for no sweep */
    double sweep_from, sweep_to;
} KfRequest;

typedef struct KfEnsembleJob KfEnsembleJob;

/* Takes over the request. Where `earlier`, which may be NULL, is of the same ensemble, its runs are
 * not solved again. */
KfEnsembleJob *kf_ensemble_job_new(const KfRequest *request, KfEnsembleJob *earlier);
KfEnsembleJob *kf_ensemble_job_ref(KfEnsembleJob *job);

/* These have the forms that a KfJob needs. */
bool kf_ensemble_job_work(void *data, const KfProgress *progress, GError **error);
void kf_ensemble_job_unref(void *job);

typedef struct {
    bool has_begun;
    int64_t n_done, n_runs;
} KfEnsembleJobState;

KfEnsembleJobState kf_ensemble_job_get_state(KfEnsembleJob *job);

/* All below are for a job that has begun. */
KfRuns *kf_ensemble_job_dup_runs(KfEnsembleJob *job);
char *kf_ensemble_job_dup_warnings(KfEnsembleJob *job);

/* One run, made again so that it can be looked at. */
typedef struct {
    KfEnsembleJob *job;
    KfEnsembleRun run;
    KfSpecimen specimen;
    KfRealisation *realisation;
    char *name;
    GBytes *source;
} KfRemadeRun;

KfRemadeRun *kf_remade_run_new(KfEnsembleJob *job, const KfEnsembleRun *run);
bool kf_remade_run_work(void *data, const KfProgress *progress, GError **error);
void kf_remade_run_free(void *data);
