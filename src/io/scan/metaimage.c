/* MetaImage (.mhd, .mha), as ITK writes it, and as Imperial College's tools do: with comments, a
 * Unit in metres, and fields after the name of the data. */
#include "io/scan/header.h"

#include <string.h>

static bool is_true(GHashTable *fields, const char *names)
{
    const char *value = kf_fields_get(fields, names);
    return g_ascii_tolower(*value) == 't' || *value == '1';
}

static bool has_own_data(GHashTable *fields)
{
    return g_ascii_strcasecmp(kf_fields_get(fields, "ElementDataFile"), "LOCAL") == 0;
}

/* Returns where the header ends. */
static int64_t read_fields(const KfSource *source, GHashTable *fields)
{
    KfCursor cursor = {.source = source};
    while (!has_own_data(fields)) {
        g_autofree char *line = kf_cursor_dup_line(&cursor);
        if (!line)
            break;
        kf_fields_add(fields, line, "=:");
    }
    return cursor.offset;
}

static bool read_layout(GHashTable *fields, KfLayout *layout, GError **error)
{
    const char *size = kf_fields_get(fields, "DimSize");
    const char *type = kf_fields_get(fields, "ElementType");
    const char *channels = kf_fields_get(fields, "ElementNumberOfChannels");
    if (!*size)
        return kf_header_refuse("DimSize", size, error);
    if (g_ascii_strncasecmp(type, "MET_", 4) != 0 || !kf_value_type_parse(type + 4, &layout->type))
        return kf_header_refuse("ElementType", type, error);
    if (*channels && !g_str_equal(channels, "1"))
        return kf_header_refuse("ElementNumberOfChannels", channels, error);
    layout->type.is_big_endian = is_true(fields, "BinaryDataByteOrderMSB|ElementByteOrderMSB");

    /* What ends in .gz has been unpacked already. */
    if (is_true(fields, "CompressedData") &&
        !g_str_has_suffix(kf_fields_get(fields, "ElementDataFile"), ".gz"))
        layout->coding = KF_CODING_DEFLATE;
    else if (*kf_fields_get(fields, "BinaryData") && !is_true(fields, "BinaryData"))
        layout->coding = KF_CODING_TEXT;
    return kf_header_read_size(size, layout->size, error) &&
           kf_header_read_skip(kf_fields_get(fields, "HeaderSize"), &layout->skip, error);
}

KfVolume *kf_metaimage_open(const KfOpening *opening, GError **error)
{
    g_autoptr(GHashTable) fields = kf_fields_new();
    const int64_t header_end = read_fields(opening->source, fields);
    const char *name = kf_fields_get(fields, "ElementDataFile");
    if (!*name) {
        kf_header_refuse("ElementDataFile", name, error);
        return NULL;
    }
    KfOpening data = *opening;
    g_autoptr(KfSource) source =
        kf_header_open_data(opening, has_own_data(fields) ? NULL : name, error);
    data.source = source;
    if (!source)
        return NULL;

    KfLayout layout = {.offset = has_own_data(fields) ? header_end : 0, .ends_file = true};
    KfVolume *volume = NULL;
    if (kf_name_has_extension(name, "|tif|tiff|"))
        volume = kf_tiff_open(&data, error);
    else if (read_layout(fields, &layout, error))
        volume = kf_layout_open(source, &layout, opening->progress, error);

    double spacing[3] = {0};
    double unit = 0;
    kf_header_read_numbers(kf_fields_get(fields, "ElementSpacing|ElementSize"), spacing, 3);
    kf_header_read_numbers(kf_fields_get(fields, "Unit"), &unit, 1);
    return kf_header_calibrate(volume, spacing, unit, error);
}
