#include "app/model/jobs.h"

#include <stdatomic.h>

/* Showing progress for less than this would only flicker. */
static const gint64 microseconds_until_shown = 200000;
static const guint milliseconds_between_reports = 100;

typedef struct {
    KfJob job;
    GWeakRef owner;
    GCancellable *cancellable;
    GApplication *application; /* held, so that the process outlives the thread */
    gint64 started;
    bool is_export;
    _Atomic(const char *) stage;
    _Atomic double fraction;
} Running;

struct _KfJobs {
    GObject parent_instance;
    GQueue running;
    guint timer;
    bool shut_down;
};

G_DEFINE_FINAL_TYPE(KfJobs, kf_jobs, G_TYPE_OBJECT)

static guint changed_signal, exported_signal;

static void kf_jobs_class_init(KfJobsClass *class)
{
    changed_signal = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    exported_signal = g_signal_new("exported", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void kf_jobs_init(KfJobs *self)
{
    g_queue_init(&self->running);
}

KfJobs *kf_jobs_new(void)
{
    return g_object_new(KF_TYPE_JOBS, NULL);
}

static void note_progress(const char *stage, double fraction, void *data)
{
    Running *running = data;
    running->stage = stage;
    running->fraction = fraction;
}

static void run_in_thread(GTask *task, G_GNUC_UNUSED void *jobs, void *data,
                          GCancellable *cancellable)
{
    Running *running = data;
    const KfProgress progress = {cancellable, note_progress, running};
    GError *error = NULL;
    if (running->job.work(running->job.data, &progress, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void running_free(Running *running)
{
    if (running->job.free_data)
        running->job.free_data(running->job.data);
    if (running->application)
        g_application_release(running->application);
    g_weak_ref_clear(&running->owner);
    g_object_unref(running->cancellable);
    g_free(running);
}

static void on_finished(GObject *source, GAsyncResult *result, void *data)
{
    KfJobs *self = KF_JOBS(source);
    Running *running = data;
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    g_queue_remove(&self->running, running);
    if (kf_jobs_are_idle(self))
        g_clear_handle_id(&self->timer, g_source_remove);

    g_autoptr(GObject) owner = g_weak_ref_get(&running->owner);
    if (owner && !self->shut_down)
        running->job.done(owner, running->job.data, error);
    if (running->is_export)
        g_signal_emit(self, exported_signal, 0, error && !kf_error_is_cancellation(error));
    running_free(running);
    g_signal_emit(self, changed_signal, 0);
}

static gboolean on_tick(void *self)
{
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_CONTINUE;
}

static Running *start(KfJobs *self, KfJob job, GObject *owner, GCancellable **slot)
{
    Running *running = g_new0(Running, 1);
    running->job = job;
    running->stage = job.title;
    running->cancellable = g_cancellable_new();
    running->application = g_application_get_default();
    running->started = g_get_monotonic_time();
    g_weak_ref_init(&running->owner, owner);
    if (running->application)
        g_application_hold(running->application);
    if (slot) {
        g_cancellable_cancel(*slot);
        g_set_object(slot, running->cancellable);
    }
    g_queue_push_tail(&self->running, running);
    if (!self->timer)
        self->timer = g_timeout_add(milliseconds_between_reports, on_tick, self);

    g_autoptr(GTask) task = g_task_new(self, running->cancellable, on_finished, running);
    g_task_set_task_data(task, running, NULL);
    g_task_run_in_thread(task, run_in_thread);
    g_signal_emit(self, changed_signal, 0);
    return running;
}

void kf_jobs_start(KfJobs *self, KfJob job, GObject *owner, GCancellable **slot)
{
    start(self, job, owner, slot);
}

void kf_jobs_start_export(KfJobs *self, KfJob job, GObject *owner)
{
    start(self, job, owner, NULL)->is_export = true;
}

bool kf_jobs_are_exporting(KfJobs *self)
{
    for (const GList *link = self->running.head; link; link = link->next)
        if (((Running *)link->data)->is_export)
            return true;
    return false;
}

void kf_jobs_cancel_all(KfJobs *self)
{
    for (const GList *link = self->running.head; link; link = link->next)
        g_cancellable_cancel(((Running *)link->data)->cancellable);
}

bool kf_jobs_are_shut_down(KfJobs *self)
{
    return self->shut_down;
}

void kf_jobs_shut_down(KfJobs *self)
{
    self->shut_down = true;
    kf_jobs_cancel_all(self);
}

bool kf_jobs_are_idle(KfJobs *self)
{
    return g_queue_is_empty(&self->running);
}

static const char *stage_worth_showing(const Running *running, double *fraction)
{
    if (!running || g_get_monotonic_time() - running->started < microseconds_until_shown)
        return NULL;
    *fraction = running->fraction;
    return running->stage;
}

const char *kf_jobs_get_stage(KfJobs *self, double *fraction)
{
    return stage_worth_showing(g_queue_peek_head(&self->running), fraction);
}

const char *kf_jobs_get_stage_of(KfJobs *self, const GCancellable *job, double *fraction)
{
    for (const GList *link = self->running.head; link; link = link->next)
        if (((Running *)link->data)->cancellable == job)
            return stage_worth_showing(link->data, fraction);
    return NULL;
}
