#include "io/file/text.h"

#include "base/i18n.h"
#include "io/file/gzip.h"
#include "io/file/inputs.h"
#include "io/file/room.h"

#include <errno.h>
#include <string.h>

enum {
    CHUNK_SIZE = 1 << 18,
    EXCERPT_LENGTH = 40,
};

char *kf_file_dup_name(GFile *file)
{
    g_autofree char *basename = g_file_get_basename(file);
    return basename ? g_filename_display_name(basename) : g_file_get_parse_name(file);
}

void kf_error_locate(GError **error, const char *name, int64_t line)
{
    if (!error || g_error_matches(*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    if (line > 0)
        g_prefix_error(error, "%s:%" G_GINT64_FORMAT ": ", name, line);
    else
        g_prefix_error(error, "%s: ", name);
}

bool kf_fail_at(GError **error, const char *name, int64_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(KF_ERROR, KF_ERROR_FORMAT, format, arguments));
    va_end(arguments);
    kf_error_locate(error, name, line);
    return false;
}

char *kf_text_dup_excerpt(const char *start, const char *end)
{
    GString *excerpt = g_string_new(NULL);
    for (int n = 0; start < end && n < EXCERPT_LENGTH; n++, start = g_utf8_next_char(start)) {
        const gunichar character = g_utf8_get_char(start);
        g_string_append_unichar(excerpt, g_unichar_iscntrl(character) ? ' ' : character);
    }
    if (start < end)
        g_string_append(excerpt, "…");
    return g_string_free(excerpt, FALSE);
}

static bool read_file(GFile *file, GCancellable *cancellable, GString *contents, GError **error)
{
    g_autoptr(GFileInputStream) stream = g_file_read(file, cancellable, error);
    if (!stream) {
        if (error && g_error_matches(*error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND)) {
            g_clear_error(error); /* GIO's message would name the file a second time */
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, "%s.", g_strerror(ENOENT));
        }
        return false;
    }
    kf_inputs_add(file);
    /* A pipe has no size, so room is also made along the way. */
    g_autoptr(GFileInfo) info =
        g_file_input_stream_query_info(stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, cancellable, NULL);
    if (info &&
        !kf_reserve(contents,
                    g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_STANDARD_SIZE), error))
        return false;

    for (char *chunk; (chunk = kf_reserve(contents, CHUNK_SIZE, error));) {
        const gssize n =
            g_input_stream_read(G_INPUT_STREAM(stream), chunk, CHUNK_SIZE, cancellable, error);
        if (n <= 0)
            return n == 0;
        g_string_set_size(contents, contents->len + (gsize)n);
    }
    return false;
}

GBytes *kf_file_load(GFile *file, GCancellable *cancellable, GError **error)
{
    g_autoptr(GString) contents = g_string_new(NULL);
    if (read_file(file, cancellable, contents, error))
        return g_string_free_to_bytes(g_steal_pointer(&contents));
    g_autofree char *name = kf_file_dup_name(file);
    kf_error_locate(error, name, 0);
    return NULL;
}

static bool starts_with(const char *data, gsize size, const char *prefix, gsize length)
{
    return size >= length && memcmp(data, prefix, length) == 0;
}

static bool inflate(GBytes *bytes, GCancellable *cancellable, GString *contents, GError **error)
{
    g_autoptr(GInputStream) packed = g_memory_input_stream_new_from_bytes(bytes);
    g_autoptr(KfGzip) gzip = kf_gzip_new(packed);
    while (kf_check_expansion(g_bytes_get_size(bytes), contents->len, error)) {
        char *chunk = kf_reserve(contents, CHUNK_SIZE, error);
        const gssize n = chunk ? kf_gzip_read(gzip, chunk, CHUNK_SIZE, cancellable, error) : -1;
        if (n <= 0)
            return n == 0;
        g_string_set_size(contents, contents->len + (gsize)n);
    }
    return false;
}

GBytes *kf_bytes_unpack(GBytes *bytes, const char *name, GCancellable *cancellable, GError **error)
{
    if (!kf_gzip_recognise(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)))
        return g_bytes_ref(bytes);
    g_autoptr(GString) contents = g_string_new(NULL);
    if (inflate(bytes, cancellable, contents, error))
        return g_string_free_to_bytes(g_steal_pointer(&contents));
    kf_error_locate(error, name, 0);
    return NULL;
}

/* The encoding of wide text, by its byte-order mark or else by the zero half of an ASCII letter. */
static const char *wide_encoding(const char *data, gsize size)
{
    if (starts_with(data, size, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts_with(data, size, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (starts_with(data, size, "\xff\xfe", 2) || (size >= 2 && data[0] && !data[1]))
        return "UTF-16LE";
    if (starts_with(data, size, "\xfe\xff", 2) || (size >= 2 && !data[0] && data[1]))
        return "UTF-16BE";
    return NULL;
}

/* Much faster than validating UTF-8, and true of nearly every large file. */
static bool is_ascii(const char *data, gsize size)
{
    uint64_t bits = 0;
    gsize i = 0;
    for (uint64_t word = 0; i + sizeof word <= size; i += sizeof word) {
        memcpy(&word, data + i, sizeof word);
        bits |= word;
    }
    for (; i < size; i++)
        bits |= (unsigned char)data[i];
    return (bits & UINT64_C(0x8080808080808080)) == 0;
}

static bool has_controls(const char *data, gsize size)
{
    for (gsize i = 0; i < size; i++)
        if (g_ascii_iscntrl(data[i]) && !g_ascii_isspace(data[i]))
            return true;
    return false;
}

/* NULL where the bytes are not text. */
static GBytes *to_utf8(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const char *encoding = wide_encoding(data, size);
    if (!encoding && size > 0 && memchr(data, '\0', size))
        return NULL;
    if (!encoding && (is_ascii(data, size) || g_utf8_validate_len(data, size, NULL)))
        return g_bytes_ref(bytes);

    gsize length = 0;
    g_autofree char *text = g_convert(data, (gssize)size, "UTF-8",
                                      encoding ? encoding : "WINDOWS-1252", NULL, &length, NULL);
    /* Other code pages, such as Shift JIS, use bytes that Windows-1252 lacks. Their letters come
     * out wrong, but numbers and English headers are ASCII in all of them. */
    if (!text && !encoding && !has_controls(data, size))
        text = g_convert(data, (gssize)size, "UTF-8", "ISO-8859-1", NULL, &length, NULL);
    if (!text || strlen(text) != length)
        return NULL;
    return g_bytes_new_take(g_steal_pointer(&text), length);
}

/* Drops a byte-order mark, and ends every line with a line feed alone. */
static GBytes *to_plain(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const gsize start = starts_with(data, size, "\xef\xbb\xbf", 3) ? 3 : 0;
    if (size == 0 || !memchr(data, '\r', size))
        return g_bytes_new_from_bytes(bytes, start, size - start);

    char *text = g_malloc(size);
    gsize length = 0;
    for (gsize i = start; i < size; i++) {
        if (data[i] != '\r')
            text[length++] = data[i];
        else if (i + 1 == size || data[i + 1] != '\n')
            text[length++] = '\n';
    }
    return g_bytes_new_take(text, length);
}

/* An interrupted copy or download can leave the rest of a file as zeros. */
static bool is_text_then_zeros(const char *data, gsize size)
{
    const gsize length = strnlen(data, size);
    gsize end = length;
    while (end < size && !data[end])
        end++;
    return length < size && end == size && g_utf8_validate_len(data, length, NULL);
}

/* Why bytes could not be decoded. */
static const char *explain_binary(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (starts_with(data, size, "PK\3\4", 4))
        return _("This is a zip archive or a workbook, not a text file.");
    if (starts_with(data, size, "\3757zXZ", 5) || starts_with(data, size, "BZh", 3) ||
        starts_with(data, size, "\x28\xb5\x2f\xfd", 4) || starts_with(data, size, "7z\xbc\xaf", 4))
        return _("This file is packed, but not with gzip. Unpack it first.");
    if (is_text_then_zeros(data, size))
        return _("The file is truncated: its end holds only zeros, as after an interrupted copy.");
    if (size % 2 == 1 &&
        (starts_with(data, size, "\xff\xfe", 2) || starts_with(data, size, "\xfe\xff", 2)))
        return _("The file is truncated: it stops in the middle of a character.");
    return _("This is not a text file, or it is damaged.");
}

GBytes *kf_text_decode(GBytes *bytes, const char *name, GCancellable *cancellable, GError **error)
{
    g_autoptr(GBytes) unpacked = kf_bytes_unpack(bytes, name, cancellable, error);
    if (!unpacked)
        return NULL;
    /* Converting may triple the text, and plain line ends take one more copy. */
    if (!kf_check_read_memory(4 * (double)g_bytes_get_size(unpacked), error)) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    g_autoptr(GBytes) text = to_utf8(unpacked);
    if (text)
        return to_plain(text);
    kf_fail_at(error, name, 0, "%s", explain_binary(unpacked));
    return NULL;
}
