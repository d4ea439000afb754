#include "io/scan/arrays.h"

#include "base/advice.h"
#include "io/file/archive.h"
#include "io/file/text.h"
#include "io/scan/signature.h"
#include "io/scan/stated-size.h"

#include <string.h>

#define SLICE_EXTENSIONS "|tif|tiff|png|bmp|"
#define HEADER_EXTENSIONS "|mhd|nhdr|"
#define SCAN_EXTENSIONS \
    SLICE_EXTENSIONS HEADER_EXTENSIONS KF_RAW_EXTENSIONS "|btf|mha|nrrd|am|tesr|npy|npz|"

/* These often lie beside a scan as its previews or results. A folder gives them only for want of
 * the others. */
#define JPEG_EXTENSIONS "|jpg|jpeg|"
#define SECOND_EXTENSIONS JPEG_EXTENSIONS "|h5|hdf5|he5|nxs|nc|nc4|mat|vti|vtk|"

#define TEXT_EXTENSIONS HEADER_EXTENSIONS "|mha|nrrd|am|tesr|vti|vtk|"
#define NUMBERS_EXTENSIONS "|dat|txt|csv|"

enum {
    WIDER_THAN_COLOURS = 16, /* voxels */
    TEXT_HEAD_SIZE = 16,
    MEMBERS_TO_SEE = 32,
    LARGEST_RECODED = 64 << 20,
};

/* Raw voxel values look like text only by chance. */
static bool begins_like_text(const char *head, size_t size)
{
    g_autofree char *start = g_strndup(head, MIN(size, TEXT_HEAD_SIZE));
    return strlen(start) == MIN(size, TEXT_HEAD_SIZE) && g_ascii_isprint(start[0]) &&
           (size < TEXT_HEAD_SIZE || start[0] != start[TEXT_HEAD_SIZE - 1]) &&
           g_utf8_validate(start, -1, NULL);
}

static const KfScanFormat *find_format(const char *name, const KfSource *source,
                                       const KfRawShape *shape)
{
    static const KfScanFormat raw = {.open = kf_raw_open};
    if (shape->skip > 0)
        return &raw;
    char head[KF_HEAD_SIZE];
    const size_t size = kf_source_read_some(source, 0, head, sizeof head);
    const KfScanFormat *format = kf_scan_format_by_signature(head, size);
    if (format || kf_name_has_extension(name, KF_RAW_EXTENSIONS))
        return format ? format : &raw;
    format = kf_scan_format_by_name(name);
    format = format ? format : kf_scan_format_by_beginning(head, size);
    if (format || kf_name_has_extension(name, SCAN_EXTENSIONS SECOND_EXTENSIONS))
        return format;
    return begins_like_text(head, size) && shape->size[0] == 0 ? NULL : &raw;
}

/* Takes `source`. An editor may have saved a header with a byte-order mark, or in UTF-16. */
static KfSource *recode(KfSource *source, const char *name, GError **error)
{
    uint8_t head[4] = {1, 1, 1, 1};
    const int64_t size = kf_source_get_size(source);
    kf_source_read_some(source, 0, head, sizeof head);
    const bool is_plain = head[0] < 0x80 && head[0] && head[1];
    if (is_plain || size > LARGEST_RECODED ||
        !kf_name_has_extension(name, TEXT_EXTENSIONS NUMBERS_EXTENSIONS))
        return source;
    char *contents = g_malloc(size);
    g_autoptr(GBytes) bytes =
        g_bytes_new_take(contents, kf_source_read_some(source, 0, contents, size));
    g_autoptr(GBytes) text = kf_text_decode(bytes, name, NULL, NULL);
    /* Raw values, which may have the names of numbers too, can pass for UTF-16. */
    if (!text || (kf_name_has_extension(name, NUMBERS_EXTENSIONS) &&
                  !kf_text_voxels_recognise(g_bytes_get_data(text, NULL), g_bytes_get_size(text))))
        return source;
    kf_source_unref(source);
    return kf_source_new_from_bytes(text, error);
}

static bool check_no_array(const KfRawShape *shape, GError **error)
{
    if (!*shape->array)
        return true;
    kf_fail(error, KF_ERROR_VALUE, _("This scan has no named arrays to choose from."));
    return kf_error_advise(error, (KfAdvice){_("Leave out --array."), NULL});
}

KfVolume *kf_member_open(KfFolder *folder, const char *name, const KfRawShape *shape,
                         const KfProgress *progress, GError **error)
{
    g_autoptr(KfSource) source =
        kf_folder_read(folder, name, kf_raw_most_bytes(name, shape), progress, error);
    if (source && g_str_has_suffix(name, ".gz") &&
        !kf_check_stated_size(name, shape, source, error))
        return NULL;
    source = source ? recode(source, name, error) : NULL;
    if (!source)
        return NULL;
    const KfScanInput input = {folder, name, source, shape, progress};
    const KfScanFormat *format = find_format(name, source, shape);
    if (kf_source_get_size(source) == 0)
        kf_fail(error, KF_ERROR_FORMAT, _("The file is empty."));
    else if (!format)
        kf_fail(
            error, KF_ERROR_FORMAT,
            _("This is not a scan, or it is damaged. Scans are TIFF, PNG, BMP or JPEG slices, "
              "raw or text values, MetaImage, NRRD, Amira, .tesr, NumPy, HDF5, NetCDF, MATLAB or "
              "VTK images."));
    else if (format->refusal)
        kf_fail(error, KF_ERROR_FORMAT, "%s", _(format->refusal));
    else if (format->has_arrays || check_no_array(shape, error))
        return format->open(&input, error);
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

static bool holds_slices(const char *path)
{
    g_autoptr(GDir) directory = g_dir_open(path, 0, NULL);
    int count = 0;
    for (const char *name = ""; directory && name && count < 2; name = g_dir_read_name(directory))
        count += kf_name_has_extension(name, SLICE_EXTENSIONS JPEG_EXTENSIONS);
    return count == 2;
}

/* Says what the folder holds instead, where that shows the way. */
static void fail_for_want_of_scan(const KfFolder *folder, GError **error)
{
    const GPtrArray *names = kf_folder_get_names(folder);
    for (guint i = 0; i < MIN(names->len, MEMBERS_TO_SEE); i++) {
        g_autoptr(KfSource) source =
            kf_folder_read(folder, names->pdata[i], KF_HEAD_SIZE, NULL, NULL);
        const KfScanFormat *format =
            source ? find_format(names->pdata[i], source, &(KfRawShape){0}) : NULL;
        if (format && format->refusal) {
            kf_fail(error, KF_ERROR_FORMAT, "%s", _(format->refusal));
            kf_error_name_member(error, names->pdata[i]);
            return;
        }
    }
    const GPtrArray *subfolders = kf_folder_get_subfolders(folder);
    for (guint i = 0; i < MIN(subfolders->len, MEMBERS_TO_SEE); i++)
        if (holds_slices(subfolders->pdata[i])) {
            g_autofree char *name = g_filename_display_basename(subfolders->pdata[i]);
            kf_fail(
                error, KF_ERROR_FORMAT,
                _("There is no scan here, but the subfolder “%s” holds images. Open that folder."),
                name);
            return;
        }
    kf_fail(error, KF_ERROR_FORMAT, _("There is no scan here, and no slices of one."));
}

/* A folder may hold a picture beside its scan. */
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
        fail_for_want_of_scan(folder, error);
    return g_steal_pointer(&found);
}

static bool is_npz(const KfFolder *folder)
{
    const GPtrArray *names = kf_folder_get_names(folder);
    for (guint i = 0; i < names->len; i++)
        if (!g_str_has_suffix(names->pdata[i], ".npy"))
            return false;
    return names->len > 0 && kf_folder_is_archive(folder);
}

/* An .npz is an archive with a file for each array, some of which may be mere numbers. */
static KfVolume *open_npz(KfFolder *folder, const char *wanted, const KfProgress *progress,
                          GError **error)
{
    const GPtrArray *names = kf_folder_get_names(folder);
    g_autoptr(GArray) arrays = kf_arrays_new();
    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        g_autoptr(KfSource) source = kf_folder_read(folder, name, KF_HEAD_SIZE, NULL, NULL);
        g_autofree char *stem = g_strndup(name, strlen(name) - strlen(".npy"));
        KfLayout layout = {0};
        KfArray *array = source && kf_numpy_read_layout(source, &layout, NULL, NULL)
                             ? kf_arrays_add(arrays, stem, layout.size, 3)
                             : NULL;
        if (array)
            array->detail = i;
    }
    const KfArray *array = kf_arrays_choose(arrays, wanted, error);
    if (!array)
        return NULL;
    KfVolume *volume =
        kf_member_open(folder, names->pdata[array->detail], &(KfRawShape){0}, progress, error);
    if (!volume)
        kf_error_name_member(error, names->pdata[array->detail]);
    return kf_arrays_note_choice(arrays, array, wanted, volume);
}

static KfVolume *open_folder(KfFolder *folder, const KfRawShape *shape, const KfProgress *progress,
                             GError **error)
{
    if (is_npz(folder) && (kf_folder_get_names(folder)->len > 1 || *shape->array))
        return open_npz(folder, shape->array, progress, error);
    g_autoptr(GPtrArray) first_choice = list_named(folder, SCAN_EXTENSIONS);
    g_autoptr(GPtrArray) jpegs = list_named(folder, JPEG_EXTENSIONS);
    g_autoptr(GPtrArray) slices = list_named(folder, SLICE_EXTENSIONS);
    /* One image among many JPEG slices is their preview. */
    const bool is_second =
        first_choice->len == 0 || (first_choice->len == 1 && slices->len == 1 && jpegs->len > 2);
    g_autoptr(GPtrArray) headers = list_named(folder, HEADER_EXTENSIONS);
    g_autoptr(GPtrArray) scans =
        list_named(folder, is_second ? SECOND_EXTENSIONS : SCAN_EXTENSIONS);
    const GPtrArray *images = is_second ? jpegs : slices;
    if (headers->len != 1 && images->len > 1 && 2 * images->len > scans->len)
        return check_no_array(shape, error) ? kf_stack_open(folder, images, error) : NULL;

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
    g_autoptr(KfFolder) folder = kf_folder_open(file, shape, progress, error);
    KfVolume *volume = folder ? open_folder(folder, shape, progress, error) : NULL;
    g_autofree char *name = kf_file_dup_name(file);
    if (!volume) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    g_autofree char *array = g_utf8_make_valid(shape->array, -1);
    volume->name = *array ? g_strdup_printf("%s (%s)", name, array) : g_steal_pointer(&name);
    if (volume->size[2] == 1)
        kf_volume_note(volume, "%s",
                       _("This is a single slice. For a series of slices, open their folder."));
    if (volume->size[0] >= 3 && volume->size[0] <= 4 && volume->size[1] >= WIDER_THAN_COLOURS)
        kf_volume_warn(volume,
                       _("The scan has only %d voxels along x. If these are the colours of a "
                         "picture, save it in grey."),
                       volume->size[0]);
    return volume;
}

static bool is_named_like_scan(const char *name)
{
    return kf_name_has_extension(name, SCAN_EXTENSIONS SECOND_EXTENSIONS) ||
           kf_scan_format_by_name(name);
}

/* A table is numbers too, but not only those that label phases. */
static bool holds_labels(const char *head, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (!g_ascii_isspace(head[i]) && !strchr("0125", head[i]))
            return false;
    return true;
}

static bool begins_like_scan(KfArchive *archive, const char *name)
{
    char head[KF_HEAD_SIZE];
    const gssize n_read = kf_archive_read(archive, head, sizeof head, NULL);
    const size_t size = (size_t)MAX(n_read, 0);
    const KfScanFormat *format = kf_scan_format_by_signature(head, size);
    if (format && format->open == kf_text_voxels_open)
        return kf_name_has_extension(name, "|dat|txt|") && holds_labels(head, size);
    return format || kf_scan_format_by_beginning(head, size);
}

bool kf_scan_file_recognise(GFile *file)
{
    const char *path = g_file_peek_path(file);
    if (!path)
        return false;
    if (kf_name_has_extension(path, "|bin|") || is_named_like_scan(path) ||
        g_file_test(path, G_FILE_TEST_IS_DIR))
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
        if ((member->name && is_named_like_scan(member->name)) ||
            begins_like_scan(archive, member->name ? member->name : path))
            return true;
    }
    return false;
}
