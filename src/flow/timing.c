#include "flow/timing.h"

#include "base/error.h"
#include "base/i18n.h"

#include <stdlib.h>

#define LAGS_TO_SETTLE 4     /* leaves under 4% of the change to come, in a uniform slab */
#define STEPS_PER_LAG 10     /* of the front */
#define STEPS_PER_INTERVAL 2 /* of a schedule */

enum {
    FEWEST_STEPS = 100,
    MOST_STEPS_FOR_FRONT = 400,
    MOST_STEPS_FOR_SCHEDULES = 2000,
};

/* s. A front races through connected voids, and the grains between them fill far later. */
typedef struct {
    double mean;     /* of the nodes' lags, by volume */
    double of_front; /* the lower quartile of those that are not held */
} Lags;

static int compare_lags(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Reorders `lag`. */
static Lags summarise_lags(const KfSubdivision *subdivision, double *lag)
{
    double sum = 0;
    size_t n_free = 0;
    for (int32_t a = 0; a < subdivision->n_nodes; a++) {
        sum += subdivision->node_volume[a] * lag[a];
        if (lag[a] > 0)
            lag[n_free++] = lag[a];
    }
    qsort(lag, n_free, sizeof *lag, compare_lags);
    return (Lags){sum / subdivision->mesh->volume, lag[n_free / 4]};
}

/* Without a held pressure nothing settles, so the time is that to reach in from the flow rates. */
static bool find_lags(const KfFlowProblem *problem, const KfProgress *progress, Lags *lags,
                      GError **error)
{
    const uint8_t pressures = kf_conditions_find(problem->conditions, KF_PRESSURE);
    const uint8_t driven = pressures ? pressures : kf_conditions_find_open(problem->conditions);
    KfConditions held = *problem->conditions;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        held.on[b] = (KfCondition){.kind = driven & kf_boundary_bit(b) ? KF_PRESSURE : KF_SEALED};

    KfFlowSettings settings = *problem->settings;
    settings.method = KF_SOLVER_AUTO;
    const KfFlowProblem probe = {problem->subdivision, problem->fabric, &settings, &held};
    g_autoptr(KfStepper) stepper = kf_stepper_new(&probe, INFINITY, progress, error);
    g_autofree double *lag = stepper ? kf_stepper_dup_lags(stepper, progress, error) : NULL;
    if (!lag)
        return false;
    *lags = summarise_lags(problem->subdivision, lag);
    return (lags->mean > 0 && isfinite(lags->mean)) ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("No time scale could be estimated for this sample. Give the step and the end "
                     "time."));
}

/* To two significant digits. */
static double round_up(double value)
{
    const int exponent = (int)floor(log10(value)) - 1;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(text, sizeof text, "%de%d", (int)ceil(value / pow(10, exponent)), exponent);
    return g_ascii_strtod(text, NULL);
}

/* The run ends when the sample has settled, or sooner if the front would be lost in its first
 * steps. A schedule that is far slower than the sample ends the run itself. */
static double estimate_end_time(const KfConditions *conditions, Lags lags)
{
    double last_knot = 0;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        const KfSchedule *schedule = conditions->on[b].schedule;
        if (schedule)
            last_knot = fmax(last_knot, schedule->knot[schedule->n_knots - 1].time);
    }
    const double step = conditions->step > 0 ? INFINITY : lags.of_front / STEPS_PER_LAG;
    const double settling = fmin(LAGS_TO_SETTLE * lags.mean, MOST_STEPS_FOR_FRONT * step);
    return settling < last_knot / FEWEST_STEPS ? last_knot : round_up(last_knot + settling);
}

static double estimate_n_steps(const KfConditions *conditions, Lags lags, double end_time)
{
    double count = fmin(STEPS_PER_LAG * end_time / lags.of_front, MOST_STEPS_FOR_FRONT);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        if (!conditions->on[b].schedule)
            continue;
        const double interval = kf_schedule_shortest_interval(conditions->on[b].schedule);
        count =
            fmax(count, fmin(STEPS_PER_INTERVAL * end_time / interval, MOST_STEPS_FOR_SCHEDULES));
    }
    return FEWEST_STEPS * fmax(ceil(count / FEWEST_STEPS), 1);
}

/* A step that divides the time but for rounding adds no step. */
static double count_steps(double time, double step)
{
    return fmax(ceil(time / step * (1 - 1e-12)), 1);
}

bool kf_timing_choose(const KfFlowProblem *problem, const KfProgress *progress, KfTiming *timing,
                      GError **error)
{
    const KfConditions *conditions = problem->conditions;
    const double step = conditions->step;
    double end_time = conditions->end_time;
    Lags lags = {0};
    if ((step == 0 || end_time == 0) && !find_lags(problem, progress, &lags, error))
        return false;
    if (end_time == 0) {
        end_time = estimate_end_time(conditions, lags);
        end_time = step > 0 ? step * count_steps(end_time, step) : end_time;
    }

    const double n_steps =
        step > 0 ? count_steps(end_time, step) : estimate_n_steps(conditions, lags, end_time);
    if (n_steps > KF_MAX_STEPS)
        return kf_fail(error, KF_ERROR_LIMIT,
                       _("Reaching %s s would take %s steps, and the limit is %s. Lengthen the "
                         "step or shorten the run."),
                       kf_number_brief(end_time, 3).text, kf_number_brief(n_steps, 3).text,
                       kf_number_brief(KF_MAX_STEPS, 3).text);
    *timing = (KfTiming){end_time, (int32_t)n_steps};
    return true;
}

KfTimeUnit kf_time_unit_for(double seconds)
{
    static const KfTimeUnit units[] = {
        {"s", 1}, {"ms", 1e-3}, {"µs", 1e-6}, {"ns", 1e-9}, {"ps", 1e-12}};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (seconds >= units[i].seconds * (1 - 1e-9))
            return units[i];
    return units[0];
}

KfText kf_time_readable(double seconds)
{
    const KfTimeUnit unit = kf_time_unit_for(seconds);
    KfText readable;
    g_snprintf(readable.text, sizeof readable.text, "%s %s",
               kf_number_brief(seconds / unit.seconds, 4).text, unit.symbol);
    return readable;
}
