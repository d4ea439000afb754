/* Values with no header. Their shape and type come from the user, the file's name, or its size,
 * and are checked against the values themselves. */
#include "io/scan/formats.h"

#include "io/scan/raw-probe.h"
#include "scan/scan.h"

#include <math.h>
#include <string.h>

#define SHAPE_PATTERN "(\\d{1,9}) ?(?:x|×|\\*|,) ?(\\d{1,9}) ?(?:x|×|\\*|,) ?(\\d{1,9})"

#define LOOSE_SHAPE_PATTERN "(?<!\\d)(\\d{1,5})[_ -](?=(\\d{1,5})[_ -](\\d{1,5})(?!\\d))"

typedef enum {
    SHAPE_UNKNOWN,
    SHAPE_FROM_USER,
    SHAPE_FROM_NAME,
    SHAPE_FROM_REORDERED_NAME,
    SHAPE_FROM_SIZE,   /* a cube */
    SHAPE_FROM_VALUES, /* the one in which neighbours agree */
} ShapeOrigin;

/* What is known of the file so far. */
typedef struct {
    const KfSource *source; /* the values alone */
    int64_t n_bytes;
    ShapeOrigin origin;
    int32_t size[3];
    KfValueType type;
    bool is_type_told; /* in full, and not only its bytes */
    KfRawProbe *probe; /* NULL where the values are too few, or their type is not known */
} RawFile;

static void raw_file_clear(RawFile *file)
{
    kf_raw_probe_free(file->probe);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RawFile, raw_file_clear)

G_DEFINE_QUARK(kf_raw_shape_error, kf_raw_shape_error)

G_GNUC_PRINTF(2, 3)
static bool fail_for_shape(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(KF_RAW_SHAPE_ERROR, 0, format, arguments));
    va_end(arguments);
    return false;
}

static GStrv match(const char *pattern, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) info = NULL;
    return g_regex_match(regex, valid, 0, &info) ? g_match_info_fetch_all(info) : NULL;
}

static bool find_shape(const char *pattern, const char *text, int32_t size[3])
{
    g_auto(GStrv) parts = match(pattern, text);
    for (int axis = 0; parts && axis < 3; axis++)
        size[axis] = (int32_t)g_ascii_strtoll(parts[axis + 1], NULL, 10);
    return parts && size[0] > 0 && size[1] > 0 && size[2] > 0;
}

bool kf_raw_shape_parse(const char *text, int32_t size[3])
{
    return find_shape("^ *" SHAPE_PATTERN " *$", text, size);
}

static KfAdvice advise_shape(void)
{
    return (KfAdvice){_("Give its shape with --shape, as in 400x400x300, and the length of any "
                        "header with --skip."),
                      _("Enter its shape, and the length of any header.")};
}

static KfText text_of_size(const int32_t size[3])
{
    KfText text;
    g_snprintf(text.text, sizeof text.text, "%d × %d × %d", size[0], size[1], size[2]);
    return text;
}

/* From "uint16be", or only the bytes from "16bit". */
static void read_type_in_name(const char *name, RawFile *file)
{
    g_auto(GStrv) type = match("(?<![a-z])((?:u?int|float)(?:8|16|32|64)(?:be|le)?)", name);
    g_auto(GStrv) bits = match("(?<!\\d)(8|16|32|64)[_ -]?bit", name);
    if (type)
        file->is_type_told = kf_value_type_parse(type[1], &file->type);
    else if (bits)
        file->type.bytes = (int)g_ascii_strtoll(bits[1], NULL, 10) / 8;
}

/* The bytes of a value, where `size` fits the file; else 0. */
static int count_bytes_in_value(const RawFile *file, const int32_t size[3])
{
    for (int bytes = 1; bytes <= 8; bytes *= 2)
        if ((double)size[0] * size[1] * size[2] * bytes == (double)file->n_bytes)
            return !file->is_type_told || bytes == file->type.bytes ? bytes : 0;
    return 0;
}

/* Any three numbers in a row, as in "rock_400_400_300", count only where they fit the file. */
static bool read_shape_in_name(const char *name, RawFile *file)
{
    if (find_shape(SHAPE_PATTERN, name, file->size))
        return true;
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autoptr(GRegex) regex = g_regex_new(LOOSE_SHAPE_PATTERN, 0, 0, NULL);
    g_autoptr(GMatchInfo) info = NULL;
    for (g_regex_match(regex, valid, 0, &info); g_match_info_matches(info);
         g_match_info_next(info, NULL)) {
        g_auto(GStrv) parts = g_match_info_fetch_all(info);
        for (int axis = 0; axis < 3; axis++)
            file->size[axis] = (int32_t)g_ascii_strtoll(parts[axis + 1], NULL, 10);
        if (count_bytes_in_value(file, file->size) > 0)
            return true;
    }
    return false;
}

static void probe_as(RawFile *file, int bytes)
{
    g_clear_pointer(&file->probe, kf_raw_probe_free);
    if (file->n_bytes / bytes >= KF_PROBE_FEWEST_VALUES)
        file->probe = file->is_type_told ? kf_raw_probe_new(file->source, file->type)
                                         : kf_raw_probe_new_for_bytes(file->source, bytes);
}

static bool allows_bytes(const RawFile *file, int bytes)
{
    return (file->type.bytes == 0 || file->type.bytes == bytes) && file->n_bytes % bytes == 0;
}

static bool find_cube(const RawFile *file, int bytes, int32_t size[3])
{
    const int64_t side = llround(cbrt((double)file->n_bytes / bytes));
    size[0] = size[1] = size[2] = (int32_t)side;
    return side > 1 && side * side * side * bytes == file->n_bytes;
}

/* With values of the probe's type, which are smooth. */
static ShapeOrigin find_smooth_shape(RawFile *file, int bytes)
{
    int32_t cube[3];
    const bool is_cube = find_cube(file, bytes, cube) && kf_raw_probe_lines_up(file->probe, cube);
    if (!(allows_bytes(file, 2 * bytes) && kf_raw_probe_is_too_narrow(file->probe)) &&
        kf_raw_probe_find_shape(file->probe, file->size) &&
        (!is_cube || kf_raw_probe_prefers(file->probe, file->size, cube)))
        return SHAPE_FROM_VALUES;
    memcpy(file->size, cube, sizeof cube);
    return is_cube ? SHAPE_FROM_SIZE : SHAPE_UNKNOWN;
}

/* Narrow values are tried first, since 8n³ bytes are a cube themselves. */
static bool guess_shape(RawFile *file, GError **error)
{
    bool is_smooth = false;
    for (int bytes = 1; bytes <= 8 && file->origin == SHAPE_UNKNOWN; bytes *= 2) {
        if (!allows_bytes(file, bytes))
            continue;
        probe_as(file, bytes);
        if (file->probe && kf_raw_probe_is_smooth(file->probe)) {
            is_smooth = true;
            file->origin = find_smooth_shape(file, bytes);
        }
    }
    bool is_cube = false;
    for (int bytes = 1; bytes <= 8 && file->origin == SHAPE_UNKNOWN && !is_cube; bytes *= 2)
        is_cube = allows_bytes(file, bytes) && find_cube(file, bytes, file->size);
    if (is_cube && !is_smooth) /* the values neither confirm nor refute it */
        file->origin = SHAPE_FROM_SIZE;
    if (file->origin != SHAPE_UNKNOWN)
        return true;
    fail_for_shape(error,
                   is_cube ? _("The file has no header. Its %lld bytes would be a cube, but the "
                               "rows of that cube do not line up.")
                           : _("The file has no header, and its %lld bytes are not a cube."),
                   (long long)file->n_bytes);
    return kf_error_advise(error, advise_shape());
}

static bool fail_for_length(const RawFile *file, GError **error)
{
    const int64_t count = (int64_t)file->size[0] * file->size[1] * file->size[2];
    int bytes = file->type.bytes;
    if (bytes == 0)
        for (bytes = 1; bytes < 8 && 2 * count * bytes <= file->n_bytes;)
            bytes *= 2;
    fail_for_shape(error,
                   _("The file has %lld bytes of values, but %s voxels of %d bits take %lld."),
                   (long long)file->n_bytes, text_of_size(file->size).text, 8 * bytes,
                   (long long)count * bytes);
    if (count * bytes > file->n_bytes)
        return kf_error_advise(
            error, (KfAdvice){_("Check --shape and --type."), _("Check its shape and its type.")});
    g_autofree char *option = g_strdup_printf(
        _("Check --shape and --type, or skip a header of the other %lld bytes with --skip."),
        (long long)(file->n_bytes - count * bytes));
    g_autofree char *row =
        g_strdup_printf(_("Check its shape and its type, or enter a header of %lld bytes."),
                        (long long)(file->n_bytes - count * bytes));
    return kf_error_advise(error, (KfAdvice){option, row});
}

static bool settle_type(RawFile *file, GError **error)
{
    const int bytes = count_bytes_in_value(file, file->size);
    if (bytes == 0)
        return fail_for_length(file, error);
    probe_as(file, bytes);
    if (file->is_type_told)
        return true;
    file->type = file->probe ? kf_raw_probe_get_type(file->probe) : (KfValueType){.bytes = bytes};
    if (file->probe || bytes <= 2)
        return true;
    fail_for_shape(error, _("At %s voxels, each has %d bytes, which may be an integer or a float."),
                   text_of_size(file->size).text, bytes);
    return kf_error_advise(error, (KfAdvice){_("Say which with --type."), _("Choose their type.")});
}

/* The order of the three numbers in which neighbours agree best. NumPy gives them as z, y, x. */
static bool find_better_order(const RawFile *file, int32_t best[3])
{
    static const int orders[][3] = {{2, 1, 0}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}};
    memcpy(best, file->size, sizeof file->size);
    for (size_t i = 0; file->probe && i < G_N_ELEMENTS(orders); i++) {
        const int *order = orders[i];
        const int32_t size[3] = {file->size[order[0]], file->size[order[1]], file->size[order[2]]};
        if (kf_raw_probe_prefers(file->probe, size, best))
            memcpy(best, size, sizeof size);
    }
    return memcmp(best, file->size, sizeof file->size) != 0;
}

static void note_shape(const RawFile *file, KfVolume *volume)
{
    static const char *const statements[] = {
        [SHAPE_FROM_NAME] =
            N_("The shape, %s voxels along x, y and z, comes from the file’s name."),
        [SHAPE_FROM_REORDERED_NAME] =
            N_("The rows do not line up in the shape that the file’s name gives. Its numbers are "
               "taken in the order in which they do: %s voxels along x, y and z."),
        [SHAPE_FROM_SIZE] = N_("By its size, the file is taken to be a cube of %s voxels."),
        [SHAPE_FROM_VALUES] = N_("The file gives no shape. It is taken to be %s voxels, because "
                                 "the rows and slices then line up."),
    };
    if (statements[file->origin])
        kf_scan_note_advise(
            kf_volume_note(volume, _(statements[file->origin]), text_of_size(file->size).text),
            (KfAdvice){.command_line = _("Set it with --shape.")});
}

static void note_type(const RawFile *file, KfVolume *volume)
{
    static const char *const kinds[] = {
        [KF_VALUE_UNSIGNED] = "uint", [KF_VALUE_SIGNED] = "int", [KF_VALUE_FLOAT] = "float"};
    if (!file->is_type_told && file->type.bytes > 1)
        kf_scan_note_advise(
            kf_volume_note(volume, _("The values are taken to be %s%d, %s."),
                           kinds[file->type.kind], 8 * file->type.bytes,
                           file->type.is_big_endian ? _("big-endian") : _("little-endian")),
            (KfAdvice){.command_line = _("Set it with --type.")});
}

static void check_agreement(const RawFile *file, KfVolume *volume)
{
    if (!file->probe)
        return;
    int32_t better[3];
    KfScanNote *warning = NULL;
    if (kf_raw_probe_is_noise(file->probe))
        warning = kf_volume_warn(volume, "%s",
                                 _("Neighbouring voxels differ as in noise, so the type or the "
                                   "byte order is probably wrong."));
    else if (kf_raw_probe_find_shape(file->probe, better) &&
             kf_raw_probe_prefers(file->probe, better, file->size))
        warning =
            kf_volume_warn(volume, _("The rows and slices line up better in a shape of %s voxels."),
                           text_of_size(better).text);
    else if (!kf_raw_probe_lines_up(file->probe, file->size))
        warning =
            kf_volume_warn(volume, "%s",
                           _("The rows or the slices do not line up, so the shape is probably "
                             "wrong."));
    if (warning)
        kf_scan_note_advise(warning, (KfAdvice){_("Check --shape and --type."),
                                                _("Check its shape and its type.")});
}

static bool settle(RawFile *file, const KfScanInput *input, GError **error)
{
    g_autofree char *name = g_path_get_basename(input->name);
    if (!file->is_type_told)
        read_type_in_name(name, file);
    if (input->shape->size[0] > 0) {
        memcpy(file->size, input->shape->size, sizeof file->size);
        file->origin = SHAPE_FROM_USER;
    } else if (read_shape_in_name(name, file)) {
        file->origin = SHAPE_FROM_NAME;
    } else if (!guess_shape(file, error)) {
        return false;
    }
    if (!kf_scan_check_size((int64_t[]){file->size[0], file->size[1], file->size[2]}, error) ||
        !settle_type(file, error))
        return false;
    int32_t better[3];
    if (file->origin == SHAPE_FROM_NAME && find_better_order(file, better)) {
        memcpy(file->size, better, sizeof better);
        file->origin = SHAPE_FROM_REORDERED_NAME;
    }
    return true;
}

KfVolume *kf_raw_open(const KfScanInput *input, GError **error)
{
    const int64_t whole = kf_source_get_size(input->source), skip = input->shape->skip;
    if (skip >= whole) {
        fail_for_shape(error, _("A header of %lld bytes leaves nothing of the file’s %lld."),
                       (long long)skip, (long long)whole);
        return NULL;
    }
    g_autoptr(KfSource) values = kf_source_new_part(input->source, skip, whole - skip);
    g_auto(RawFile) file = {.source = values,
                            .n_bytes = whole - skip,
                            .type = input->shape->type,
                            .is_type_told = input->shape->type.bytes > 0};
    if (!settle(&file, input, error))
        return NULL;
    const KfLayout layout = {.size = {file.size[0], file.size[1], file.size[2]}, .type = file.type};
    KfVolume *volume = kf_layout_open(values, &layout, input->progress, error);
    if (!volume)
        return NULL;
    volume->is_headerless = true;
    note_shape(&file, volume);
    note_type(&file, volume);
    check_agreement(&file, volume);
    return volume;
}
