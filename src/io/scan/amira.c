/* A uniform lattice of Amira or Avizo (.am), with one field. */
#include "io/scan/header.h"

#include <string.h>

/* Keeps each line under its first word, up to the mark before the data. */
static bool read_fields(KfCursor *cursor, GHashTable *fields, GError **error)
{
    for (;;) {
        g_autofree char *line = kf_cursor_dup_line(cursor);
        if (!line)
            return kf_fail_truncated(error);
        if (g_str_equal(line, "@1"))
            return true;
        if (!g_str_has_prefix(line, "Lattice") || strstr(line, "@1"))
            kf_fields_add(fields, line, " \t{");
    }
}

/* From "byte Labels } @1(HxByteRLE,6113)". */
static bool read_declaration(const char *text, KfLayout *layout, GError **error)
{
    g_autofree char *type = g_strndup(text, strcspn(text, " \t"));
    if (!kf_value_type_parse(type, &layout->type))
        return kf_header_refuse("Lattice", text, error);
    if (strstr(text, "(HxZip"))
        layout->coding = KF_CODING_DEFLATE;
    else if (strstr(text, "(HxByteRLE"))
        layout->coding = KF_CODING_RUNS;
    else if (strstr(text, "@1("))
        return kf_header_refuse("Lattice", text, error);
    return true;
}

static bool read_layout(GHashTable *fields, const char *first_line, KfLayout *layout,
                        GError **error)
{
    const char *lattice = kf_fields_get(fields, "define");
    const char *coordinates = kf_fields_get(fields, "CoordType");
    if (!g_str_has_prefix(lattice, "Lattice"))
        return kf_fail(error, KF_ERROR_FORMAT, _("This Amira file holds no lattice of voxels."));
    if (*coordinates && !g_str_has_prefix(coordinates, "\"uniform"))
        return kf_header_refuse("CoordType", coordinates, error);
    if (!kf_header_read_size(lattice + strlen("Lattice"), layout->size, error) ||
        !read_declaration(kf_fields_get(fields, "Lattice"), layout, error))
        return false;
    layout->type.is_big_endian = !strstr(first_line, "LITTLE-ENDIAN");
    if (strstr(first_line, "ASCII"))
        layout->coding = KF_CODING_TEXT;
    return true;
}

KfVolume *kf_amira_open(const KfScanInput *input, GError **error)
{
    g_autoptr(GHashTable) fields = kf_fields_new();
    KfCursor cursor = {.source = input->source};
    g_autofree char *first_line = kf_cursor_dup_line(&cursor);
    KfLayout layout = {0};
    if (!read_fields(&cursor, fields, error) ||
        !read_layout(fields, first_line ? first_line : "", &layout, error))
        return NULL;
    layout.offset = cursor.offset;
    KfVolume *volume = kf_layout_open(input->source, &layout, input->progress, error);
    if (!volume)
        return NULL;
    double spacing[3];
    kf_header_read_bounding_box(kf_fields_get(fields, "BoundingBox"), volume->size, spacing);
    const double unit[3] = {kf_header_read_unit(kf_fields_get(fields, "Coordinates"))};
    kf_volume_set_voxel_size(volume, spacing, unit, "Amira BoundingBox");
    return volume;
}
