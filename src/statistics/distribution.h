/* A distribution of volumes, in m³. Immutable, and shared by reference count. */
#pragma once

#include "base/random.h"

#include <glib.h>
#include <stdbool.h>

typedef struct {
    double volume;
    double probability; /* that a volume is no greater */
} KfQuantile;

/* Either a cumulative curve, linear between its points, or a lognormal, which has no points. */
typedef struct {
    int32_t n_points;
    KfQuantile *points;     /* neither member ever falls; the probability runs from 0 to 1 */
    double mean, deviation; /* of the volume */
} KfDistribution;

/* The probabilities may end at any positive total, such as 100. What lies below the first is given
 * to the first volume. Fails where a volume is not positive, or where either member falls. */
KfDistribution *kf_distribution_new_curve(const KfQuantile *points, int32_t count, GError **error);

/* From measured volumes in any order, which are spaced evenly in probability. A long list is
 * thinned to some thousands of points, but keeps both its tails. */
KfDistribution *kf_distribution_new_list(const double *volumes, int32_t count, GError **error);

/* From the mean and standard deviation of the volume, or of the equivalent diameter in m. */
KfDistribution *kf_distribution_new_lognormal(double mean, double deviation, GError **error);
KfDistribution *kf_distribution_new_lognormal_diameter(double mean, double deviation,
                                                       GError **error);

KfDistribution *kf_distribution_ref(const KfDistribution *distribution);
void kf_distribution_unref(KfDistribution *distribution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfDistribution, kf_distribution_unref)

/* The volume at a cumulative probability, and the reverse. */
double kf_distribution_quantile(const KfDistribution *distribution, double probability);
double kf_distribution_probability(const KfDistribution *distribution, double volume);

/* Takes one number from the stream. */
double kf_distribution_draw(const KfDistribution *distribution, KfRandom *random);

/* The volume of a sphere, and the reverse. */
double kf_sphere_volume(double diameter);
double kf_sphere_diameter(double volume);

/* Orders doubles, for qsort(). */
int kf_compare_doubles(const void *a, const void *b);
