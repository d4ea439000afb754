/* What is written over a picture: legend, axis triad, scale bar, inlet and outlet. */
#pragma once

#include "render/scene.h"

/* The lens is in the user units of `cr`. */
void kf_annotations_draw(const KfScene *scene, const KfLens *lens, cairo_t *cr);
