#include "scan/slicer.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/memory.h"

#include <math.h>
#include <string.h>

enum {
    MAX_TAPS = 6 * KF_MAX_SMOOTH + 1,
    LANES = 8, /* loops of a fixed length become vector instructions */
};

struct KfSlicer {
    KfVolume *volume;
    KfSlicing slicing;
    int32_t size[3];
    int64_t area;
    int radius, n_taps;
    float weight[MAX_TAPS];

    float *read;            /* a slice of the volume */
    float *binned;          /* n_taps slices: slice z has the place z % n_taps */
    int32_t held[MAX_TAPS]; /* the z in each place, or −1 */
    float *along_z, *smoothed;
    float *row; /* with `radius` more at each end */
};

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
    slicer->volume = volume;
    slicer->slicing = *slicing;
    for (int axis = 0; axis < 3; axis++)
        slicer->size[axis] = kf_slicing_size(slicing, axis);
    slicer->area = (int64_t)slicer->size[0] * slicer->size[1];
    weigh(slicer);

    const double bytes = (double)slicer->area * (slicer->n_taps + 2) * sizeof(float);
    if (!kf_memory_check(_("The filter"), bytes, slicer->size, error))
        return NULL;
    slicer->read = kf_volume_new_slice(volume, error);
    if (!slicer->read)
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
    g_free(slicer->read);
    g_free(slicer->binned);
    g_free(slicer->along_z);
    g_free(slicer->smoothed);
    g_free(slicer->row);
    g_free(slicer);
}

static void mark_solid(const KfLabels *pores, float *row, int32_t length)
{
    int32_t x = 0;
    if (pores->count == 1) {
        const float pore = pores->value[0];
        for (; x + LANES <= length; x += LANES)
            for (int lane = 0; lane < LANES; lane++)
                row[x + lane] = row[x + lane] == pore ? 0.0f : 1.0f;
    }
    for (; x < length; x++)
        row[x] = kf_labels_contain(pores, row[x]) ? 0.0f : 1.0f;
}

/* Adds one row of the volume to the means of its blocks. `lean` goes to the first voxel. */
static void add_to_blocks(const float *row, int32_t bin, float lean, float *means, int32_t n_blocks)
{
    const float share = 1 / ((float)bin * (float)bin * (float)bin);
    for (int32_t block = 0; block < n_blocks; block++, row += bin) {
        float sum = lean * (row[0] - 0.5f);
        for (int32_t i = 0; i < bin; i++)
            sum += row[i];
        means[block] += sum * share;
    }
}

static bool read_binned(KfSlicer *slicer, int32_t z, float *slice, GError **error)
{
    const KfSlicing *slicing = &slicer->slicing;
    const int32_t *first = slicing->crop.first;
    const int32_t bin = slicing->bin, width = slicer->size[0];
    if (bin > 1)
        memset(slice, 0, slicer->area * sizeof *slice);
    for (int32_t layer = 0; layer < bin; layer++) {
        if (!kf_volume_read(slicer->volume, first[2] + z * bin + layer, slicer->read, error))
            return false;
        for (int32_t y = 0; y < slicer->size[1] * bin; y++) {
            float *row =
                slicer->read + (int64_t)(first[1] + y) * slicer->volume->size[0] + first[0];
            float *result = slice + (int64_t)(y / bin) * width;
            const bool leans = slicing->pores.count > 0 && layer == 0 && y % bin == 0;
            if (slicing->pores.count > 0)
                mark_solid(&slicing->pores, row, width * bin);
            if (bin == 1)
                memcpy(result, row, width * sizeof *row);
            else
                add_to_blocks(row, bin, leans ? 0.5f : 0, result, width);
        }
    }
    return true;
}

static const float *get_binned(KfSlicer *slicer, int32_t z, GError **error)
{
    const int place = z % slicer->n_taps;
    float *slice = slicer->binned + place * slicer->area;
    if (slicer->held[place] != z)
        slicer->held[place] = read_binned(slicer, z, slice, error) ? z : -1;
    return slicer->held[place] == z ? slice : NULL;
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
static void smooth_row(KfSlicer *slicer, int32_t y)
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
    blend(slicer, line, width, slicer->smoothed + (int64_t)y * width);
}

const float *kf_slicer_get(KfSlicer *slicer, int32_t z, GError **error)
{
    if (slicer->radius == 0)
        return get_binned(slicer, z, error);

    const float *line[MAX_TAPS];
    for (int tap = 0; tap < slicer->n_taps; tap++) {
        line[tap] =
            get_binned(slicer, CLAMP(z + tap - slicer->radius, 0, slicer->size[2] - 1), error);
        if (!line[tap])
            return NULL;
    }
    blend(slicer, line, slicer->area, slicer->along_z);
    for (int32_t y = 0; y < slicer->size[1]; y++)
        smooth_row(slicer, y);
    return slicer->smoothed;
}
