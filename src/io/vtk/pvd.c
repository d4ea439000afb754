#include "io/vtk/pvd.h"

#include "base/i18n.h"
#include "io/file/save.h"
#include "io/vtk/vtk.h"

#include <string.h>

/* The index is XML, which cannot hold a control character or a byte that is not UTF-8. In the
 * folder's name, such a byte becomes its code: "%E9". */
static char *dup_folder_name(GFile *index)
{
    g_autofree char *name = g_file_get_basename(index);
    if (g_str_has_suffix(name, ".pvd"))
        name[strlen(name) - strlen(".pvd")] = '\0';
    GString *folder = g_string_new(NULL);
    for (const char *at = name; *at;) {
        const gunichar letter = g_utf8_get_char_validated(at, -1);
        if (g_unichar_validate(letter) && !g_unichar_iscntrl(letter) && (letter | 1) != 0xFFFF) {
            g_string_append_unichar(folder, letter);
            at = g_utf8_next_char(at);
        } else {
            g_string_append_printf(folder, "%%%02X", (guchar)*at++);
        }
    }
    return g_string_free(g_string_append(folder, "-frames"), FALSE);
}

static GFile *file_beside(GFile *file, const char *relative_path)
{
    g_autoptr(GFile) parent = g_file_get_parent(file);
    return g_file_resolve_relative_path(parent ? parent : file, relative_path);
}

static GBytes *format_index(const KfVtuSeries *series, const KfVtkStep *steps)
{
    GByteArray *text = g_bytes_unref_to_array(kf_vtk_format_index(steps, (int)series->n_frames));
    if (series->warnings && *series->warnings) {
        g_autofree char *comment = g_strdup_printf("<!-- warnings: %s -->\n", series->warnings);
        g_byte_array_append(text, (const guint8 *)comment, (guint)strlen(comment));
    }
    return g_byte_array_free_to_bytes(text);
}

bool kf_vtu_series_save(const KfVtuSeries *series, GFile *index, const KfProgress *progress,
                        GError **error)
{
    g_autofree char *folder_name = dup_folder_name(index);
    g_autoptr(GFile) folder = file_beside(index, folder_name);
    if (!g_file_query_exists(folder, NULL) && !g_file_make_directory(folder, NULL, error))
        return false;

    const KfProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree KfVtkStep *steps = g_new(KfVtkStep, series->n_frames);
    for (guint i = 0; i < series->n_frames; i++) {
        KfVtuSubject subject = {0};
        g_ptr_array_add(paths, g_strdup_printf("%s/frame-%04u.vtu", folder_name, i));
        steps[i] =
            (KfVtkStep){series->describe(series->data, i, &subject), g_ptr_array_index(paths, i)};
        g_autoptr(GFile) file = file_beside(index, steps[i].file);
        if (!kf_progress_step(progress, _("Saving the frames"), (double)i / series->n_frames,
                              error) ||
            !kf_vtu_save(&subject, series->part, file, &silent, error))
            return false;
    }
    g_autoptr(GBytes) bytes = format_index(series, steps);
    return kf_save_bytes(index, bytes, NULL, error);
}
