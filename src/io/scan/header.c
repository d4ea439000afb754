#include "io/scan/header.h"

#include "base/units.h"
#include "io/file/text.h"
#include "io/scan/stated-size.h"

#include <string.h>

enum {
    MOST_DIMENSIONS = 8
};

GHashTable *kf_fields_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

void kf_fields_add(GHashTable *fields, const char *line, const char *separators)
{
    const size_t length = strcspn(line, separators);
    const char *value = line + length + strspn(line + length, separators);
    if (line[length])
        g_hash_table_insert(fields, g_strstrip(g_ascii_strdown(line, (gssize)length)),
                            g_strstrip(g_strdup(value)));
}

const char *kf_fields_get(GHashTable *fields, const char *names)
{
    g_auto(GStrv) list = g_strsplit(names, "|", -1);
    for (char **name = list; *name; name++) {
        g_autofree char *key = g_ascii_strdown(*name, -1);
        const char *value = g_hash_table_lookup(fields, key);
        if (value)
            return value;
    }
    return "";
}

int kf_header_read_numbers(const char *text, double *numbers, int room)
{
    for (int count = 0;; count++) {
        text += strspn(text, " \t,()");
        char *end;
        const double number = g_ascii_strtod(text, &end);
        if (end == text)
            return count;
        if (count < room)
            numbers[count] = number;
        text = end;
    }
}

static bool is_whole(double number, double least)
{
    return number >= least && number <= 1e15 && number == (double)(int64_t)number;
}

bool kf_header_read_size(const char *text, int64_t size[3], GError **error)
{
    double numbers[MOST_DIMENSIONS] = {0, 0, 1};
    const int count = kf_header_read_numbers(text, numbers, MOST_DIMENSIONS);
    bool is_size = count >= 2 && count <= MOST_DIMENSIONS;
    /* Those to spare may stand at either end. */
    int first = 0;
    while (is_size && count - first > 3 && numbers[first] == 1)
        first++;
    for (int i = 0; is_size && i < MAX(3, count - first); i++)
        is_size = i < 3 ? is_whole(numbers[first + i], 0) : numbers[first + i] == 1;
    if (!is_size) {
        g_autofree char *excerpt = kf_text_dup_excerpt(text, text + strlen(text));
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("The header gives the size “%s”, but a scan has three dimensions, and one "
                         "value in each voxel."),
                       excerpt);
    }
    for (int axis = 0; axis < 3; axis++)
        size[axis] = (int64_t)numbers[first + axis];
    return true;
}

bool kf_header_read_skip(const char *text, int64_t *skip, GError **error)
{
    double number = 0;
    if (*text && (kf_header_read_numbers(text, &number, 1) != 1 || !is_whole(number, -1)))
        return kf_header_refuse("skip", text, error);
    *skip = (int64_t)number;
    return true;
}

double kf_header_read_unit(const char *text)
{
    static const struct {
        const char *start;
        double metres;
    } words[] = {
        {"micro", 1e-6}, {"\\u00b5m", 1e-6}, {"milli", 1e-3},  {"nano", 1e-9},    {"centi", 1e-2},
        {"meter", 1},    {"metre", 1},       {"inch", 0.0254}, {"&#181;m", 1e-6}, {"&#xb5;m", 1e-6},
    };
    text += strspn(text, "\" \t");
    g_autofree char *word = g_ascii_strdown(text, (gssize)strcspn(text, "\"' \t,\n"));
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_str_has_prefix(word, words[i].start))
            return words[i].metres;
    double metres = 0;
    return kf_length_parse(word, &metres, NULL) ? metres : 0;
}

bool kf_header_refuse(const char *field, const char *value, GError **error)
{
    if (!*value)
        return kf_fail(error, KF_ERROR_FORMAT, _("The header has no “%s”."), field);
    g_autofree char *excerpt = kf_text_dup_excerpt(value, value + strlen(value));
    return kf_fail(error, KF_ERROR_FORMAT, _("The header’s “%s” is “%s”, which cannot be read."),
                   field, excerpt);
}

KfSource *kf_header_open_data(const KfScanInput *input, const char *name, const KfLayout *layout,
                              GError **error)
{
    if (!name)
        return kf_source_ref(input->source);
    g_autofree char *parent = g_path_get_dirname(input->name);
    g_autofree char *path =
        g_path_is_absolute(name) ? g_strdup(name) : g_build_filename(parent, name, NULL);
    const int64_t most = layout ? kf_layout_most_bytes(layout, name) : INT64_MAX;
    KfSource *source = kf_folder_read(input->folder, path, most, input->progress, error);
    if (!source)
        kf_error_name_member(error, name);
    return source;
}

void kf_header_read_bounding_box(const char *text, const int32_t size[3], double spacing[3])
{
    double box[6] = {0};
    const bool is_whole_box = kf_header_read_numbers(text, box, 6) == 6;
    for (int axis = 0; axis < 3; axis++)
        spacing[axis] = is_whole_box && size[axis] > 1
                            ? (box[2 * axis + 1] - box[2 * axis]) / (size[axis] - 1)
                            : 0;
}
