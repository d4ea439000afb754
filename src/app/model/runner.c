#include "app/model/runner.h"

#include "app/model/conditions.h"
#include "app/model/run.h"
#include "base/i18n.h"
#include "raster/check.h"
#include "render/experiment-view.h"

enum {
    MILLISECONDS_PER_FRAME = 60
};

struct _KfRunner {
    GObject parent_instance;
    KfDocument *document; /* which owns this */
    bool is_open;
    KfProcess process;
    KfExperimentResults results;
    GError *error;

    KfLiveRun *run;
    bool is_outdated;
    bool is_in_flight; /* a slice of the run is; it may have been cancelled */
    bool is_wanted;    /* another slice is to follow */
    GCancellable *slicing;
    GCancellable *sweeping; /* NULL unless a sweep is wanted */

    KfFabricState *shown; /* the frame that was last given to the document; or NULL */
    guint step;           /* of that frame */
    guint timer;          /* while it plays */

    bool has_changed_view;
    KfFieldKind field_before;
    KfGrains grains_before;
};

G_DEFINE_FINAL_TYPE(KfRunner, kf_runner, G_TYPE_OBJECT)

static guint changed_signal;

static void announce(KfRunner *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void halt(KfRunner *self)
{
    self->is_wanted = false;
    g_cancellable_cancel(self->slicing);
    g_clear_object(&self->slicing);
    g_cancellable_cancel(self->sweeping);
    g_clear_object(&self->sweeping);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void drop_run(KfRunner *self)
{
    halt(self);
    g_clear_pointer(&self->run, kf_live_run_unref);
    g_clear_pointer(&self->shown, kf_fabric_state_unref);
    g_clear_error(&self->error);
    self->is_in_flight = self->is_outdated = false;
}

static void finalize(GObject *object)
{
    KfRunner *self = KF_RUNNER(object);
    drop_run(self);
    kf_experiment_results_clear(&self->results);
    G_OBJECT_CLASS(kf_runner_parent_class)->finalize(object);
}

static void kf_runner_class_init(KfRunnerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void kf_runner_init(KfRunner *self)
{
    kf_experiment_results_from_json(NULL, &self->results, NULL);
}

bool kf_runner_is_open(KfRunner *self)
{
    return self->is_open;
}

KfProcess kf_runner_get_process(KfRunner *self)
{
    return self->process;
}

KfInputs kf_runner_get_inputs(KfRunner *self)
{
    return kf_sections_get_inputs(kf_document_get_sections(self->document), self->process);
}

void kf_runner_set_inputs(KfRunner *self, const KfInputs *inputs)
{
    JsonObject *before =
        kf_json_get_object(kf_document_get_sections(self->document), KF_EXPERIMENT_INPUTS_SECTION);
    g_autoptr(JsonObject) section = kf_inputs_section_dup_with(before, inputs);
    if (!before || !json_object_equal(before, section))
        kf_document_set_section(self->document, KF_EXPERIMENT_INPUTS_SECTION, section);
}

KfExperimentSample kf_runner_get_specimen(KfRunner *self)
{
    KfDocument *document = self->document;
    return (KfExperimentSample){kf_document_get_subdivision(document),
                                kf_document_get_fabric(document),
                                kf_document_get_settings(document), kf_document_get_axis(document),
                                kf_sections_are_of_twin(kf_document_get_sections(document))};
}

const KfCurve *kf_runner_get_curve(KfRunner *self)
{
    return self->run ? self->run->published_curve : NULL;
}

const KfFilm *kf_runner_get_film(KfRunner *self)
{
    return self->run ? self->run->published_film : NULL;
}

const GError *kf_runner_get_error(KfRunner *self)
{
    return self->error;
}

KfRunStatus kf_runner_get_status(KfRunner *self)
{
    const KfCurve *curve = kf_runner_get_curve(self);
    if (self->is_wanted)
        return KF_RUN_COMPUTING;
    if (!curve)
        return KF_RUN_NONE;
    if (self->is_outdated)
        return KF_RUN_OUTDATED;
    return curve->ending == KF_ENDING_NONE ? KF_RUN_STOPPED : KF_RUN_ENDED;
}

static void store_results(KfRunner *self)
{
    g_autoptr(JsonObject) section = kf_experiment_results_to_json(&self->results);
    kf_document_set_section(self->document, KF_EXPERIMENT_RESULTS_SECTION, section);
}

/* The note goes with the sweep into its plot and its table, and an undo can take it away again. */
static void review_sweep(KfRunner *self)
{
    KfDamkohlerSweep *sweep = self->results.sweep;
    if (!sweep || self->process != KF_PROCESS_DISSOLVE)
        return;
    const KfExperimentSample specimen = kf_runner_get_specimen(self);
    const KfInputs inputs = kf_runner_get_inputs(self);
    sweep->notes &= ~(1U << KF_NOTE_OUTDATED);
    if (self->results.swept_fabric != kf_check_fingerprint(specimen.fabric, specimen.settings) ||
        !kf_damkohler_sweep_matches(sweep, &specimen, &inputs))
        sweep->notes |= 1U << KF_NOTE_OUTDATED;
}

/* A single point is no curve. */
static void keep_curve(KfRunner *self)
{
    const KfCurve *curve = kf_runner_get_curve(self);
    if (curve && curve->points->len > 1 && kf_experiment_results_add(&self->results, curve))
        store_results(self);
}

bool kf_runner_is_displayed(KfRunner *self)
{
    return self->shown && kf_document_get_displayed(self->document) == self->shown;
}

guint kf_runner_get_step(KfRunner *self)
{
    return self->step;
}

static void suit_view(KfRunner *self)
{
    KfViewer *viewer = kf_document_get_viewer(self->document);
    KfView view = *kf_viewer_get_view(viewer);
    self->field_before = view.field;
    self->grains_before = view.grains;
    self->has_changed_view = true;
    kf_view_suit_experiment(&view, self->process, self->shown);
    kf_viewer_set_view(viewer, &view);
}

/* Unless the user has chosen a field since that does not need the experiment. */
static void restore_view(KfRunner *self)
{
    KfViewer *viewer = kf_document_get_viewer(self->document);
    KfView view = *kf_viewer_get_view(viewer);
    const bool was_changed = self->has_changed_view;
    self->has_changed_view = false;
    if (was_changed && (view.field == KF_FIELD_CONCENTRATION || view.field == KF_FIELD_CHANGE)) {
        view.field = self->field_before;
        view.grains = self->grains_before;
        kf_viewer_set_view(viewer, &view);
    }
}

static void display_shown(KfRunner *self)
{
    kf_document_display(self->document, self->shown);
    if (!self->has_changed_view)
        suit_view(self);
}

static void show_frame(KfRunner *self, guint frame)
{
    const KfFilm *film = kf_runner_get_film(self);
    KfFabricState *before = self->shown;
    self->shown = kf_fabric_state_ref(kf_film_state(film, frame));
    self->step = kf_film_step(film, frame);
    display_shown(self);
    kf_fabric_state_unref(before);
}

/* The first frame after the step that is shown; or the number of frames. */
static guint next_frame(KfRunner *self)
{
    const KfFilm *film = kf_runner_get_film(self);
    guint frame = 0;
    while (self->shown && frame < film->states->len && kf_film_step(film, frame) <= self->step)
        frame++;
    return frame;
}

static bool has_next_frame(KfRunner *self)
{
    const KfFilm *film = kf_runner_get_film(self);
    return film && next_frame(self) < film->states->len;
}

static gboolean on_tick(void *data)
{
    KfRunner *self = data;
    if (has_next_frame(self))
        show_frame(self, next_frame(self));
    else if (!self->is_wanted)
        kf_runner_pause(self);
    return G_SOURCE_CONTINUE;
}

/* The timer comes after any drawing, so that a slow picture slows the film and not the window. */
static void start_playing(KfRunner *self)
{
    if (!self->timer)
        self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, MILLISECONDS_PER_FRAME, on_tick,
                                         self, NULL);
    announce(self);
}

void kf_runner_pause(KfRunner *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    announce(self);
}

bool kf_runner_is_playing(KfRunner *self)
{
    return self->timer != 0;
}

void kf_runner_show_step(KfRunner *self, guint step)
{
    const KfFilm *film = kf_runner_get_film(self);
    guint frame = 0;
    while (frame + 1 < film->states->len &&
           kf_film_step(film, frame) + kf_film_step(film, frame + 1) < 2 * step)
        frame++;
    show_frame(self, frame);
    kf_runner_pause(self);
}

static void start_slice(KfRunner *self);

static void on_sliced(GObject *owner, void *data, const GError *error)
{
    KfRunner *self = KF_RUNNER(owner);
    KfLiveRun *run = data;
    if (run != self->run)
        return;
    self->is_in_flight = false;
    kf_live_run_publish(run);
    if (error && !kf_error_is_cancellation(error))
        self->error = g_error_copy(error);
    /* A slice that this has not cancelled itself was cancelled by the user, in the status bar. */
    const bool is_given_up = error && (self->error || self->slicing);
    self->is_wanted &= run->experiment && !is_given_up;
    if (self->is_wanted)
        start_slice(self);
    else
        keep_curve(self);
    announce(self);
}

static void start_slice(KfRunner *self)
{
    self->is_in_flight = true;
    kf_jobs_start(kf_document_get_jobs(self->document),
                  (KfJob){kf_process_title(self->process), kf_live_run_work, on_sliced,
                          kf_live_run_ref(self->run), kf_live_run_unref},
                  G_OBJECT(self), &self->slicing);
}

/* The curve so far is kept, and the edited fabric is displayed again. */
static void end_run(KfRunner *self)
{
    const bool was_displayed = kf_runner_is_displayed(self);
    keep_curve(self);
    drop_run(self);
    if (was_displayed)
        kf_document_display(self->document, NULL);
}

void kf_runner_run(KfRunner *self)
{
    if (kf_runner_get_status(self) != KF_RUN_STOPPED) {
        const KfInputs inputs = kf_runner_get_inputs(self);
        end_run(self);
        kf_runner_set_inputs(self, &inputs);
        const KfExperimentSample specimen = kf_runner_get_specimen(self);
        self->run = kf_live_run_new(&specimen, &inputs);
    }
    if (self->shown)
        display_shown(self);
    g_clear_error(&self->error);
    self->is_wanted = true;
    if (!self->is_in_flight)
        start_slice(self);
    start_playing(self);
}

void kf_runner_stop(KfRunner *self)
{
    halt(self);
    announce(self);
}

void kf_runner_play(KfRunner *self)
{
    const KfRunStatus status = kf_runner_get_status(self);
    if (status != KF_RUN_ENDED && status != KF_RUN_COMPUTING) {
        kf_runner_run(self);
        return;
    }
    if (status == KF_RUN_ENDED && !has_next_frame(self))
        show_frame(self, 0);
    else if (self->shown)
        display_shown(self);
    start_playing(self);
}

typedef struct {
    KfDocument *document;
    KfModel other;
} ModelChange;

static void swap_model(void *data)
{
    ModelChange *change = data;
    KfFlowSettings settings = *kf_document_get_settings(change->document);
    const KfModel present = settings.model;
    settings.model = change->other;
    change->other = present;
    kf_document_set_settings(change->document, &settings);
}

void kf_runner_take_frame(KfRunner *self)
{
    g_return_if_fail(kf_runner_is_displayed(self));
    KfDocument *document = self->document;
    g_autoptr(KfFabricState) frame = kf_fabric_state_ref(self->shown);
    const bool changes_model = kf_document_get_settings(document)->model != KF_MODEL_CONSISTENT;
    kf_runner_stop(self);
    kf_document_display(document, NULL);
    if (changes_model) {
        ModelChange *change = g_new(ModelChange, 1);
        *change = (ModelChange){document, KF_MODEL_CONSISTENT};
        kf_editor_replace_with(kf_document_get_editor(document), frame->fabric,
                               (KfOtherChange){swap_model, change, g_free});
    } else {
        kf_document_replace_fabric(document, frame->fabric);
    }
    kf_document_notify(
        document, changes_model
                      ? _("This frame is now the fabric, and the model is now the consistent one.")
                      : _("This frame is now the fabric."));
}

void kf_runner_close(KfRunner *self)
{
    if (!self->is_open)
        return;
    self->is_open = false;
    end_run(self);
    restore_view(self);
    announce(self);
}

void kf_runner_open(KfRunner *self, KfProcess process)
{
    if (self->is_open && self->process == process)
        return;
    kf_runner_close(self);
    kf_document_show_flow(self->document, KF_FLOW_PERMEABILITY);
    self->is_open = true;
    self->process = process;
    review_sweep(self);
    announce(self);
}

GPtrArray *kf_runner_dup_curves(KfRunner *self)
{
    const KfCurve *present = kf_runner_get_curve(self);
    GPtrArray *curves = g_ptr_array_new();
    for (guint i = 0; i < self->results.curves->len; i++) {
        KfCurve *curve = g_ptr_array_index(self->results.curves, i);
        if (curve->inputs.process == self->process &&
            !(present && kf_curves_are_same_run(curve, present)))
            g_ptr_array_add(curves, curve);
    }
    if (present)
        g_ptr_array_add(curves, (KfCurve *)present);
    return curves;
}

void kf_runner_forget_earlier(KfRunner *self)
{
    const KfCurve *present = kf_runner_get_curve(self);
    for (guint i = self->results.curves->len; i-- > 0;) {
        const KfCurve *curve = g_ptr_array_index(self->results.curves, i);
        if (curve->inputs.process == self->process &&
            !(present && kf_curves_are_same_run(curve, present)))
            g_ptr_array_remove_index(self->results.curves, i);
    }
    if (self->process == KF_PROCESS_DISSOLVE)
        g_clear_pointer(&self->results.sweep, kf_damkohler_sweep_free);
    store_results(self);
    announce(self);
}

typedef struct {
    KfRunRequest request;
    GCancellable *cancellable; /* tells this sweep from a later one */
    KfDamkohlerSweep *sweep;
} Sweeping;

static bool work_on_sweep(void *data, const KfProgress *progress, GError **error)
{
    Sweeping *job = data;
    job->sweep = kf_damkohler_sweep_run(&job->request.specimen, &job->request.inputs, NULL, 0,
                                        progress, error);
    return job->sweep != NULL;
}

static void on_swept(GObject *owner, void *data, const GError *error)
{
    KfRunner *self = KF_RUNNER(owner);
    Sweeping *job = data;
    if (job->cancellable != self->sweeping)
        return;
    g_clear_object(&self->sweeping);
    if (!error) {
        kf_damkohler_sweep_free(self->results.sweep);
        self->results.sweep = g_steal_pointer(&job->sweep);
        self->results.swept_fabric =
            kf_check_fingerprint(job->request.specimen.fabric, &job->request.settings);
        store_results(self);
    } else if (!kf_error_is_cancellation(error) && !self->error) {
        self->error = g_error_copy(error);
    }
    announce(self);
}

static void sweeping_free(void *data)
{
    Sweeping *job = data;
    kf_run_request_clear(&job->request);
    g_object_unref(job->cancellable);
    kf_damkohler_sweep_free(job->sweep);
    g_free(job);
}

void kf_runner_start_sweep(KfRunner *self)
{
    const KfInputs inputs = kf_runner_get_inputs(self);
    halt(self);
    g_clear_error(&self->error);
    kf_runner_set_inputs(self, &inputs);
    const KfExperimentSample specimen = kf_runner_get_specimen(self);
    Sweeping *job = g_new0(Sweeping, 1);
    kf_run_request_init(&job->request, &specimen, &inputs);
    kf_jobs_start(
        kf_document_get_jobs(self->document),
        (KfJob){_("Sweeping the Damköhler number"), work_on_sweep, on_swept, job, sweeping_free},
        G_OBJECT(self), &self->sweeping);
    job->cancellable = g_object_ref(self->sweeping);
    announce(self);
}

bool kf_runner_is_sweeping(KfRunner *self)
{
    return self->sweeping != NULL;
}

const KfDamkohlerSweep *kf_runner_get_sweep(KfRunner *self)
{
    return self->process == KF_PROCESS_DISSOLVE ? self->results.sweep : NULL;
}

/* A project opens on the experiment that was last set up, unless it shows a flow under conditions.
 */
static void take_on_sample(KfRunner *self)
{
    JsonObject *sections = kf_document_get_sections(self->document);
    g_autoptr(GError) error = NULL;
    drop_run(self);
    kf_experiment_results_clear(&self->results);
    if (!kf_experiment_results_from_json(
            kf_json_get_object(sections, KF_EXPERIMENT_RESULTS_SECTION), &self->results, &error))
        kf_document_notify(self->document, "%s", error->message);

    /* A project that was saved while a frame was displayed names a field that only frames have. */
    self->has_changed_view = true;
    self->field_before = KF_FIELD_FABRIC;
    self->grains_before = KF_GRAINS_SOLID;
    restore_view(self);
    self->is_open =
        kf_sections_get_process(sections, &self->process) &&
        kf_simulation_get_kind(kf_document_get_simulation(self->document)) == KF_FLOW_PERMEABILITY;
    review_sweep(self);
}

static void follow_problem(KfRunner *self)
{
    const KfExperimentSample specimen = kf_runner_get_specimen(self);
    const KfInputs inputs = kf_runner_get_inputs(self);
    const bool was_outdated = self->is_outdated;
    self->is_outdated =
        self->run && !kf_run_request_matches(&self->run->request, &specimen, &inputs);
    if (self->is_outdated && !was_outdated)
        halt(self);
    if (!self->run || self->is_outdated)
        g_clear_error(&self->error);
    review_sweep(self);
}

/* This is the document's first listener, so the panels see the runner already up to date. */
static void on_document_changed(KfRunner *self, KfChanges changes)
{
    if (changes & KF_CHANGED_SAMPLE)
        take_on_sample(self);
    else if (self->is_open &&
             changes & (KF_CHANGED_FABRIC | KF_CHANGED_SETTINGS | KF_CHANGED_SECTIONS))
        follow_problem(self);
    if (!self->is_open || !(changes & KF_CHANGED_MOMENT))
        return;
    if (kf_simulation_get_kind(kf_document_get_simulation(self->document)) !=
        KF_FLOW_PERMEABILITY) {
        kf_runner_close(self);
    } else if (self->shown && !kf_runner_is_displayed(self)) {
        g_clear_handle_id(&self->timer, g_source_remove);
        restore_view(self);
    }
}

KfRunner *kf_runner_new(KfDocument *document)
{
    KfRunner *self = g_object_new(KF_TYPE_RUNNER, NULL);
    self->document = document;
    g_signal_connect_object(document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    return self;
}
