#include "app/manual/pages.h"

#include "app/manual/docdir.h"

#include <string.h>

static gboolean holds_manual(const char *folder)
{
    g_autofree char *page = g_build_filename(folder, "docs", "window.md", NULL);
    return g_file_test(page, G_FILE_TEST_IS_REGULAR);
}

char *kf_manual_dup_folder(void)
{
    static const char *const places[] = {"../share/doc/kiteflow", "../../.."};
    if (g_getenv("KITEFLOW_MANUAL"))
        return g_canonicalize_filename(g_getenv("KITEFLOW_MANUAL"), NULL);
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *here = program ? g_path_get_dirname(program) : NULL;
    for (size_t i = 0; here && i < G_N_ELEMENTS(places); i++) {
        g_autofree char *folder = g_canonicalize_filename(places[i], here);
        if (holds_manual(folder))
            return g_steal_pointer(&folder);
    }
    return g_strdup(DOCDIR);
}

char *kf_manual_dup_text(const char *path, GError **error)
{
    g_autofree char *bytes = NULL;
    return g_file_get_contents(path, &bytes, NULL, error) ? g_utf8_make_valid(bytes, -1) : NULL;
}

/* The README ends with tables of the pages, so it is the last mention that counts. */
static size_t place_in(const char *readme, const char *path)
{
    const char *mention = g_strrstr(readme, strrchr(path, '/'));
    return mention ? (size_t)(mention - readme) : strlen(readme);
}

static int compare_places(const void *a, const void *b, void *readme)
{
    const size_t x = place_in(readme, *(char *const *)a);
    const size_t y = place_in(readme, *(char *const *)b);
    return (x > y) - (x < y);
}

GPtrArray *kf_manual_dup_pages(const char *folder)
{
    GPtrArray *pages = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *docs = g_build_filename(folder, "docs", NULL);
    g_autoptr(GDir) listing = g_dir_open(docs, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));)
        if (g_str_has_suffix(name, ".md"))
            g_ptr_array_add(pages, g_build_filename(docs, name, NULL));

    g_autofree char *path = g_build_filename(folder, "README.md", NULL);
    g_autofree char *readme = kf_manual_dup_text(path, NULL);
    if (readme) {
        g_ptr_array_sort_with_data(pages, compare_places, readme);
        g_ptr_array_insert(pages, 0, g_steal_pointer(&path));
    }
    return pages;
}

char *kf_manual_dup_group(const char *folder, const char *path)
{
    static const char mark[] = "\n### ";
    g_autofree char *readme_path = g_build_filename(folder, "README.md", NULL);
    g_autofree char *readme = kf_manual_dup_text(readme_path, NULL);
    if (!readme || g_str_equal(path, readme_path))
        return NULL;
    const char *heading = g_strrstr_len(readme, (gssize)place_in(readme, path), mark);
    if (!heading)
        return NULL;
    heading += strlen(mark);
    return g_strndup(heading, strcspn(heading, "\r\n"));
}

char *kf_manual_dup_title(const char *path)
{
    g_autofree char *text = kf_manual_dup_text(path, NULL);
    if (!text || !g_str_has_prefix(text, "# "))
        return g_filename_display_basename(path);
    return g_strndup(text + 2, strcspn(text + 2, "\r\n"));
}
