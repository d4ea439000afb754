/* The sides of the sample in a picture: their labels, and finding and marking them. */
#pragma once

#include "render/scene.h"

/* Whether a ray passes through a box. `entry` is the side by which it does. */
bool kf_ray_meets_box(KfRay ray, KfBox box, KfSide *entry);

void kf_sides_draw_labels(const KfScene *scene, const KfLens *lens, cairo_t *cr);

/* The side whose label is at a pixel; or KF_NO_BOUNDARY. */
KfBoundary kf_sides_pick_label(const KfScene *scene, const KfLens *lens, KfPixel pixel);

/* The boundary that a pixel means: by its label, by its surface, or by where that would be if it
 * were not cut away; or KF_NO_BOUNDARY. */
KfBoundary kf_sides_pick(const KfScene *scene, const KfLens *lens, KfPixel pixel);

/* These mark a boundary over a finished picture, even where it is hidden. */
void kf_sides_tint(const KfScene *scene, const KfLens *lens, KfBoundary boundary, KfColour colour,
                   cairo_t *cr);
void kf_sides_outline(const KfScene *scene, const KfLens *lens, KfBoundary boundary,
                      KfColour colour, cairo_t *cr);
