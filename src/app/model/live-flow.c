#include "app/model/live-flow.h"

#include "base/i18n.h"
#include "flow/steady.h"

typedef struct {
    KfSteadySolver *solver; /* lent by the live flow for the length of the solve */
    KfFabric *fabric;
    KfFlowSettings settings;
    KfAxis axis;
    bool superseded; /* main thread only */
    KfSolution *solution;
} Solve;

struct _KfLiveFlow {
    GObject parent_instance;
    KfJobs *jobs;
    KfSteadySolver *solver; /* NULL while lent */

    const KfFabric *fabric; /* NULL where nothing is asked */
    KfFlowSettings settings;
    KfAxis axis;
    bool other_axes;

    Solve *in_flight;
    GCancellable *cancellable;
    KfSolution *latest[KF_N_AXES];
    GError *error;
};

G_DEFINE_FINAL_TYPE(KfLiveFlow, kf_live_flow, G_TYPE_OBJECT)

static guint changed_signal;

static void finalize(GObject *object)
{
    KfLiveFlow *self = KF_LIVE_FLOW(object);
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    g_clear_object(&self->jobs);
    g_clear_pointer(&self->solver, kf_steady_solver_free);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        g_clear_pointer(&self->latest[axis], kf_solution_unref);
    g_clear_error(&self->error);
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

KfLiveFlow *kf_live_flow_new(KfJobs *jobs, const KfSubdivision *subdivision)
{
    KfLiveFlow *self = g_object_new(KF_TYPE_LIVE_FLOW, NULL);
    self->jobs = g_object_ref(jobs);
    self->solver = kf_steady_solver_new(subdivision);
    return self;
}

static bool is_asked(const KfLiveFlow *self, uint64_t revision, const KfFlowSettings *settings)
{
    return self->fabric && revision == self->fabric->revision &&
           kf_flow_settings_equal(settings, &self->settings);
}

const KfSolution *kf_live_flow_get_latest(KfLiveFlow *self, KfAxis axis)
{
    return self->latest[axis];
}

const KfSolution *kf_live_flow_get_current(KfLiveFlow *self, KfAxis axis)
{
    const KfSolution *latest = self->latest[axis];
    return latest && is_asked(self, latest->revision, &latest->settings) ? latest : NULL;
}

const GError *kf_live_flow_get_error(KfLiveFlow *self)
{
    return self->error;
}

static bool find_unsolved(KfLiveFlow *self, KfAxis *axis)
{
    for (int i = 0; self->fabric && i < (self->other_axes ? KF_N_AXES : 1); i++) {
        *axis = (KfAxis)(((int)self->axis + i) % KF_N_AXES);
        if (self->fabric->mesh->axis_kind[*axis] != KF_AXIS_UNUSABLE &&
            !kf_live_flow_get_current(self, *axis))
            return true;
    }
    return false;
}

static bool run_solve(void *data, const KfProgress *progress, GError **error)
{
    Solve *solve = data;
    solve->solution = kf_steady_solver_update(solve->solver, solve->fabric, &solve->settings,
                                              solve->axis, progress, error);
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

static void start_next(KfLiveFlow *self);

static void on_solved(GObject *owner, void *data, const GError *error)
{
    KfLiveFlow *self = KF_LIVE_FLOW(owner);
    Solve *solve = data;
    self->solver = g_steal_pointer(&solve->solver);
    self->in_flight = NULL;
    if (solve->solution) {
        g_clear_pointer(&self->latest[solve->axis], kf_solution_unref);
        self->latest[solve->axis] = g_steal_pointer(&solve->solution);
    } else if (!solve->superseded) {
        self->error = g_error_copy(error);
    }
    start_next(self);
    g_signal_emit(self, changed_signal, 0, solve->axis);
}

static void start_next(KfLiveFlow *self)
{
    KfAxis axis = KF_AXIS_X;
    if (self->in_flight || self->error || !find_unsolved(self, &axis))
        return;
    self->in_flight = g_new(Solve, 1);
    *self->in_flight = (Solve){.solver = g_steal_pointer(&self->solver),
                               .fabric = kf_fabric_copy(self->fabric),
                               .settings = self->settings,
                               .axis = axis};
    kf_jobs_start(self->jobs,
                  (KfJob){_("Solving"), run_solve, on_solved, self->in_flight, solve_free},
                  G_OBJECT(self), &self->cancellable);
}

static void cancel_if_superseded(KfLiveFlow *self)
{
    Solve *solve = self->in_flight;
    KfAxis wanted = KF_AXIS_X;
    if (!solve || (is_asked(self, solve->fabric->revision, &solve->settings) &&
                   find_unsolved(self, &wanted) && wanted == solve->axis))
        return;
    solve->superseded = true;
    g_cancellable_cancel(self->cancellable);
}

void kf_live_flow_request(KfLiveFlow *self, const KfFabric *fabric, const KfFlowSettings *settings,
                          KfAxis axis, bool other_axes)
{
    self->fabric = fabric;
    self->settings = *settings;
    self->axis = axis;
    self->other_axes = other_axes;
    g_clear_error(&self->error);
    cancel_if_superseded(self);
    start_next(self);
}

void kf_live_flow_stop(KfLiveFlow *self)
{
    self->fabric = NULL;
    cancel_if_superseded(self);
}
