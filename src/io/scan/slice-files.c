/* The data of a NRRD or MetaImage header, where they lie in a file for each slice or slab. */
#include "io/scan/header.h"

#include <string.h>

enum {
    WIDEST_NUMBER = 20,
};

typedef struct {
    KfFolder *folder;
    char *header; /* its name in the folder */
    GStrv names;
    KfLayout layout; /* of one file */
    KfVolume *part;  /* the file that is open */
    int64_t index;   /* of that file */
} Files;

bool kf_header_lists_files(const char *data_file)
{
    return g_str_has_prefix(data_file, "LIST") ||
           (strchr(data_file, '%') && strchr(data_file, ' '));
}

/* From "slice%03d.raw 1 40 1": the pattern, the first and the last number, and the step. */
static GStrv expand(const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new("^(.*)%(\\d{0,2})[diu](\\S*)\\s+(.*)$", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NULL;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    double range[3] = {0, 0, 1};
    const int n_numbers = kf_header_read_numbers(parts[4], range, 3);
    const double n_steps = (range[1] - range[0]) / range[2];
    if (n_numbers < 2 || !(n_steps >= 0 && n_steps < KF_SCAN_MAX_SIDE))
        return NULL;
    const int width = MIN((int)g_ascii_strtoll(parts[2], NULL, 10), WIDEST_NUMBER);
    GStrv names = g_new0(char *, (gsize)n_steps + 2);
    for (int i = 0; i <= (int)n_steps; i++)
        names[i] = g_strdup_printf(parts[2][0] == '0' ? "%s%0*.0f%s" : "%s%*.0f%s", parts[1], width,
                                   range[0] + i * range[2], parts[3]);
    return names;
}

/* The lines that follow the one with "LIST". */
static GStrv read_list(const KfSource *source)
{
    GPtrArray *names = g_ptr_array_new();
    KfCursor cursor = {.source = source};
    for (bool has_begun = false; names->len <= KF_SCAN_MAX_SIDE;) {
        g_autofree char *line = kf_cursor_dup_line(&cursor);
        if (!line)
            break;
        if (!has_begun)
            has_begun =
                g_regex_match_simple("^[a-z ]*file\\s*[:=]\\s*LIST", line, G_REGEX_CASELESS, 0);
        else if (*line)
            g_ptr_array_add(names, g_steal_pointer(&line));
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static bool open_part(Files *files, int64_t index, GError **error)
{
    if (files->part && files->index == index)
        return true;
    g_clear_pointer(&files->part, kf_volume_free);
    const char *name = files->names[index];
    const KfScanInput input = {.folder = files->folder, .name = files->header};
    g_autoptr(KfSource) source = kf_header_open_data(&input, name, &files->layout, error);
    if (!source)
        return false;
    KfLayout layout = files->layout;
    if (layout.coding == KF_CODING_DEFLATE && g_str_has_suffix(name, ".gz"))
        layout.coding = KF_CODING_RAW; /* unpacked already */
    files->part = kf_layout_open(source, &layout, NULL, error);
    files->index = index;
    if (!files->part)
        kf_error_name_member(error, name);
    return files->part != NULL;
}

static bool read_slice(void *state, int32_t z, float *slice, GError **error)
{
    Files *files = state;
    const int64_t depth = files->layout.size[2];
    return open_part(files, z / depth, error) &&
           kf_volume_read(files->part, (int32_t)(z % depth), slice, error);
}

static void free_files(void *state)
{
    Files *files = state;
    kf_volume_free(files->part);
    g_strfreev(files->names);
    g_free(files->header);
    kf_folder_unref(files->folder);
    g_free(files);
}

KfVolume *kf_header_open_files(const KfScanInput *input, const char *data_file,
                               const KfLayout *layout, GError **error)
{
    static const KfVolumeReader reader = {read_slice, free_files};
    g_auto(GStrv) names =
        g_str_has_prefix(data_file, "LIST") ? read_list(input->source) : expand(data_file);
    const guint count = names ? g_strv_length(names) : 0;
    if (count == 0 || layout->size[2] % count != 0) {
        kf_fail(error, KF_ERROR_FORMAT,
                _("The header names %u files of data, which cannot hold its %lld slices in equal "
                  "parts."),
                count, (long long)layout->size[2]);
        return NULL;
    }
    Files *files = g_new(Files, 1);
    *files = (Files){.folder = kf_folder_ref(input->folder),
                     .header = g_strdup(input->name),
                     .names = g_steal_pointer(&names),
                     .layout = *layout};
    files->layout.size[2] /= count;
    g_autoptr(KfVolume) volume = kf_volume_new(layout->size, &reader, files, error);
    return volume && open_part(files, 0, error) ? g_steal_pointer(&volume) : NULL;
}
