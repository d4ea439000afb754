/* The values of a scan before it is segmented. They come one slice at a time, so that they need
 * never fit in memory. One thread at a time may use a volume. */
#pragma once

#include "base/progress.h"
#include "scan/scan.h"

typedef struct {
    /* Fills `slice` with the size[0] × size[1] values at `z`, x fastest. */
    bool (*read)(void *state, int32_t z, float *slice, GError **error);
    GDestroyNotify free;
} KfVolumeReader;

typedef struct {
    char *name; /* of its file, for people; or NULL */
    int32_t size[3];
    double voxel;   /* m, or 0 where the file does not say */
    double spacing; /* the side of a voxel where the file gives it with no unit; else 0 */
    bool has_pore;  /* whether the format says which value is pore */
    float pore;
    bool is_synthetic, is_headerless;
    GPtrArray *notes; /* sentences on how the file was understood */

    const KfVolumeReader *reader;
    void *state;
} KfVolume;

/* Takes `state`, even where it fails because the size is beyond the limits. */
KfVolume *kf_volume_new(const int64_t size[3], const KfVolumeReader *reader, void *state,
                        GError **error);

/* The pores of a segmented scan as 1, and its solid as 0. */
KfVolume *kf_volume_new_for_scan(const KfScan *scan);

void kf_volume_free(KfVolume *volume);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfVolume, kf_volume_free)

void kf_volume_note(KfVolume *volume, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Also says so in a note. */
void kf_volume_mark_synthetic(KfVolume *volume);

/* Takes the sides of a voxel from a file, in its `unit` of metres; 0 stands for any that it does
 * not give. Fails unless the voxels are cubes, to one part in a hundred. */
bool kf_volume_set_spacing(KfVolume *volume, const double spacing[3], double unit, GError **error);

/* Room for one slice, for g_free(); or NULL where the memory is short. */
float *kf_volume_new_slice(const KfVolume *volume, GError **error);

static inline bool kf_volume_read(KfVolume *volume, int32_t z, float *slice, GError **error)
{
    return volume->reader->read(volume->state, z, slice, error);
}

/* The place of sample `i`, of `count` that are spread evenly over `length` voxels. */
static inline int32_t kf_spread(int32_t i, int32_t count, int32_t length)
{
    return (int32_t)((2 * (int64_t)i + 1) * length / (2 * (int64_t)count));
}
