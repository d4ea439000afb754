/* Arrows in figures and diagrams. They take Cairo's present source. */
#pragma once

#include "canvas/camera.h"

#include <cairo.h>

/* Fills an arrowhead about `at` that points as `from` → `to` does, and is 2 · `size` long. */
void kf_arrowhead_draw(KfPixel at, KfPixel from, KfPixel to, double size, cairo_t *cr);
