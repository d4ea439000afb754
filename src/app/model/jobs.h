/* Work done off the main thread, with progress and cancellation. */
#pragma once

#include "base/progress.h"

#define KF_TYPE_JOBS (kf_jobs_get_type())
G_DECLARE_FINAL_TYPE(KfJobs, kf_jobs, KF, JOBS, GObject)

typedef struct {
    const char *title; /* static and translated; shown until the work names a stage */

    /* On a worker thread: it may touch `data` alone. */
    bool (*work)(void *data, const KfProgress *progress, GError **error);

    /* On the main thread, unless the owner is gone. `error` is NULL on success, and
     * G_IO_ERROR_CANCELLED for a job that was cancelled, even if its work had finished. */
    void (*done)(GObject *owner, void *data, const GError *error);

    void *data;
    GDestroyNotify free_data; /* on the main thread; may be NULL */
} KfJob;

/* Emits "changed" when a job starts or ends, and now and then while one runs. */
KfJobs *kf_jobs_new(void);

/* `owner` is held weakly. Where `slot` is given, the job in it is cancelled and this
 * one's cancellable takes its place; the owner releases it. */
void kf_jobs_start(KfJobs *self, KfJob job, GObject *owner, GCancellable **slot);

/* For work that writes a user's file, and that a closing window therefore waits for. Its end is
 * announced by "exported" (gboolean failed), where a cancellation is no failure. */
void kf_jobs_start_export(KfJobs *self, KfJob job, GObject *owner);
bool kf_jobs_are_exporting(KfJobs *self);

void kf_jobs_cancel_all(KfJobs *self);

/* Cancels every job, and calls no `done` from now on. */
void kf_jobs_shut_down(KfJobs *self);
bool kf_jobs_are_shut_down(KfJobs *self);

bool kf_jobs_are_idle(KfJobs *self);

/* Of the oldest job that has run long enough to be worth showing; NULL where there is none. */
const char *kf_jobs_get_stage(KfJobs *self, double *fraction);

/* The same of one job: that whose cancellable kf_jobs_start() put in a slot. `job` may be NULL. */
const char *kf_jobs_get_stage_of(KfJobs *self, const GCancellable *job, double *fraction);

static inline bool kf_error_is_cancellation(const GError *error)
{
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}
