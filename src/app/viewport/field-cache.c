#include "app/viewport/field-cache.h"

#include "base/i18n.h"

struct _KfFieldCache {
    GObject parent_instance;
    KfFieldValues *values; /* NULL while they are out of date */
    bool is_computing;
    bool outdated; /* since the last computation began */
};

G_DEFINE_FINAL_TYPE(KfFieldCache, kf_field_cache, G_TYPE_OBJECT)

/* The subject points to the job's own copies, so that the document is free to change. */
typedef struct {
    KfSubject subject;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfFieldValues *values;
} Computation;

static guint computed_signal;

static void finalize(GObject *object)
{
    kf_field_values_unref(KF_FIELD_CACHE(object)->values);
    G_OBJECT_CLASS(kf_field_cache_parent_class)->finalize(object);
}

static void kf_field_cache_class_init(KfFieldCacheClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    computed_signal = g_signal_new("computed", KF_TYPE_FIELD_CACHE, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void kf_field_cache_init(G_GNUC_UNUSED KfFieldCache *self)
{
}

KfFieldCache *kf_field_cache_new(void)
{
    return g_object_new(KF_TYPE_FIELD_CACHE, NULL);
}

void kf_field_cache_invalidate(KfFieldCache *self)
{
    self->outdated = true;
    g_clear_pointer(&self->values, kf_field_values_unref);
}

static Computation *computation_new(KfDocument *document)
{
    KfSubject subject = kf_document_get_subject(document);
    subject.solution = kf_document_get_displayed_flow(document);
    kf_subject_ref_shared(&subject);
    Computation *job = g_new(Computation, 1);
    *job = (Computation){subject, kf_fabric_copy(subject.fabric), *subject.settings,
                         kf_field_values_new(subject.fabric->mesh)};
    job->subject.fabric = job->fabric;
    job->subject.settings = &job->settings;
    return job;
}

static void computation_free(void *data)
{
    Computation *job = data;
    kf_subject_unref_shared(&job->subject);
    kf_fabric_free(job->fabric);
    kf_field_values_unref(job->values);
    g_free(job);
}

static bool compute(void *data, G_GNUC_UNUSED const KfProgress *progress,
                    G_GNUC_UNUSED GError **error)
{
    Computation *job = data;
    const KfFieldInputs inputs = kf_subject_field_inputs(&job->subject);
    for (KfFieldKind kind = 0; kind < KF_N_FIELDS; kind++)
        if (kf_field_info(kind)->inspected && kf_field_is_available(kind, &inputs))
            kf_field_fill(kind, &inputs, kf_field_values_add(job->values, kind));
    return true;
}

/* The work takes no notice of a cancellation, so its values are whole. */
static void on_computed(GObject *owner, void *data, G_GNUC_UNUSED const GError *error)
{
    KfFieldCache *self = KF_FIELD_CACHE(owner);
    Computation *job = data;
    self->is_computing = false;
    if (!self->outdated)
        self->values = g_steal_pointer(&job->values);
    g_signal_emit(self, computed_signal, 0);
}

const KfFieldValues *kf_field_cache_request(KfFieldCache *self, KfDocument *document)
{
    if (!self->values && !self->is_computing) {
        self->is_computing = true;
        self->outdated = false;
        kf_jobs_start(kf_document_get_jobs(document),
                      (KfJob){_("Computing the fields"), compute, on_computed,
                              computation_new(document), computation_free},
                      G_OBJECT(self), NULL);
    }
    return self->values;
}
