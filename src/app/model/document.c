#include "app/model/document.h"

#include "app/model/calibrator.h"
#include "app/model/checker.h"
#include "app/model/comparison.h"
#include "app/model/conductor.h"
#include "app/model/drawn.h"
#include "app/model/runner.h"
#include "app/model/sections.h"
#include "base/i18n.h"
#include "io/json/conditions-json.h"
#include "io/scan/packed.h"

struct _KfDocument {
    GObject parent_instance;
    KfJobs *jobs;
    KfEditor *editor;
    KfViewer *viewer;
    KfKeptScan *kept_scan;
    KfChecker *checker;
    KfComparison *comparison;
    KfCalibrator *calibrator;
    KfRunner *runner;

    char *name;
    GBytes *source;
    JsonObject *sections;
    KfAttachments *attachments;
    KfVoxelPicture *scan, *speed;
    KfSubdivision *subdivision;
    GCancellable *subdividing;

    KfFlowSettings settings;
    bool unit_is_assumed;
    KfAxis axis;
    KfLiveFlow *flow;
    KfSimulation *simulation;
    KfConductor *conductor;
    KfFabricState *displayed; /* NULL while the edited fabric is displayed */
    double permeability_before;
};

G_DEFINE_FINAL_TYPE(KfDocument, kf_document, G_TYPE_OBJECT)

static guint changed_signal, proposed_signal, notice_signal, problem_signal;

static void drop_flow(KfDocument *self)
{
    kf_conductor_drop_flow(self->conductor);
    if (!self->flow)
        return;
    g_signal_handlers_disconnect_by_data(self->flow, self);
    kf_live_flow_stop(self->flow);
    g_clear_object(&self->flow);
}

static void drop_sample(KfDocument *self)
{
    drop_flow(self);
    g_clear_pointer(&self->displayed, kf_fabric_state_unref);
    g_cancellable_cancel(self->subdividing);
    g_clear_object(&self->subdividing);
    g_clear_pointer(&self->subdivision, kf_subdivision_unref);
    g_clear_pointer(&self->name, g_free);
    g_clear_pointer(&self->source, g_bytes_unref);
    g_clear_pointer(&self->sections, json_object_unref);
    g_clear_pointer(&self->attachments, kf_attachments_unref);
    g_clear_pointer(&self->scan, kf_voxel_picture_unref);
    g_clear_pointer(&self->speed, kf_voxel_picture_unref);
}

static void finalize(GObject *object)
{
    KfDocument *self = KF_DOCUMENT(object);
    drop_sample(self);
    g_object_unref(self->calibrator);
    g_object_unref(self->runner);
    g_object_unref(self->comparison);
    g_object_unref(self->checker);
    g_object_unref(self->kept_scan);
    g_object_unref(self->conductor);
    g_object_unref(self->simulation);
    g_object_unref(self->jobs);
    g_object_unref(self->viewer);
    g_object_unref(self->editor);
    G_OBJECT_CLASS(kf_document_parent_class)->finalize(object);
}

static void kf_document_class_init(KfDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
    proposed_signal = g_signal_new("proposed", KF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    notice_signal = g_signal_new("notice", KF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
    problem_signal = g_signal_new("problem", KF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void announce(KfDocument *self, KfChanges changes)
{
    g_signal_emit(self, changed_signal, 0, changes);
}

static void on_simulation_changed(KfDocument *self)
{
    announce(self, KF_CHANGED_MOMENT);
}

/* A check brings new voxels for the picture. */
static void on_check_changed(KfDocument *self)
{
    announce(self, KF_CHANGED_SCAN | KF_CHANGED_VIEW);
}

static void on_scan_changed(KfDocument *self)
{
    announce(self, KF_CHANGED_SCAN);
}

static void on_variants_changed(KfDocument *self)
{
    announce(self, KF_CHANGED_VARIANTS);
}

void kf_document_notify(KfDocument *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit(self, notice_signal, 0, text);
}

bool kf_document_report(KfDocument *self, const char *heading, const GError *error)
{
    if (error && !kf_error_is_cancellation(error))
        g_signal_emit(self, problem_signal, 0, heading, error->message);
    return error != NULL;
}

static KfSubject subject_without_flow(KfDocument *self)
{
    return (KfSubject){.fabric = kf_document_get_fabric(self),
                       .subdivision = self->subdivision,
                       .settings = &self->settings,
                       .axis = self->axis,
                       .is_twin =
                           kf_attachments_get(self->attachments, KF_SCAN_ATTACHMENT) != NULL};
}

static KfChanges pose_conditions(KfDocument *self)
{
    const KfSubject subject = subject_without_flow(self);
    JsonObject *section = kf_json_get_object(self->sections, KF_CONDITIONS_SECTION);
    return kf_simulation_set_problem(self->simulation, &subject, section) ? KF_CHANGED_MOMENT : 0;
}

static void report_damaged_conditions(KfDocument *self)
{
    g_auto(KfConditions) conditions = {0};
    g_autoptr(GError) error = NULL;
    if (!kf_conditions_from_json(kf_json_get_object(self->sections, KF_CONDITIONS_SECTION),
                                 &conditions, &error))
        kf_document_notify(self, "%s", error->message);
}

/* While the brush is down, only the displayed axis is worth solving. */
static void solve_and_announce(KfDocument *self, KfChanges changes)
{
    if (self->displayed && changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS)) {
        g_clear_pointer(&self->displayed, kf_fabric_state_unref);
        changes |= KF_CHANGED_MOMENT;
    }
    kf_live_flow_request(self->flow, kf_document_get_fabric(self), &self->settings, self->axis,
                         !kf_editor_is_in_stroke(self->editor));
    kf_conductor_follow(self->conductor);
    announce(self, changes | pose_conditions(self));
}

static void on_flow_changed(KfDocument *self, KfAxis solved)
{
    announce(self, KF_CHANGED_FLOW | (solved == self->axis ? KF_CHANGED_SOLUTION : 0));
}

static void on_step(KfDocument *self, guint64 revision)
{
    const KfSolution *last = kf_live_flow_get_latest(self->flow, self->axis);
    const bool answered = last && last->revision == revision && !last->is_estimate &&
                          kf_flow_settings_equal(&last->settings, &self->settings);
    self->permeability_before = answered ? last->permeability : NAN;
}

static void on_edited(KfDocument *self)
{
    solve_and_announce(self, KF_CHANGED_FABRIC);
}

static void on_refused(KfDocument *self)
{
    kf_document_notify(self, _("A void that wide would be larger than the whole sample."));
}

static void kf_document_init(KfDocument *self)
{
    self->jobs = kf_jobs_new();
    self->editor = kf_editor_new();
    g_signal_connect_swapped(self->editor, "step", G_CALLBACK(on_step), self);
    g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(on_edited), self);
    g_signal_connect_swapped(self->editor, "refused", G_CALLBACK(on_refused), self);
    self->viewer = kf_viewer_new();
    g_signal_connect_swapped(self->viewer, "changed", G_CALLBACK(announce), self);
    self->simulation = kf_simulation_new(self->jobs);
    g_signal_connect_object(self->simulation, "changed", G_CALLBACK(on_simulation_changed), self,
                            G_CONNECT_SWAPPED);
    self->comparison = kf_comparison_new(self);
    g_signal_connect_object(self->comparison, "changed", G_CALLBACK(on_variants_changed), self,
                            G_CONNECT_SWAPPED);
    self->kept_scan = kf_kept_scan_new(self);
    g_signal_connect_object(self->kept_scan, "changed", G_CALLBACK(on_scan_changed), self,
                            G_CONNECT_SWAPPED);
    self->runner = kf_runner_new(self);
    g_signal_connect_object(self->runner, "changed", G_CALLBACK(on_simulation_changed), self,
                            G_CONNECT_SWAPPED);
    self->calibrator = kf_calibrator_new(self);
    g_signal_connect_object(self->calibrator, "changed", G_CALLBACK(on_scan_changed), self,
                            G_CONNECT_SWAPPED);
    self->checker = kf_checker_new(self);
    g_signal_connect_object(self->checker, "changed", G_CALLBACK(on_check_changed), self,
                            G_CONNECT_SWAPPED);
    self->conductor = kf_conductor_new(self);
    g_signal_connect_object(self->conductor, "changed", G_CALLBACK(on_simulation_changed), self,
                            G_CONNECT_SWAPPED);
    self->sections = json_object_new();
}

KfDocument *kf_document_new(void)
{
    return g_object_new(KF_TYPE_DOCUMENT, NULL);
}

static void adopt_subdivision(KfDocument *self, const KfSubdivision *subdivision)
{
    drop_flow(self);
    g_clear_pointer(&self->subdivision, kf_subdivision_unref);
    self->subdivision = kf_subdivision_ref(subdivision);
    self->flow = kf_live_flow_new(self->jobs, subdivision);
    self->permeability_before = NAN;
    g_signal_connect_swapped(self->flow, "changed", G_CALLBACK(on_flow_changed), self);
}

static void adopt_settings(KfDocument *self, const KfSampleOpening *opening)
{
    const KfMesh *mesh = opening->subdivision->mesh;
    if (opening->settings)
        self->settings = *opening->settings;
    else if (kf_document_has_sample(self))
        self->settings.unit = kf_mesh_assumed_unit(mesh);
    else
        self->settings = kf_flow_settings_default(mesh);
    self->unit_is_assumed = !opening->settings;
    self->axis = kf_mesh_usable_axis(mesh, opening->axis);
}

void kf_document_open(KfDocument *self, const KfSampleOpening *opening)
{
    /* The opening may borrow from the sample that it replaces. */
    g_autoptr(KfSubdivision) subdivision = kf_subdivision_ref(opening->subdivision);
    KfFabric *fabric =
        opening->fabric ? kf_fabric_copy(opening->fabric) : kf_fabric_new(subdivision->mesh);
    char *name = g_strdup(opening->name);
    GBytes *source = g_bytes_ref(opening->source);
    JsonObject *sections = opening->sections ? json_object_ref(opening->sections)
                                             : kf_sections_dup_general(self->sections);
    KfAttachments *attachments = kf_attachments_ref(opening->attachments);
    adopt_settings(self, opening);
    kf_viewer_turn_to(self->viewer, subdivision->mesh,
                      self->subdivision ? self->subdivision->mesh : NULL, opening->view);
    if (!kf_attachments_get(attachments, KF_VARIANT_INDEX))
        kf_viewer_forget_variant(self->viewer);

    drop_sample(self);
    self->name = name;
    self->source = source;
    self->sections = sections;
    self->attachments = attachments;
    kf_editor_take_fabric(self->editor, fabric);
    kf_editor_take_drawn(self->editor, (KfDrawn){opening->is_drawn ? kf_fabric_copy(fabric) : NULL,
                                                 kf_document_get_seed(self)});
    adopt_subdivision(self, subdivision);
    kf_simulation_reset(self->simulation, kf_sections_get_displayed_flow(sections));
    kf_conductor_reset(self->conductor);
    solve_and_announce(self, KF_CHANGED_ALL);
    report_damaged_conditions(self);
}

void kf_document_propose(KfDocument *self, const KfSampleOpening *opening)
{
    g_signal_emit(self, proposed_signal, 0, opening);
}

bool kf_document_has_sample(KfDocument *self)
{
    return self->subdivision != NULL;
}

KfJobs *kf_document_get_jobs(KfDocument *self)
{
    return self->jobs;
}

KfViewer *kf_document_get_viewer(KfDocument *self)
{
    return self->viewer;
}

KfKeptScan *kf_document_get_kept_scan(KfDocument *document)
{
    return document->kept_scan;
}

KfRunner *kf_document_get_runner(KfDocument *document)
{
    return document->runner;
}

KfCalibrator *kf_document_get_calibrator(KfDocument *document)
{
    return document->calibrator;
}

KfComparison *kf_document_get_comparison(KfDocument *document)
{
    return document->comparison;
}

KfChecker *kf_document_get_checker(KfDocument *document)
{
    return document->checker;
}

KfConductor *kf_document_get_conductor(KfDocument *document)
{
    return document->conductor;
}

KfProject kf_document_view_as_project(KfDocument *self)
{
    return (KfProject){.fabric = (KfFabric *)kf_document_get_fabric(self),
                       .settings = self->settings,
                       .axis = self->axis,
                       .sections = self->sections,
                       .attachments = self->attachments};
}

const char *kf_document_get_name(KfDocument *self)
{
    return self->name;
}

void kf_document_set_name(KfDocument *self, const char *name)
{
    char *copy = g_strdup(name);
    g_free(self->name);
    self->name = copy;
    announce(self, KF_CHANGED_NAME);
}

GBytes *kf_document_get_source(KfDocument *self)
{
    return self->source;
}

JsonObject *kf_document_get_sections(KfDocument *self)
{
    return self->sections;
}

void kf_document_set_section(KfDocument *self, const char *name, JsonObject *section)
{
    g_autoptr(JsonObject) before = g_steal_pointer(&self->sections);
    self->sections = kf_sections_dup_with(before, name, section);
    announce(self,
             KF_CHANGED_SECTIONS | (kf_document_has_sample(self) ? pose_conditions(self) : 0));
}

KfAttachments *kf_document_get_attachments(KfDocument *self)
{
    return self->attachments;
}

void kf_document_set_attachments(KfDocument *self, const KfAttachments *attachments)
{
    KfAttachments *before = self->attachments;
    self->attachments = kf_attachments_ref(attachments);
    kf_attachments_unref(before);
    announce(self, KF_CHANGED_ATTACHMENTS);
}

const KfMesh *kf_document_get_mesh(KfDocument *self)
{
    return self->subdivision->mesh;
}

const KfSubdivision *kf_document_get_subdivision(KfDocument *self)
{
    return self->subdivision;
}

typedef struct {
    KfMesh *mesh;
    KfWeights weights;
    KfSubdivision *subdivision;
} Reweighting;

static bool run_reweighting(void *data, const KfProgress *progress, GError **error)
{
    Reweighting *job = data;
    job->subdivision = kf_subdivision_new(job->mesh, job->weights, progress, error);
    return job->subdivision != NULL;
}

static void on_reweighted(GObject *owner, void *data, const GError *error)
{
    KfDocument *self = KF_DOCUMENT(owner);
    if (!error)
        adopt_subdivision(self, ((Reweighting *)data)->subdivision);
    solve_and_announce(self, KF_CHANGED_SETTINGS | KF_CHANGED_FLOW);
}

static void reweighting_free(void *data)
{
    Reweighting *job = data;
    kf_mesh_unref(job->mesh);
    g_clear_pointer(&job->subdivision, kf_subdivision_unref);
    g_free(job);
}

void kf_document_set_weights(KfDocument *self, KfWeights weights)
{
    Reweighting *job = g_new(Reweighting, 1);
    *job = (Reweighting){kf_mesh_ref(self->subdivision->mesh), weights, NULL};
    kf_jobs_start(self->jobs,
                  (KfJob){_("Subdividing"), run_reweighting, on_reweighted, job, reweighting_free},
                  G_OBJECT(self), &self->subdividing);
}

KfEditor *kf_document_get_editor(KfDocument *self)
{
    return self->editor;
}

const KfFabric *kf_document_get_fabric(KfDocument *self)
{
    return kf_editor_get_fabric(self->editor);
}

void kf_document_replace_fabric(KfDocument *self, const KfFabric *fabric)
{
    kf_editor_replace(self->editor, fabric);
}

const KfFlowSettings *kf_document_get_settings(KfDocument *self)
{
    return &self->settings;
}

void kf_document_set_settings(KfDocument *self, const KfFlowSettings *settings)
{
    g_autoptr(GError) error = NULL;
    if (kf_flow_settings_check(settings, &error)) {
        self->unit_is_assumed &= settings->unit == self->settings.unit;
        self->settings = *settings;
        self->permeability_before = NAN;
    } else {
        kf_document_notify(self, "%s", error->message);
    }
    solve_and_announce(self, KF_CHANGED_SETTINGS);
}

bool kf_document_unit_is_assumed(KfDocument *self)
{
    return self->unit_is_assumed;
}

KfAxis kf_document_get_axis(KfDocument *self)
{
    return self->axis;
}

void kf_document_set_axis(KfDocument *self, KfAxis axis)
{
    self->axis = axis;
    self->permeability_before = NAN;
    solve_and_announce(self, KF_CHANGED_SETTINGS);
}

KfLiveFlow *kf_document_get_flow(KfDocument *self)
{
    return self->flow;
}

void kf_document_solve_again(KfDocument *self)
{
    solve_and_announce(self, KF_CHANGED_FLOW);
}

const KfSolution *kf_document_get_solution(KfDocument *self)
{
    return kf_live_flow_get_current(self->flow, self->axis);
}

double kf_document_get_permeability_before(KfDocument *self)
{
    return self->permeability_before;
}

KfSimulation *kf_document_get_simulation(KfDocument *self)
{
    return self->simulation;
}

const KfSolution *kf_document_get_displayed_flow(KfDocument *self)
{
    if (self->displayed)
        return self->displayed->solution;
    if (kf_conductor_is_open(self->conductor))
        return kf_live_flow_get_current(kf_conductor_get_flow(self->conductor), self->axis);
    if (kf_simulation_get_kind(self->simulation) == KF_FLOW_PERMEABILITY)
        return kf_document_get_solution(self);
    return kf_simulation_is_current(self->simulation) ? kf_document_get_subject(self).solution
                                                      : NULL;
}

void kf_document_set_voxels(KfDocument *self, const KfVoxelPicture *scan,
                            const KfVoxelPicture *speed)
{
    KfVoxelPicture *old_scan = self->scan, *old_speed = self->speed;
    self->scan = kf_voxel_picture_ref(scan ? scan : old_scan);
    self->speed = kf_voxel_picture_ref(speed);
    kf_voxel_picture_unref(old_scan);
    kf_voxel_picture_unref(old_speed);
    announce(self, KF_CHANGED_VIEW);
}

void kf_document_display(KfDocument *self, const KfFabricState *state)
{
    g_return_if_fail(!state || state->fabric->mesh == kf_document_get_mesh(self));
    if (state == self->displayed)
        return;
    KfFabricState *before = self->displayed;
    self->displayed = kf_fabric_state_ref(state);
    announce(self, KF_CHANGED_MOMENT);
    kf_fabric_state_unref(before);
}

const KfFabricState *kf_document_get_displayed(KfDocument *self)
{
    return self->displayed;
}

const KfFabric *kf_document_get_displayed_fabric(KfDocument *self)
{
    return self->displayed ? self->displayed->fabric : kf_document_get_fabric(self);
}

const KfVoxelPicture *kf_document_get_voxels(KfDocument *self, bool with_flow)
{
    const KfVoxelPicture *checked = kf_checker_get_picture(self->checker);
    if (!with_flow)
        return self->scan ? self->scan : checked;
    if (checked && checked->axis == self->axis)
        return checked;
    return self->speed && self->speed->axis == self->axis ? self->speed : NULL;
}

KfSubject kf_document_get_fluid_subject(KfDocument *self)
{
    KfSubject subject = subject_without_flow(self);
    subject.solution = kf_live_flow_get_error(self->flow)
                           ? kf_document_get_solution(self)
                           : kf_live_flow_get_latest(self->flow, self->axis);
    subject.cautions = kf_live_flow_get_cautions(self->flow);
    if (self->displayed)
        kf_subject_show_state(&subject, self->displayed);
    else
        kf_simulation_apply(self->simulation, &subject);
    const bool wants_flow = kf_field_needs_stokes(kf_viewer_get_view(self->viewer)->field);
    subject.voxels = kf_document_get_voxels(self, wants_flow && kf_document_get_voxels(self, true));
    kf_comparison_apply(self->comparison, &subject);
    return subject;
}

KfSubject kf_document_get_subject(KfDocument *self)
{
    KfSubject subject = kf_document_get_fluid_subject(self);
    if (!self->displayed && kf_conductor_is_open(self->conductor))
        kf_conductor_apply(self->conductor, &subject);
    return subject;
}
