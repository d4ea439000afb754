#include "app/model/live-flow.h"

#include "base/i18n.h"
#include "flow/axes.h"
#include "flow/steady.h"

typedef struct Lane Lane;

typedef struct {
    Lane *lane;             /* main thread only */
    bool superseded;        /* likewise */
    KfSteadySolver *solver; /* lent by the lane for the length of the solve */
    KfFabric *fabric;
    KfFlowSettings settings;
    KfAxis axis;
    bool estimates; /* where it can; otherwise it solves in full */
    KfSolution *solution;
    KfCautions cautions;
} Solve;

/* One axis under one model. Each has a solver of its own, which starts from its last answer. */
struct Lane {
    KfModel model;
    KfAxis axis;
    KfSteadySolver *solver; /* NULL while lent */
    Solve *in_flight;
    GCancellable *cancellable;
    KfSolution *latest;
    KfCautions cautions; /* of that */
};

enum {
    N_LANES = KF_N_MODELS * KF_N_AXES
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
    Lane lanes[N_LANES];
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
    for (Lane *lane = self->lanes; lane < self->lanes + N_LANES; lane++) {
        g_cancellable_cancel(lane->cancellable);
        g_clear_object(&lane->cancellable);
        kf_steady_solver_free(lane->solver);
        kf_solution_unref(lane->latest);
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

static Lane *lane_of(KfLiveFlow *self, KfModel model, KfAxis axis)
{
    return &self->lanes[(int)model * KF_N_AXES + (int)axis];
}

KfLiveFlow *kf_live_flow_new(KfJobs *jobs, const KfSubdivision *subdivision)
{
    KfLiveFlow *self = g_object_new(KF_TYPE_LIVE_FLOW, NULL);
    self->jobs = g_object_ref(jobs);
    self->most_in_flight = kf_count_solves_at_once(subdivision);
    for (int i = 0; i < N_LANES; i++)
        self->lanes[i] = (Lane){.model = (KfModel)(i / KF_N_AXES),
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

static bool is_answered(const KfLiveFlow *self, const Lane *lane)
{
    return lane->latest && is_asked(self, lane->latest->revision, lane->latest->settings);
}

static const KfSolution *current_of(const KfLiveFlow *self, const Lane *lane)
{
    return is_answered(self, lane) && !lane->latest->is_estimate ? lane->latest : NULL;
}

/* Just after the model was changed, the other's may be the fresher. */
const KfSolution *kf_live_flow_get_latest(KfLiveFlow *self, KfAxis axis)
{
    const KfSolution *own = lane_of(self, self->settings.model, axis)->latest;
    const KfSolution *other = lane_of(self, kf_model_other(self->settings.model), axis)->latest;
    return !own || (other && other->revision > own->revision) ? other : own;
}

const KfSolution *kf_live_flow_get_current(KfLiveFlow *self, KfAxis axis)
{
    return current_of(self, lane_of(self, self->settings.model, axis));
}

const KfSolution *kf_live_flow_get_estimate(KfLiveFlow *self)
{
    const Lane *lane = lane_of(self, self->settings.model, self->axis);
    return is_answered(self, lane) && lane->latest->is_estimate ? lane->latest : NULL;
}

KfCautions kf_live_flow_get_cautions(KfLiveFlow *self)
{
    const Lane *lane = lane_of(self, self->settings.model, self->axis);
    return lane->latest == kf_live_flow_get_latest(self, self->axis) ? lane->cautions : 0;
}

const GError *kf_live_flow_get_error(KfLiveFlow *self)
{
    return self->error[self->settings.model];
}

const KfSolution *kf_live_flow_get_other(KfLiveFlow *self, const GError **error)
{
    const KfModel other = kf_model_other(self->settings.model);
    *error = kf_live_flow_get_error(self) ? kf_live_flow_get_error(self) : self->error[other];
    return current_of(self, lane_of(self, other, self->axis));
}

/* Lists the lanes that should be solving now, the most urgent first, and counts them. */
static int list_wanted(KfLiveFlow *self, Lane *wanted[N_LANES])
{
    if (!self->fabric || kf_live_flow_get_error(self))
        return 0;
    const int n_asked = self->other_axes ? KF_N_AXES + self->other_model : 1;
    const int most = self->settings.method == KF_SOLVER_UMFPACK ? 1 : self->most_in_flight;
    int count = 0;
    for (int i = 0; i < n_asked && count < most; i++) {
        const KfModel model =
            i < KF_N_AXES ? self->settings.model : kf_model_other(self->settings.model);
        Lane *lane = lane_of(self, model, (KfAxis)(((int)self->axis + i) % KF_N_AXES));
        if (self->fabric->mesh->axis_kind[lane->axis] != KF_AXIS_UNUSABLE && !self->error[model] &&
            !current_of(self, lane))
            wanted[count++] = lane;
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
    Lane *lane = solve->lane;
    lane->solver = g_steal_pointer(&solve->solver);
    lane->in_flight = NULL;
    if (solve->solution) {
        kf_solution_unref(lane->latest);
        lane->latest = g_steal_pointer(&solve->solution);
        /* An estimate keeps the cautions of the solution before it. */
        lane->cautions = lane->latest->is_estimate ? lane->cautions : solve->cautions;
    } else if (!solve->superseded && !self->error[lane->model]) {
        self->error[lane->model] = g_error_copy(error);
    }
    follow_request(self);
    g_signal_emit(self, changed_signal, 0,
                  lane->model == self->settings.model ? lane->axis : KF_N_AXES);
}

/* Only the displayed axis is estimated, and only once for each edit. */
static bool wants_estimate(KfLiveFlow *self, const Lane *lane)
{
    const KfSolution *latest = lane->latest;
    return lane == lane_of(self, self->settings.model, self->axis) && latest &&
           latest->subdivision->n_links > links_for_estimate[lane->model] &&
           latest->revision != self->fabric->revision &&
           kf_flow_settings_equal(&latest->settings, &self->settings);
}

static void start(KfLiveFlow *self, Lane *lane)
{
    lane->in_flight = g_new(Solve, 1);
    *lane->in_flight = (Solve){.lane = lane,
                               .solver = g_steal_pointer(&lane->solver),
                               .fabric = kf_fabric_copy(self->fabric),
                               .settings = self->settings,
                               .axis = lane->axis,
                               .estimates = wants_estimate(self, lane)};
    lane->in_flight->settings.model = lane->model;
    kf_jobs_start(self->jobs,
                  (KfJob){_("Solving"), work_on_solve, on_solved, lane->in_flight, solve_free},
                  G_OBJECT(self), &lane->cancellable);
}

/* Cancels the solves that are no longer wanted. Those that are start when there is room. */
static void follow_request(KfLiveFlow *self)
{
    if (kf_jobs_are_shut_down(self->jobs)) /* the solves in flight may have been freed unheard */
        return;
    Lane *wanted[N_LANES];
    const int n_wanted = list_wanted(self, wanted);
    int n_in_flight = 0;
    for (Lane *lane = self->lanes; lane < self->lanes + N_LANES; lane++) {
        Solve *solve = lane->in_flight;
        if (!solve)
            continue;
        n_in_flight++;
        bool is_wanted = false;
        for (int i = 0; i < n_wanted; i++)
            is_wanted |= wanted[i] == lane;
        if (!is_wanted || !is_asked(self, solve->fabric->revision, solve->settings)) {
            solve->superseded = true;
            g_cancellable_cancel(lane->cancellable);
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
