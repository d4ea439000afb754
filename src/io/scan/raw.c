/* Values with no header. Their shape comes from the user, the file's name, or its size. */
#include "io/scan/formats.h"

#include "scan/scan.h"

#include <math.h>

#define SHAPE_PATTERN "(\\d{1,9}) ?(?:x|×|\\*|,) ?(\\d{1,9}) ?(?:x|×|\\*|,) ?(\\d{1,9})"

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

static void find_type(const char *name, KfValueType *type)
{
    g_auto(GStrv) parts = match("(?<![a-z])((?:u?int|float)(?:8|16|32|64)(?:be|le)?)", name);
    if (parts)
        kf_value_type_parse(parts[1], type);
}

/* Bytes are tried first, since 8n³ of them are a cube themselves. */
static bool find_cube(int64_t n_bytes, KfRawShape *shape)
{
    for (int bytes = 1; bytes <= 8; bytes *= 2) {
        const int64_t side = llround(cbrt((double)n_bytes / bytes));
        if ((shape->type.bytes == 0 || shape->type.bytes == bytes) && side > 1 &&
            side * side * side * bytes == n_bytes) {
            shape->size[0] = shape->size[1] = shape->size[2] = (int32_t)side;
            return true;
        }
    }
    return false;
}

static bool settle_type(int64_t n_bytes, const int64_t size[3], KfValueType *type, GError **error)
{
    const int64_t count = size[0] * size[1] * size[2];
    if (type->bytes == 0 && (n_bytes == 4 * count || n_bytes == 8 * count))
        return fail_for_shape(
            error,
            _("At %d × %d × %d voxels, each has %d bytes. Say with --type whether they "
              "are integers or floats."),
            (int)size[0], (int)size[1], (int)size[2], (int)(n_bytes / count));
    if (type->bytes == 0)
        type->bytes = n_bytes == 2 * count ? 2 : 1;
    return n_bytes == count * type->bytes ||
           fail_for_shape(
               error,
               _("The file has %lld bytes, but %d × %d × %d voxels of %d bits take %lld. Check "
                 "--shape and --type."),
               (long long)n_bytes, (int)size[0], (int)size[1], (int)size[2], 8 * type->bytes,
               (long long)count * type->bytes);
}

KfVolume *kf_raw_open(const KfOpening *opening, GError **error)
{
    const int64_t n_bytes = kf_source_get_size(opening->source);
    g_autofree char *name = g_path_get_basename(opening->name);
    KfRawShape shape = *opening->shape;
    if (shape.type.bytes == 0)
        find_type(name, &shape.type);
    const bool is_type_told = shape.type.bytes > 0;
    const bool is_size_told = shape.size[0] > 0 || find_shape(SHAPE_PATTERN, name, shape.size);
    if (!is_size_told && !find_cube(n_bytes, &shape)) {
        fail_for_shape(
            error,
            _("The file has no header, and its %lld bytes are not a cube. Give its shape with "
              "--shape, as in 400x400x300."),
            (long long)n_bytes);
        return NULL;
    }

    KfLayout layout = {.size = {shape.size[0], shape.size[1], shape.size[2]}, .type = shape.type};
    if (!kf_scan_check_size(layout.size, error) ||
        !settle_type(n_bytes, layout.size, &layout.type, error))
        return NULL;
    KfVolume *volume = kf_layout_open(opening->source, &layout, opening->progress, error);
    if (!volume)
        return NULL;
    volume->is_headerless = true;
    if (!is_size_told)
        kf_volume_note(volume,
                       _("By its size, the file is taken to be a cube of %d voxels a side. Set it "
                         "with --shape."),
                       shape.size[0]);
    if (!is_type_told && layout.type.bytes == 2)
        kf_volume_note(volume, "%s",
                       _("The values are taken to be uint16, little-endian. Set it with --type."));
    return volume;
}
