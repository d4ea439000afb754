#include "app/model/conductor.h"

#include "app/model/calibrator.h"
#include "app/model/conditions.h"
#include "flow/conduction.h"
#include "io/json/conduction-json.h"
#include "io/project/twin-calibration.h"

struct _KfConductor {
    GObject parent_instance;
    KfDocument *document; /* the owner */
    bool is_open;
    bool has_tried_calibration; /* so that one which fails or is cancelled is not repeated */
    KfFlowSettings settings;
    KfLiveFlow *flow; /* NULL while it is closed */
};

G_DEFINE_FINAL_TYPE(KfConductor, kf_conductor, G_TYPE_OBJECT)

static guint changed_signal;

static void announce(KfConductor *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static KfProject view_as_project(KfConductor *self)
{
    KfProject project = kf_document_view_as_project(self->document);
    project.settings = self->settings;
    return project;
}

static void calibrate_if_needed(KfConductor *self)
{
    KfCalibrator *calibrator = kf_document_get_calibrator(self->document);
    if (!self->is_open || self->has_tried_calibration || kf_calibrator_is_running(calibrator))
        return;
    const KfProject project = view_as_project(self);
    if (!kf_project_lacks_electrical_factors(&project) ||
        !kf_project_check_calibration(&project, NULL))
        return;
    self->has_tried_calibration = true;
    kf_calibrator_start(calibrator, KF_PROPERTY_ELECTRICAL_FACTOR);
}

/* Only one calibration runs at a time, so this one waits for that to Stokes flow. */
static void follow_calibrator(KfConductor *self, KfCalibrator *calibrator)
{
    if (kf_calibrator_is_fitting(calibrator, KF_PROPERTY_FLOW_FACTOR))
        self->has_tried_calibration = false;
    calibrate_if_needed(self);
}

/* Pressure and flow rate have counterparts in conduction, and the view keeps to the right ones. */
static void match_field(KfConductor *self)
{
    KfViewer *viewer = kf_document_get_viewer(self->document);
    KfView view = *kf_viewer_get_view(viewer);
    const KfFieldKind field = kf_field_counterpart(
        view.field, self->is_open ? &self->settings : kf_document_get_settings(self->document));
    if (field == view.field)
        return;
    view.field = field;
    kf_viewer_set_view(viewer, &view);
}

static void follow_document(KfConductor *self, KfChanges changes)
{
    if (changes & KF_CHANGED_VIEW)
        match_field(self);
    if (changes & KF_CHANGED_SAMPLE)
        calibrate_if_needed(self);
    /* Undo can bring back a flow under conditions. */
    if (kf_simulation_get_kind(kf_document_get_simulation(self->document)) != KF_FLOW_PERMEABILITY)
        kf_conductor_close(self);
}

void kf_conductor_drop_flow(KfConductor *self)
{
    if (!self->flow)
        return;
    g_signal_handlers_disconnect_by_data(self->flow, self);
    kf_live_flow_stop(self->flow);
    g_clear_object(&self->flow);
}

void kf_conductor_reset(KfConductor *self)
{
    KfCarrier carrier;
    const KfView *view = kf_viewer_get_view(kf_document_get_viewer(self->document));
    self->is_open = kf_field_find_carrier(view->field, &carrier);
    self->has_tried_calibration = false;
}

void kf_conductor_follow(KfConductor *self)
{
    KfDocument *document = self->document;
    if (!self->is_open)
        return;
    if (!self->flow) {
        self->flow =
            kf_live_flow_new(kf_document_get_jobs(document), kf_document_get_subdivision(document));
        g_signal_connect_swapped(self->flow, "changed", G_CALLBACK(announce), self);
    }
    self->settings = kf_conduction_settings(kf_document_get_settings(document),
                                            kf_conductor_get_conductivities(self));
    kf_live_flow_request(self->flow, kf_document_get_fabric(document), &self->settings,
                         kf_document_get_axis(document),
                         !kf_editor_is_in_stroke(kf_document_get_editor(document)));
}

static void show_potential(KfConductor *self)
{
    KfViewer *viewer = kf_document_get_viewer(self->document);
    KfView view = *kf_viewer_get_view(viewer);
    const KfFieldKind rate = kf_field_of_rate(&self->settings);
    view.field = kf_field_counterpart(view.field, &self->settings) == rate
                     ? rate
                     : kf_field_of_potential(&self->settings);
    kf_viewer_set_view(viewer, &view);
}

void kf_conductor_open(KfConductor *self)
{
    if (self->is_open)
        return;
    kf_document_show_flow(self->document, KF_FLOW_PERMEABILITY);
    self->is_open = true;
    kf_conductor_follow(self);
    show_potential(self);
    announce(self);
    calibrate_if_needed(self);
}

void kf_conductor_close(KfConductor *self)
{
    if (!self->is_open)
        return;
    self->is_open = false;
    kf_conductor_drop_flow(self);
    match_field(self);
    announce(self);
}

bool kf_conductor_is_open(KfConductor *self)
{
    return self->is_open;
}

KfConductivities kf_conductor_get_conductivities(KfConductor *self)
{
    return kf_sections_get_conductivities(kf_document_get_sections(self->document));
}

void kf_conductor_set_conductivities(KfConductor *self, KfConductivities conductivities)
{
    g_autoptr(GError) error = NULL;
    if (kf_conductivities_check(&conductivities, &error)) {
        g_autoptr(JsonObject) section = json_object_new();
        kf_conductivities_to_json(&conductivities, section);
        kf_document_set_section(self->document, KF_CONDUCTION_SECTION, section);
    } else {
        kf_document_notify(self->document, "%s", error->message);
    }
    kf_conductor_follow(self);
    match_field(self);
    announce(self);
    calibrate_if_needed(self);
}

KfLiveFlow *kf_conductor_get_flow(KfConductor *self)
{
    return self->flow;
}

KfCautions kf_conductor_get_cautions(KfConductor *self)
{
    const KfProject project = view_as_project(self);
    const KfCautions of_twin = (KfCautions)kf_project_lacks_electrical_factors(&project)
                               << KF_CAUTION_NO_ELECTRICAL_FACTORS;
    return kf_live_flow_get_cautions(self->flow) | of_twin;
}

/* A stale solution stands in only while it is of the same settings, which label its picture. */
void kf_conductor_apply(KfConductor *self, KfSubject *subject)
{
    const KfSolution *latest = kf_live_flow_get_error(self->flow)
                                   ? kf_live_flow_get_current(self->flow, subject->axis)
                                   : kf_live_flow_get_latest(self->flow, subject->axis);
    subject->settings = &self->settings;
    subject->solution =
        latest && kf_flow_settings_equal(&latest->settings, &self->settings) ? latest : NULL;
    subject->cautions = kf_conductor_get_cautions(self);
}

static void finalize(GObject *object)
{
    kf_conductor_drop_flow(KF_CONDUCTOR(object));
    G_OBJECT_CLASS(kf_conductor_parent_class)->finalize(object);
}

static void kf_conductor_class_init(KfConductorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_CONDUCTOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void kf_conductor_init(G_GNUC_UNUSED KfConductor *self)
{
}

KfConductor *kf_conductor_new(KfDocument *document)
{
    KfConductor *self = g_object_new(KF_TYPE_CONDUCTOR, NULL);
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(follow_document), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(kf_document_get_calibrator(document), "changed",
                            G_CALLBACK(follow_calibrator), self, G_CONNECT_SWAPPED);
    return self;
}
