#include "flow/schedule.h"

#include <math.h>

KfSchedule *kf_schedule_new(const char *name, const GArray *knots)
{
    KfSchedule *schedule = g_atomic_rc_box_new(KfSchedule);
    *schedule = (KfSchedule){
        .name = g_strdup(name),
        .n_knots = (int32_t)knots->len,
        .knot = g_memdup2(knots->data, knots->len * sizeof(KfKnot)),
    };
    return schedule;
}

KfSchedule *kf_schedule_ref(const KfSchedule *schedule)
{
    return g_atomic_rc_box_acquire((KfSchedule *)schedule);
}

static void schedule_clear(void *data)
{
    KfSchedule *schedule = data;
    g_free(schedule->name);
    g_free(schedule->knot);
}

void kf_schedule_unref(KfSchedule *schedule)
{
    if (schedule)
        g_atomic_rc_box_release_full(schedule, schedule_clear);
}

bool kf_schedule_equal(const KfSchedule *a, const KfSchedule *b)
{
    if (!a || !b || a->n_knots != b->n_knots)
        return a == b;
    for (int32_t i = 0; i < a->n_knots; i++)
        if (a->knot[i].time != b->knot[i].time || a->knot[i].value != b->knot[i].value)
            return false;
    return true;
}

static int32_t count_knots_before(const KfSchedule *schedule, double time)
{
    int32_t low = 0;
    for (int32_t high = schedule->n_knots; low < high;) {
        const int32_t middle = low + (high - low) / 2;
        if (schedule->knot[middle].time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

double kf_schedule_value_at(const KfSchedule *schedule, double time)
{
    const int32_t next = count_knots_before(schedule, time);
    if (next == 0 || next == schedule->n_knots)
        return schedule->knot[MAX(next - 1, 0)].value;
    const KfKnot before = schedule->knot[next - 1];
    const KfKnot after = schedule->knot[next];
    const double part = (time - before.time) / (after.time - before.time);
    return before.value + part * (after.value - before.value);
}

double kf_schedule_mean(const KfSchedule *schedule, double from, double to)
{
    double integral = 0;
    double start = from;
    for (int32_t next = count_knots_before(schedule, from); start < to; next++) {
        const double end = next < schedule->n_knots ? fmin(schedule->knot[next].time, to) : to;
        integral += (end - start) * kf_schedule_value_at(schedule, (start + end) / 2);
        start = end;
    }
    return integral / (to - from);
}

double kf_schedule_shortest_interval(const KfSchedule *schedule)
{
    double shortest = INFINITY;
    for (int32_t i = 1; i < schedule->n_knots; i++)
        if (schedule->knot[i].time > schedule->knot[i - 1].time)
            shortest = fmin(shortest, schedule->knot[i].time - schedule->knot[i - 1].time);
    return shortest;
}
