/* Cumulative curves of the pore volume over a diameter: of pore sizes, or of mercury intrusion. */
#pragma once

#include <glib.h>

typedef struct {
    double diameter; /* m */
    double share; /* of the pore volume that is at least so wide, or is filled at that diameter */
} KfSizePoint;

/* A curve is an array of KfSizePoint, by rising diameter. */
GArray *kf_size_curve_new(void);

static inline KfSizePoint kf_size_curve_at(const GArray *curve, guint index)
{
    return g_array_index(curve, KfSizePoint, index);
}

void kf_size_curve_sort(GArray *curve);

/* The diameter at which the share falls through one half, interpolated; NAN where it does not. */
double kf_size_curve_median(const GArray *curve);

/* Washburn's equation for mercury, with a surface tension of 0.485 N/m and a contact angle of 140°.
 * It turns a diameter in m into the entry pressure in Pa, and that back into the diameter. */
double kf_washburn(double diameter_or_pressure);
