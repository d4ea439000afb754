/* The steps of a transient run, estimated from the sample where they are not given. */
#pragma once

#include "base/number.h"
#include "flow/stepper.h"

enum {
    KF_MAX_STEPS = 100000000
};

typedef struct {
    double end_time; /* s */
    int32_t n_steps; /* of equal length, and no longer than a step that was asked for */
} KfTiming;

/* The problem has been checked. An estimate costs about one steady solve. */
bool kf_timing_choose(const KfFlowProblem *problem, const KfProgress *progress, KfTiming *timing,
                      GError **error);

typedef struct {
    const char *symbol;
    double seconds;
} KfTimeUnit;

/* The second, or the part of it in which `seconds` reads best. */
KfTimeUnit kf_time_unit_for(double seconds);

/* As text for users, to four digits: "3.5 µs". */
KfText kf_time_readable(double seconds);

/* s. The last step ends exactly at the end time. */
static inline double kf_timing_time_of(KfTiming timing, int32_t step)
{
    return step == timing.n_steps ? timing.end_time : timing.end_time * step / timing.n_steps;
}
