#include "app/model/simulation.h"

#include "base/i18n.h"
#include "io/json/conditions-json.h"

typedef struct {
    KfSubdivision *subdivision;
    KfFabric *fabric;
    KfFlowSettings settings;
    KfConditions conditions;
    bool in_time;
    KfFlowSeries *series;
} Computation;

struct _KfSimulation {
    GObject parent_instance;
    KfJobs *jobs;

    KfFlowProblem problem; /* has no fabric until a problem is set */
    JsonObject *section;
    KfConditions written, conditions; /* as the section has them, and as they apply here */

    KfFlowKind kind;
    Computation *in_flight; /* NULL once its answer is no longer wanted */
    GCancellable *cancellable;
    KfFlowSeries *series;
    guint frame;
    bool is_held;
    GError *error;
};

G_DEFINE_FINAL_TYPE(KfSimulation, kf_simulation, G_TYPE_OBJECT)

static guint changed_signal;

static void finalize(GObject *object)
{
    KfSimulation *self = KF_SIMULATION(object);
    kf_simulation_reset(self, KF_FLOW_PERMEABILITY);
    g_clear_pointer(&self->section, json_object_unref);
    kf_conditions_clear(&self->written);
    kf_conditions_clear(&self->conditions);
    g_object_unref(self->jobs);
    G_OBJECT_CLASS(kf_simulation_parent_class)->finalize(object);
}

static void kf_simulation_class_init(KfSimulationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", KF_TYPE_SIMULATION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void kf_simulation_init(KfSimulation *self)
{
    self->written = kf_conditions_default();
}

KfSimulation *kf_simulation_new(KfJobs *jobs)
{
    KfSimulation *self = g_object_new(KF_TYPE_SIMULATION, NULL);
    self->jobs = g_object_ref(jobs);
    return self;
}

static KfFlowProblem problem_of(const Computation *job)
{
    return (KfFlowProblem){job->subdivision, job->fabric, &job->settings, &job->conditions};
}

static bool is_posed_but_for_voids(const KfSimulation *self, KfFlowProblem other)
{
    return other.subdivision == self->problem.subdivision &&
           kf_flow_settings_equal(other.settings, self->problem.settings) &&
           kf_conditions_equal(other.conditions, &self->conditions, self->kind == KF_FLOW_MOMENT);
}

static bool is_posed(const KfSimulation *self, KfFlowProblem other)
{
    return is_posed_but_for_voids(self, other) &&
           other.fabric->revision == self->problem.fabric->revision;
}

bool kf_simulation_is_current(KfSimulation *self)
{
    const KfFlowSeries *series = self->series;
    return series && is_posed(self, (KfFlowProblem){series->subdivision, series->fabric,
                                                    &series->settings, &series->conditions});
}

static bool compute(void *data, const KfProgress *progress, GError **error)
{
    Computation *job = data;
    const KfFlowProblem problem = problem_of(job);
    job->series = job->in_time
                      ? kf_flow_series_in_time(&problem, KF_DEFAULT_FRAMES, progress, error)
                      : kf_flow_series_steady(&problem, progress, error);
    return job->series != NULL;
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

static void start(KfSimulation *self);

static void on_computed(GObject *owner, void *data, const GError *error)
{
    KfSimulation *self = KF_SIMULATION(owner);
    Computation *job = data;
    if (job != self->in_flight)
        return;
    self->in_flight = NULL;
    if (!error) {
        g_clear_pointer(&self->series, kf_flow_series_unref);
        self->series = g_steal_pointer(&job->series);
        self->frame = 0;
        self->is_held = false;
    } else if (!kf_error_is_cancellation(error) && is_posed(self, problem_of(job))) {
        self->error = g_error_copy(error);
    }
    if (!kf_error_is_cancellation(error))
        start(self);
    g_signal_emit(self, changed_signal, 0);
}

/* Unless there is nothing to do, or nothing that can be done. */
static void start(KfSimulation *self)
{
    const bool in_time = self->kind == KF_FLOW_MOMENT;
    if (self->kind == KF_FLOW_PERMEABILITY || self->in_flight || self->error ||
        kf_simulation_is_current(self) ||
        !kf_conditions_check(&self->conditions, self->problem.fabric->mesh, in_time, &self->error))
        return;
    self->in_flight = g_new(Computation, 1);
    *self->in_flight = (Computation){
        .subdivision = kf_subdivision_ref(self->problem.subdivision),
        .fabric = kf_fabric_copy(self->problem.fabric),
        .settings = *self->problem.settings,
        .conditions = kf_conditions_copy(&self->conditions),
        .in_time = in_time,
    };
    kf_jobs_start(
        self->jobs,
        (KfJob){_("Computing the flow"), compute, on_computed, self->in_flight, computation_free},
        G_OBJECT(self), &self->cancellable);
}

static void stop(KfSimulation *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    self->in_flight = NULL;
}

static void change_kind(KfSimulation *self, KfFlowKind kind)
{
    stop(self);
    g_clear_pointer(&self->series, kf_flow_series_unref);
    g_clear_error(&self->error);
    self->kind = kind;
    self->frame = 0;
}

void kf_simulation_reset(KfSimulation *self, KfFlowKind kind)
{
    change_kind(self, kind);
    self->problem = (KfFlowProblem){0};
}

static void read_conditions(KfSimulation *self, const KfSubject *subject, JsonObject *section)
{
    const KfMesh *mesh = subject->fabric->mesh;
    if (section != self->section) {
        g_clear_pointer(&self->section, json_object_unref);
        self->section = section ? json_object_ref(section) : NULL;
        kf_conditions_clear(&self->written);
        kf_conditions_from_json(section, &self->written, NULL);
    }
    kf_conditions_clear(&self->conditions);
    self->conditions = kf_conditions_copy(&self->written);
    if (!kf_simulation_has_own_sides(self))
        kf_conditions_drive_along(&self->conditions, mesh, subject->axis,
                                  subject->settings->pressure_drop);
    const uint8_t present = kf_boundaries_of(mesh);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (!(present & kf_boundary_bit(b)))
            kf_conditions_set(&self->conditions, b, KF_SEALED, 0);
}

/* A steady solve goes on while only the voids change, or a long stroke would never see an answer.
 */
static bool is_worth_finishing(const KfSimulation *self, const Computation *job)
{
    return job->in_time ? is_posed(self, problem_of(job))
                        : is_posed_but_for_voids(self, problem_of(job));
}

bool kf_simulation_set_problem(KfSimulation *self, const KfSubject *subject, JsonObject *section)
{
    const bool is_first = !self->problem.fabric;
    self->problem = (KfFlowProblem){subject->subdivision, subject->fabric, subject->settings,
                                    &self->conditions};
    read_conditions(self, subject, section);
    g_clear_error(&self->error);
    if (self->in_flight && !is_worth_finishing(self, self->in_flight))
        stop(self);
    if (self->kind == KF_FLOW_STEADY || is_first)
        start(self);
    return self->kind != KF_FLOW_PERMEABILITY;
}

const KfConditions *kf_simulation_get_conditions(KfSimulation *self)
{
    return &self->conditions;
}

bool kf_simulation_has_own_sides(KfSimulation *self)
{
    return kf_conditions_json_has_sides(self->section);
}

KfFlowKind kf_simulation_get_kind(KfSimulation *self)
{
    return self->kind;
}

void kf_simulation_show(KfSimulation *self, KfFlowKind kind)
{
    if (kind != self->kind)
        change_kind(self, kind);
    g_clear_error(&self->error);
    start(self);
    g_signal_emit(self, changed_signal, 0);
}

const KfFlowSeries *kf_simulation_get_series(KfSimulation *self)
{
    return self->series;
}

bool kf_simulation_is_computing(KfSimulation *self)
{
    return self->in_flight != NULL;
}

const GError *kf_simulation_get_error(KfSimulation *self)
{
    return self->error;
}

guint kf_simulation_get_frame(KfSimulation *self)
{
    return self->frame;
}

void kf_simulation_show_frame(KfSimulation *self, guint frame)
{
    self->frame = MIN(frame, self->series->frames->len - 1);
    self->is_held = false;
    g_signal_emit(self, changed_signal, 0);
}

void kf_simulation_hold_frame(KfSimulation *self)
{
    self->is_held = true;
}

bool kf_simulation_is_held(KfSimulation *self)
{
    return self->is_held;
}

void kf_simulation_apply(KfSimulation *self, KfSubject *subject)
{
    const bool catching_up = self->series && self->kind == KF_FLOW_STEADY && self->in_flight;
    if (catching_up || kf_simulation_is_current(self))
        kf_subject_show_frame(subject, self->series, self->frame);
    else if (self->kind != KF_FLOW_PERMEABILITY)
        subject->solution = NULL;
}
