/* A grey scan of a synthetic sandstone, to try the program on: round grains, packed, overgrown with
 * cement, blurred, and given noise. */
#pragma once

#include "scan/volume.h"

enum {
    KF_SYNTHETIC_SIDE = 160, /* voxels, unless the user asks for another */
    KF_SYNTHETIC_LEAST_SIDE = 48,
    KF_SYNTHETIC_MOST_SIDE = 800,
};

#define KF_SYNTHETIC_POROSITY 0.2

/* A cube of `side` voxels of 10 µm, with whole values from 0 to 255; pores are dark. `porosity` is
 * a fraction. The same seed gives the same scan. */
KfVolume *kf_synthetic_new(int32_t side, double porosity, uint64_t seed, const KfProgress *progress,
                           GError **error);
