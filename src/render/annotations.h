/* What is written over a picture: legend, axis triad, scale bar, inlet and outlet. */
#pragma once

#include "render/scene.h"

/* The lens is in the user units of `cr`. */
void kf_annotations_draw(const KfScene *scene, const KfLens *lens, cairo_t *cr);

/* The heading of a pane, if it has one: just above the sample, but no higher than `least_y`. */
void kf_annotations_draw_heading(const KfScene *scene, const KfLens *lens, double least_y,
                                 cairo_t *cr);
