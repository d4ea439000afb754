#include "statistics/distribution.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>
#include <stdlib.h>

enum {
    MIDDLE_POINTS = 4000,
    TAIL_POINTS = 1000,
};

/* m³. Sums and squares of volumes within these stay finite and positive. */
static const double least_volume = 1e-60, greatest_volume = 1e30;

/* A lognormal ends this many standard deviations out, where doubles no longer resolve its tail. */
static const double widest_score = 8.5;

double kf_sphere_volume(double diameter)
{
    return G_PI / 6 * diameter * diameter * diameter;
}

double kf_sphere_diameter(double volume)
{
    return cbrt(6 / G_PI * volume);
}

int kf_compare_doubles(const void *a, const void *b)
{
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}

static bool check_volume(double volume, GError **error)
{
    return (volume >= least_volume && volume <= greatest_volume) ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("A size must be positive, and neither absurdly small nor absurdly large."));
}

static bool check_curve(const KfQuantile *points, int32_t count, GError **error)
{
    if (count == 0)
        return kf_fail(error, KF_ERROR_VALUE, _("There are no sizes."));
    KfQuantile last = {0, 0};
    for (int32_t i = 0; i < count; last = points[i++]) {
        if (!check_volume(points[i].volume, error))
            return false;
        if (points[i].volume < last.volume || !(points[i].probability >= last.probability))
            return kf_fail(error, KF_ERROR_VALUE,
                           _("A cumulative curve must not fall as the size grows."));
    }
    return (last.probability > 0 && isfinite(last.probability)) ||
           kf_fail(error, KF_ERROR_VALUE, _("No size has a share above 0."));
}

/* Between two points, volumes are uniform. */
static void measure_curve(KfDistribution *curve)
{
    double mean_square = 0;
    for (int32_t i = 1; i < curve->n_points; i++) {
        const double low = curve->points[i - 1].volume;
        const double high = curve->points[i].volume;
        const double share = curve->points[i].probability - curve->points[i - 1].probability;
        curve->mean += share * (low + high) / 2;
        mean_square += share * (low * low + low * high + high * high) / 3;
    }
    curve->deviation = sqrt(fmax(0, mean_square - curve->mean * curve->mean));
}

KfDistribution *kf_distribution_new_curve(const KfQuantile *points, int32_t count, GError **error)
{
    if (!check_curve(points, count, error))
        return NULL;
    KfDistribution *curve = g_atomic_rc_box_new0(KfDistribution);
    curve->points = g_new0(KfQuantile, (gsize)count + 1);
    if (points[0].probability > 0)
        curve->points[curve->n_points++] = (KfQuantile){points[0].volume, 0};
    for (int32_t i = 0; i < count; i++)
        curve->points[curve->n_points++] =
            (KfQuantile){points[i].volume, points[i].probability / points[count - 1].probability};
    measure_curve(curve);
    return curve;
}

KfDistribution *kf_distribution_new_list(const double *volumes, int32_t count, GError **error)
{
    g_autofree KfQuantile *points = g_new0(KfQuantile, (gsize)count + 1);
    for (int32_t i = 0; i < count; i++)
        points[i].volume = volumes[i];
    qsort(points, (size_t)count, sizeof *points, kf_compare_doubles);
    const int32_t stride = MAX(1, count / MIDDLE_POINTS);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (i % stride == 0 || i < TAIL_POINTS || i >= count - TAIL_POINTS)
            points[kept++] = (KfQuantile){points[i].volume, count > 1 ? i : 1};
    return kf_distribution_new_curve(points, kept, error);
}

static bool check_deviation(double mean, double deviation, GError **error)
{
    return (deviation >= 0 && deviation <= 1e6 * mean) ||
           kf_fail(error, KF_ERROR_VALUE,
                   _("A standard deviation must not be negative, nor absurdly larger than its "
                     "mean."));
}

KfDistribution *kf_distribution_new_lognormal(double mean, double deviation, GError **error)
{
    if (!check_volume(mean, error) || !check_deviation(mean, deviation, error))
        return NULL;
    KfDistribution *lognormal = g_atomic_rc_box_new(KfDistribution);
    *lognormal = (KfDistribution){.mean = mean, .deviation = deviation};
    return lognormal;
}

/* The cube of a lognormal is lognormal, with three times the deviation in its logarithm. */
KfDistribution *kf_distribution_new_lognormal_diameter(double mean, double deviation,
                                                       GError **error)
{
    if (!check_volume(kf_sphere_volume(mean), error) || !check_deviation(mean, deviation, error))
        return NULL;
    const double log_variance = log1p(pow(deviation / mean, 2));
    const double volume = kf_sphere_volume(mean) * exp(3 * log_variance);
    return kf_distribution_new_lognormal(volume, volume * sqrt(expm1(9 * log_variance)), error);
}

KfDistribution *kf_distribution_ref(const KfDistribution *distribution)
{
    return g_atomic_rc_box_acquire((KfDistribution *)distribution);
}

static void clear(void *distribution)
{
    g_free(((KfDistribution *)distribution)->points);
}

void kf_distribution_unref(KfDistribution *distribution)
{
    if (distribution)
        g_atomic_rc_box_release_full(distribution, clear);
}

static double normal_probability(double score)
{
    return erfc(-score / G_SQRT2) / 2;
}

static double normal_quantile(double probability)
{
    double low = -widest_score;
    double high = widest_score;
    while (high - low > 1e-12) {
        const double middle = (low + high) / 2;
        *(normal_probability(middle) < probability ? &low : &high) = middle;
    }
    return (low + high) / 2;
}

static double log_deviation(const KfDistribution *lognormal)
{
    return sqrt(log1p(pow(lognormal->deviation / lognormal->mean, 2)));
}

/* The first point that lies beyond `limit` in either member; or n_points. */
static int32_t find_beyond(const KfDistribution *curve, KfQuantile limit)
{
    int32_t low = 0;
    int32_t high = curve->n_points;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        const KfQuantile *point = &curve->points[middle];
        if (point->volume > limit.volume || point->probability > limit.probability)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

double kf_distribution_quantile(const KfDistribution *distribution, double probability)
{
    if (!distribution->points) {
        const double sigma = log_deviation(distribution);
        return distribution->mean * exp(sigma * (normal_quantile(probability) - sigma / 2));
    }
    const int32_t i = find_beyond(distribution, (KfQuantile){INFINITY, probability});
    if (i == 0 || i == distribution->n_points)
        return distribution->points[MAX(i - 1, 0)].volume;
    const KfQuantile low = distribution->points[i - 1];
    const KfQuantile high = distribution->points[i];
    return low.volume + (high.volume - low.volume) * (probability - low.probability) /
                            (high.probability - low.probability);
}

double kf_distribution_probability(const KfDistribution *distribution, double volume)
{
    if (!distribution->points) {
        const double sigma = log_deviation(distribution);
        if (sigma == 0 || volume <= 0)
            return volume >= distribution->mean;
        return normal_probability(log(volume / distribution->mean) / sigma + sigma / 2);
    }
    const int32_t i = find_beyond(distribution, (KfQuantile){volume, INFINITY});
    if (i == 0 || i == distribution->n_points)
        return i > 0;
    const KfQuantile low = distribution->points[i - 1];
    const KfQuantile high = distribution->points[i];
    return low.probability + (high.probability - low.probability) * (volume - low.volume) /
                                 (high.volume - low.volume);
}

double kf_distribution_draw(const KfDistribution *distribution, KfRandom *random)
{
    return kf_distribution_quantile(distribution, kf_random_uniform(random));
}
