/* Crops, bins and smooths a volume, slice by slice, keeping only the slices that the filter spans.
 */
#pragma once

#include "scan/census.h"

enum {
    KF_MAX_SMOOTH = 10, /* voxels */
};

/* Voxels from `first` up to, but without, `end`. */
typedef struct {
    int32_t first[3], end[3];
} KfCrop;

typedef struct {
    int count;
    float value[KF_MAX_LABELS];
} KfLabels;

typedef struct {
    KfCrop crop;
    int32_t bin;   /* a block of this side becomes its mean; what is left over is dropped */
    double smooth; /* the standard deviation of a Gaussian filter, in binned voxels; or 0 */
    /* If there are any, these values first become 0 and all others 1. A block that is half of each
     * then leans to its first voxel, so that binning favours neither. */
    KfLabels pores;
} KfSlicing;

static inline bool kf_labels_contain(const KfLabels *labels, float value)
{
    for (int i = 0; i < labels->count; i++)
        if (labels->value[i] == value)
            return true;
    return false;
}

static inline int32_t kf_slicing_size(const KfSlicing *slicing, int axis)
{
    return (slicing->crop.end[axis] - slicing->crop.first[axis]) / slicing->bin;
}

/* Fails where the crop does not lie in `volume`, or holds no whole block. */
bool kf_slicing_check(const KfSlicing *slicing, const KfVolume *volume, GError **error);

typedef struct KfSlicer KfSlicer;

/* Borrows `volume`. Fails as kf_slicing_check() does. */
KfSlicer *kf_slicer_new(KfVolume *volume, const KfSlicing *slicing, GError **error);
void kf_slicer_free(KfSlicer *slicer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSlicer, kf_slicer_free)

/* Lends slice `z` of the result until the next call. Ascending order reads the file only once. */
const float *kf_slicer_get(KfSlicer *slicer, int32_t z, GError **error);
