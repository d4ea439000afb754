/* A linear or logarithmic range of values, with round ticks: for legends and the axes of plots. */
#pragma once

#include "base/number.h"

typedef struct {
    double min, max; /* min < max; both positive where logarithmic */
    bool logarithmic;
} KfScale;

enum {
    KF_MAX_TICKS = 16
};

typedef struct {
    int count;
    double value[KF_MAX_TICKS];
    KfText label[KF_MAX_TICKS];
} KfTicks;

/* A valid scale as near to the request as can be, even where the range is empty or reaches 0. */
KfScale kf_scale_between(double min, double max, bool logarithmic);

/* The scale widened to round ends. */
KfScale kf_scale_round(KfScale scale);

/* 0 at the minimum and 1 at the maximum, not clamped; and the reverse. */
double kf_scale_position(KfScale scale, double value);
double kf_scale_value(KfScale scale, double position);

/* About `wanted` round values within the scale. */
KfTicks kf_scale_ticks(KfScale scale, int wanted);

/* The same, with values that are round, and are labelled, in a unit of that size. */
KfTicks kf_scale_ticks_in_unit(KfScale scale, double unit, int wanted);

/* The number of the form 1, 2 or 5 × 10ⁿ that is nearest to a positive `value`. */
double kf_round_number(double value);

/* The round difference between one contour and the next. */
double kf_scale_contour_step(KfScale scale);
