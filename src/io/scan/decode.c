/* The codings of a KfLayout. */
#include "io/scan/layout.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"

#include <bzlib.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

enum {
    CHUNK_SIZE = 1 << 18,
    LONGEST_RUN = 127,
    ZLIB_OR_GZIP = MAX_WBITS + 32,
};

typedef struct {
    KfCursor cursor;
    z_stream inflater;
    bz_stream bzip2;
    bool is_in_stream; /* the inflater or bzip2 has yet to meet its checksum */
    bool has_ended;
    size_t filled;
    uint8_t chunk[CHUNK_SIZE];
} Decoder;

/* Each of these fills the chunk as far as it can, knowing that `wanted` bytes are to come. */
typedef bool (*Fill)(Decoder *decoder, int64_t wanted, GError **error);

static bool fill_by_inflating(Decoder *decoder, int64_t wanted, GError **error)
{
    z_stream *inflater = &decoder->inflater;
    KfCursor *cursor = &decoder->cursor;
    while (decoder->filled < CHUNK_SIZE && !decoder->has_ended) {
        if (inflater->avail_in == 0) {
            inflater->next_in = cursor->buffer;
            inflater->avail_in = (uInt)kf_source_read_some(cursor->source, cursor->offset,
                                                           cursor->buffer, sizeof cursor->buffer);
            cursor->offset += inflater->avail_in;
        }
        /* One gzip stream may follow another. */
        decoder->has_ended = !decoder->is_in_stream &&
                             (inflater->avail_in == 0 || (int64_t)decoder->filled >= wanted);
        if (decoder->has_ended)
            break;
        inflater->next_out = decoder->chunk + decoder->filled;
        inflater->avail_out = (uInt)(CHUNK_SIZE - decoder->filled);
        const int status = inflate(inflater, Z_NO_FLUSH);
        decoder->filled = CHUNK_SIZE - inflater->avail_out;
        decoder->is_in_stream = status == Z_OK;
        if (status != Z_OK && (status != Z_STREAM_END || inflateReset(inflater) != Z_OK))
            return kf_fail_truncated(error);
    }
    return true;
}

static bool fill_from_bzip2(Decoder *decoder, int64_t wanted, GError **error)
{
    bz_stream *stream = &decoder->bzip2;
    KfCursor *cursor = &decoder->cursor;
    while (decoder->filled < CHUNK_SIZE && !decoder->has_ended) {
        if (stream->avail_in == 0) {
            stream->next_in = (char *)cursor->buffer;
            stream->avail_in = (unsigned)kf_source_read_some(cursor->source, cursor->offset,
                                                             cursor->buffer, sizeof cursor->buffer);
            cursor->offset += stream->avail_in;
        }
        if (!decoder->is_in_stream && BZ2_bzDecompressInit(stream, 0, 0) != BZ_OK)
            return kf_fail_truncated(error);
        decoder->is_in_stream = true;
        const size_t filled = decoder->filled;
        const bool has_input = stream->avail_in > 0;
        stream->next_out = (char *)decoder->chunk + filled;
        stream->avail_out = (unsigned)(CHUNK_SIZE - filled);
        const int status = BZ2_bzDecompress(stream);
        decoder->filled = CHUNK_SIZE - stream->avail_out;
        if (status == BZ_STREAM_END) { /* another stream may follow */
            BZ2_bzDecompressEnd(stream);
            decoder->is_in_stream = false;
            decoder->has_ended = (int64_t)decoder->filled >= wanted;
        } else if (status != BZ_OK || (!has_input && decoder->filled == filled)) {
            return kf_fail_truncated(error);
        }
    }
    return true;
}

/* A count with its high bit set is followed by that many bytes; any other, by one to repeat. */
static bool fill_from_runs(Decoder *decoder, int64_t wanted, GError **error)
{
    while (decoder->filled + LONGEST_RUN <= CHUNK_SIZE && (int64_t)decoder->filled < wanted) {
        const int count = kf_cursor_next(&decoder->cursor);
        int byte = 0;
        for (int i = 0; i < (count & LONGEST_RUN) && byte >= 0; i++) {
            if (i == 0 || count > LONGEST_RUN)
                byte = kf_cursor_next(&decoder->cursor);
            decoder->chunk[decoder->filled++] = (uint8_t)byte;
        }
        if (count <= 0 || byte < 0)
            return kf_fail_truncated(error);
    }
    decoder->has_ended = (int64_t)decoder->filled >= wanted;
    return true;
}

static KfText next_word(KfCursor *cursor)
{
    KfText word = {""};
    size_t length = 0;
    for (int byte = kf_cursor_next(cursor); byte >= 0; byte = kf_cursor_next(cursor)) {
        const bool is_gap = g_ascii_isspace(byte) || byte == ',';
        if (is_gap && length > 0)
            break;
        if (!is_gap && length + 1 < sizeof word.text)
            word.text[length++] = g_ascii_isprint(byte) ? (char)byte : '?';
    }
    return word;
}

static bool fill_from_text(Decoder *decoder, int64_t wanted, GError **error)
{
    while (decoder->filled < CHUNK_SIZE && !decoder->has_ended) {
        const KfText word = next_word(&decoder->cursor);
        if (!word.text[0] || word.text[0] == '*') {
            decoder->has_ended = true;
            break;
        }
        double number = NAN;
        if (g_ascii_strcasecmp(word.text, "nan") != 0 &&
            !kf_number_parse(word.text, word.text + strlen(word.text), &number))
            return kf_fail(error, KF_ERROR_FORMAT, _("“%s”, near byte %lld, is not a number."),
                           word.text, (long long)decoder->cursor.offset);
        const float value = (float)number;
        memcpy(decoder->chunk + decoder->filled, &value, sizeof value);
        decoder->filled += sizeof value;
        decoder->has_ended = (int64_t)decoder->filled >= wanted;
    }
    return true;
}

static bool decode(Decoder *decoder, Fill fill, int64_t wanted, KfSource *result,
                   const KfProgress *progress, GError **error)
{
    const double size = (double)MAX(1, kf_source_get_size(decoder->cursor.source));
    /* Going on when nothing more is wanted finds the checksum, or the data to spare. */
    while (!decoder->has_ended && kf_source_get_size(result) <= wanted) {
        decoder->filled = 0;
        if (!kf_progress_step(progress, _("Unpacking the scan"),
                              (double)decoder->cursor.offset / size, error) ||
            !fill(decoder, wanted - kf_source_get_size(result), error) ||
            !kf_source_append(result, decoder->chunk, decoder->filled, error))
            return false;
    }
    return true;
}

KfSource *kf_source_decode(const KfSource *source, int64_t offset, KfCoding coding, int64_t wanted,
                           const KfProgress *progress, GError **error)
{
    static const Fill fills[] = {[KF_CODING_DEFLATE] = fill_by_inflating,
                                 [KF_CODING_BZIP2] = fill_from_bzip2,
                                 [KF_CODING_RUNS] = fill_from_runs,
                                 [KF_CODING_TEXT] = fill_from_text};
    g_autoptr(KfSource) result = kf_source_new_scratch(error);
    if (!result)
        return NULL;
    g_autofree Decoder *decoder = g_new0(Decoder, 1);
    decoder->cursor.source = source;
    decoder->cursor.offset = offset;
    if (inflateInit2(&decoder->inflater, ZLIB_OR_GZIP) != Z_OK)
        g_error("zlib cannot start");
    const bool is_decoded = decode(decoder, fills[coding], wanted, result, progress, error);
    inflateEnd(&decoder->inflater);
    BZ2_bzDecompressEnd(&decoder->bzip2);
    return is_decoded ? g_steal_pointer(&result) : NULL;
}
