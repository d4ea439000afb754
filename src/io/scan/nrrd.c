/* NRRD (.nrrd), and its header alone (.nhdr). */
#include "io/scan/header.h"

#include "io/scan/nrrd-writer.h"

#include <math.h>
#include <string.h>

enum {
    MOST_AXES = 8
};

/* An empty line ends the header. */
static void read_fields(KfCursor *cursor, GHashTable *fields)
{
    for (;;) {
        g_autofree char *line = kf_cursor_dup_line(cursor);
        if (!line || !*line)
            return;
        if (!strstr(line, ":="))
            kf_fields_add(fields, line, ":");
    }
}

static bool read_coding(const char *name, KfCoding *coding, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_strv_contains((const char *[]){"gzip", "gz", NULL}, lower))
        *coding = KF_CODING_DEFLATE;
    else if (g_strv_contains((const char *[]){"bzip2", "bz2", NULL}, lower))
        *coding = KF_CODING_BZIP2;
    else if (g_strv_contains((const char *[]){"ascii", "text", "txt", NULL}, lower))
        *coding = KF_CODING_TEXT;
    else if (!g_str_equal(lower, "raw"))
        return kf_header_refuse("encoding", name, error);
    return true;
}

/* An axis of colours, vectors or times is not one of space, unless it has a single value. */
static bool check_kinds(GHashTable *fields, GError **error)
{
    static const char *const spatial[] = {"domain", "space", "none", "???", NULL};
    double sizes[MOST_AXES] = {0};
    kf_header_read_numbers(kf_fields_get(fields, "sizes"), sizes, MOST_AXES);
    g_auto(GStrv) kinds = g_regex_split_simple("\\s+", kf_fields_get(fields, "kinds"), 0, 0);
    for (int axis = 0; axis < MOST_AXES && kinds[axis]; axis++) {
        g_autofree char *lower = g_ascii_strdown(kinds[axis], -1);
        if (sizes[axis] > 1 && *lower && !g_strv_contains(spatial, lower))
            return kf_fail(error, KF_ERROR_FORMAT,
                           _("Axis %d is of the kind “%s”, and not an axis of space. Save one "
                             "channel or time alone."),
                           axis + 1, kinds[axis]);
    }
    return true;
}

static bool read_layout(GHashTable *fields, KfLayout *layout, GError **error)
{
    const char *size = kf_fields_get(fields, "sizes");
    const char *type = kf_fields_get(fields, "type");
    if (!*size)
        return kf_header_refuse("sizes", size, error);
    if (!kf_value_type_parse(type, &layout->type))
        return kf_header_refuse("type", type, error);
    layout->type.is_big_endian = g_ascii_strcasecmp(kf_fields_get(fields, "endian"), "big") == 0;
    return check_kinds(fields, error) && kf_header_read_size(size, layout->size, error) &&
           read_coding(kf_fields_get(fields, "encoding"), &layout->coding, error) &&
           kf_header_read_skip(kf_fields_get(fields, "byte skip|byteskip"), &layout->skip, error);
}

static void read_spacing(GHashTable *fields, double spacing[3])
{
    kf_header_read_numbers(kf_fields_get(fields, "spacings"), spacing, 3);
    const char *direction = strchr(kf_fields_get(fields, "space directions"), '(');
    for (int axis = 0; axis < 3 && direction; axis++, direction = strchr(direction + 1, '(')) {
        g_autofree char *text = g_strndup(direction, strcspn(direction, ")"));
        double step[3] = {0};
        kf_header_read_numbers(text, step, 3);
        spacing[axis] = hypot(step[0], hypot(step[1], step[2]));
    }
}

/* Each axis has its own, in quotes. */
static void read_units(GHashTable *fields, double unit[3])
{
    const char *text = kf_fields_get(fields, "space units|units");
    for (int axis = 0; axis < 3 && *text; axis++) {
        const bool is_quoted = *text == '"';
        const size_t length = strcspn(text + is_quoted, is_quoted ? "\"" : " \t");
        g_autofree char *name = g_strndup(text + is_quoted, length);
        unit[axis] = kf_header_read_unit(name);
        text += is_quoted + length;
        text += *text == '"';
        text += strspn(text, " \t");
    }
}

/* `cursor` stands after the header. */
static KfVolume *open_values(const KfScanInput *input, GHashTable *fields, KfCursor *cursor,
                             GError **error)
{
    KfLayout layout = {.ends_file = true};
    int64_t n_lines = 0;
    if (!read_layout(fields, &layout, error) ||
        !kf_header_read_skip(kf_fields_get(fields, "line skip|lineskip"), &n_lines, error))
        return NULL;

    const char *name = kf_fields_get(fields, "data file|datafile");
    if (kf_header_lists_files(name))
        return kf_header_open_files(input, name, &layout, error);
    g_autoptr(KfSource) source = kf_header_open_data(input, *name ? name : NULL, &layout, error);
    if (!source)
        return NULL;
    if (*name)
        *cursor = (KfCursor){.source = source};
    for (int byte = 0; n_lines > 0 && byte >= 0; n_lines -= byte == '\n')
        byte = kf_cursor_next(cursor);
    layout.offset = cursor->offset;
    if (layout.coding == KF_CODING_DEFLATE && g_str_has_suffix(name, ".gz"))
        layout.coding = KF_CODING_RAW; /* unpacked already */
    return kf_layout_open(source, &layout, input->progress, error);
}

KfVolume *kf_nrrd_open(const KfScanInput *input, GError **error)
{
    g_autoptr(GHashTable) fields = kf_fields_new();
    KfCursor cursor = {.source = input->source};
    read_fields(&cursor, fields);
    KfVolume *volume = open_values(input, fields, &cursor, error);
    if (!volume)
        return NULL;
    if (g_str_has_prefix(kf_fields_get(fields, "content"), KF_NRRD_SYNTHETIC))
        kf_volume_mark_synthetic(volume);
    double spacing[3] = {0}, unit[3] = {0};
    read_spacing(fields, spacing);
    read_units(fields, unit);
    kf_volume_set_voxel_size(volume, spacing, unit, _("NRRD header"));
    return volume;
}
