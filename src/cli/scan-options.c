#include "cli/scan-options.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "io/file/archive.h"
#include "io/file/text.h"
#include "io/project/project.h"
#include "io/project/scan-origin.h"
#include "io/scan/packed.h"
#include "io/scan/scan-file.h"
#include "twin/split.h"

#include <string.h>

static KfScanReading reading;
static KfRawShape shape;
static bool is_any_given, is_more_than_voxel_given;

/* "2um", or three sides: "2umx2umx4um", "2x2x4um" or "2um,2um,4um". */
static bool read_voxel(const char *value)
{
    double *side = reading.voxel;
    side[1] = side[2] = 0;
    if (kf_length_parse(value, side, NULL))
        return true;
    if (!g_utf8_validate(value, -1, NULL))
        return false;
    g_auto(GStrv) words = g_regex_split_simple("[x×*]", value, G_REGEX_CASELESS, 0);
    if (g_strv_length(words) == 1) {
        g_strfreev(words);
        words = g_strsplit(value, ",", -1);
    }
    if (g_strv_length(words) != 3)
        return false;
    const char *unit = words[2] + strspn(words[2], " 0123456789.,eE+-");
    for (int axis = 0; axis < 3; axis++) {
        g_autofree char *with_unit = g_strconcat(words[axis], unit, NULL);
        if (!kf_length_parse(words[axis], &side[axis], NULL) &&
            !kf_length_parse(with_unit, &side[axis], NULL))
            return false;
    }
    return true;
}

static bool read_pore(const char *value)
{
    reading.rule.is_bright = g_ascii_strcasecmp(value, "bright") == 0;
    reading.has_side = reading.rule.is_bright || g_ascii_strcasecmp(value, "dark") == 0;
    g_auto(GStrv) words = g_strsplit(value, ",", -1);
    KfLabels *labels = &reading.rule.labels;
    for (labels->count = 0; !reading.has_side && words[labels->count]; labels->count++) {
        double number = 0;
        if (labels->count == KF_MAX_LABELS || !kf_number_parse_typed(words[labels->count], &number))
            return false;
        labels->value[labels->count] = (float)number;
    }
    return reading.has_side || labels->count > 0;
}

static bool read_threshold(const char *value)
{
    reading.has_threshold = true;
    return kf_number_parse_typed(value, &reading.rule.threshold);
}

static bool read_smooth(const char *value)
{
    reading.has_smooth = true;
    return kf_number_parse_typed(value, &reading.smooth) && reading.smooth >= 0 &&
           reading.smooth <= KF_MAX_SMOOTH;
}

static bool read_flatten(const char *value)
{
    const bool is_yes = g_ascii_strcasecmp(value, "yes") == 0;
    reading.flattening = is_yes ? KF_FLATTEN_YES : KF_FLATTEN_NO;
    return is_yes || g_ascii_strcasecmp(value, "no") == 0;
}

static bool read_shape(const char *value)
{
    return kf_raw_shape_parse(value, shape.size);
}

static bool read_type(const char *value)
{
    return kf_value_type_parse(value, &shape.type);
}

static bool read_array(const char *value)
{
    return *value && g_strlcpy(shape.array, value, sizeof shape.array) < sizeof shape.array;
}

static bool read_skip(const char *value)
{
    gint64 bytes = 0;
    const bool is_number = g_ascii_string_to_signed(value, 10, 0, G_MAXINT64 / 2, &bytes, NULL);
    shape.skip = bytes;
    return is_number;
}

static bool read_bin(const char *value)
{
    return kf_integer_parse(value, value + strlen(value), &reading.bin) && reading.bin > 0;
}

/* "10:200". Either end may be left out. */
static bool read_range(char *text, int32_t *first, int32_t *end)
{
    const char *colon = strchr(g_strstrip(text), ':');
    *first = *end = 0;
    return colon && (colon == text || (kf_integer_parse(text, colon, first) && *first >= 0)) &&
           (!colon[1] ||
            (kf_integer_parse(colon + 1, colon + strlen(colon), end) && *end > *first));
}

static bool read_crop(const char *value)
{
    g_auto(GStrv) ranges = g_strsplit(value, ",", -1);
    bool is_crop = g_strv_length(ranges) == 3;
    for (int axis = 0; is_crop && axis < 3; axis++)
        is_crop = read_range(ranges[axis], &reading.crop.first[axis], &reading.crop.end[axis]);
    reading.has_crop = true;
    return is_crop;
}

static gboolean set(const char *option, const char *value, G_GNUC_UNUSED KfOptions *options,
                    GError **error)
{
    static const struct {
        const char *option;
        bool (*read)(const char *value);
        const char *expected;
    } readers[] = {
        {"--voxel", read_voxel,
         N_("a length with its unit, such as 5.345um, or three, as in 2x2x4um")},
        {"--pore", read_pore, N_("values such as 0 or 0,2, or else dark or bright")},
        {"--threshold", read_threshold, N_("a number")},
        {"--smooth", read_smooth, N_("a number of voxels from 0 to 10")},
        {"--flatten", read_flatten, N_("yes or no")},
        {"--shape", read_shape, N_("three numbers of voxels, such as 400x400x300")},
        {"--type", read_type, N_("a type such as uint8, uint16, int16be or float32")},
        {"--skip", read_skip, N_("a whole number of bytes")},
        {"--array", read_array, N_("the name of an array in the file")},
        {"--bin", read_bin, N_("a whole number from 1")},
        {"--crop", read_crop, N_("three ranges of voxels, such as 0:128,0:128,64:192")},
    };
    size_t i = 0;
    while (!g_str_equal(readers[i].option, option))
        i++;
    is_any_given = true;
    is_more_than_voxel_given |= !g_str_equal(option, "--voxel");
    if (!readers[i].read(value))
        return kf_wrong_call(error, _("%s takes %s, not “%s”."), option, _(readers[i].expected),
                             value);
    return !reading.has_threshold || reading.rule.labels.count == 0 ||
           kf_wrong_call(error, _("With --threshold, --pore takes only dark or bright."));
}

const GOptionEntry kf_scan_options[] = {
    {"voxel", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("The side of the scan’s voxel, such as 5.345um, or all three, as in 2x2x4um"),
     N_("LENGTH")},
    {"pore", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("The values that are pore; in a grey scan, dark (default) or bright"), N_("VALUE,…")},
    {"threshold", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("The grey between pore and solid (default: Otsu’s)"), N_("NUMBER")},
    {"smooth", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("A Gaussian filter, in voxels (default: 1 for a grey scan)"), "SIGMA"},
    {"flatten", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("Correct uneven brightness in a grey scan (default: yes, but no with --threshold)"),
     "yes|no"},
    {"shape", 0, 0, G_OPTION_ARG_CALLBACK, set, N_("The voxels of a raw file"), "XxYxZ"},
    {"type", 0, 0, G_OPTION_ARG_CALLBACK, set, N_("The values of a raw file"), "uint8|uint16|…"},
    {"skip", 0, 0, G_OPTION_ARG_CALLBACK, set, N_("The header before the values of a raw file"),
     N_("BYTES")},
    {"array", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("The array to read from an HDF5, NetCDF, MATLAB, VTK or .npz file"), N_("NAME")},
    {"bin", 0, 0, G_OPTION_ARG_CALLBACK, set, N_("Join N × N × N voxels into one"), "N"},
    {"crop", 0, 0, G_OPTION_ARG_CALLBACK, set,
     N_("Keep these voxels, counted from 0, without the ends (default: all, or the box inside a "
        "round core)"),
     "X0:X1,Y0:Y1,Z0:Z1"},
    G_OPTION_ENTRY_NULL,
};

bool kf_scan_options_get_voxel_alone(double *voxel)
{
    *voxel = reading.voxel[0];
    return !is_more_than_voxel_given && reading.voxel[1] == 0;
}

bool kf_scan_is_meant(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return is_any_given || kf_scan_file_recognise(file);
}

/* A project is a zip that begins with its MIME type. */
bool kf_file_is_project(GFile *file)
{
    const char *path = g_file_peek_path(file);
    if (g_str_has_suffix(path, ".kiteflow"))
        return true;
    g_autoptr(KfArchive) archive =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? kf_archive_open(file, NULL, NULL) : NULL;
    const KfMember *first = NULL;
    return archive && kf_archive_next(archive, &first, NULL) && first &&
           g_strcmp0(first->name, "mimetype") == 0;
}

static KfScan *unpack(const KfProject *project, const char *name, GError **error)
{
    GBytes *packed = kf_attachments_get(project->attachments, KF_SCAN_ATTACHMENT);
    if (!packed) {
        kf_fail_at(error, name, 0, _("This sample was not made from a scan."));
        return NULL;
    }
    KfScan *scan =
        kf_scan_unpack_for_mesh(packed, project->fabric->mesh, project->settings.unit, error);
    if (!scan)
        kf_error_locate(error, name, 0);
    return scan;
}

KfScan *kf_sample_dup_scan(const KfSample *sample, GError **error)
{
    const KfProject project = kf_sample_get_project(sample);
    return unpack(&project, sample->name, error);
}

static KfVolume *open_kept(GFile *file, const char *name, const KfProgress *progress,
                           GError **error)
{
    g_autoptr(KfProject) project = kf_project_read(file, progress, error);
    g_autoptr(KfScan) scan = project ? unpack(project, name, error) : NULL;
    if (!scan)
        return NULL;
    KfVolume *volume = kf_volume_new_for_scan(scan);
    volume->name = g_strdup(name);
    g_autoptr(GPtrArray) notes = kf_sections_dup_scan_notes(project->sections);
    kf_volume_restore_notes(volume, notes, kf_sections_scan_is_synthetic(project->sections));
    return volume;
}

static bool check_voxel(const KfVolume *volume, GError **error)
{
    const KfVoxelSize *stated = &volume->voxel_size;
    if (reading.voxel[0] > 0 || stated->has_unit)
        return true;
    if (stated->side[0] > 0 && stated->side[0] != 1)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The file gives its voxel size as %s, with no unit. Give both with "
                         "--voxel."),
                       kf_number_brief(stated->side[0], 5).text);
    return kf_fail(
        error, KF_ERROR_VALUE,
        _("The file does not give its voxel size. Give it with --voxel, as in 5.345um."));
}

static bool check_use(const KfVolume *volume, KfScanUse use, GError **error)
{
    return (use == KF_SCAN_TO_DESCRIBE || check_voxel(volume, error)) &&
           (use != KF_SCAN_TO_SPLIT || kf_reading_check_split(volume, &reading, error));
}

KfScan *kf_scan_load(const char *path, KfScanUse use, const KfProgress *progress, GError **error)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(KfVolume) volume = kf_file_is_project(file)
                                     ? open_kept(file, name, progress, error)
                                     : kf_scan_file_open(file, &shape, progress, error);
    if (!volume)
        return NULL;
    KfScan *scan =
        check_use(volume, use, error) ? kf_segment(volume, &reading, progress, error) : NULL;
    const GPtrArray *notes = scan ? scan->origin->notes : volume->notes;
    for (guint i = 0; i < notes->len; i++) {
        g_autofree char *message = kf_scan_note_dup_message(notes->pdata[i]);
        kf_console_warn("%s: %s", name, message);
    }
    if (!scan)
        kf_error_locate(error, name, 0);
    return scan;
}
