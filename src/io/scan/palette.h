/* The palette of a PNG or a BMP. A grey one gives greys. One with colours marks labels, which are
 * the places in it, since two colours may be equally bright. */
#pragma once

#include "scan/volume.h"

typedef struct {
    int count;
    uint8_t colour[256][3]; /* red, green, blue */
} KfImagePalette;

/* Fills in the value that each place stands for, and tells `volume` where those are labels. */
void kf_image_palette_apply(const KfImagePalette *palette, KfVolume *volume, float value[256]);
