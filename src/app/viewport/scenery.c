#include "app/viewport/scenery.h"

#include "app/widgets/panel.h"
#include "base/i18n.h"
#include "render/row.h"

/* The subject points into the rest, so that the document is free to change. */
typedef struct {
    KfSubject subject;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfConditions edited;
    KfView view;
    const KfPalette *palette;
    KfScene *scene;
} Building;

struct _KfScenery {
    GObject parent_instance;
    int32_t most_small;
    KfScene *scene;
    Building *in_flight; /* NULL once its scene is no longer wanted */
    bool outdated;       /* since the last scene was begun */
};

G_DEFINE_FINAL_TYPE(KfScenery, kf_scenery, G_TYPE_OBJECT)

static guint built_signal;

static void take_scene(KfScenery *self, KfScene *scene)
{
    g_clear_pointer(&self->scene, kf_scene_unref);
    self->scene = scene;
}

static void finalize(GObject *object)
{
    take_scene(KF_SCENERY(object), NULL);
    G_OBJECT_CLASS(kf_scenery_parent_class)->finalize(object);
}

static void kf_scenery_class_init(KfSceneryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    built_signal = g_signal_new("built", KF_TYPE_SCENERY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void kf_scenery_init(KfScenery *self)
{
    self->most_small = 60000;
    self->outdated = true;
}

KfScenery *kf_scenery_new(void)
{
    return g_object_new(KF_TYPE_SCENERY, NULL);
}

void kf_scenery_set_most_small(KfScenery *self, int32_t n_elements)
{
    self->most_small = n_elements;
}

bool kf_scenery_is_large(KfScenery *self, const KfMesh *mesh)
{
    return mesh->n_elements > self->most_small;
}

bool kf_scenery_needs_job(KfScenery *self, KfDocument *document)
{
    const KfSubject subject = kf_document_get_subject(document);
    return self->in_flight || kf_scenery_is_large(self, subject.fabric->mesh) ||
           kf_scene_is_slow_to_build(&subject,
                                     kf_viewer_get_view(kf_document_get_viewer(document)));
}

void kf_scenery_outdate(KfScenery *self)
{
    self->outdated = true;
}

bool kf_scenery_is_current(KfScenery *self)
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
    KfScenery *self = KF_SCENERY(owner);
    Building *job = data;
    if (job != self->in_flight)
        return;
    self->in_flight = NULL;
    take_scene(self, g_steal_pointer(&job->scene));
    g_signal_emit(self, built_signal, 0);
}

static void begin(KfScenery *self, KfDocument *document, bool edits_sides)
{
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(document));
    KfSubject subject = kf_document_get_subject(document);
    if (edits_sides)
        subject.edited = kf_simulation_get_conditions(kf_document_get_simulation(document));
    self->outdated = false;
    if (!kf_scenery_needs_job(self, document)) {
        take_scene(self, kf_row_new(&subject, view, kf_current_palette()));
        return;
    }
    self->in_flight = building_new(&subject, view);
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Drawing"), build, on_built, self->in_flight, building_free},
                  G_OBJECT(self), NULL);
}

const KfScene *kf_scenery_ask(KfScenery *self, KfDocument *document, bool edits_sides)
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

const KfScene *kf_scenery_get_last(KfScenery *self)
{
    return self->scene;
}
