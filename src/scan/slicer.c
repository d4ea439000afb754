#include "scan/slicer.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/memory.h"
#include "scan/resampler.h"

#include <math.h>
#include <string.h>

enum {
    MAX_TAPS = 6 * KF_MAX_SMOOTH + 1,
    LANES = 8, /* loops of a fixed length become vector instructions */
};

struct KfSlicer {
    KfResampler *resampler;
    KfSlicing slicing;
    KfSliceCounts counts;
    int32_t size[3];
    int64_t area;
    int radius, n_taps;
    float weight[MAX_TAPS];

    float *binned;          /* n_taps slices: slice z has the place z % n_taps */
    int32_t held[MAX_TAPS]; /* the z in each place, or −1 */
    float *along_z, *smoothed;
    float *row; /* with `radius` more at each end */

    /* A missing value is binned and filtered as 0. These go through the same steps, and give the
     * share of each result that is missing. They are NULL until a missing value is met. */
    float *binned_missing, *smoothed_missing;
    bool has_missing[MAX_TAPS]; /* in each place */
};

KfText kf_crop_text(const KfCrop *crop)
{
    KfText text;
    g_snprintf(text.text, sizeof text.text, "%d:%d,%d:%d,%d:%d", crop->first[0], crop->end[0],
               crop->first[1], crop->end[1], crop->first[2], crop->end[2]);
    return text;
}

bool kf_slicing_equal(const KfSlicing *first, const KfSlicing *second)
{
    bool is_equal = first->bin == second->bin && first->smooth == second->smooth &&
                    first->is_grey == second->is_grey && first->has_mask == second->has_mask &&
                    (!first->has_mask || first->mask == second->mask) &&
                    kf_shading_equal(&first->shading, &second->shading) &&
                    first->pores.count == second->pores.count;
    for (int axis = 0; is_equal && axis < 3; axis++)
        is_equal = first->crop.first[axis] == second->crop.first[axis] &&
                   first->crop.end[axis] == second->crop.end[axis] &&
                   first->stretch[axis] == second->stretch[axis];
    for (int i = 0; is_equal && i < first->pores.count; i++)
        is_equal = first->pores.value[i] == second->pores.value[i];
    return is_equal;
}

KfSlicing kf_slicing_uncrop(KfSlicing slicing, const KfVolume *volume)
{
    slicing.crop = (KfCrop){.end = {volume->size[0], volume->size[1], volume->size[2]}};
    slicing.has_mask = false;
    slicing.shading = (KfShading){0};
    return slicing;
}

bool kf_slicing_check(const KfSlicing *slicing, const KfVolume *volume, GError **error)
{
    for (int axis = 0; axis < 3; axis++) {
        const int32_t first = slicing->crop.first[axis], end = slicing->crop.end[axis];
        if (first < 0 || end <= first || end > volume->size[axis])
            return kf_fail(error, KF_ERROR_VALUE,
                           _("The crop %d:%d does not lie within the scan’s %d voxels along %c."),
                           first, end, volume->size[axis], "xyz"[axis]);
        if (kf_slicing_size(slicing, axis) < 1)
            return kf_fail(error, KF_ERROR_VALUE,
                           _("Binning by %d leaves nothing of the %d voxels along %c."),
                           slicing->bin, end - first, "xyz"[axis]);
    }
    return true;
}

static void weigh(KfSlicer *slicer)
{
    const double sigma = slicer->slicing.smooth;
    slicer->radius = (int)lround(3 * sigma);
    slicer->n_taps = 2 * slicer->radius + 1;
    double sum = 0;
    for (int tap = 0; tap < slicer->n_taps; tap++) {
        const double sigmas = tap == slicer->radius ? 0 : (tap - slicer->radius) / sigma;
        slicer->weight[tap] = (float)exp(-sigmas * sigmas / 2);
        sum += slicer->weight[tap];
        slicer->held[tap] = -1;
    }
    for (int tap = 0; tap < slicer->n_taps; tap++)
        slicer->weight[tap] /= (float)sum;
}

KfSlicer *kf_slicer_new(KfVolume *volume, const KfSlicing *slicing, GError **error)
{
    g_return_val_if_fail(slicing->bin > 0 && slicing->smooth <= KF_MAX_SMOOTH, NULL);
    if (!kf_slicing_check(slicing, volume, error))
        return NULL;
    g_autoptr(KfSlicer) slicer = g_new0(KfSlicer, 1);
    slicer->slicing = *slicing;
    for (int axis = 0; axis < 3; axis++)
        slicer->size[axis] = kf_slicing_size(slicing, axis);
    slicer->area = (int64_t)slicer->size[0] * slicer->size[1];
    weigh(slicer);

    const double bytes = (double)slicer->area * (slicer->n_taps + 2) * sizeof(float);
    if (!kf_memory_check(_("The filter"), bytes, slicer->size, error))
        return NULL;
    slicer->resampler = kf_resampler_new(volume, &slicer->slicing, error);
    if (!slicer->resampler)
        return NULL;
    slicer->binned = g_new(float, slicer->area * slicer->n_taps);
    slicer->along_z = g_new(float, slicer->area);
    slicer->smoothed = g_new(float, slicer->area);
    slicer->row = g_new(float, slicer->size[0] + 2 * slicer->radius);
    return g_steal_pointer(&slicer);
}

void kf_slicer_free(KfSlicer *slicer)
{
    if (!slicer)
        return;
    kf_resampler_free(slicer->resampler);
    g_free(slicer->binned_missing);
    g_free(slicer->smoothed_missing);
    g_free(slicer->binned);
    g_free(slicer->along_z);
    g_free(slicer->smoothed);
    g_free(slicer->row);
    g_free(slicer);
}

static void mark_solid(KfSlicer *slicer, float *row, int32_t length)
{
    const KfLabels *pores = &slicer->slicing.pores;
    int32_t x = 0;
    if (pores->count == 1) {
        const float pore = pores->value[0];
        for (; x + LANES <= length; x += LANES)
            for (int lane = 0; lane < LANES; lane++)
                row[x + lane] = row[x + lane] == pore ? 0.0f : 1.0f;
    }
    for (; x < length; x++) {
        bool is_pore = false;
        for (int i = 0; i < pores->count; i++)
            if (row[x] == pores->value[i])
                is_pore = slicer->counts.has_label[i] = true;
        row[x] = is_pore ? 0.0f : 1.0f;
    }
}

static bool is_all_finite(const float *row, int32_t length)
{
    /* Zero times a value is NAN where that is not finite. */
    float sum[LANES] = {0};
    int32_t x = 0;
    for (; x + LANES <= length; x += LANES)
        for (int lane = 0; lane < LANES; lane++)
            sum[lane] += 0 * row[x + lane];
    for (; x < length; x++)
        sum[0] += 0 * row[x];
    for (int lane = 1; lane < LANES; lane++)
        sum[0] += sum[lane];
    return !isnan(sum[0]);
}

/* Sets the missing values of a row to 0, and adds them to row `y` of the shares in `place`. */
static bool take_missing(KfSlicer *slicer, float *row, int place, int32_t y, GError **error)
{
    if (!slicer->binned_missing) {
        const double bytes = (double)slicer->area * (slicer->n_taps + 1) * sizeof(float);
        if (!kf_memory_check(_("The filter"), bytes, slicer->size, error))
            return false;
        slicer->binned_missing = g_new0(float, slicer->area * slicer->n_taps);
        slicer->smoothed_missing = g_new(float, slicer->area);
    }
    slicer->has_missing[place] = true;
    const int32_t bin = slicer->slicing.bin;
    const float share = 1 / ((float)bin * (float)bin * (float)bin);
    float *shares = slicer->binned_missing + place * slicer->area + (int64_t)y * slicer->size[0];
    for (int32_t x = 0; x < slicer->size[0] * bin; x++)
        if (!isfinite(row[x])) {
            row[x] = 0;
            shares[x / bin] += share;
            slicer->counts.n_missing++;
        }
    return true;
}

/* Adds one row of the volume to the means of its blocks. The first voxel of a block gets the extra
 * weight `tie_break`. */
static void add_to_blocks(const float *row, int32_t bin, float tie_break, float *means,
                          int32_t n_blocks)
{
    const float share = 1 / ((float)bin * (float)bin * (float)bin);
    for (int32_t block = 0; block < n_blocks; block++, row += bin) {
        float sum = tie_break * (row[0] - 0.5f);
        for (int32_t i = 0; i < bin; i++)
            sum += row[i];
        means[block] += sum * share;
    }
}

/* Adds slice `z` of the cubes to the binned slice in `place`. */
static bool add_layer(KfSlicer *slicer, int32_t z, int place, GError **error)
{
    const int32_t bin = slicer->slicing.bin, width = slicer->size[0];
    const bool has_labels = slicer->slicing.pores.count > 0;
    int64_t stride = 0;
    float *layer = kf_resampler_get(slicer->resampler, z, &stride, error);
    for (int32_t y = 0; layer && y < slicer->size[1] * bin; y++) {
        float *row = layer + y * stride;
        float *result = slicer->binned + place * slicer->area + (int64_t)(y / bin) * width;
        slicer->counts.n_read += (int64_t)width * bin;
        if (has_labels)
            mark_solid(slicer, row, width * bin);
        else if (!is_all_finite(row, width * bin) &&
                 !take_missing(slicer, row, place, y / bin, error))
            return false;
        const bool breaks_ties = has_labels && z % bin == 0 && y % bin == 0;
        if (bin == 1)
            memcpy(result, row, width * sizeof *row);
        else
            add_to_blocks(row, bin, breaks_ties ? 0.5f : 0, result, width);
    }
    return layer != NULL;
}

/* Makes sure that slice `z` is in its place. */
static bool hold(KfSlicer *slicer, int32_t z, GError **error)
{
    const int place = z % slicer->n_taps;
    if (slicer->held[place] == z)
        return true;
    slicer->held[place] = -1;
    const int32_t bin = slicer->slicing.bin;
    if (bin > 1)
        memset(slicer->binned + place * slicer->area, 0, slicer->area * sizeof(float));
    if (slicer->has_missing[place])
        memset(slicer->binned_missing + place * slicer->area, 0, slicer->area * sizeof(float));
    slicer->has_missing[place] = false;
    for (int32_t layer = 0; layer < bin; layer++)
        if (!add_layer(slicer, z * bin + layer, place, error))
            return false;
    slicer->held[place] = z;
    return true;
}

/* result[i] = Σ weight[tap] · line[tap][i] */
static void blend(const KfSlicer *slicer, const float *const *line, int64_t length, float *result)
{
    int64_t i = 0;
    for (; i + LANES <= length; i += LANES) {
        float sum[LANES] = {0};
        for (int tap = 0; tap < slicer->n_taps; tap++)
            for (int lane = 0; lane < LANES; lane++)
                sum[lane] += slicer->weight[tap] * line[tap][i + lane];
        memcpy(result + i, sum, sizeof sum);
    }
    for (; i < length; i++) {
        result[i] = 0;
        for (int tap = 0; tap < slicer->n_taps; tap++)
            result[i] += slicer->weight[tap] * line[tap][i];
    }
}

/* Beyond its sides the scan continues with their values. */
static void smooth_row(KfSlicer *slicer, int32_t y, float *result)
{
    const int32_t width = slicer->size[0], radius = slicer->radius;
    const float *line[MAX_TAPS];
    for (int tap = 0; tap < slicer->n_taps; tap++)
        line[tap] =
            slicer->along_z + (int64_t)CLAMP(y + tap - radius, 0, slicer->size[1] - 1) * width;
    float *row = slicer->row + radius;
    blend(slicer, line, width, row);

    for (int i = 1; i <= radius; i++) {
        row[-i] = row[0];
        row[width - 1 + i] = row[width - 1];
    }
    for (int tap = 0; tap < slicer->n_taps; tap++)
        line[tap] = slicer->row + tap;
    blend(slicer, line, width, result + (int64_t)y * width);
}

static int32_t get_tapped_slice(const KfSlicer *slicer, int32_t z, int tap)
{
    return CLAMP(z + tap - slicer->radius, 0, slicer->size[2] - 1);
}

/* Filters the slices that `held` holds around `z`. Returns `result`, or without a filter the slice
 * itself. */
static const float *smooth(KfSlicer *slicer, const float *held, int32_t z, float *result)
{
    if (slicer->radius == 0)
        return held;
    const float *line[MAX_TAPS];
    for (int tap = 0; tap < slicer->n_taps; tap++)
        line[tap] = held + get_tapped_slice(slicer, z, tap) % slicer->n_taps * slicer->area;
    blend(slicer, line, slicer->area, slicer->along_z);
    for (int32_t y = 0; y < slicer->size[1]; y++)
        smooth_row(slicer, y, result);
    return result;
}

static const float *get_filtered(KfSlicer *slicer, int32_t z, GError **error)
{
    bool has_missing = false;
    for (int tap = 0; tap < slicer->n_taps; tap++) {
        const int32_t tapped = get_tapped_slice(slicer, z, tap);
        if (!hold(slicer, tapped, error))
            return NULL;
        has_missing = has_missing || slicer->has_missing[tapped % slicer->n_taps];
    }
    const float *values = smooth(slicer, slicer->binned, z, slicer->smoothed);
    if (!has_missing)
        return values;
    const float *missing = smooth(slicer, slicer->binned_missing, z, slicer->smoothed_missing);
    for (int64_t i = 0; i < slicer->area; i++)
        slicer->smoothed[i] = missing[i] <= 0.5f ? values[i] / (1 - missing[i]) : NAN;
    return slicer->smoothed;
}

const float *kf_slicer_get(KfSlicer *slicer, int32_t z, GError **error)
{
    const float *values = get_filtered(slicer, z, error);
    const KfShading *shading = &slicer->slicing.shading;
    if (!values || kf_shading_is_even(shading))
        return values;
    const int32_t *size = slicer->size;
    float *result = slicer->smoothed;
    for (int32_t y = 0; y < size[1]; y++) {
        const KfShadingRow row =
            kf_shading_get_row(shading, kf_shading_place(y, size[1]), kf_shading_place(z, size[2]));
        for (int32_t x = 0; x < size[0]; x++) {
            const double drift = kf_shading_row_get_drift(&row, kf_shading_place(x, size[0]));
            *result++ = kf_shading_correct(shading, drift, *values++);
        }
    }
    return slicer->smoothed;
}

const KfSliceCounts *kf_slicer_get_counts(const KfSlicer *slicer)
{
    return &slicer->counts;
}
