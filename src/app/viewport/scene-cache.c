#include "app/viewport/scene-cache.h"

#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "render/row.h"

/* The subject points to the job's own copies, so that the document is free to change. */
typedef struct {
    KfSubject subject;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfConditions edited;
    KfView view;
    const KfPalette *palette;
    KfScene *scene;
} Building;

struct _KfSceneCache {
    GObject parent_instance;
    int32_t size_limit;
    KfScene *scene;
    Building *in_flight; /* NULL once its scene is no longer wanted */
    bool outdated;       /* since the last scene was begun */
};

G_DEFINE_FINAL_TYPE(KfSceneCache, kf_scene_cache, G_TYPE_OBJECT)

static guint built_signal;

static void take_scene(KfSceneCache *self, KfScene *scene)
{
    g_clear_pointer(&self->scene, kf_scene_unref);
    self->scene = scene;
}

static void finalize(GObject *object)
{
    take_scene(KF_SCENE_CACHE(object), NULL);
    G_OBJECT_CLASS(kf_scene_cache_parent_class)->finalize(object);
}

static void kf_scene_cache_class_init(KfSceneCacheClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    built_signal = g_signal_new("built", KF_TYPE_SCENE_CACHE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void kf_scene_cache_init(KfSceneCache *self)
{
    const int32_t elements_of_2000_cells = 60000;
    self->size_limit = elements_of_2000_cells;
    self->outdated = true;
}

KfSceneCache *kf_scene_cache_new(void)
{
    return g_object_new(KF_TYPE_SCENE_CACHE, NULL);
}

void kf_scene_cache_set_size_limit(KfSceneCache *self, int32_t n_elements)
{
    self->size_limit = n_elements;
}

bool kf_scene_cache_is_large(KfSceneCache *self, const KfMesh *mesh)
{
    return mesh->n_elements > self->size_limit;
}

bool kf_scene_cache_needs_job(KfSceneCache *self, KfDocument *document)
{
    const KfSubject subject = kf_document_get_subject(document);
    return self->in_flight || kf_scene_cache_is_large(self, subject.fabric->mesh) ||
           kf_scene_is_slow_to_build(&subject,
                                     kf_viewer_get_view(kf_document_get_viewer(document)));
}

void kf_scene_cache_invalidate(KfSceneCache *self)
{
    self->outdated = true;
}

bool kf_scene_cache_is_current(KfSceneCache *self)
{
    return !self->outdated && !self->in_flight;
}

static Building *building_new(const KfSubject *subject, const KfView *view)
{
    Building *job = g_new(Building, 1);
    *job = (Building){.subject = *subject,
                      .fabric = kf_fabric_copy(subject->fabric),
                      .settings = *subject->settings,
                      .view = *view,
                      .palette = kf_current_palette()};
    job->subject.fabric = job->fabric;
    job->subject.settings = &job->settings;
    if (subject->edited) {
        job->edited = kf_conditions_copy(subject->edited);
        job->subject.edited = &job->edited;
    }
    kf_subject_ref_shared(subject);
    return job;
}

static void building_free(void *data)
{
    Building *job = data;
    kf_subject_unref_shared(&job->subject);
    kf_fabric_free(job->fabric);
    kf_conditions_clear(&job->edited);
    g_clear_pointer(&job->scene, kf_scene_unref);
    g_free(job);
}

static bool build(void *data, G_GNUC_UNUSED const KfProgress *progress,
                  G_GNUC_UNUSED GError **error)
{
    Building *job = data;
    job->scene = kf_row_new(&job->subject, &job->view, job->palette);
    return true;
}

/* Even a cancelled job has built its scene. One that is outdated already is taken too, or a long
 * stroke would never be seen. */
static void on_built(GObject *owner, void *data, G_GNUC_UNUSED const GError *error)
{
    KfSceneCache *self = KF_SCENE_CACHE(owner);
    Building *job = data;
    if (job != self->in_flight)
        return;
    self->in_flight = NULL;
    take_scene(self, g_steal_pointer(&job->scene));
    g_signal_emit(self, built_signal, 0);
}

static void begin(KfSceneCache *self, KfDocument *document, bool edits_sides)
{
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(document));
    KfSubject subject = kf_document_get_subject(document);
    if (edits_sides)
        subject.edited = kf_simulation_get_conditions(kf_document_get_simulation(document));
    self->outdated = false;
    if (!kf_scene_cache_needs_job(self, document)) {
        take_scene(self, kf_row_new(&subject, view, kf_current_palette()));
        return;
    }
    self->in_flight = building_new(&subject, view);
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Drawing"), build, on_built, self->in_flight, building_free},
                  G_OBJECT(self), NULL);
}

const KfScene *kf_scene_cache_request(KfSceneCache *self, KfDocument *document, bool edits_sides)
{
    const KfMesh *mesh = kf_document_get_mesh(document);
    if (self->scene && self->scene->mesh != mesh)
        take_scene(self, NULL);
    if (self->in_flight && self->in_flight->fabric->mesh != mesh)
        self->in_flight = NULL;
    if (self->outdated && !self->in_flight)
        begin(self, document, edits_sides);
    return self->scene;
}

const KfScene *kf_scene_cache_get_last(KfSceneCache *self)
{
    return self->scene;
}
