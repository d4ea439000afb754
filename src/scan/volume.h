/* The values of a scan before it is segmented. They come one slice at a time, so that they need
 * never fit in memory. One thread at a time may use a volume. */
#pragma once

#include "base/progress.h"
#include "scan/notes.h"
#include "scan/scan.h"

typedef struct {
    /* Fills `slice` with the size[0] × size[1] values at `z`, x fastest. */
    bool (*read)(void *state, int32_t z, float *slice, GError **error);
    GDestroyNotify free;
} KfVolumeReader;

/* What a file says of the size of its voxels. */
typedef struct {
    double side[3];      /* along x, y and z; 0 where it is not given */
    bool has_unit;       /* the sides are in metres; otherwise only their ratios are known */
    bool may_be_default; /* the side along z is the one that its program starts with */
    char source[96];
} KfVoxelSize;

typedef struct {
    char *name; /* of its file, for users; or NULL */
    int32_t size[3];
    KfVoxelSize voxel_size;
    bool has_pore; /* whether the format says which value is pore */
    float pore;
    const char *pore_note; /* a translated literal, said where `pore` is used; or NULL */
    bool is_inverted;      /* the file asks for its high values to be shown dark */
    bool is_segmented;     /* it is a scan that was read and checked before */
    bool is_synthetic, is_headerless;
    uint32_t palette; /* a checksum of the colours, where the values are places in a palette */
    GPtrArray *notes; /* of KfScanNote, on how the file was understood */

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

/* These add a note of a guess and of a warning. They return it, borrowed, for
 * kf_scan_note_advise(). */
KfScanNote *kf_volume_note(KfVolume *volume, const char *format, ...) G_GNUC_PRINTF(2, 3);
KfScanNote *kf_volume_warn(KfVolume *volume, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Also says so in a note. */
void kf_volume_mark_synthetic(KfVolume *volume);

/* For a scan that a project kept: the notes from its first reading, of which an older project has
 * none. */
void kf_volume_restore_notes(KfVolume *volume, const GPtrArray *notes, bool is_synthetic);

/* Takes the sides of a voxel from a file. A side of 0 is not given. Each has its `unit` in metres;
 * a unit of 0 is that of another axis, or unknown. `source` names the place in the file for users,
 * as in "NRRD spacings". Where no side is given, the volume keeps the size that it has. */
void kf_volume_set_voxel_size(KfVolume *volume, const double side[3], const double unit[3],
                              const char *source);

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
