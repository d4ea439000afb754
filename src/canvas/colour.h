/* Colours, colour maps and the light and dark palettes of pictures. */
#pragma once

#include "fabric/fabric.h"

#include <cairo.h>

typedef struct {
    uint8_t red, green, blue;
} KfColour;

typedef enum {
    KF_MAP_VIRIDIS,
    KF_MAP_PLASMA,
    KF_MAP_MAGMA,
    KF_MAP_CIVIDIS,
    KF_MAP_COOL_WARM,
    KF_MAP_GREY,
} KfColourMap;

enum {
    KF_N_COLOUR_MAPS = 6,
    KF_N_ACCENTS = 7,
};

typedef struct {
    KfColour background, text, faint, accent, grain, neutral;
    KfColour of_void[KF_N_VOID_KINDS];
} KfPalette;

const KfPalette *kf_palette_get(bool dark);

/* From 0xRRGGBB. */
KfColour kf_colour(uint32_t hex);
KfColour kf_colour_mix(KfColour a, KfColour b, double share_of_b);
void kf_colour_set_source(KfColour colour, double alpha, cairo_t *cr);

/* Okabe and Ito's colours, which colour-blind readers can tell apart. Repeats after the last. */
KfColour kf_colour_accent(int index);

/* `position` is clamped to 0 … 1. */
KfColour kf_colour_map_at(KfColourMap map, double position);
