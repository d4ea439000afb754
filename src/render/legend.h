/* The key to a scene's colours. */
#pragma once

#include "render/scene.h"

/* Draws it against the right-hand edge of a picture, about its middle. */
void kf_legend_draw(const KfScene *scene, double width, double height, cairo_t *cr);
