#include "io/scan/transpose.h"

#include "base/i18n.h"
#include "io/file/room.h"

#include <string.h>

enum {
    SLAB_SIZE = 128 << 20 /* bytes that are turned round at a time */
};

/* Copies `depth` slices from `first` on, out of values with z fastest, to `slab` with x fastest. */
static bool gather(const KfSource *source, const KfLayout *layout, int64_t first, int64_t depth,
                   uint8_t *slab, GError **error)
{
    const int64_t *size = layout->size, bytes = layout->type.bytes;
    g_autofree uint8_t *column = g_malloc(depth * bytes);
    for (int64_t x = 0; x < size[0]; x++)
        for (int64_t y = 0; y < size[1]; y++) {
            const int64_t start = layout->offset + ((x * size[1] + y) * size[2] + first) * bytes;
            if (!kf_source_read(source, start, column, depth * bytes, error))
                return false;
            for (int64_t z = 0; z < depth; z++)
                memcpy(slab + ((z * size[1] + y) * size[0] + x) * bytes, column + z * bytes, bytes);
        }
    return true;
}

KfSource *kf_source_transpose(const KfSource *source, const KfLayout *layout,
                              const KfProgress *progress, GError **error)
{
    const int64_t *size = layout->size, slice = size[0] * size[1] * layout->type.bytes;
    if (kf_source_get_size(source) - layout->offset < slice * size[2]) {
        kf_fail_truncated(error);
        return NULL;
    }
    const int64_t most = CLAMP(SLAB_SIZE / MAX(slice, 1), 1, size[2]);
    if (!kf_check_read_memory((double)(most * slice), error))
        return NULL;
    g_autoptr(KfSource) result = kf_source_new_scratch(error);
    g_autofree uint8_t *slab = g_malloc(most * slice);
    for (int64_t z = 0; result && z < size[2]; z += most) {
        const int64_t depth = MIN(most, size[2] - z);
        if (!kf_progress_step(progress, _("Unpacking the scan"), (double)z / (double)size[2],
                              error) ||
            !gather(source, layout, z, depth, slab, error) ||
            !kf_source_append(result, slab, depth * slice, error))
            return NULL;
    }
    return g_steal_pointer(&result);
}
