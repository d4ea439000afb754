#include "io/file/gzip.h"

#include "base/error.h"
#include "base/i18n.h"

#include <string.h>

enum {
    MAGIC_SIZE = 2,
    INPUT_SIZE = 1 << 16,
};

struct KfGzip {
    GInputStream *packed;
    GConverter *inflater;
    bool between_members;
    size_t start, end; /* of what is left in `input` */
    char input[INPUT_SIZE];
};

bool kf_gzip_recognise(const void *data, size_t size)
{
    return size >= MAGIC_SIZE && memcmp(data, "\x1f\x8b", MAGIC_SIZE) == 0;
}

KfGzip *kf_gzip_new(GInputStream *packed)
{
    KfGzip *gzip = g_new0(KfGzip, 1);
    gzip->packed = g_object_ref(packed);
    gzip->inflater = G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP));
    return gzip;
}

void kf_gzip_free(KfGzip *gzip)
{
    if (!gzip)
        return;
    g_object_unref(gzip->packed);
    g_object_unref(gzip->inflater);
    g_free(gzip);
}

static bool refill(KfGzip *gzip, GCancellable *cancellable, GError **error)
{
    const size_t left = gzip->end - gzip->start;
    if (left >= MAGIC_SIZE)
        return !g_cancellable_set_error_if_cancelled(cancellable, error);
    memmove(gzip->input, gzip->input + gzip->start, left);
    gsize n_read = 0;
    const bool filled = g_input_stream_read_all(gzip->packed, gzip->input + left, INPUT_SIZE - left,
                                                &n_read, cancellable, error);
    gzip->start = 0;
    gzip->end = left + n_read;
    return filled;
}

gssize kf_gzip_read(KfGzip *gzip, void *buffer, size_t size, GCancellable *cancellable,
                    GError **error)
{
    gsize n_written = 0;
    while (n_written == 0) {
        if (!refill(gzip, cancellable, error))
            return -1;
        const char *input = gzip->input + gzip->start;
        const size_t left = gzip->end - gzip->start;
        if (gzip->between_members) {
            if (!kf_gzip_recognise(input, left))
                return 0;
            g_converter_reset(gzip->inflater);
        }
        gsize n_read = 0;
        const GConverterResult result =
            g_converter_convert(gzip->inflater, input, left, buffer, size, G_CONVERTER_NO_FLAGS,
                                &n_read, &n_written, NULL);
        if (result == G_CONVERTER_ERROR) {
            kf_fail(error, KF_ERROR_FORMAT, _("This gzip file is truncated or damaged."));
            return -1;
        }
        gzip->start += n_read;
        gzip->between_members = result == G_CONVERTER_FINISHED;
    }
    return (gssize)n_written;
}
