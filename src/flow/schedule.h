/* A value that varies in time. Immutable, and shared by reference count. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double time; /* s */
    double value;
} KfKnot;

/* Linear between its knots, and constant beyond them. Two knots at one time make a jump. */
typedef struct {
    char *name; /* of the table that it came from */
    int32_t n_knots;
    KfKnot *knot;
} KfSchedule;

/* `knots` holds at least one KfKnot, and their times never fall. */
KfSchedule *kf_schedule_new(const char *name, const GArray *knots);
KfSchedule *kf_schedule_ref(const KfSchedule *schedule);
void kf_schedule_unref(KfSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSchedule, kf_schedule_unref)

bool kf_schedule_equal(const KfSchedule *a, const KfSchedule *b); /* either may be NULL */

/* At a jump, the value before it. */
double kf_schedule_value_at(const KfSchedule *schedule, double time);

/* The mean between two times, the second of which is later. */
double kf_schedule_mean(const KfSchedule *schedule, double from, double to);

/* The shortest time between two knots that are no jump; infinite where there are none. */
double kf_schedule_shortest_interval(const KfSchedule *schedule);
