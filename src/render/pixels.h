/* Directions in a picture. */
#pragma once

#include "canvas/camera.h"

static inline KfPixel kf_pixel_step(KfPixel from, KfPixel direction, double distance)
{
    return (KfPixel){from.x + direction.x * distance, from.y + direction.y * distance};
}

static inline KfPixel kf_pixel_direction(KfPixel from, KfPixel to)
{
    const double length = fmax(kf_pixel_distance(from, to), 1e-9);
    return (KfPixel){(to.x - from.x) / length, (to.y - from.y) / length};
}
