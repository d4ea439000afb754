/* How many values fall in each of many equal bins, and Otsu's threshold between them. */
#pragma once

#include <stdint.h>

enum {
    KF_HISTOGRAM_BINS = 1024
};

typedef struct {
    double least, greatest; /* of the values, and so of the bins */
    int64_t count[KF_HISTOGRAM_BINS];
} KfValueHistogram;

/* Leaves out the values that are not finite, and those above `limit`. */
void kf_value_histogram_fill(KfValueHistogram *histogram, const float *values, int32_t n_values,
                             float limit);

static inline double kf_value_histogram_get_centre(const KfValueHistogram *histogram, int bin)
{
    return histogram->least +
           (bin + 0.5) * (histogram->greatest - histogram->least) / KF_HISTOGRAM_BINS;
}

/* `value` with no more digits than tell one bin from the next. */
double kf_value_histogram_round(const KfValueHistogram *histogram, double value);

/* The centre of the bin up to which `share` of the values lie. */
double kf_value_histogram_find_quantile(const KfValueHistogram *histogram, double share);

/* The threshold that leaves the least variance on its two sides (Otsu 1979), rounded. */
double kf_value_histogram_find_threshold(const KfValueHistogram *histogram);
