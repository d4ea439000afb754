#include "io/scan/nrrd-writer.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/save.h"

typedef struct {
    KfVolume *volume;
    const KfProgress *progress;
} Saving;

static bool write_nrrd(GOutputStream *stream, void *data, GCancellable *cancellable, GError **error)
{
    const Saving *saving = data;
    KfVolume *volume = saving->volume;
    const int32_t *size = volume->size;
    const KfText side = kf_number_exact((float)(volume->voxel_size.side[0] * 1e6));
    g_autofree float *slice = kf_volume_new_slice(volume, error);
    if (!slice || !g_output_stream_printf(
                      stream, NULL, cancellable, error,
                      "NRRD0004\ncontent: %s\ntype: uint8\ndimension: 3\n"
                      "sizes: %d %d %d\nspacings: %s %s %s\n"
                      "units: \"microns\" \"microns\" \"microns\"\nencoding: raw\n\n",
                      volume->is_synthetic ? KF_NRRD_SYNTHETIC " rock, made by Kiteflow" : "Scan",
                      size[0], size[1], size[2], side.text, side.text, side.text))
        return false;

    const gsize area = (gsize)size[0] * size[1];
    g_autofree uint8_t *bytes = g_malloc(area);
    for (int32_t z = 0; z < size[2]; z++) {
        if (!kf_progress_step(saving->progress, _("Saving"), (double)z / size[2], error) ||
            !kf_volume_read(volume, z, slice, error))
            return false;
        for (gsize i = 0; i < area; i++)
            bytes[i] = (uint8_t)slice[i];
        if (!g_output_stream_write_all(stream, bytes, area, NULL, cancellable, error))
            return false;
    }
    return true;
}

bool kf_nrrd_save(KfVolume *volume, GFile *file, const KfProgress *progress, GError **error)
{
    return kf_save_stream(file, write_nrrd, &(Saving){volume, progress},
                          progress ? progress->cancellable : NULL, error);
}
