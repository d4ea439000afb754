/* Bruker's SkyScan scanners write NAME0000.tif … with NAME.log for the projections, and
 * NAME_rec0000.bmp … with NAME_rec.log for the slices. A log has sections of "key=value" lines. */
#include "io/scan/series.h"

#include "io/scan/header.h"

#include <string.h>

enum {
    MOST_LINES = 2000,
    LONGEST_SUFFIX = 2, /* "_" or so, between the log's name and the number of an image */
};

static const char *find_log(const KfFolder *folder, const char *first)
{
    const GPtrArray *names = kf_folder_get_names(folder);
    const char *found = NULL;
    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        if (!kf_name_has_extension(name, "|log|"))
            continue;
        const size_t length = (size_t)(strrchr(name, '.') - name);
        if (g_ascii_strncasecmp(name, first, length) == 0 &&
            strcspn(first + length, "0123456789") <= LONGEST_SUFFIX &&
            (!found || strlen(name) > strlen(found)))
            found = name;
    }
    return found;
}

/* The name of a section becomes a field with the value "true". */
static GHashTable *read_log(const KfSource *source)
{
    GHashTable *fields = kf_fields_new();
    KfCursor cursor = {.source = source};
    for (int i = 0; i < MOST_LINES; i++) {
        g_autofree char *line = kf_cursor_dup_line(&cursor);
        if (!line)
            break;
        const char *section = strchr(line, '=') ? NULL : strchr(line, '[');
        g_autofree char *field = section ? g_strconcat(section, "=true", NULL) : g_strdup(line);
        kf_fields_add(fields, field, "=");
    }
    return fields;
}

static double read_number(GHashTable *fields, const char *name)
{
    double number = 0;
    return kf_number_parse_typed(kf_fields_get(fields, name), &number) ? number : 0;
}

bool kf_skyscan_read_log(const KfFolder *folder, const char *first, KfVolume *volume,
                         GError **error)
{
    const char *name = find_log(folder, first);
    g_autoptr(KfSource) source = name ? kf_folder_read(folder, name, INT64_MAX, NULL, NULL) : NULL;
    if (!source)
        return true;
    g_autoptr(GHashTable) fields = read_log(source);
    g_autofree char *shown = g_filename_display_basename(name);
    if (*kf_fields_get(fields, "[Acquisition]") && !*kf_fields_get(fields, "[Reconstruction]"))
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("By %s, these images are X-ray projections, not slices. Open the folder "
                         "of the reconstruction, whose images have “_rec” in their names."),
                       shown);

    const double pixel = read_number(fields, "Pixel Size (um)");
    kf_volume_set_voxel_size(volume, (double[]){pixel, pixel, pixel}, (double[3]){1e-6}, shown);
    const double step = read_number(fields, "Section to Section Step");
    if (pixel > 0 && step > 1)
        kf_volume_warn(volume,
                       _("By %s, only one section in %s was reconstructed, so the slices may lie "
                         "further apart than the pixels."),
                       shown, kf_number_brief(step, 3).text);
    return true;
}
