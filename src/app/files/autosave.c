#include "app/files/autosave.h"

#include "app/files/work.h"
#include "base/i18n.h"

/* A large project is saved less often, so that saving takes at most a tenth of the time. */
enum {
    LEAST_MILLISECONDS = 2000,
    REST_PER_WORK = 9,
};

struct _KfAutosave {
    GObject parent_instance;
    KfDocument *document;
    KfDraft *draft;
    GCancellable *writing; /* NULL between jobs */
    guint timer, milliseconds;
    bool behind, has_failed;
};

G_DEFINE_FINAL_TYPE(KfAutosave, kf_autosave, G_TYPE_OBJECT)

typedef struct {
    KfDraft *draft;
    KfProject *project;
    gint64 started;
} Writing;

static bool run_writing(void *data, const KfProgress *progress, GError **error)
{
    Writing *job = data;
    return kf_draft_save(job->draft, job->project, progress->cancellable, error);
}

static void on_written(GObject *owner, void *data, const GError *error)
{
    KfAutosave *self = KF_AUTOSAVE(owner);
    const gint64 taken = (g_get_monotonic_time() - ((Writing *)data)->started) / 1000;
    self->milliseconds = (guint)MAX(REST_PER_WORK * taken, LEAST_MILLISECONDS);
    g_clear_object(&self->writing);

    const bool failed = error && !kf_error_is_cancellation(error);
    if (failed && !self->has_failed)
        kf_document_notify(self->document, _("Your work cannot be autosaved. %s"), error->message);
    self->has_failed = failed;
    if (self->behind || kf_error_is_cancellation(error))
        kf_autosave_schedule(self);
}

static void writing_free(void *data)
{
    Writing *job = data;
    kf_draft_unref(job->draft);
    kf_project_free(job->project);
    g_free(job);
}

static void on_due(void *data)
{
    KfAutosave *self = data;
    self->timer = 0;
    self->behind = false;
    Writing *job = g_new(Writing, 1);
    *job = (Writing){kf_draft_ref(self->draft), kf_document_dup_project(self->document),
                     g_get_monotonic_time()};
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){_("Autosaving"), run_writing, on_written, job, writing_free},
                  G_OBJECT(self), &self->writing);
}

void kf_autosave_schedule(KfAutosave *self)
{
    self->behind = true;
    if (!self->timer && !self->writing)
        self->timer = g_timeout_add_once(self->milliseconds, on_due, self);
}

static void finalize(GObject *object)
{
    KfAutosave *self = KF_AUTOSAVE(object);
    g_cancellable_cancel(self->writing);
    g_clear_object(&self->writing);
    g_clear_handle_id(&self->timer, g_source_remove);
    kf_draft_unref(self->draft);
    G_OBJECT_CLASS(kf_autosave_parent_class)->finalize(object);
}

static void kf_autosave_class_init(KfAutosaveClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void kf_autosave_init(KfAutosave *self)
{
    self->milliseconds = LEAST_MILLISECONDS;
}

KfAutosave *kf_autosave_new(KfDocument *document, KfDraft *draft)
{
    KfAutosave *self = g_object_new(KF_TYPE_AUTOSAVE, NULL);
    self->document = document;
    self->draft = kf_draft_ref(draft);
    kf_draft_claim(draft);
    return self;
}
