/* The key to a scene's colours. */
#pragma once

#include "canvas/text.h"
#include "render/scene.h"

/* Draws it against the right-hand edge of a picture, about its middle. */
void kf_legend_draw(const KfScene *scene, double width, double height, cairo_t *cr);

/* Its size in a picture of that height. */
KfExtent kf_legend_measure(const KfScene *scene, double height);
