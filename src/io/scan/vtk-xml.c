/* VTK's XML images (.vti). No XML parser will do: values may be gigabytes of text within an
 * element, or bytes that are not XML at all. So this goes from tag to tag, and notes where the
 * values lie. */
#include "io/scan/header.h"
#include "io/scan/vtk-image.h"

#include <string.h>

enum {
    LONGEST_TAG = 1 << 12,
    CHUNK_SIZE = 1 << 16,
};

/* An array's `detail`. */
typedef enum {
    PLACE_TEXT,
    PLACE_BASE64,
    PLACE_APPENDED, /* its offset counts from the start of the appended data */
} Place;

typedef struct {
    KfCursor cursor;
    char tag[LONGEST_TAG]; /* the last, without its angle brackets */
    int64_t text_start;    /* of what stood before that tag; −1 where that was blank */

    bool is_big_endian, is_compressed;
    int header_bytes; /* of each number that comes before the values */
    int64_t n_points[3];
    double spacing[3];
    int n_pieces;
    bool is_in_data, is_of_cells;
    KfArray *open_array; /* whose values are yet to be met */
    int depth;           /* of elements within it */
    int64_t appended_start;
    bool is_appended_raw;
    GArray *arrays;
} Parser;

static bool read_tag(Parser *parser)
{
    int byte = 0;
    parser->text_start = -1;
    while ((byte = kf_cursor_next(&parser->cursor)) >= 0 && byte != '<')
        if (parser->text_start < 0 && !g_ascii_isspace(byte))
            parser->text_start = parser->cursor.offset - 1;
    size_t length = 0;
    while ((byte = kf_cursor_next(&parser->cursor)) >= 0 && byte != '>')
        if (length + 1 < sizeof parser->tag)
            parser->tag[length++] = g_ascii_isspace(byte) ? ' ' : (char)byte;
    parser->tag[length] = '\0';
    return byte >= 0;
}

static bool is_tag(const Parser *parser, const char *name)
{
    return g_str_has_prefix(parser->tag, name) && !g_ascii_isalnum(parser->tag[strlen(name)]);
}

/* "" where the tag has none. */
static char *dup_attribute(const Parser *parser, const char *name)
{
    for (const char *at = strstr(parser->tag, name); at; at = strstr(at + 1, name)) {
        const char *quote = at + strlen(name) + strspn(at + strlen(name), " =");
        const char *end = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
        if (end && at > parser->tag && at[-1] == ' ')
            return g_utf8_make_valid(quote + 1, end - quote - 1);
    }
    return g_strdup("");
}

static bool has_attribute(const Parser *parser, const char *name, const char *value)
{
    g_autofree char *found = dup_attribute(parser, name);
    return g_str_equal(found, value);
}

static int read_numbers(const Parser *parser, const char *name, double *numbers, int room)
{
    g_autofree char *text = dup_attribute(parser, name);
    return kf_header_read_numbers(text, numbers, room);
}

static bool read_file_tag(Parser *parser, GError **error)
{
    g_autofree char *kind = dup_attribute(parser, "type");
    g_autofree char *compressor = dup_attribute(parser, "compressor");
    if (!g_str_equal(kind, "ImageData"))
        return kf_vtk_image_refuse_kind(kind, error);
    parser->is_big_endian = has_attribute(parser, "byte_order", "BigEndian");
    parser->header_bytes = has_attribute(parser, "header_type", "UInt64") ? 8 : 4;
    parser->is_compressed = *compressor;
    return !*compressor || g_str_equal(compressor, "vtkZLibDataCompressor") ||
           kf_fail(error, KF_ERROR_FORMAT,
                   _("The image is compressed with %s, which cannot be read. Save it with ZLib "
                     "compression, or with none."),
                   compressor);
}

static bool read_piece(Parser *parser, GError **error)
{
    if (parser->n_pieces++ > 0)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("The image is in several pieces. Save it as one piece."));
    g_autofree char *text = dup_attribute(parser, "Extent");
    double extent[6];
    bool is_extent = kf_header_read_numbers(text, extent, 6) == 6;
    for (int axis = 0; is_extent && axis < 3; axis++) {
        const double count = extent[2 * axis + 1] - extent[2 * axis] + 1;
        is_extent = count >= 1 && count < 1e15;
        parser->n_points[axis] = is_extent ? (int64_t)count : 0;
    }
    return is_extent || kf_header_refuse("Extent", text, error);
}

static void read_array_tag(Parser *parser)
{
    g_autofree char *name = dup_attribute(parser, "Name");
    g_autofree char *type_name = dup_attribute(parser, "type");
    double n_components = 1, offset = 0;
    read_numbers(parser, "NumberOfComponents", &n_components, 1);
    read_numbers(parser, "offset", &offset, 1);
    KfArray *array = kf_vtk_image_add(parser->arrays, name, parser->n_points, parser->is_of_cells,
                                      n_components == 1 ? 1 : 0);
    if (!array)
        return;
    if (!kf_value_type_parse(type_name, &array->layout.type))
        array->obstacle = g_strdup_printf(_("Its values are of the type “%s”."), type_name);
    array->layout.type.is_big_endian = parser->is_big_endian;
    array->layout.offset = -1;
    if (has_attribute(parser, "format", "appended")) {
        array->detail = PLACE_APPENDED;
        array->layout.offset = offset >= 0 && offset < 1e15 ? (int64_t)offset : -1;
    } else if (!g_str_has_suffix(parser->tag, "/")) {
        array->detail = has_attribute(parser, "format", "binary") ? PLACE_BASE64 : PLACE_TEXT;
        parser->open_array = array;
        parser->depth = 0;
    }
}

/* Elements with further information may stand before or after an array's values. Until the array is
 * opened, its layout's `skip` holds the length of their text. */
static void follow_array(Parser *parser)
{
    KfLayout *layout = &parser->open_array->layout;
    if (parser->depth == 0 && parser->text_start >= 0 && layout->offset < 0) {
        layout->offset = parser->text_start;
        layout->skip = parser->cursor.offset - (int64_t)strlen(parser->tag) - 2 - layout->offset;
    }
    if (!g_str_has_suffix(parser->tag, "/"))
        parser->depth += parser->tag[0] == '/' ? -1 : 1;
    if (parser->depth < 0)
        parser->open_array = NULL;
}

static bool follow_tag(Parser *parser, GError **error)
{
    if (parser->open_array) {
        follow_array(parser);
    } else if (is_tag(parser, "VTKFile")) {
        return read_file_tag(parser, error);
    } else if (is_tag(parser, "ImageData")) {
        read_numbers(parser, "Spacing", parser->spacing, 3);
    } else if (is_tag(parser, "Piece")) {
        return read_piece(parser, error);
    } else if (is_tag(parser, "PointData") || is_tag(parser, "CellData")) {
        parser->is_in_data = !g_str_has_suffix(parser->tag, "/");
        parser->is_of_cells = is_tag(parser, "CellData");
    } else if (is_tag(parser, "/PointData") || is_tag(parser, "/CellData")) {
        parser->is_in_data = false;
    } else if (is_tag(parser, "DataArray") && parser->is_in_data) {
        read_array_tag(parser);
    }
    return true;
}

static bool parse(Parser *parser, GError **error)
{
    while (read_tag(parser) && !is_tag(parser, "AppendedData") && !is_tag(parser, "/VTKFile"))
        if (!follow_tag(parser, error))
            return false;
    if (is_tag(parser, "/VTKFile"))
        return true;
    parser->is_appended_raw = has_attribute(parser, "encoding", "raw");
    int byte = 0;
    while (byte >= 0 && byte != '_')
        byte = kf_cursor_next(&parser->cursor);
    parser->appended_start = parser->cursor.offset;
    return byte >= 0 || kf_fail_truncated(error);
}

/* Decodes up to the next tag, or until it has `most` bytes. */
static KfSource *decode_base64(const KfScanInput *input, int64_t offset, int64_t most,
                               GError **error)
{
    g_autoptr(KfSource) decoded = kf_source_new_scratch(error);
    g_autofree char *text = g_malloc(CHUNK_SIZE);
    g_autofree guchar *bytes = g_malloc(CHUNK_SIZE);
    gint state = 0;
    guint held = 0;
    for (size_t size = CHUNK_SIZE;
         decoded && size == CHUNK_SIZE && kf_source_get_size(decoded) < most;
         offset += CHUNK_SIZE) {
        size = kf_source_read_some(input->source, offset, text, CHUNK_SIZE);
        const char *tag = memchr(text, '<', size);
        size = tag ? (size_t)(tag - text) : size;
        const size_t n_bytes = g_base64_decode_step(text, size, bytes, &state, &held);
        if (!kf_progress_step(input->progress, _("Unpacking the scan"),
                              (double)offset / (double)kf_source_get_size(input->source), error) ||
            !kf_source_append(decoded, bytes, n_bytes, error))
            return NULL;
    }
    return g_steal_pointer(&decoded);
}

/* Number `index` of the header that comes before the values; −1 where it exceeds the data. */
static int64_t read_header_number(const Parser *parser, const KfSource *data, int64_t index)
{
    const int size = parser->header_bytes;
    uint8_t bytes[8];
    if (!kf_source_read(data, index * size, bytes, size, NULL))
        return -1;
    uint64_t number = 0;
    for (int i = 0; i < size; i++)
        number = number << 8 | bytes[parser->is_big_endian ? i : size - 1 - i];
    return number <= (uint64_t)kf_source_get_size(data) ? (int64_t)number : -1;
}

/* Plain values follow their number of bytes. Compressed ones follow the number of their blocks, two
 * sizes of a block, and then the compressed size of each. */
static KfSource *skip_header(const Parser *parser, KfSource *data, GError **error)
{
    const int64_t first = read_header_number(parser, data, 0);
    const int64_t n_numbers = parser->is_compressed ? 3 + first : 1;
    int64_t length = parser->is_compressed ? 0 : first;
    const int64_t room = kf_source_get_size(data) - n_numbers * parser->header_bytes;
    for (int64_t i = 3; i < n_numbers && length >= 0 && length <= room; i++) {
        const int64_t block = read_header_number(parser, data, i);
        length = block < 0 ? -1 : length + block;
    }
    if (first >= 0 && length >= 0 && length <= room)
        return kf_source_new_part(data, n_numbers * parser->header_bytes, length);
    kf_fail_truncated(error);
    return NULL;
}

static KfVolume *open_array(const Parser *parser, const KfScanInput *input, const KfArray *array,
                            GError **error)
{
    const bool is_appended = array->detail == PLACE_APPENDED;
    const int64_t start = array->layout.offset + (is_appended ? parser->appended_start : 0);
    const int64_t rest = kf_source_get_size(input->source) - start;
    if (array->layout.offset < 0 || rest < 0 || (is_appended && parser->appended_start == 0)) {
        kf_fail_truncated(error);
        return NULL;
    }
    KfLayout layout = {.type = array->layout.type, .ends_file = true};
    memcpy(layout.size, array->layout.size, sizeof layout.size);
    g_autoptr(KfSource) values = NULL;
    if (array->detail == PLACE_TEXT) {
        layout.coding = KF_CODING_TEXT;
        values = kf_source_new_part(input->source, start, array->layout.skip);
    } else {
        /* Compression can make values a little longer, and their header adds to that. */
        const int64_t most =
            2 * layout.size[0] * layout.size[1] * layout.size[2] * layout.type.bytes + CHUNK_SIZE;
        g_autoptr(KfSource) data = is_appended && parser->is_appended_raw
                                       ? kf_source_new_part(input->source, start, rest)
                                       : decode_base64(input, start, most, error);
        layout.coding = parser->is_compressed ? KF_CODING_DEFLATE : KF_CODING_RAW;
        values = data ? skip_header(parser, data, error) : NULL;
    }
    return values ? kf_layout_open(values, &layout, input->progress, error) : NULL;
}

KfVolume *kf_vtk_xml_open(const KfScanInput *input, GError **error)
{
    g_autoptr(GArray) arrays = kf_arrays_new();
    Parser parser = {.cursor.source = input->source, .header_bytes = 4, .arrays = arrays};
    const char *wanted = input->shape->array;
    const KfArray *array = parse(&parser, error) ? kf_arrays_choose(arrays, wanted, error) : NULL;
    KfVolume *volume = array ? open_array(&parser, input, array, error) : NULL;
    return kf_arrays_note_choice(arrays, array, wanted,
                                 kf_vtk_image_set_spacing(volume, parser.spacing));
}
