#include "app/model/live-flow.h"

#include "base/i18n.h"
#include "flow/axes.h"
#include "flow/steady.h"

typedef struct Slot Slot;

typedef struct {
    Slot *slot;             /* main thread only */
    bool superseded;        /* likewise */
    KfSteadySolver *solver; /* borrowed from the slot during the solve */
    KfFabric *fabric;
    KfFlowSettings settings;
    KfAxis axis;
    bool estimates; /* where it can; otherwise it solves in full */
    KfSolution *solution;
    KfCautions cautions;
} Solve;

/* One axis under one model. Each has a solver of its own, which starts from its last answer. */
struct Slot {
    KfModel model;
    KfAxis axis;
    KfSteadySolver *solver; /* NULL while lent */
    Solve *in_flight;
    GCancellable *cancellable;
    KfSolution *latest;
    KfCautions cautions; /* of that */
};

enum {
    N_SLOTS = KF_N_MODELS * KF_N_AXES
};

/* With more links than this, an update takes long enough for an estimate to be worth showing first.
 */
static const int32_t links_for_estimate[KF_N_MODELS] = {
    [KF_MODEL_PAPER] = 500000,
    [KF_MODEL_CONSISTENT] = 100000,
};

struct _KfLiveFlow {
    GObject parent_instance;
    KfJobs *jobs;
    Slot slots[N_SLOTS];
    int most_in_flight;

    const KfFabric *fabric; /* NULL where nothing is asked */
    KfFlowSettings settings;
    KfAxis axis;
    bool other_axes, other_model;
    GError *error[KF_N_MODELS];
};

G_DEFINE_FINAL_TYPE(KfLiveFlow, kf_live_flow, G_TYPE_OBJECT)

static guint changed_signal;

static void clear_errors(KfLiveFlow *self)
{
    for (int model = 0; model < KF_N_MODELS; model++)
        g_clear_error(&self->error[model]);
}

static void finalize(GObject *object)
{
    KfLiveFlow *self = KF_LIVE_FLOW(object);
    for (Slot *slot = self->slots; slot < self->slots + N_SLOTS; slot++) {
        g_cancellable_cancel(slot->cancellable);
        g_clear_object(&slot->cancellable);
        kf_steady_solver_free(slot->solver);
        kf_solution_unref(slot->latest);
    }
    g_clear_object(&self->jobs);
    clear_errors(self);
    G_OBJECT_CLASS(kf_live_flow_parent_class)->finalize(object);
}

static void kf_live_flow_class_init(KfLiveFlowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void kf_live_flow_init(G_GNUC_UNUSED KfLiveFlow *self)
{
}

static Slot *slot_of(KfLiveFlow *self, KfModel model, KfAxis axis)
{
    return &self->slots[(int)model * KF_N_AXES + (int)axis];
}

KfLiveFlow *kf_live_flow_new(KfJobs *jobs, const KfSubdivision *subdivision)
{
    KfLiveFlow *self = g_object_new(KF_TYPE_LIVE_FLOW, NULL);
    self->jobs = g_object_ref(jobs);
    self->most_in_flight = kf_count_solves_at_once(subdivision);
    for (int i = 0; i < N_SLOTS; i++)
        self->slots[i] = (Slot){.model = (KfModel)(i / KF_N_AXES),
                                .axis = (KfAxis)(i % KF_N_AXES),
                                .solver = kf_steady_solver_new(subdivision)};
    return self;
}

/* Under either model. */
static bool is_asked(const KfLiveFlow *self, uint64_t revision, KfFlowSettings settings)
{
    settings.model = self->settings.model;
    return self->fabric && revision == self->fabric->revision &&
           kf_flow_settings_equal(&settings, &self->settings);
}

static bool is_answered(const KfLiveFlow *self, const Slot *slot)
{
    return slot->latest && is_asked(self, slot->latest->revision, slot->latest->settings);
}

static const KfSolution *current_of(const KfLiveFlow *self, const Slot *slot)
{
    return is_answered(self, slot) && !slot->latest->is_estimate ? slot->latest : NULL;
}

/* Just after the model was changed, the other model's solution may be the newer one. */
const KfSolution *kf_live_flow_get_latest(KfLiveFlow *self, KfAxis axis)
{
    const KfSolution *own = slot_of(self, self->settings.model, axis)->latest;
    const KfSolution *other = slot_of(self, kf_model_other(self->settings.model), axis)->latest;
    return !own || (other && other->revision > own->revision) ? other : own;
}

const KfSolution *kf_live_flow_get_current(KfLiveFlow *self, KfAxis axis)
{
    return current_of(self, slot_of(self, self->settings.model, axis));
}

const KfSolution *kf_live_flow_get_estimate(KfLiveFlow *self)
{
    const Slot *slot = slot_of(self, self->settings.model, self->axis);
    return is_answered(self, slot) && slot->latest->is_estimate ? slot->latest : NULL;
}

KfCautions kf_live_flow_get_cautions(KfLiveFlow *self)
{
    const Slot *slot = slot_of(self, self->settings.model, self->axis);
    return slot->latest == kf_live_flow_get_latest(self, self->axis) ? slot->cautions : 0;
}

const GError *kf_live_flow_get_error(KfLiveFlow *self)
{
    return self->error[self->settings.model];
}

const KfSolution *kf_live_flow_get_other(KfLiveFlow *self, const GError **error)
{
    const KfModel other = kf_model_other(self->settings.model);
    *error = kf_live_flow_get_error(self) ? kf_live_flow_get_error(self) : self->error[other];
    return current_of(self, slot_of(self, other, self->axis));
}

/* Lists the slots that should be solving now, the most urgent first, and counts them. */
static int list_wanted(KfLiveFlow *self, Slot *wanted[N_SLOTS])
{
    if (!self->fabric || kf_live_flow_get_error(self))
        return 0;
    const int n_asked = self->other_axes ? KF_N_AXES + self->other_model : 1;
    const int most = self->settings.method == KF_SOLVER_UMFPACK ? 1 : self->most_in_flight;
    int count = 0;
    for (int i = 0; i < n_asked && count < most; i++) {
        const KfModel model =
            i < KF_N_AXES ? self->settings.model : kf_model_other(self->settings.model);
        Slot *slot = slot_of(self, model, (KfAxis)(((int)self->axis + i) % KF_N_AXES));
        if (self->fabric->mesh->axis_kind[slot->axis] != KF_AXIS_UNUSABLE && !self->error[model] &&
            !current_of(self, slot))
            wanted[count++] = slot;
    }
    return count;
}

static bool work_on_solve(void *data, const KfProgress *progress, GError **error)
{
    Solve *solve = data;
    if (solve->estimates)
        solve->solution = kf_steady_solver_estimate(solve->solver, solve->fabric, &solve->settings,
                                                    solve->axis, progress);
    if (solve->solution)
        return true;
    solve->solution = kf_steady_solver_update(solve->solver, solve->fabric, &solve->settings,
                                              solve->axis, progress, error);
    if (solve->solution)
        solve->cautions = kf_cautions_find(solve->fabric, solve->solution);
    return solve->solution != NULL;
}

static void solve_free(void *data)
{
    Solve *solve = data;
    g_clear_pointer(&solve->solver, kf_steady_solver_free);
    g_clear_pointer(&solve->solution, kf_solution_unref);
    kf_fabric_free(solve->fabric);
    g_free(solve);
}

static void follow_request(KfLiveFlow *self);

static void on_solved(GObject *owner, void *data, const GError *error)
{
    KfLiveFlow *self = KF_LIVE_FLOW(owner);
    Solve *solve = data;
    Slot *slot = solve->slot;
    slot->solver = g_steal_pointer(&solve->solver);
    slot->in_flight = NULL;
    if (solve->solution) {
        kf_solution_unref(slot->latest);
        slot->latest = g_steal_pointer(&solve->solution);
        /* An estimate keeps the cautions of the solution before it. */
        slot->cautions = slot->latest->is_estimate ? slot->cautions : solve->cautions;
    } else if (!solve->superseded && !self->error[slot->model]) {
        self->error[slot->model] = g_error_copy(error);
    }
    follow_request(self);
    g_signal_emit(self, changed_signal, 0,
                  slot->model == self->settings.model ? slot->axis : KF_N_AXES);
}

/* Only the displayed axis is estimated, and only once for each edit. */
static bool wants_estimate(KfLiveFlow *self, const Slot *slot)
{
    const KfSolution *latest = slot->latest;
    return slot == slot_of(self, self->settings.model, self->axis) && latest &&
           latest->subdivision->n_links > links_for_estimate[slot->model] &&
           latest->revision != self->fabric->revision &&
           kf_flow_settings_equal(&latest->settings, &self->settings);
}

static void start(KfLiveFlow *self, Slot *slot)
{
    slot->in_flight = g_new(Solve, 1);
    *slot->in_flight = (Solve){.slot = slot,
                               .solver = g_steal_pointer(&slot->solver),
                               .fabric = kf_fabric_copy(self->fabric),
                               .settings = self->settings,
                               .axis = slot->axis,
                               .estimates = wants_estimate(self, slot)};
    slot->in_flight->settings.model = slot->model;
    kf_jobs_start(self->jobs,
                  (KfJob){_("Solving"), work_on_solve, on_solved, slot->in_flight, solve_free},
                  G_OBJECT(self), &slot->cancellable);
}

/* Cancels the solves that are no longer wanted. Those that are start when there is room. */
static void follow_request(KfLiveFlow *self)
{
    if (kf_jobs_are_shut_down(self->jobs)) /* running solves may have been freed with no callback */
        return;
    Slot *wanted[N_SLOTS];
    const int n_wanted = list_wanted(self, wanted);
    int n_in_flight = 0;
    for (Slot *slot = self->slots; slot < self->slots + N_SLOTS; slot++) {
        Solve *solve = slot->in_flight;
        if (!solve)
            continue;
        n_in_flight++;
        bool is_wanted = false;
        for (int i = 0; i < n_wanted; i++)
            is_wanted |= wanted[i] == slot;
        if (!is_wanted || !is_asked(self, solve->fabric->revision, solve->settings)) {
            solve->superseded = true;
            g_cancellable_cancel(slot->cancellable);
        }
    }
    for (int i = 0; i < n_wanted && n_in_flight < self->most_in_flight; i++) {
        if (!wanted[i]->in_flight) {
            start(self, wanted[i]);
            n_in_flight++;
        }
    }
}

void kf_live_flow_request(KfLiveFlow *self, const KfFabric *fabric, const KfFlowSettings *settings,
                          KfAxis axis, bool other_axes)
{
    self->fabric = fabric;
    self->settings = *settings;
    self->axis = axis;
    self->other_axes = other_axes;
    clear_errors(self);
    follow_request(self);
}

void kf_live_flow_compare(KfLiveFlow *self, bool other_model)
{
    self->other_model = other_model;
    follow_request(self);
}

void kf_live_flow_stop(KfLiveFlow *self)
{
    self->fabric = NULL;
    follow_request(self);
}
