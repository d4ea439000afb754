#include "scan/histogram.h"

#include <glib.h>
#include <math.h>

void kf_value_histogram_fill(KfValueHistogram *histogram, const float *values, int32_t n_values,
                             float limit)
{
    float least = INFINITY, greatest = -INFINITY;
    for (int32_t i = 0; i < n_values; i++)
        if (isfinite(values[i]) && values[i] <= limit) {
            least = MIN(least, values[i]);
            greatest = MAX(greatest, values[i]);
        }
    *histogram = (KfValueHistogram){0};
    if (least > greatest)
        return;
    histogram->least = least;
    histogram->greatest = greatest;

    const double per_value = least < greatest ? KF_HISTOGRAM_BINS / ((double)greatest - least) : 0;
    for (int32_t i = 0; i < n_values; i++)
        if (values[i] >= least && values[i] <= greatest) {
            const int bin = (int)((values[i] - histogram->least) * per_value);
            histogram->count[MIN(bin, KF_HISTOGRAM_BINS - 1)]++;
        }
}

double kf_value_histogram_round(const KfValueHistogram *histogram, double value)
{
    const double width = (histogram->greatest - histogram->least) / KF_HISTOGRAM_BINS;
    if (width == 0)
        return value;
    const double per_digit = pow(10, -floor(log10(width)));
    return round(value * per_digit) / per_digit;
}

double kf_value_histogram_find_quantile(const KfValueHistogram *histogram, double share)
{
    int64_t count = 0;
    for (int bin = 0; bin < KF_HISTOGRAM_BINS; bin++)
        count += histogram->count[bin];
    double wanted = share * (double)count;
    int bin = 0;
    for (; bin < KF_HISTOGRAM_BINS - 1 && wanted > (double)histogram->count[bin]; bin++)
        wanted -= (double)histogram->count[bin];
    return kf_value_histogram_get_centre(histogram, bin);
}

double kf_value_histogram_find_threshold(const KfValueHistogram *histogram)
{
    double count = 0, sum = 0;
    for (int bin = 0; bin < KF_HISTOGRAM_BINS; bin++) {
        count += (double)histogram->count[bin];
        sum += (double)histogram->count[bin] * bin;
    }
    /* Empty bins leave the variance as it is. Of a run of them, the middle is taken. */
    double count_below = 0, sum_below = 0, best = 0;
    int first_best = 0, last_best = 0;
    for (int bin = 0; bin < KF_HISTOGRAM_BINS - 1; bin++) {
        count_below += (double)histogram->count[bin];
        sum_below += (double)histogram->count[bin] * bin;
        const double gap = sum * count_below - sum_below * count;
        const double between = gap > 0 ? gap * gap / (count_below * (count - count_below)) : 0;
        first_best = between > best ? bin : first_best;
        last_best = between >= best ? bin : last_best;
        best = fmax(best, between);
    }
    const double width = (histogram->greatest - histogram->least) / KF_HISTOGRAM_BINS;
    return kf_value_histogram_round(histogram, histogram->least +
                                                   width * ((first_best + last_best) / 2.0 + 1));
}
