/* Each row is stored as its exclusive or with the row before, which is mostly zeros, in words of
 * 64 bits, little-endian. */
#include "io/scan/packed.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/scan/scan-file.h"

#include <math.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

#define MAGIC "Kiteflow scan "

enum {
    CHUNK_SIZE = 1 << 16,
    LONGEST_LINE = 64,
    MOST_EXPANSION = 1032, /* that deflate can reach */
};

static void deflate_into(z_stream *stream, int flush, GString *packed)
{
    do {
        const gsize length = packed->len;
        g_string_set_size(packed, length + CHUNK_SIZE);
        stream->next_out = (Bytef *)packed->str + length;
        stream->avail_out = CHUNK_SIZE;
        deflate(stream, flush);
        g_string_truncate(packed, packed->len - stream->avail_out);
    } while (stream->avail_out == 0);
}

GBytes *kf_scan_pack(const KfScan *scan)
{
    GString *packed = g_string_new(NULL);
    g_string_printf(packed, MAGIC "%dx%dx%d\n", scan->size[0], scan->size[1], scan->size[2]);
    z_stream stream = {0};
    if (deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS, MAX_MEM_LEVEL, Z_RLE) != Z_OK)
        g_error("zlib cannot start");

    const int64_t n_words = kf_scan_n_words(scan), width = scan->row_words;
    g_autofree uint64_t *row = g_new(uint64_t, width);
    for (int64_t start = 0; start < n_words; start += width) {
        const uint64_t *bits = scan->bits + start;
        for (int64_t i = 0; i < width; i++)
            row[i] = GUINT64_TO_LE(bits[i] ^ (start > 0 ? bits[i - width] : 0));
        stream.next_in = (const Bytef *)row;
        stream.avail_in = (uInt)(width * sizeof *row);
        deflate_into(&stream, Z_NO_FLUSH, packed);
    }
    deflate_into(&stream, Z_FINISH, packed);
    deflateEnd(&stream);
    return g_string_free_to_bytes(packed);
}

static bool inflate_rows(const char *data, gsize size, KfScan *scan)
{
    const int64_t n_words = kf_scan_n_words(scan), width = scan->row_words;
    uLongf length = n_words * sizeof *scan->bits;
    if (uncompress((Bytef *)scan->bits, &length, (const Bytef *)data, size) != Z_OK ||
        length != n_words * sizeof *scan->bits)
        return false;
    for (int64_t i = 0; i < n_words; i++)
        scan->bits[i] = GUINT64_FROM_LE(scan->bits[i]) ^ (i >= width ? scan->bits[i - width] : 0);
    for (int64_t last = width - 1; last < n_words; last += width)
        scan->bits[last] &= UINT64_MAX >> (64 * width - scan->size[0]);
    return true;
}

static KfScan *fail_as_damaged(GError **error)
{
    kf_fail(error, KF_ERROR_FORMAT, _("The scan that this project keeps is damaged."));
    return NULL;
}

KfScan *kf_scan_unpack(GBytes *bytes, double voxel, GError **error)
{
    gsize length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    const char *end = length > 0 ? memchr(data, '\n', MIN(length, LONGEST_LINE)) : NULL;
    g_autofree char *line = end ? g_strndup(data, end - data) : g_strdup("");
    int32_t size[3];
    if (!end || !g_str_has_prefix(line, MAGIC) || !kf_raw_shape_parse(line + strlen(MAGIC), size) ||
        ceil(size[0] / 64.0) * 8 * size[1] * size[2] > (double)length * MOST_EXPANSION)
        return fail_as_damaged(error);

    g_autoptr(KfScan) scan = kf_scan_new(size, voxel, error);
    if (!scan)
        return NULL;
    if (!inflate_rows(end + 1, length - (end + 1 - data), scan))
        return fail_as_damaged(error);
    kf_scan_finish(scan);
    return g_steal_pointer(&scan);
}

KfScan *kf_scan_unpack_for_mesh(GBytes *bytes, const KfMesh *mesh, double voxel, GError **error)
{
    g_autoptr(KfScan) scan = kf_scan_unpack(bytes, voxel, error);
    for (int axis = 0; scan && axis < KF_N_AXES; axis++)
        if (fabs(mesh->bounds.min.at[axis]) + fabs(mesh->bounds.max.at[axis] - scan->size[axis]) >
            0.5)
            return fail_as_damaged(error);
    return g_steal_pointer(&scan);
}
