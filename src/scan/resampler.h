/* The first steps of a slicing: it crops a volume, blanks its mask, and makes its voxels cubes. */
#pragma once

#include "scan/slicer.h"

typedef struct KfResampler KfResampler;

/* Borrows both. Fails for lack of memory. */
KfResampler *kf_resampler_new(KfVolume *volume, const KfSlicing *slicing, GError **error);
void kf_resampler_free(KfResampler *resampler);

/* Lends slice `z` of the cubes until the next call. The caller may change it. Each row starts
 * `*stride` values after the one before. */
float *kf_resampler_get(KfResampler *resampler, int32_t z, int64_t *stride, GError **error);
