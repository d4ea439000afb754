/* Neper's raster tessellations (.tesr). A voxel holds the number of its cell, or 0 for void. */
#include "io/scan/header.h"

#include <string.h>

/* Reads on to the line that begins with `mark`, and returns the words after it, which may go on
 * over the next lines until there are `n_words`. */
static GString *read_section(KfCursor *cursor, const char *mark, guint n_words, GError **error)
{
    g_autoptr(GString) words = NULL;
    for (guint count = 0; !words || count < n_words;) {
        g_autofree char *line = kf_cursor_dup_line(cursor);
        if (!line) {
            kf_header_refuse(mark, "", error);
            return NULL;
        }
        const bool is_mark = !words && g_str_has_prefix(line, mark);
        if (is_mark)
            words = g_string_new(NULL);
        if (!words)
            continue;
        g_auto(GStrv) parts = g_strsplit_set(line + (is_mark ? strlen(mark) : 0), " \t", -1);
        for (char **part = parts; *part; part++)
            if (**part)
                g_string_append_printf(words, count++ > 0 ? " %s" : "%s", *part);
    }
    return g_steal_pointer(&words);
}

/* The dimension, then as many sizes, and as many lengths of a voxel. */
static bool read_general(KfCursor *cursor, KfLayout *layout, double spacing[3], GError **error)
{
    const int64_t start = cursor->offset;
    g_autoptr(GString) first = read_section(cursor, "**general", 1, error);
    if (!first)
        return false;
    const int dimension = first->str[0] == '2' ? 2 : 3, n_numbers = 1 + 2 * dimension;
    *cursor = (KfCursor){.source = cursor->source, .offset = start};
    g_autoptr(GString) words = read_section(cursor, "**general", n_numbers, error);
    if (!words)
        return false;
    double numbers[7] = {0};
    if (kf_header_read_numbers(words->str, numbers, n_numbers) < n_numbers ||
        numbers[0] != dimension)
        return kf_header_refuse("**general", words->str, error);
    memcpy(spacing, numbers + 1 + dimension, dimension * sizeof *spacing);
    g_autofree char *size =
        g_strdup_printf("%.0f %.0f %.0f", numbers[1], numbers[2], dimension == 3 ? numbers[3] : 1);
    return kf_header_read_size(size, layout->size, error);
}

/* Up to format 2.0, the coding follows the version. Later it follows "**data". */
static char *dup_early_coding(const KfSource *source)
{
    KfCursor cursor = {.source = source};
    g_autoptr(GString) words = read_section(&cursor, "**format", 2, NULL);
    const char *gap = words ? strchr(words->str, ' ') : NULL;
    return gap && gap[1] != '*' ? g_strdup(gap + 1) : NULL;
}

static bool read_coding(const char *format, KfLayout *layout, GError **error)
{
    if (g_str_has_prefix(format, "ascii")) {
        layout->coding = KF_CODING_TEXT;
        return true;
    }
    double bits = 0;
    if (g_str_has_prefix(format, "binary"))
        kf_header_read_numbers(format + strlen("binary"), &bits, 1);
    if (bits != 8 && bits != 16 && bits != 32)
        return kf_header_refuse("**data", format, error);
    layout->type =
        (KfValueType){.bytes = (int)bits / 8, .is_big_endian = strstr(format, "_big") != NULL};
    return true;
}

/* The values follow, unless "*file" names another file for them. */
static KfSource *open_data(const KfScanInput *input, KfCursor *cursor, KfLayout *layout,
                           GError **error)
{
    layout->offset = cursor->offset;
    g_autofree char *line = kf_cursor_dup_line(cursor);
    if (!line || !g_str_has_prefix(line, "*file"))
        return kf_header_open_data(input, NULL, layout, error);
    *cursor = (KfCursor){.source = input->source, .offset = layout->offset};
    layout->offset = 0;
    g_autoptr(GString) name = read_section(cursor, "*file", 1, error);
    return name ? kf_header_open_data(input, name->str, layout, error) : NULL;
}

KfVolume *kf_tesr_open(const KfScanInput *input, GError **error)
{
    KfCursor cursor = {.source = input->source};
    KfLayout layout = {0};
    double spacing[3] = {0};
    if (!read_general(&cursor, &layout, spacing, error))
        return NULL;
    g_autofree char *early_coding = dup_early_coding(input->source);
    g_autoptr(GString) coding = read_section(&cursor, "**data", early_coding ? 0 : 1, error);
    if (!coding || !read_coding(early_coding ? early_coding : coding->str, &layout, error))
        return NULL;
    g_autoptr(KfSource) source = open_data(input, &cursor, &layout, error);
    KfVolume *volume = source ? kf_layout_open(source, &layout, input->progress, error) : NULL;
    if (!volume)
        return NULL;
    volume->has_pore = true;
    kf_volume_set_voxel_size(volume, spacing, (double[3]){0}, "Neper **general");
    return volume;
}
