#include "flow/series.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "flow/reynolds.h"

#define MAX_IMBALANCE 1e-3

/* The solver's tolerance is relative to the energy of a step. Where nearly all of that is stored,
 * as under a slow ramp, it says little about the flow: beyond this, the step is refined. */
#define GOOD_IMBALANCE 1e-6

/* The Reynolds number is found anew when the flow has grown by this factor. */
#define NOTABLE_GROWTH 1.05

/* The state of a series while it is being computed. */
#define WORKING_FRAMES 10 /* what a step in time takes for itself, in arrays of pressures */

typedef struct {
    KfFlowSeries *series;
    KfStepper *stepper;
    KfFrame now; /* without its solution */
    double peak_rate;
    double gauged_rate; /* at which the Reynolds number was last found */
} Recorder;

static void recorder_clear(Recorder *recorder)
{
    g_clear_pointer(&recorder->series, kf_flow_series_unref);
    kf_stepper_free(recorder->stepper);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Recorder, recorder_clear)

static void frame_clear(void *frame)
{
    kf_solution_unref(((KfFrame *)frame)->solution);
}

static KfFlowSeries *series_new(const KfFlowProblem *problem)
{
    KfFlowSeries *series = g_atomic_rc_box_new(KfFlowSeries);
    *series = (KfFlowSeries){
        .subdivision = kf_subdivision_ref(problem->subdivision),
        .fabric = kf_fabric_copy(problem->fabric),
        .settings = *problem->settings,
        .conditions = kf_conditions_copy(problem->conditions),
        .frames = g_array_new(FALSE, FALSE, sizeof(KfFrame)),
        .readings = g_array_new(FALSE, FALSE, sizeof(KfReading)),
        .lowest = INFINITY,
        .highest = -INFINITY,
    };
    g_array_set_clear_func(series->frames, frame_clear);
    return series;
}

KfFlowSeries *kf_flow_series_ref(const KfFlowSeries *series)
{
    return g_atomic_rc_box_acquire((KfFlowSeries *)series);
}

static void series_clear(void *data)
{
    KfFlowSeries *series = data;
    kf_subdivision_unref(series->subdivision);
    kf_fabric_free(series->fabric);
    kf_conditions_clear(&series->conditions);
    g_array_unref(series->frames);
    g_array_unref(series->readings);
}

void kf_flow_series_unref(KfFlowSeries *series)
{
    if (series)
        g_atomic_rc_box_release_full(series, series_clear);
}

static double pressure_on(const Recorder *recorder, KfBoundary boundary)
{
    return recorder->series->conditions.on[boundary].kind == KF_PRESSURE
               ? recorder->now.value[boundary]
               : kf_stepper_mean_pressure(recorder->stepper, boundary);
}

static KfReading take_reading(const Recorder *recorder)
{
    KfReading reading = recorder->now.reading;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        reading.pressure[b] =
            recorder->series->conditions.on[b].kind == KF_SEALED ? NAN : pressure_on(recorder, b);
    return reading;
}

static void keep_reading(Recorder *recorder)
{
    const KfReading reading = take_reading(recorder);
    g_array_append_val(recorder->series->readings, reading);
}

static void keep_frame(Recorder *recorder)
{
    KfFlowSeries *series = recorder->series;
    KfFrame frame = recorder->now;
    frame.reading = take_reading(recorder);
    frame.solution = kf_stepper_dup_solution(recorder->stepper, &frame.reading);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        frame.pressure_on[b] = pressure_on(recorder, b);
    g_array_append_val(series->frames, frame);
}

/* It passes over NAN. */
static void widen_range(KfFlowSeries *series, const double *pressure, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        series->lowest = fmin(series->lowest, pressure[i]);
        series->highest = fmax(series->highest, pressure[i]);
    }
}

/* The range is that of the sides, whose pressures users read. Nodes may lie beyond it: the grains
 * of a side that is fed evenly do, and so do a few in a model with no maximum principle. */
static KfFlowSeries *finish(Recorder *recorder)
{
    KfFlowSeries *series = g_steal_pointer(&recorder->series);
    series->cautions =
        kf_cautions_find(series->fabric, kf_flow_series_get_last_frame(series)->solution) |
        (KfCautions)(series->reynolds > KF_MAX_DARCY_REYNOLDS) << KF_CAUTION_INERTIA;
    if (!kf_flow_series_is_steady(series))
        widen_range(series, &series->conditions.initial_pressure, 1);
    for (guint i = 0; i < series->frames->len; i++)
        widen_range(series, kf_flow_series_get_frame(series, i)->reading.pressure, KF_N_BOUNDARIES);
    for (guint i = 0; i < series->frames->len; i++) {
        KfSolution *solution = kf_flow_series_get_frame(series, i)->solution;
        solution->lowest = series->lowest;
        solution->highest = series->highest;
    }
    return series;
}

/* A flow rate is its mean over the step, so that the volume of a schedule is met exactly. */
static void choose_values(const KfConditions *conditions, double from, double to, double *value)
{
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        const KfCondition *condition = &conditions->on[b];
        if (!condition->schedule)
            value[b] = condition->value;
        else if (kf_condition_is_rate(condition->kind) && to > from)
            value[b] = kf_schedule_mean(condition->schedule, from, to);
        else
            value[b] = kf_schedule_value_at(condition->schedule, to);
    }
}

static double imbalance_now(const Recorder *recorder)
{
    const KfReading *reading = &recorder->now.reading;
    const double lost = fabs(reading->inflow - reading->outflow - reading->storing);
    return lost == 0 ? 0
                     : lost / fmax(recorder->peak_rate, fmax(reading->inflow, reading->outflow));
}

static bool solve_step(Recorder *recorder, const KfProgress *progress, GError **error)
{
    KfFrame *now = &recorder->now;
    if (!kf_stepper_advance(recorder->stepper, now->value, progress, &now->reading, error) ||
        (imbalance_now(recorder) > GOOD_IMBALANCE &&
         !kf_stepper_refine(recorder->stepper, now->value, progress, &now->reading, error)))
        return false;
    return imbalance_now(recorder) <= MAX_IMBALANCE ||
           kf_fail(
               error, KF_ERROR_SOLVER,
               _("The flows do not balance, because the sample's conductances and storage differ "
                 "too widely. Check the length unit, the matrix permeability and the step."));
}

static void gauge_reynolds(Recorder *recorder)
{
    if (recorder->peak_rate <= NOTABLE_GROWTH * recorder->gauged_rate)
        return;
    KfFlowSeries *series = recorder->series;
    g_autoptr(KfSolution) now = kf_stepper_dup_solution(recorder->stepper, &recorder->now.reading);
    series->reynolds = fmax(series->reynolds, kf_reynolds_number(series->fabric, now));
    recorder->gauged_rate = recorder->peak_rate;
}

static bool advance(Recorder *recorder, double time, const KfProgress *progress, GError **error)
{
    KfFlowSeries *series = recorder->series;
    KfFrame *now = &recorder->now;
    const double before = now->reading.time;
    choose_values(&series->conditions, before, time, now->value);
    if (!solve_step(recorder, progress, error))
        return false;
    now->reading.time = time;
    series->volume_in += now->reading.inflow * (time - before);
    series->volume_out += now->reading.outflow * (time - before);
    series->method = kf_stepper_get_method(recorder->stepper);
    series->imbalance = fmax(series->imbalance, imbalance_now(recorder));
    recorder->peak_rate =
        fmax(recorder->peak_rate, fmax(now->reading.inflow, now->reading.outflow));
    gauge_reynolds(recorder);
    return true;
}

static bool check_problem(const KfFlowProblem *problem, bool in_time, GError **error)
{
    return kf_flow_settings_check(problem->settings, error) &&
           kf_conditions_check(problem->conditions, problem->subdivision->mesh, in_time, error);
}

KfFlowSeries *kf_flow_series_steady(const KfFlowProblem *problem, const KfProgress *progress,
                                    GError **error)
{
    if (!check_problem(problem, false, error))
        return NULL;
    g_auto(Recorder) recorder = {.series = series_new(problem),
                                 .stepper = kf_stepper_new(problem, INFINITY, progress, error)};
    if (!recorder.stepper || !advance(&recorder, 0, progress, error))
        return NULL;
    keep_frame(&recorder);
    keep_reading(&recorder);
    return finish(&recorder);
}

/* Under constant conditions a front advances as the root of the time, so early frames are closer.
 */
static bool is_frame_due(const KfFlowSeries *series, int32_t n_frames, int32_t step)
{
    const double part = (double)series->frames->len / (n_frames - 1);
    const double due = kf_conditions_vary(&series->conditions) ? part : part * part;
    return step >= lround(due * series->timing.n_steps) || series->timing.n_steps < n_frames;
}

static bool take_steps(Recorder *recorder, int32_t n_frames, const KfProgress *progress,
                       GError **error)
{
    KfFlowSeries *series = recorder->series;
    const int32_t n_steps = series->timing.n_steps;
    const int32_t stride = (n_steps - 1) / KF_MAX_READINGS + 1;
    const KfProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    for (int32_t step = 1; step <= n_steps; step++) {
        if (!kf_progress_step(progress, _("Stepping through time"), (step - 1.0) / n_steps,
                              error) ||
            !advance(recorder, kf_timing_time_of(series->timing, step), &silent, error))
            return false;
        const bool framed = is_frame_due(series, n_frames, step);
        if (framed)
            keep_frame(recorder);
        if (framed || step % stride == 0)
            keep_reading(recorder);
    }
    return true;
}

KfFlowSeries *kf_flow_series_in_time(const KfFlowProblem *problem, int32_t n_frames,
                                     const KfProgress *progress, GError **error)
{
    KfTiming timing = {0};
    if (!check_problem(problem, true, error) ||
        !kf_timing_choose(problem, progress, &timing, error))
        return NULL;
    g_auto(Recorder) recorder = {
        .series = series_new(problem),
        .stepper = kf_stepper_new(problem, timing.end_time / timing.n_steps, progress, error),
    };
    if (!recorder.stepper)
        return NULL;
    recorder.series->timing = timing;
    choose_values(problem->conditions, 0, 0, recorder.now.value);
    keep_frame(&recorder);

    const int32_t room =
        (int32_t)(KF_MAX_FRAMES_MIB * 0x1p20 / sizeof(double) / problem->subdivision->n_nodes);
    n_frames = MAX(MIN(n_frames, room), 2);
    const double frame_size = (double)problem->subdivision->n_nodes * sizeof(double);
    if (!kf_memory_require(_("Keeping the frames"), (n_frames + WORKING_FRAMES) * frame_size,
                           error))
        return NULL;
    return take_steps(&recorder, n_frames, progress, error) ? finish(&recorder) : NULL;
}

guint kf_flow_series_find_frame(const KfFlowSeries *series, double time)
{
    guint frame = series->frames->len - 1;
    while (frame > 0 && 2 * time < kf_flow_series_get_frame(series, frame)->solution->time +
                                       kf_flow_series_get_frame(series, frame - 1)->solution->time)
        frame--;
    return frame;
}
