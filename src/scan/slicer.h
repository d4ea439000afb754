/* Crops, resamples, bins and smooths a volume, slice by slice, keeping only the slices that the
 * filter spans. Binning and the filter skip values that are missing: those that are not finite, and
 * the mask. A result is NAN where most of what it spans is missing. */
#pragma once

#include "scan/census.h"
#include "scan/shading.h"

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
    bool has_mask;
    float mask;
    double stretch[3]; /* how many cubes a voxel is long; 0 is like 1 */
    bool is_grey;      /* cubes are interpolated between voxels, and not copied from the nearest */
    int32_t bin;       /* a block of this side becomes its mean; what is left over is dropped */
    double smooth;     /* the standard deviation of a Gaussian filter, in binned voxels; or 0 */
    KfShading shading; /* which is corrected after the filter */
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

/* As it can be typed again: "0:128,0:128,64:192". */
KfText kf_crop_text(const KfCrop *crop);

/* Along an axis, before binning. */
static inline int32_t kf_slicing_count_cubes(const KfSlicing *slicing, int axis)
{
    const int32_t length = slicing->crop.end[axis] - slicing->crop.first[axis];
    return slicing->stretch[axis] > 1 ? (int32_t)(length * slicing->stretch[axis] + 0.5) : length;
}

static inline int32_t kf_slicing_size(const KfSlicing *slicing, int axis)
{
    return kf_slicing_count_cubes(slicing, axis) / slicing->bin;
}

bool kf_slicing_equal(const KfSlicing *first, const KfSlicing *second);

/* The same slicing of the whole of `volume`, with no mask and no shading. */
KfSlicing kf_slicing_uncrop(KfSlicing slicing, const KfVolume *volume);

/* Fails where the crop does not lie in `volume`, or holds no whole block. */
bool kf_slicing_check(const KfSlicing *slicing, const KfVolume *volume, GError **error);

/* What a slicer has met so far. */
typedef struct {
    int64_t n_read, n_missing;     /* cubes; where the slicing has pores, none count as missing */
    bool has_label[KF_MAX_LABELS]; /* for each of its pores, where it has several */
} KfSliceCounts;

typedef struct KfSlicer KfSlicer;

/* Borrows `volume`. Fails as kf_slicing_check() does. */
KfSlicer *kf_slicer_new(KfVolume *volume, const KfSlicing *slicing, GError **error);
void kf_slicer_free(KfSlicer *slicer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSlicer, kf_slicer_free)

/* Lends slice `z` of the result until the next call. Ascending order reads the file only once. */
const float *kf_slicer_get(KfSlicer *slicer, int32_t z, GError **error);

const KfSliceCounts *kf_slicer_get_counts(const KfSlicer *slicer);
