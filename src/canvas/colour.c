#include "canvas/colour.h"

enum {
    N_STOPS = 9
};

/* Samples of viridis, plasma and magma (Smith and van der Walt), cividis (Nuñez, Anderton and
 * Renslow) and cool–warm (Moreland). */
static const uint32_t map_stops[KF_N_COLOUR_MAPS][N_STOPS] = {
    {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725},
    {0x0d0887, 0x4c02a1, 0x7e03a8, 0xaa2395, 0xcc4778, 0xe66c5c, 0xf89540, 0xfdc527, 0xf0f921},
    {0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a, 0xe55064, 0xfb8761, 0xfec287, 0xfcfdbf},
    {0x00224e, 0x1a386f, 0x434e6c, 0x61656f, 0x7d7c78, 0x9b9476, 0xbcae6c, 0xdec958, 0xfee838},
    {0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b, 0xde604d, 0xb40426},
    {0x202020, 0x383838, 0x505050, 0x686868, 0x808080, 0x989898, 0xb0b0b0, 0xc8c8c8, 0xe0e0e0},
};

static const KfPalette light_palette = {
    .background = {255, 255, 255},
    .text = {40, 40, 46},
    .faint = {150, 150, 158},
    .accent = {28, 113, 216},
    .grain = {232, 223, 206},
    .neutral = {218, 218, 221},
    .of_void = {{42, 127, 200}, {235, 132, 42}, {0, 150, 110}},
};

static const KfPalette dark_palette = {
    .background = {40, 40, 44},
    .text = {236, 236, 240},
    .faint = {122, 122, 132},
    .accent = {120, 174, 237},
    .grain = {196, 188, 173},
    .neutral = {150, 150, 157},
    .of_void = {{52, 138, 214}, {240, 134, 40}, {16, 170, 126}},
};

const KfPalette *kf_palette_get(bool dark)
{
    return dark ? &dark_palette : &light_palette;
}

KfColour kf_colour(uint32_t hex)
{
    return (KfColour){(uint8_t)(hex >> 16), (uint8_t)(hex >> 8), (uint8_t)hex};
}

static uint8_t mix_channel(uint8_t a, uint8_t b, double share_of_b)
{
    return (uint8_t)lround(a + (b - a) * share_of_b);
}

KfColour kf_colour_mix(KfColour a, KfColour b, double share_of_b)
{
    return (KfColour){mix_channel(a.red, b.red, share_of_b),
                      mix_channel(a.green, b.green, share_of_b),
                      mix_channel(a.blue, b.blue, share_of_b)};
}

void kf_colour_set_source(KfColour colour, double alpha, cairo_t *cr)
{
    cairo_set_source_rgba(cr, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0, alpha);
}

KfColour kf_colour_accent(int index)
{
    static const uint32_t accents[KF_N_ACCENTS] = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7,
                                                   0xd55e00, 0x56b4e9, 0xf0e442};
    return kf_colour(accents[index % KF_N_ACCENTS]);
}

KfColour kf_colour_map_at(KfColourMap map, double position)
{
    const double along = fmin(fmax(position, 0), 1) * (N_STOPS - 1);
    const int stop = MIN((int)along, N_STOPS - 2);
    return kf_colour_mix(kf_colour(map_stops[map][stop]), kf_colour(map_stops[map][stop + 1]),
                         along - stop);
}
