#include "scan/resampler.h"

#include "base/i18n.h"
#include "scan/memory.h"

#include <math.h>

/* The two voxels of the volume between whose centres a cube's centre lies, along one axis. */
typedef struct {
    int32_t before, after;
    float share; /* of the one after */
} Neighbours;

struct KfResampler {
    KfVolume *volume;
    const KfSlicing *slicing;
    int32_t size[3];

    float *read[2];  /* slices of the volume: slice z has the place z % 2 */
    int32_t held[2]; /* the z in each place, or −1 */

    /* These are NULL where the voxels are cubes already. */
    Neighbours *neighbours[3];
    float *cubes;
};

static Neighbours *list_neighbours(const KfSlicing *slicing, int axis)
{
    const int32_t count = kf_slicing_count_cubes(slicing, axis);
    const int32_t first = slicing->crop.first[axis], length = slicing->crop.end[axis] - first;
    Neighbours *neighbours = g_new(Neighbours, count);
    for (int32_t i = 0; i < count; i++) {
        const double centre = fmin(fmax((i + 0.5) * length / count - 0.5, 0), length - 1);
        const int32_t before = (int32_t)(slicing->is_grey ? centre : centre + 0.5);
        const float share = slicing->is_grey ? (float)(centre - before) : 0;
        neighbours[i] = (Neighbours){first + before, first + before + (share > 0), share};
    }
    return neighbours;
}

KfResampler *kf_resampler_new(KfVolume *volume, const KfSlicing *slicing, GError **error)
{
    KfResampler *resampler = g_new(KfResampler, 1);
    *resampler = (KfResampler){.volume = volume, .slicing = slicing, .held = {-1, -1}};
    bool is_stretched = false;
    for (int axis = 0; axis < 3; axis++) {
        resampler->size[axis] = kf_slicing_count_cubes(slicing, axis);
        is_stretched = is_stretched || slicing->stretch[axis] > 1;
    }
    resampler->read[0] = kf_volume_new_slice(volume, error);
    if (resampler->read[0] && !is_stretched)
        return resampler;

    const int64_t area = (int64_t)resampler->size[0] * resampler->size[1];
    resampler->read[1] = resampler->read[0] ? kf_volume_new_slice(volume, error) : NULL;
    if (!resampler->read[1] ||
        !kf_memory_check(_("One slice"), (double)area * sizeof(float), resampler->size, error)) {
        kf_resampler_free(resampler);
        return NULL;
    }
    resampler->cubes = g_new(float, area);
    for (int axis = 0; axis < 3; axis++)
        resampler->neighbours[axis] = list_neighbours(slicing, axis);
    return resampler;
}

void kf_resampler_free(KfResampler *resampler)
{
    if (!resampler)
        return;
    g_free(resampler->read[0]);
    g_free(resampler->read[1]);
    for (int axis = 0; axis < 3; axis++)
        g_free(resampler->neighbours[axis]);
    g_free(resampler->cubes);
    g_free(resampler);
}

static bool read_masked(const KfResampler *resampler, int32_t z, float *slice, GError **error)
{
    if (!kf_volume_read(resampler->volume, z, slice, error))
        return false;
    const int64_t area = (int64_t)resampler->volume->size[0] * resampler->volume->size[1];
    for (int64_t i = 0; resampler->slicing->has_mask && i < area; i++)
        if (slice[i] == resampler->slicing->mask)
            slice[i] = NAN;
    return true;
}

static const float *get_read(KfResampler *resampler, int32_t z, GError **error)
{
    const int place = z % 2;
    if (resampler->held[place] != z)
        resampler->held[place] = read_masked(resampler, z, resampler->read[place], error) ? z : -1;
    return resampler->held[place] == z ? resampler->read[place] : NULL;
}

/* Interpolation does not spread a missing value beyond its own voxel. */
static float mix(float before, float after, float share)
{
    const float mixed = before + share * (after - before);
    if (isfinite(mixed))
        return mixed;
    return share < 0.5f ? before : after;
}

static float mix_in_slice(const float *slice, int64_t width, Neighbours x, Neighbours y)
{
    const float *before = slice + y.before * width, *after = slice + y.after * width;
    return mix(mix(before[x.before], before[x.after], x.share),
               mix(after[x.before], after[x.after], x.share), y.share);
}

static float *resample(KfResampler *resampler, Neighbours z, GError **error)
{
    const float *before = get_read(resampler, z.before, error);
    const float *after = before ? get_read(resampler, z.after, error) : NULL;
    if (!after)
        return NULL;
    const int64_t width = resampler->volume->size[0];
    float *cube = resampler->cubes;
    for (int32_t j = 0; j < resampler->size[1]; j++)
        for (int32_t i = 0; i < resampler->size[0]; i++) {
            const Neighbours x = resampler->neighbours[0][i], y = resampler->neighbours[1][j];
            *cube++ =
                mix(mix_in_slice(before, width, x, y), mix_in_slice(after, width, x, y), z.share);
        }
    return resampler->cubes;
}

float *kf_resampler_get(KfResampler *resampler, int32_t z, int64_t *stride, GError **error)
{
    if (resampler->cubes) {
        *stride = resampler->size[0];
        return resample(resampler, resampler->neighbours[2][z], error);
    }
    const int32_t *first = resampler->slicing->crop.first;
    *stride = resampler->volume->size[0];
    if (!read_masked(resampler, first[2] + z, resampler->read[0], error))
        return NULL;
    return resampler->read[0] + first[1] * *stride + first[0];
}
