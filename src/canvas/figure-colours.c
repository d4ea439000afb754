#include "canvas/figure-colours.h"

/* Among Okabe and Ito's. */
enum {
    PINK = 3,
    SKY = 5,
    YELLOW = 6
};

KfColour kf_colour_of_cell(int p, KfDimension lower, const KfPalette *palette)
{
    if (p == KF_POLYHEDRON)
        return kf_colour_accent(SKY);
    if (p == 2)
        return kf_colour_accent(lower == KF_VERTEX ? YELLOW : PINK);
    const int upper = (int)lower + p;
    return upper == KF_VERTEX ? palette->text : palette->of_void[KF_POLYHEDRON - upper];
}

static bool is_light(KfColour colour)
{
    return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue > 140;
}

KfColour kf_colour_of_sign(double value, const KfPalette *palette)
{
    const bool on_light = is_light(palette->background);
    if (isnan(value))
        return kf_colour_of_cell(KF_POLYHEDRON, KF_VERTEX, palette);
    if (value == 0)
        return palette->faint;
    if (value > 0)
        return kf_colour(on_light ? 0xd01c28 : 0xf0464e);
    return kf_colour(on_light ? 0x5b2bb5 : 0xb08cff);
}

KfColour kf_colour_of_share(double share, const KfPalette *palette)
{
    return kf_colour_mix(kf_colour_mix(palette->faint, palette->background, 0.7),
                         kf_colour_of_sign(share, palette), fmin(fabs(share), 1));
}

KfColour kf_colour_on(KfColour ground)
{
    return kf_colour(is_light(ground) ? 0x101014 : 0xffffff);
}
