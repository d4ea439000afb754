#include "app/transient/simulation.h"

#include "base/i18n.h"
#include "io/json/conditions-json.h"

struct KfSimulation {
    KfDocument *document;
    GCancellable *computing;
    KfFlowSeries *series;
    bool is_current;
    guint frame;
    bool names_sides;
    KfMoment moment;
    GPtrArray *texts; /* those of the moment */
};

static JsonObject *get_section(KfSimulation *self)
{
    return kf_json_get_object(kf_document_get_sections(self->document), KF_CONDITIONS_SECTION);
}

bool kf_simulation_has_own_sides(KfSimulation *self)
{
    return kf_conditions_json_has_sides(get_section(self));
}

KfConditions kf_simulation_dup_conditions(KfSimulation *self)
{
    const KfMesh *mesh = kf_document_get_mesh(self->document);
    KfConditions conditions = {0};
    kf_conditions_from_json(get_section(self), &conditions, NULL);
    if (!kf_simulation_has_own_sides(self))
        kf_conditions_drive_along(&conditions, mesh, kf_document_get_axis(self->document),
                                  kf_document_get_settings(self->document)->pressure_drop);
    const uint8_t present = kf_boundaries_of(mesh);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (!(present & kf_boundary_bit(b)))
            kf_conditions_set(&conditions, b, KF_SEALED, 0);
    return conditions;
}

void kf_simulation_set_conditions(KfSimulation *self, const KfConditions *conditions,
                                  bool own_sides)
{
    g_autoptr(JsonObject) section = kf_conditions_to_json(conditions, own_sides);
    kf_document_set_section(self->document, KF_CONDITIONS_SECTION, section);
}

static const char *keep_text(KfSimulation *self, char *text)
{
    g_ptr_array_add(self->texts, text);
    return text;
}

static char *dup_label(const KfFlowSeries *series, const KfFrame *frame, KfBoundary boundary)
{
    g_autofree char *condition =
        kf_condition_dup_text(series->conditions.on[boundary].kind, frame->value[boundary]);
    return g_strdup_printf("%s: %s", kf_boundary_title(boundary), condition);
}

/* The wall goes all round, so the caption speaks for it. */
static char *dup_caption(const KfFlowSeries *series, const KfFrame *frame)
{
    GString *caption = g_string_new(kf_flow_series_is_steady(series) ? _("Steady flow") : "t = ");
    if (!kf_flow_series_is_steady(series))
        g_string_append(caption, kf_time_readable(frame->reading.time).text);
    if (series->conditions.on[KF_WALL].kind != KF_SEALED) {
        g_autofree char *wall = dup_label(series, frame, KF_WALL);
        g_string_append_printf(caption, " · %s", wall);
    }
    return g_string_free(caption, FALSE);
}

static void describe_frame(KfSimulation *self)
{
    const KfFlowSeries *series = self->series;
    const KfFrame *frame = kf_flow_series_get_frame(series, self->frame);
    self->moment.pressure = frame->pressure;
    self->moment.lowest = series->lowest;
    self->moment.highest = series->highest;
    self->moment.caption = keep_text(self, dup_caption(series, frame));
    for (int side = 0; side < KF_N_SIDES; side++)
        if (series->conditions.on[side].kind != KF_SEALED)
            self->moment.side_label[side] = keep_text(self, dup_label(series, frame, side));
}

static void name_sides(KfSimulation *self)
{
    const uint8_t present = kf_boundaries_of(kf_document_get_mesh(self->document));
    for (int side = 0; side < KF_N_SIDES; side++)
        if (present & kf_boundary_bit(side) && !self->moment.side_label[side])
            self->moment.side_label[side] = kf_boundary_title(side);
}

/* Paths, flow rates and sensitivities are those of the permeability's flow, and not the series's.
 */
static bool view_suits_series(const KfView *view)
{
    return !view->paths &&
           (view->field == KF_FIELD_PRESSURE || !kf_field_needs_solution(view->field));
}

static bool shows_series(KfSimulation *self)
{
    return self->is_current &&
           view_suits_series(kf_viewer_get_view(kf_document_get_viewer(self->document)));
}

static void publish(KfSimulation *self)
{
    self->moment = (KfMoment){0};
    g_ptr_array_set_size(self->texts, 0);
    if (shows_series(self))
        describe_frame(self);
    if (self->names_sides)
        name_sides(self);
    kf_viewer_set_moment(kf_document_get_viewer(self->document),
                         shows_series(self) || self->names_sides ? &self->moment : NULL);
}

static bool answers_document(KfSimulation *self, const KfFlowSeries *series)
{
    KfDocument *document = self->document;
    if (!series || series->subdivision != kf_document_get_subdivision(document) ||
        series->fabric->revision != kf_document_get_fabric(document)->revision ||
        !kf_flow_settings_equal(&series->settings, kf_document_get_settings(document)))
        return false;
    g_auto(KfConditions) conditions = kf_simulation_dup_conditions(self);
    return kf_conditions_equal(&series->conditions, &conditions, !kf_flow_series_is_steady(series));
}

static void report_damage(KfSimulation *self)
{
    g_auto(KfConditions) conditions = {0};
    g_autoptr(GError) error = NULL;
    if (!kf_conditions_from_json(get_section(self), &conditions, &error))
        kf_document_tell(self->document, "%s", error->message);
}

static void on_changed(KfSimulation *self, KfChanges changes)
{
    const bool was_current = self->is_current;
    if (changes & KF_CHANGED_SAMPLE) {
        report_damage(self);
        kf_simulation_close(self);
        return;
    }
    if (changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS))
        g_cancellable_cancel(self->computing);
    if (changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS))
        self->is_current = answers_document(self, self->series);
    if (self->is_current != was_current || shows_series(self) != (self->moment.pressure != NULL))
        publish(self);
}

static void simulation_free(void *data)
{
    KfSimulation *self = data;
    g_clear_object(&self->computing);
    g_clear_pointer(&self->series, kf_flow_series_unref);
    g_ptr_array_unref(self->texts);
    g_free(self);
}

KfSimulation *kf_simulation_of(KfDocument *document)
{
    static const char key[] = "kf-simulation";
    KfSimulation *self = g_object_get_data(G_OBJECT(document), key);
    if (self)
        return self;
    self = g_new(KfSimulation, 1);
    *self = (KfSimulation){.document = document, .texts = g_ptr_array_new_with_free_func(g_free)};
    g_object_set_data_full(G_OBJECT(document), key, self, simulation_free);
    /* Last, so that everyone has heard of a change before they hear of the moment that follows. */
    g_signal_connect_data(document, "changed", G_CALLBACK(on_changed), self, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    report_damage(self);
    return self;
}

typedef struct {
    KfSubdivision *subdivision;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfConditions conditions;
    bool in_time;
    KfFlowSeries *series;
} Computation;

static bool compute(void *data, const KfProgress *progress, GError **error)
{
    Computation *job = data;
    const KfFlowProblem problem = {job->subdivision, job->fabric, &job->settings, &job->conditions};
    job->series = job->in_time
                      ? kf_flow_series_in_time(&problem, KF_DEFAULT_FRAMES, progress, error)
                      : kf_flow_series_steady(&problem, progress, error);
    return job->series != NULL;
}

static void on_computed(GObject *owner, void *data, const GError *error)
{
    KfDocument *document = KF_DOCUMENT(owner);
    KfSimulation *self = kf_simulation_of(document);
    Computation *job = data;
    if (kf_document_report(document, _("The Flow Could Not Be Computed"), error))
        return;
    g_clear_pointer(&self->series, kf_flow_series_unref);
    self->series = g_steal_pointer(&job->series);
    self->is_current = answers_document(self, self->series);
    kf_simulation_show_frame(self, 0);
}

static void computation_free(void *data)
{
    Computation *job = data;
    kf_subdivision_unref(job->subdivision);
    kf_fabric_free(job->fabric);
    kf_conditions_clear(&job->conditions);
    g_clear_pointer(&job->series, kf_flow_series_unref);
    g_free(job);
}

void kf_simulation_start(KfSimulation *self, bool in_time)
{
    KfDocument *document = self->document;
    Computation *job = g_new(Computation, 1);
    *job = (Computation){
        .subdivision = kf_subdivision_ref(kf_document_get_subdivision(document)),
        .fabric = kf_fabric_copy(kf_document_get_fabric(document)),
        .settings = *kf_document_get_settings(document),
        .conditions = kf_simulation_dup_conditions(self),
        .in_time = in_time,
    };
    kf_jobs_start(kf_document_get_jobs(document),
                  (KfJob){_("Computing the flow"), compute, on_computed, job, computation_free},
                  G_OBJECT(document), &self->computing);
}

void kf_simulation_close(KfSimulation *self)
{
    g_clear_pointer(&self->series, kf_flow_series_unref);
    g_cancellable_cancel(self->computing);
    self->is_current = false;
    publish(self);
}

const KfFlowSeries *kf_simulation_get_series(KfSimulation *self)
{
    return self->series;
}

bool kf_simulation_is_current(KfSimulation *self)
{
    return self->is_current;
}

guint kf_simulation_get_frame(KfSimulation *self)
{
    return self->frame;
}

void kf_simulation_show_frame(KfSimulation *self, guint frame)
{
    self->frame = MIN(frame, self->series->frames->len - 1);
    publish(self);
    KfView view = *kf_viewer_get_view(kf_document_get_viewer(self->document));
    if (!self->is_current || (view.field == KF_FIELD_PRESSURE && !view.paths))
        return;
    view.field = KF_FIELD_PRESSURE;
    view.paths = false;
    kf_viewer_set_view(kf_document_get_viewer(self->document), &view);
}

void kf_simulation_name_sides(KfSimulation *self, bool named)
{
    if (named == self->names_sides)
        return;
    self->names_sides = named;
    publish(self);
}
