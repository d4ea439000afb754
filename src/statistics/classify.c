#include "statistics/classify.h"

#include "statistics/distribution.h"

#include <stdlib.h>

static const double thin_below = 0.35, voluminous_above = 0.64;

KfVoidKind kf_feature_classify(KfFeature feature, double smallest_grain)
{
    qsort(feature.extent, 3, sizeof *feature.extent, kf_compare_doubles);
    const double shortest = feature.extent[0];
    const double intermediate = feature.extent[1];
    const double longest = feature.extent[2];
    if (intermediate / longest < thin_below)
        return KF_CHANNEL;
    if (feature.volume < smallest_grain)
        return KF_CRACK;
    return shortest / longest > voluminous_above ? KF_PORE : KF_CRACK;
}
