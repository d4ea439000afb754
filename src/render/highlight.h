/* Marks elements of the mesh over a finished picture. */
#pragma once

#include "render/scene.h"

/* Tints what is drawn of each element in `selection` (int32_t), and traces its edges even where
 * they are hidden. The lens is in the user units of `cr`. */
void kf_highlight_draw(const KfScene *scene, const KfLens *lens, const GArray *selection,
                       KfColour colour, cairo_t *cr);
