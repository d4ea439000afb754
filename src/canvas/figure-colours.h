/* The lesson's colours. Each has one meaning, in two dimensions as in three. */
#pragma once

#include "canvas/colour.h"

/* Of the p-cells whose lower element has the dimension `lower`. A node, and the 1-cells that lead
 * up to it, have the colour of the void that could be there in 3D. */
KfColour kf_colour_of_cell(int p, KfDimension lower, const KfPalette *palette);

/* Red above 0, violet below, and grey at 0. NAN has the colour of the corners that cause it. */
KfColour kf_colour_of_sign(double value, const KfPalette *palette);

/* From a faint grey at 0 to the colour of the sign at ±1. */
KfColour kf_colour_of_share(double share, const KfPalette *palette);

/* Black or white, whichever is easier to read on `ground`. */
KfColour kf_colour_on(KfColour ground);
