/* MetaImage (.mhd, .mha), as ITK writes it, and as Imperial College's tools do: with comments, a
 * Unit in metres, and fields after the name of the data. */
#include "io/scan/header.h"

#include <math.h>
#include <string.h>

enum {
    MOST_COMMANDS_SHOWN = 80 /* bytes */
};

static bool is_true(GHashTable *fields, const char *names)
{
    const char *value = kf_fields_get(fields, names);
    return g_ascii_tolower(*value) == 't' || *value == '1';
}

static bool has_own_data(GHashTable *fields)
{
    return g_ascii_strcasecmp(kf_fields_get(fields, "ElementDataFile"), "LOCAL") == 0;
}

/* pnextract's commands follow the name of the data, and have no "=". */
static void add_command(GString *commands, const char *line)
{
    g_autofree char *word = g_strndup(line, strcspn(line, " \t"));
    if (g_ascii_isalpha(*line) && !strpbrk(line, "=:") && commands->len < MOST_COMMANDS_SHOWN &&
        strlen(word) < MOST_COMMANDS_SHOWN)
        g_string_append_printf(commands, commands->len > 0 ? ", %s" : "%s", word);
}

/* Returns where the header ends. */
static int64_t read_fields(const KfSource *source, GHashTable *fields, GString *commands)
{
    KfCursor cursor = {.source = source};
    while (!has_own_data(fields)) {
        g_autofree char *line = kf_cursor_dup_line(&cursor);
        if (!line)
            break;
        const char *data_file = kf_fields_get(fields, "ElementDataFile");
        if (*data_file && !kf_header_lists_files(data_file))
            add_command(commands, line);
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

/* pnextract takes these names for text, but other programs give them to raw values. */
static bool is_text(const char *name, const KfSource *source, const KfLayout *layout)
{
    const double n_bytes = (double)layout->size[0] * (double)layout->size[1] *
                           (double)layout->size[2] * layout->type.bytes;
    return kf_name_has_extension(name, "|dat|txt|") && layout->coding == KF_CODING_RAW &&
           layout->skip == 0 && fabs((double)kf_source_get_size(source) - n_bytes) > 2;
}

static KfVolume *open_values(const KfScanInput *input, GHashTable *fields, int64_t header_end,
                             GError **error)
{
    const char *name = kf_fields_get(fields, "ElementDataFile");
    if (!*name) {
        kf_header_refuse("ElementDataFile", name, error);
        return NULL;
    }
    KfLayout layout = {.offset = has_own_data(fields) ? header_end : 0, .ends_file = true};
    if (kf_header_lists_files(name))
        return read_layout(fields, &layout, error)
                   ? kf_header_open_files(input, name, &layout, error)
                   : NULL;

    const bool is_tiff = kf_name_has_extension(name, "|tif|tiff|");
    if (!is_tiff && !read_layout(fields, &layout, error))
        return NULL;
    g_autoptr(KfSource) source = kf_header_open_data(input, has_own_data(fields) ? NULL : name,
                                                     is_tiff ? NULL : &layout, error);
    if (!source)
        return NULL;
    if (is_tiff) {
        KfScanInput data = *input;
        data.source = source;
        return kf_tiff_open(&data, error);
    }
    if (is_text(name, source, &layout))
        layout.coding = KF_CODING_TEXT;
    return kf_layout_open(source, &layout, input->progress, error);
}

KfVolume *kf_metaimage_open(const KfScanInput *input, GError **error)
{
    g_autoptr(GHashTable) fields = kf_fields_new();
    g_autoptr(GString) commands = g_string_new(NULL);
    const int64_t header_end = read_fields(input->source, fields, commands);
    KfVolume *volume = open_values(input, fields, header_end, error);
    if (!volume)
        return NULL;

    double spacing[3] = {0}, unit[3] = {0};
    kf_header_read_numbers(kf_fields_get(fields, "ElementSpacing|ElementSize"), spacing, 3);
    kf_header_read_numbers(kf_fields_get(fields, "Unit"), unit, 1);
    if (unit[0] > 0 || !volume->voxel_size.has_unit) /* a TIFF of data may know better */
        kf_volume_set_voxel_size(volume, spacing, unit, _("MetaImage header"));
    if (commands->len > 0)
        kf_scan_note_advise(
            kf_volume_warn(volume,
                           _("The header has commands for pnextract (%s), which are not applied."),
                           commands->str),
            (KfAdvice){_("Crop with --crop, and choose the pores with --pore."), NULL});
    return volume;
}
