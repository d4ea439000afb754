#include "io/scan/formats.h"

#include "io/file/archive.h"
#include "io/file/text.h"

#include <string.h>

#define SLICE_EXTENSIONS "|tif|tiff|png|bmp|"
#define HEADER_EXTENSIONS "|mhd|nhdr|"
#define RAW_EXTENSIONS "|raw|ubc|vol|img|"
#define SCAN_EXTENSIONS \
    SLICE_EXTENSIONS HEADER_EXTENSIONS RAW_EXTENSIONS "|btf|mha|nrrd|am|tesr|npy|npz|"
#define TEXT_EXTENSIONS HEADER_EXTENSIONS "|mha|nrrd|am|tesr|"

enum {
    HEAD_SIZE = 16,
    MEMBERS_TO_SEE = 32,
    LARGEST_RECODED = 64 << 20,
};

typedef KfVolume *(*Opener)(const KfOpening *opening, GError **error);

static const struct {
    const char *magic;
    Opener open;
} formats[] = {
    {"II*", kf_tiff_open},
    {"II+", kf_tiff_open},
    {"MM", kf_tiff_open},
    {"\x89PNG", kf_png_open},
    {"BM", kf_bmp_open},
    {"NRRD", kf_nrrd_open},
    {"# AmiraMesh", kf_amira_open},
    {"# Avizo", kf_amira_open},
    {"***tesr", kf_tesr_open},
    {"\x93NUMPY", kf_numpy_open},
    {"ObjectType", kf_metaimage_open},
};

static Opener find_by_magic(const char *head)
{
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_str_has_prefix(head + strspn(head, " \t\r\n"), formats[i].magic))
            return formats[i].open;
    return NULL;
}

static Opener find_opener(const KfOpening *opening)
{
    if (kf_name_has_extension(opening->name, RAW_EXTENSIONS))
        return kf_raw_open;
    if (kf_name_has_extension(opening->name, "|mhd|mha|"))
        return kf_metaimage_open;
    char head[HEAD_SIZE + 1] = "";
    kf_source_read_some(opening->source, 0, head, HEAD_SIZE);
    const Opener opener = find_by_magic(head);
    if (opener || kf_name_has_extension(opening->name, SCAN_EXTENSIONS))
        return opener;
    /* Values begin like text only by chance. */
    const bool is_text =
        strlen(head) == (size_t)MIN(HEAD_SIZE, kf_source_get_size(opening->source)) &&
        g_ascii_isprint(head[0]) && head[0] != head[HEAD_SIZE - 1] &&
        g_utf8_validate(head, -1, NULL);
    return is_text && opening->shape->size[0] == 0 ? NULL : kf_raw_open;
}

/* Takes `source`. An editor may have saved a header with a byte-order mark, or in UTF-16. */
static KfSource *recode(KfSource *source, const char *name, GError **error)
{
    uint8_t head[4] = {1, 1, 1, 1};
    const int64_t size = kf_source_get_size(source);
    kf_source_read_some(source, 0, head, sizeof head);
    const bool is_plain = head[0] < 0x80 && head[0] && head[1];
    if (is_plain || size > LARGEST_RECODED || !kf_name_has_extension(name, TEXT_EXTENSIONS))
        return source;
    char *contents = g_malloc(size);
    g_autoptr(GBytes) bytes =
        g_bytes_new_take(contents, kf_source_read_some(source, 0, contents, size));
    g_autoptr(GBytes) text = kf_text_decode(bytes, name, NULL, NULL);
    if (!text)
        return source;
    kf_source_unref(source);
    return kf_source_new_from_bytes(text, error);
}

KfVolume *kf_member_open(KfFolder *folder, const char *name, const KfRawShape *shape,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(KfSource) source = kf_folder_read(folder, name, progress, error);
    source = source ? recode(source, name, error) : NULL;
    if (!source)
        return NULL;
    const KfOpening opening = {folder, name, source, shape, progress};
    const Opener opener = find_opener(&opening);
    if (kf_source_get_size(source) == 0)
        kf_fail(error, KF_ERROR_FORMAT, _("The file is empty."));
    else if (opener)
        return opener(&opening, error);
    else
        kf_fail(error, KF_ERROR_FORMAT,
                _("This is not a scan, or it is damaged. Scans are TIFF, PNG or BMP slices, raw, "
                  "MetaImage, NRRD, Amira, .tesr or NumPy."));
    return NULL;
}

void kf_error_name_member(GError **error, const char *name)
{
    g_autofree char *shown = g_filename_display_name(name);
    kf_error_locate(error, shown, 0);
}

static GPtrArray *list_named(const KfFolder *folder, const char *extensions)
{
    const GPtrArray *names = kf_folder_get_names(folder);
    GPtrArray *chosen = g_ptr_array_new();
    for (guint i = 0; i < names->len; i++)
        if (names->len == 1 || kf_name_has_extension(names->pdata[i], extensions))
            g_ptr_array_add(chosen, names->pdata[i]);
    return chosen;
}

/* An .npz may hold numbers beside its array, and a folder a picture beside its scan. */
static KfVolume *open_only_solid(KfFolder *folder, const GPtrArray *names, const KfRawShape *shape,
                                 const KfProgress *progress, GError **error)
{
    g_autoptr(KfVolume) found = NULL;
    g_autofree char *found_name = NULL;
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(KfVolume) volume = kf_member_open(folder, names->pdata[i], shape, progress, NULL);
        if (!kf_progress_step(progress, _("Reading the scan"), (double)i / names->len, error))
            return NULL;
        if (!volume || volume->size[2] == 1)
            continue;
        g_autofree char *name = g_filename_display_name(names->pdata[i]);
        if (found) {
            kf_fail(error, KF_ERROR_FORMAT,
                    _("There are several scans here, such as %s and %s. Open one of them alone."),
                    found_name, name);
            return NULL;
        }
        found = g_steal_pointer(&volume);
        found_name = g_steal_pointer(&name);
    }
    if (found)
        kf_volume_note(found, _("Of the files here, %s is read."), found_name);
    else
        kf_fail(error, KF_ERROR_FORMAT, _("There is no scan here, and no slices of one."));
    return g_steal_pointer(&found);
}

static KfVolume *open_folder(KfFolder *folder, const KfRawShape *shape, const KfProgress *progress,
                             GError **error)
{
    g_autoptr(GPtrArray) headers = list_named(folder, HEADER_EXTENSIONS);
    g_autoptr(GPtrArray) images = list_named(folder, SLICE_EXTENSIONS);
    g_autoptr(GPtrArray) scans = list_named(folder, SCAN_EXTENSIONS);
    if (headers->len != 1 && images->len > 1 && 2 * images->len > scans->len)
        return kf_stack_open(folder, images, error);

    const GPtrArray *names = headers->len > 0 ? headers : scans;
    if (names->len != 1)
        return open_only_solid(folder, names, shape, progress, error);
    KfVolume *volume = kf_member_open(folder, names->pdata[0], shape, progress, error);
    if (!volume && !kf_folder_is_single(folder))
        kf_error_name_member(error, names->pdata[0]);
    return volume;
}

KfVolume *kf_scan_file_open(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                            GError **error)
{
    g_autoptr(KfFolder) folder = kf_folder_open(file, progress, error);
    KfVolume *volume = folder ? open_folder(folder, shape, progress, error) : NULL;
    g_autofree char *name = kf_file_dup_name(file);
    if (!volume) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    volume->name = g_steal_pointer(&name);
    if (volume->size[2] == 1)
        kf_volume_note(volume, "%s",
                       _("This is a single slice. For a series of slices, open their folder."));
    return volume;
}

bool kf_scan_file_recognise(GFile *file)
{
    const char *path = g_file_peek_path(file);
    if (!path)
        return false;
    if (kf_name_has_extension(path, SCAN_EXTENSIONS) || g_file_test(path, G_FILE_TEST_IS_DIR))
        return true;
    if (kf_name_has_extension(path, "|kiteflow|tess|xlsx|") ||
        !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return false;

    g_autoptr(KfArchive) archive = kf_archive_open(file, NULL, NULL);
    const KfMember *member = NULL;
    for (int i = 0; i < MEMBERS_TO_SEE; i++) {
        if (!archive || !kf_archive_next(archive, &member, NULL) || !member ||
            g_strcmp0(member->name, "mimetype") == 0 ||
            (member->name && kf_name_has_extension(member->name, "|tess|")))
            return false;
        char head[HEAD_SIZE + 1] = "";
        if ((member->name && kf_name_has_extension(member->name, SCAN_EXTENSIONS)) ||
            (kf_archive_read(archive, head, HEAD_SIZE, NULL) > 0 && find_by_magic(head)))
            return true;
    }
    return false;
}
