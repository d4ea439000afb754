#include "io/scan/layout.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/scan.h"

enum {
    CHUNK_VALUES = 1 << 15,
    LINE_END = 2, /* bytes that some programs write after the values */
};

typedef struct {
    KfSource *source; /* the values alone */
    KfValueType type;
    int64_t area;
    uint8_t chunk[CHUNK_VALUES * sizeof(double)];
} Values;

static bool read_slice(void *state, int32_t z, float *slice, GError **error)
{
    Values *values = state;
    const int bytes = values->type.bytes;
    for (int64_t done = 0; done < values->area; done += CHUNK_VALUES) {
        const int64_t count = MIN(CHUNK_VALUES, values->area - done);
        if (!kf_source_read(values->source, (z * values->area + done) * bytes, values->chunk,
                            count * bytes, error))
            return false;
        kf_values_convert(values->type, values->chunk, count, slice + done);
    }
    return true;
}

static void free_values(void *state)
{
    Values *values = state;
    kf_source_unref(values->source);
    g_free(values);
}

static const KfVolumeReader reader = {read_slice, free_values};

KfVolume *kf_layout_open(KfSource *source, const KfLayout *layout, const KfProgress *progress,
                         GError **error)
{
    const int64_t *size = layout->size;
    if (!kf_scan_check_size(size, error))
        return NULL;
    const KfValueType floats = {KF_VALUE_FLOAT, sizeof(float), G_BYTE_ORDER == G_BIG_ENDIAN};
    const KfValueType type = layout->coding == KF_CODING_TEXT ? floats : layout->type;
    const int64_t count = size[0] * size[1] * size[2], needed = count * type.bytes;

    const int64_t whole = kf_source_get_size(source), offset = MIN(layout->offset, whole);
    const int64_t wanted = layout->skip < 0 ? INT64_MAX : layout->skip + needed;
    g_autoptr(KfSource) data =
        layout->coding == KF_CODING_RAW
            ? kf_source_new_part(source, offset, whole - offset)
            : kf_source_decode(source, offset, layout->coding, wanted, progress, error);
    if (!data)
        return NULL;

    const int64_t held = MAX(0, kf_source_get_size(data) - MAX(layout->skip, 0));
    if (held < needed || (layout->ends_file && layout->skip >= 0 && held > needed + LINE_END)) {
        kf_fail(error, KF_ERROR_FORMAT,
                held < needed ? _("The file has been cut short, or its header is wrong: it holds "
                                  "%lld values, not %d × %d × %d.")
                              : _("The header does not fit the data: there are at least %lld "
                                  "values, not %d × %d × %d."),
                (long long)(held / type.bytes), (int)size[0], (int)size[1], (int)size[2]);
        return NULL;
    }
    Values *values = g_new(Values, 1);
    values->source =
        kf_source_new_part(data, layout->skip < 0 ? held - needed : layout->skip, needed);
    values->type = type;
    values->area = size[0] * size[1];
    return kf_volume_new(size, &reader, values, error);
}
