#include "structure/size-curve.h"

#include <math.h>

GArray *kf_size_curve_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(KfSizePoint));
}

static int compare_points(const void *first, const void *second)
{
    const KfSizePoint *a = first;
    const KfSizePoint *b = second;
    return (a->diameter > b->diameter) - (a->diameter < b->diameter);
}

void kf_size_curve_sort(GArray *curve)
{
    g_array_sort(curve, compare_points);
}

double kf_size_curve_median(const GArray *curve)
{
    for (guint i = 0; curve && i < curve->len; i++) {
        const KfSizePoint here = kf_size_curve_at(curve, i);
        const KfSizePoint next =
            i + 1 < curve->len ? kf_size_curve_at(curve, i + 1) : (KfSizePoint){here.diameter, 0};
        if (here.share >= 0.5 && next.share < 0.5)
            return here.diameter +
                   (next.diameter - here.diameter) * (here.share - 0.5) / (here.share - next.share);
    }
    return NAN;
}

double kf_washburn(double diameter_or_pressure)
{
    const double surface_tension = 0.485;
    const double contact_angle = 140 * G_PI / 180;
    return 4 * surface_tension * fabs(cos(contact_angle)) / diameter_or_pressure;
}
