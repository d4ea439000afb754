/* Solves a range of an ensemble's realisations on several threads. */
#pragma once

#include "ensemble/ensemble.h"

enum {
    KF_MAX_THREADS = 1024
};

typedef struct {
    int32_t first, count; /* realisations */
    int32_t n_threads;    /* 0 for one on each core */

    /* Either may be NULL. They are called on the working threads, one call at a time: `warn` with
     * the first case of each trouble, and `grown` after each run was added. False stops the batch.
     */
    void (*warn)(const char *text, void *data);
    bool (*grown)(const KfRuns *runs, const KfEnsembleRun *run, void *data, GError **error);
    void *data;
} KfBatch;

/* Adds the runs that `runs` lacks. Those that finished stay, even after a failure or cancellation.
 * No result depends on the range, the threads or what was there before. */
bool kf_batch_solve(const KfBatch *batch, const KfEnsemble *ensemble, const KfProgress *progress,
                    KfRuns *runs, GError **error);
