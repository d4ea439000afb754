#include "io/scan/folder.h"

#include "base/error.h"
#include "base/i18n.h"
#include "io/file/archive.h"
#include "io/file/inputs.h"
#include "io/scan/layout.h"
#include "io/scan/stated-size.h"

#include <string.h>

#define DIGITS "0123456789"

enum {
    CHUNK_SIZE = 1 << 18,
    MOST_FILES = 200000,
    MOST_LINKS = 8,             /* in a row */
    FIRST_SIZE_CHECK = 2 << 20, /* bytes. The next is at twice as many */
};

struct KfFolder {
    char *path;       /* of the folder in which other files are looked for; or NULL */
    GPtrArray *names; /* as the file system spells them */
    GPtrArray *subfolders;
    GHashTable *sources; /* by name: those that are open already */
    bool is_single;
};

/* The extension in lower case, without its dot and without .gz or the like: "tif"; or "". */
static char *dup_extension(const char *name)
{
    g_autofree char *base = g_path_get_basename(name);
    g_autofree char *lower = g_ascii_strdown(base, -1);
    char *dot = strrchr(lower, '.');
    if (dot && g_strv_contains((const char *[]){".gz", ".xz", ".bz2", ".zst", NULL}, dot)) {
        *dot = '\0';
        dot = strrchr(lower, '.');
    }
    return g_strdup(dot ? dot + 1 : "");
}

bool kf_name_has_extension(const char *name, const char *extensions)
{
    g_autofree char *extension = dup_extension(name);
    g_autofree char *key = g_strconcat("|", extension, "|", NULL);
    return *extension && strstr(extensions, key);
}

/* Whether it is one of the files that desktops leave behind. */
static bool is_hidden(const char *name)
{
    g_autofree char *base = g_path_get_basename(name);
    return base[0] == '.' || strstr(name, "__MACOSX/") || g_str_equal(base, "Thumbs.db");
}

static int compare_naturally(const void *first, const void *second)
{
    const char *a = *(const char *const *)first, *b = *(const char *const *)second;
    while (*a && *b) {
        int order = 0;
        size_t length = 1;
        if (g_ascii_isdigit(*a) && g_ascii_isdigit(*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            length = strspn(a, DIGITS);
            order = (int)length - (int)strspn(b, DIGITS);
        }
        order = order != 0 ? order : g_ascii_strncasecmp(a, b, length);
        if (order != 0)
            return order;
        a += length;
        b += length;
    }
    return (*a != '\0') - (*b != '\0');
}

static bool fail_as_crowded(GError **error)
{
    return kf_fail(error, KF_ERROR_LIMIT, _("There are more than %d files here."), MOST_FILES);
}

static bool add_name(KfFolder *folder, const char *name, GError **error)
{
    g_ptr_array_add(folder->names, g_strdup(name));
    return folder->names->len <= MOST_FILES || fail_as_crowded(error);
}

static bool list_directory(KfFolder *folder, GError **error)
{
    g_autoptr(GDir) directory = g_dir_open(folder->path, 0, error);
    if (!directory)
        return false;
    for (const char *name = g_dir_read_name(directory); name; name = g_dir_read_name(directory)) {
        g_autofree char *path = g_build_filename(folder->path, name, NULL);
        if (is_hidden(name))
            continue;
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            g_ptr_array_add(folder->subfolders, g_steal_pointer(&path));
        else if (!add_name(folder, name, error))
            return false;
    }
    return true;
}

typedef struct {
    KfArchive *archive;
    const KfRawShape *shape;
    const KfProgress *progress;
    KfSource *scratch; /* of all members; NULL before the first */
    GHashTable *links; /* from a member's name to that of the one it stands for */
} Unpacking;

static void unpacking_clear(Unpacking *unpacking)
{
    g_clear_pointer(&unpacking->archive, kf_archive_free);
    kf_source_unref(unpacking->scratch);
    g_hash_table_unref(unpacking->links);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Unpacking, unpacking_clear)

static KfSource *unpacked_since(const Unpacking *unpacking, int64_t start)
{
    return kf_source_new_part(unpacking->scratch, start,
                              kf_source_get_size(unpacking->scratch) - start);
}

static KfSource *unpack_member(Unpacking *unpacking, const char *name, GError **error)
{
    if (!unpacking->scratch)
        unpacking->scratch = kf_source_new_scratch(error);
    if (!unpacking->scratch)
        return NULL;
    const int64_t start = kf_source_get_size(unpacking->scratch);
    int64_t next_check = FIRST_SIZE_CHECK;
    g_autofree char *chunk = g_malloc(CHUNK_SIZE);
    for (gssize size = CHUNK_SIZE; size == CHUNK_SIZE;) {
        size = kf_archive_read(unpacking->archive, chunk, CHUNK_SIZE, error);
        if (size < 0 || !kf_source_append(unpacking->scratch, chunk, (size_t)size, error) ||
            !kf_progress_step(unpacking->progress, _("Unpacking the scan"),
                              kf_archive_get_fraction(unpacking->archive), error))
            return NULL;
        if (kf_source_get_size(unpacking->scratch) - start < next_check)
            continue;
        next_check *= 2;
        g_autoptr(KfSource) so_far = unpacked_since(unpacking, start);
        if (!kf_check_stated_size(name, unpacking->shape, so_far, error))
            return NULL;
    }
    return unpacked_since(unpacking, start);
}

static const char *without_dot(const char *name)
{
    return g_str_has_prefix(name, "./") ? name + 2 : name;
}

/* A link to something that the archive lacks is still listed, so that a missing slice is noticed.
 */
static bool add_links(KfFolder *folder, GHashTable *links, GError **error)
{
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, links);
    for (void *name, *target; g_hash_table_iter_next(&iterator, &name, &target);) {
        if (g_hash_table_contains(folder->sources, name))
            continue;
        for (int i = 0; i < MOST_LINKS && g_hash_table_contains(links, target); i++)
            target = g_hash_table_lookup(links, target);
        KfSource *source = g_hash_table_lookup(folder->sources, target);
        if (source)
            g_hash_table_insert(folder->sources, g_strdup(name), kf_source_ref(source));
        if (!add_name(folder, name, error))
            return false;
    }
    return true;
}

static bool add_member(KfFolder *folder, Unpacking *unpacking, const KfMember *member,
                       const char *name, GError **error)
{
    if (member->link) {
        g_hash_table_insert(unpacking->links, g_strdup(name), g_strdup(without_dot(member->link)));
        return g_hash_table_size(unpacking->links) <= MOST_FILES || fail_as_crowded(error);
    }
    KfSource *source = unpack_member(unpacking, name, error);
    if (!source)
        return false;
    const bool is_new = g_hash_table_insert(folder->sources, g_strdup(name), source);
    return !is_new || !member->name || add_name(folder, name, error);
}

/* A file that is not packed stays where it is. */
static bool unpack(KfFolder *folder, GFile *file, const KfRawShape *shape,
                   const KfProgress *progress, GError **error)
{
    g_auto(Unpacking) unpacking = {
        .archive = kf_archive_open(file, progress ? progress->cancellable : NULL, error),
        .shape = shape,
        .progress = progress,
        .links = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    g_autofree char *own_name = g_file_get_basename(file);
    const KfMember *member = NULL;
    while (unpacking.archive && kf_archive_next_with_links(unpacking.archive, &member, error)) {
        if (!member || (!member->name && member->size >= 0))
            return add_links(folder, unpacking.links, error);
        folder->is_single = !member->name;
        const char *name = member->name ? without_dot(member->name) : own_name;
        if (!(member->name && is_hidden(name)) &&
            !add_member(folder, &unpacking, member, name, error))
            return false;
    }
    return false;
}

static bool list_file(KfFolder *folder, GFile *file, const KfRawShape *shape,
                      const KfProgress *progress, GError **error)
{
    const char *path = g_file_peek_path(file);
    g_autoptr(KfSource) source = kf_source_open(path, error);
    if (!source)
        return false;
    folder->is_single = true;
    /* Raw values may begin like anything. */
    if (!g_str_has_suffix(path, ".raw") && !unpack(folder, file, shape, progress, error))
        return false;
    if (folder->is_single) {
        folder->path = g_path_get_dirname(path);
        g_ptr_array_add(folder->names, g_file_get_basename(file));
    }
    return true;
}

KfFolder *kf_folder_open(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                         GError **error)
{
    const char *path = g_file_peek_path(file);
    if (!path) {
        kf_fail(error, KF_ERROR_VALUE, _("Copy the scan to this computer first."));
        return NULL;
    }
    g_autoptr(KfFolder) folder = g_atomic_rc_box_new0(KfFolder);
    folder->names = g_ptr_array_new_with_free_func(g_free);
    folder->subfolders = g_ptr_array_new_with_free_func(g_free);
    folder->sources =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)kf_source_unref);
    folder->path = g_file_test(path, G_FILE_TEST_IS_DIR) ? g_strdup(path) : NULL;
    if (folder->path ? !list_directory(folder, error)
                     : !list_file(folder, file, shape, progress, error))
        return NULL;
    g_ptr_array_sort(folder->names, compare_naturally);
    g_ptr_array_sort(folder->subfolders, compare_naturally);
    return g_steal_pointer(&folder);
}

KfFolder *kf_folder_ref(KfFolder *folder)
{
    return g_atomic_rc_box_acquire(folder);
}

static void clear_folder(void *data)
{
    KfFolder *folder = data;
    g_free(folder->path);
    g_ptr_array_unref(folder->names);
    g_ptr_array_unref(folder->subfolders);
    g_hash_table_unref(folder->sources);
}

void kf_folder_unref(KfFolder *folder)
{
    if (folder)
        g_atomic_rc_box_release_full(folder, clear_folder);
}

const GPtrArray *kf_folder_get_names(const KfFolder *folder)
{
    return folder->names;
}

const GPtrArray *kf_folder_get_subfolders(const KfFolder *folder)
{
    return folder->subfolders;
}

bool kf_folder_is_single(const KfFolder *folder)
{
    return folder->is_single;
}

bool kf_folder_is_archive(const KfFolder *folder)
{
    return !folder->path;
}

static KfSource *find(const KfFolder *folder, const char *name, GError **error)
{
    KfSource *source = g_hash_table_lookup(folder->sources, without_dot(name));
    if (source)
        return kf_source_ref(source);
    if (!folder->path) {
        kf_fail(error, KF_ERROR_FORMAT, _("The archive does not hold this file."));
        return NULL;
    }
    g_autoptr(GFile) parent = g_file_new_for_path(folder->path);
    g_autofree char *path = g_canonicalize_filename(name, folder->path);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    if (!g_file_has_prefix(file, parent)) {
        kf_fail(error, KF_ERROR_FORMAT,
                _("This file lies outside the folder of its header, and is not opened. Move it "
                  "beside the header, and correct its name there."));
        return NULL;
    }
    kf_inputs_add(file);
    return kf_source_open(path, error);
}

KfSource *kf_folder_read(const KfFolder *folder, const char *name, int64_t most,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(KfSource) source = find(folder, name, error);
    if (source && g_str_has_suffix(name, ".gz") && kf_source_starts_with(source, "\x1f\x8b\x08"))
        return kf_source_decode(source, 0, KF_CODING_DEFLATE, most, progress, error);
    return g_steal_pointer(&source);
}
