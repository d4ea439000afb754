/* VTK's older format (.vtk), where it holds STRUCTURED_POINTS. Binary values are big-endian. */
#include "io/scan/header.h"
#include "io/scan/vtk-image.h"

#include <string.h>

enum {
    MOST_WORDS = 4
};

typedef struct {
    KfCursor cursor;
    bool is_text;
    int64_t n_points[3];
    double spacing[3];
    bool is_of_cells;
    int64_t n_tuples;       /* of each array in this part of the file; 0 before the first part */
    int64_t n_field_arrays; /* that are still to come */
    GArray *arrays;
} Parser;

/* A line that has words. Those that it lacks are empty. */
typedef struct {
    char *text;
    const char *word[MOST_WORDS];
} Line;

static void line_clear(Line *line)
{
    g_free(line->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Line, line_clear)

static bool read_line(KfCursor *cursor, Line *line)
{
    do {
        g_free(line->text);
        line->text = kf_cursor_dup_line(cursor);
    } while (line->text && !*line->text);
    char *rest = line->text;
    for (int i = 0; rest && i < MOST_WORDS; i++) {
        rest += strspn(rest, " \t");
        line->word[i] = rest;
        rest += strcspn(rest, " \t");
        if (*rest)
            *rest++ = '\0';
    }
    return line->text != NULL;
}

static bool begins(const Line *line, const char *keyword)
{
    return g_ascii_strcasecmp(line->word[0], keyword) == 0;
}

/* Out of range, it is 0. */
static int64_t count_of(const char *word)
{
    gint64 count = 0;
    g_ascii_string_to_signed(word, 10, 0, INT64_C(1) << 46, &count, NULL);
    return count;
}

static bool read_type(const char *word, KfValueType *type, GError **error)
{
    g_autofree char *lower = g_strdelimit(g_ascii_strdown(word, -1), "_", ' ');
    const char *name = g_str_has_prefix(lower, "vtktype") ? lower + strlen("vtktype") : lower;
    if (g_str_has_suffix(name, "long"))
        name = name[0] == 'u' ? "uint64" : "int64";
    else if (g_str_equal(name, "vtkidtype"))
        name = "int32";
    if (!kf_value_type_parse(name, type))
        return kf_header_refuse("dataType", word, error);
    type->is_big_endian = true;
    return true;
}

static void seek(KfCursor *cursor, int64_t offset)
{
    cursor->offset = offset;
    cursor->at = cursor->filled = 0;
}

/* The reader of the values notices where there are too few. */
static void skip_values(Parser *parser, int64_t count, KfValueType type)
{
    if (!parser->is_text) {
        seek(&parser->cursor, parser->cursor.offset + count * type.bytes);
        return;
    }
    for (int byte = 0, before = ' '; count > 0 && byte >= 0; before = byte) {
        byte = kf_cursor_next(&parser->cursor);
        count -= byte <= ' ' && before > ' ';
    }
}

/* A space is written as %20, and by VTK 9.1 in the name of colours as %%20. */
static char *dup_plain_name(const char *name)
{
    g_autoptr(GString) escaped = g_string_new(name);
    g_string_replace(escaped, "%%", "%", 0);
    char *plain = g_uri_unescape_string(escaped->str, NULL);
    return plain ? plain : g_strdup(name);
}

/* Passes the values that follow. An array's `detail` is the number of their bytes. */
static bool read_array(Parser *parser, const char *name, const char *type_name,
                       int64_t n_components, int64_t n_tuples, GError **error)
{
    KfLayout layout = {.coding = parser->is_text ? KF_CODING_TEXT : KF_CODING_RAW};
    if (!read_type(type_name, &layout.type, error))
        return false;
    if (n_components > 1024)
        return kf_fail_truncated(error);
    layout.offset = parser->cursor.offset;
    skip_values(parser, n_components * n_tuples, layout.type);
    g_autofree char *plain_name = dup_plain_name(name);
    KfArray *array = n_tuples > 0 && n_tuples == parser->n_tuples
                         ? kf_vtk_image_add(parser->arrays, plain_name, parser->n_points,
                                            parser->is_of_cells, n_components)
                         : NULL;
    if (array) {
        memcpy(layout.size, array->layout.size, sizeof layout.size);
        array->layout = layout;
        array->detail = parser->cursor.offset - layout.offset;
    }
    return true;
}

/* The name of a lookup table should follow SCALARS, but some programs leave it out. */
static void skip_table_name(Parser *parser)
{
    const int64_t offset = parser->cursor.offset;
    g_auto(Line) line = {0};
    if (!read_line(&parser->cursor, &line) || !begins(&line, "LOOKUP_TABLE"))
        seek(&parser->cursor, offset);
}

static void skip_metadata(Parser *parser)
{
    for (bool is_over = false; !is_over;) {
        g_autofree char *text = kf_cursor_dup_line(&parser->cursor);
        is_over = !text || !*text;
    }
}

static bool read_attribute(Parser *parser, const Line *line, GError **error)
{
    const char *const *word = line->word;
    const char *colour = parser->is_text ? "float" : "unsigned_char";
    const int64_t n = parser->n_tuples;
    if (begins(line, "SCALARS")) {
        skip_table_name(parser);
        return read_array(parser, word[1], word[2], *word[3] ? count_of(word[3]) : 1, n, error);
    }
    if (begins(line, "COLOR_SCALARS"))
        return read_array(parser, word[1], colour, count_of(word[2]), n, error);
    if (begins(line, "LOOKUP_TABLE"))
        return read_array(parser, word[1], colour, 4, count_of(word[2]), error);
    if (begins(line, "VECTORS") || begins(line, "NORMALS") || begins(line, "TENSORS"))
        return read_array(parser, word[1], word[2], begins(line, "TENSORS") ? 9 : 3, n, error);
    if (begins(line, "TEXTURE_COORDINATES"))
        return read_array(parser, word[1], word[3], count_of(word[2]), n, error);
    return true;
}

static bool read_statement(Parser *parser, const Line *line, GError **error)
{
    const char *const *word = line->word;
    if (parser->n_field_arrays > 0 && !begins(line, "METADATA")) {
        parser->n_field_arrays--;
        return read_array(parser, word[0], word[3], count_of(word[1]), count_of(word[2]), error);
    }
    if (begins(line, "METADATA")) {
        skip_metadata(parser);
    } else if (begins(line, "ASCII")) {
        parser->is_text = true;
    } else if (begins(line, "DATASET") && g_ascii_strcasecmp(word[1], "STRUCTURED_POINTS") != 0) {
        return kf_vtk_image_refuse_kind(word[1], error);
    } else if (begins(line, "DIMENSIONS")) {
        g_autofree char *size = g_strjoin(" ", word[1], word[2], word[3], NULL);
        return kf_header_read_size(size, parser->n_points, error);
    } else if (begins(line, "SPACING") || begins(line, "ASPECT_RATIO")) {
        for (int axis = 0; axis < 3; axis++)
            parser->spacing[axis] = g_ascii_strtod(word[axis + 1], NULL);
    } else if (begins(line, "POINT_DATA") || begins(line, "CELL_DATA")) {
        parser->is_of_cells = begins(line, "CELL_DATA");
        parser->n_tuples = count_of(word[1]);
    } else if (begins(line, "FIELD")) {
        parser->n_field_arrays = count_of(word[2]);
    } else {
        return read_attribute(parser, line, error);
    }
    return true;
}

static bool parse(Parser *parser, GError **error)
{
    g_free(kf_cursor_dup_line(&parser->cursor)); /* the version */
    g_free(kf_cursor_dup_line(&parser->cursor)); /* the title, which may be empty */
    g_auto(Line) line = {0};
    while (read_line(&parser->cursor, &line))
        if (!read_statement(parser, &line, error))
            return false;
    return parser->n_points[0] > 0 || kf_header_refuse("DIMENSIONS", "", error);
}

KfVolume *kf_vtk_legacy_open(const KfScanInput *input, GError **error)
{
    g_autoptr(GArray) arrays = kf_arrays_new();
    Parser parser = {.cursor.source = input->source, .arrays = arrays};
    const char *wanted = input->shape->array;
    const KfArray *array = parse(&parser, error) ? kf_arrays_choose(arrays, wanted, error) : NULL;
    if (!array)
        return NULL;
    KfLayout layout = array->layout;
    const int64_t start = MIN(layout.offset, kf_source_get_size(input->source));
    g_autoptr(KfSource) values = kf_source_new_part(
        input->source, start, MIN(array->detail, kf_source_get_size(input->source) - start));
    layout.offset = 0;
    layout.ends_file = true;
    KfVolume *volume = kf_layout_open(values, &layout, input->progress, error);
    return kf_arrays_note_choice(arrays, array, wanted,
                                 kf_vtk_image_set_spacing(volume, parser.spacing));
}
