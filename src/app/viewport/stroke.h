/* One stroke of the brush: from the pointer's way across the picture to the elements painted. */
#pragma once

#include "app/model/document.h"

typedef struct KfStroke KfStroke;

/* Begins at a pixel of `scene`, and picks in that scene throughout, so that what it has painted
 * does not change what it hits. The document must outlive it. */
KfStroke *kf_stroke_begin(KfDocument *document, const KfScene *scene, const KfLens *lens,
                          KfPixel pixel);
void kf_stroke_free(KfStroke *stroke);

/* However far the pointer has jumped, the voids painted stay connected until it leaves the sample.
 */
void kf_stroke_move(KfStroke *stroke, const KfLens *lens, KfPixel to);

/* Paints what a click means, or the last stretch to a side at which the stroke ends. */
void kf_stroke_end(KfStroke *stroke, const KfLens *lens);
