/* Comparing rendered colours. */
#pragma once

#include "canvas/colour.h"

#include <stdlib.h>

/* The largest difference in any channel. */
static inline int kf_colour_difference(KfColour a, KfColour b)
{
    const int red = abs(a.red - b.red);
    const int green = abs(a.green - b.green);
    const int blue = abs(a.blue - b.blue);
    return MAX(red, MAX(green, blue));
}
