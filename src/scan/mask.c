#include "scan/mask.h"

#include <math.h>

#define ROUNDING 1e-5     /* of the filter, as a share of the greatest value */
#define MOST_INSIDE 0.001 /* of the voxels in the middle, that may have the mask's value */
#define MOST_REPEATED 0.9 /* of them that may equal their neighbour, for the greys to be noisy */

enum {
    FEWEST_EDGES = 4, /* those along a core, or around a padded side */
    FEWEST_SAMPLES = 8,
};

static bool is_edge_flat(const KfSurvey *survey, int edge, float value)
{
    const int axis = edge / 4, u = (axis + 1) % 3, v = (axis + 2) % 3;
    const double tolerance =
        ROUNDING * fmax(fabs(survey->histogram.least), fabs(survey->histogram.greatest));
    int32_t at[3];
    at[u] = edge & 1 ? survey->size[u] - 1 : 0;
    at[v] = edge & 2 ? survey->size[v] - 1 : 0;
    for (at[axis] = 0; at[axis] < survey->size[axis]; at[axis]++)
        if (!(fabsf(kf_survey_at(survey, at) - value) <= tolerance))
            return false;
    return true;
}

static bool has_flat_edges(const KfSurvey *survey, bool from_last_corner)
{
    int32_t corner[3];
    for (int axis = 0; axis < 3; axis++)
        corner[axis] = from_last_corner ? survey->size[axis] - 1 : 0;
    int count = 0;
    for (int edge = 0; edge < 12; edge++)
        count += is_edge_flat(survey, edge, kf_survey_at(survey, corner));
    return count >= FEWEST_EDGES;
}

/* Pores that are clipped to black have the value of a black mask, and must stay pores. */
static bool is_foreign_to_middle(const float *slice, int64_t width, const KfCrop *crop, float value)
{
    const int32_t margin[2] = {(crop->end[0] - crop->first[0]) / 4,
                               (crop->end[1] - crop->first[1]) / 4};
    double count = 0, n_inside = 0, n_repeated = 0;
    for (int32_t y = crop->first[1] + margin[1]; y < crop->end[1] - margin[1]; y++)
        for (int32_t x = crop->first[0] + margin[0]; x + 1 < crop->end[0] - margin[0]; x++) {
            const float *voxel = slice + y * width + x;
            count++;
            n_inside += voxel[0] == value;
            n_repeated += voxel[0] == voxel[1];
        }
    return n_inside <= MOST_INSIDE * count && n_repeated < MOST_REPEATED * count;
}

bool kf_mask_find(KfVolume *volume, const KfSurvey *survey, float *mask, GError **error)
{
    *mask = NAN;
    if (MIN(survey->size[0], survey->size[1]) < FEWEST_SAMPLES)
        return true;
    const bool is_at_first = has_flat_edges(survey, false);
    if (!is_at_first && !has_flat_edges(survey, true))
        return true;

    /* The survey's values have been filtered, so the exact one comes from the volume. */
    const KfCrop *crop = &survey->slicing.crop;
    int32_t corner[3];
    for (int axis = 0; axis < 3; axis++)
        corner[axis] = is_at_first ? crop->first[axis] : crop->end[axis] - 1;
    g_autofree float *slice = kf_volume_new_slice(volume, error);
    if (!slice || !kf_volume_read(volume, corner[2], slice, error))
        return false;
    const float value = slice[(int64_t)corner[1] * volume->size[0] + corner[0]];
    if (!kf_volume_read(volume, (crop->first[2] + crop->end[2]) / 2, slice, error))
        return false;
    if (is_foreign_to_middle(slice, volume->size[0], crop, value))
        *mask = value;
    return true;
}
