#include "io/scan/stated-size.h"

#include "base/advice.h"
#include "io/scan/signature.h"

#include <string.h>

enum {
    WIDEST_VALUE = 8, /* bytes */
    SPARE = 1 << 20,  /* bytes, for a header and for what may follow the values */
};

static bool find_raw_size(const char *name, const KfRawShape *shape, int32_t size[3])
{
    if (shape->size[0] > 0) {
        memcpy(size, shape->size, sizeof shape->size);
        return true;
    }
    g_autofree char *base = g_filename_display_basename(name);
    g_autoptr(GRegex) regex = g_regex_new("\\d+x\\d+x\\d+", G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) info = NULL;
    g_autofree char *text =
        g_regex_match(regex, base, 0, &info) ? g_match_info_fetch(info, 0) : NULL;
    return text && kf_raw_shape_parse(text, size);
}

bool kf_check_stated_size(const char *name, const KfRawShape *shape, const KfSource *unpacked,
                          GError **error)
{
    const double held = (double)(kf_source_get_size(unpacked) - SPARE - shape->skip);
    KfLayout layout = {0};
    if (kf_source_starts_with(unpacked, "\x93NUMPY") &&
        kf_numpy_read_layout(unpacked, &layout, NULL, NULL)) {
        const int64_t *size = layout.size;
        return held <= (double)(layout.offset + size[0] * size[1] * size[2] * layout.type.bytes) ||
               kf_fail(error, KF_ERROR_FORMAT,
                       _("The file unpacks to far more than its %d × %d × %d voxels take."),
                       (int)size[0], (int)size[1], (int)size[2]);
    }
    int32_t size[3];
    if (!kf_name_has_extension(name, KF_RAW_EXTENSIONS "bin|") ||
        !find_raw_size(name, shape, size) ||
        held <= (double)size[0] * size[1] * size[2] * WIDEST_VALUE)
        return true;
    g_set_error(error, KF_RAW_SHAPE_ERROR, 0,
                _("The file unpacks to far more than its %d × %d × %d voxels take."), size[0],
                size[1], size[2]);
    return kf_error_advise(error, (KfAdvice){_("Give the shape with --shape, as in 400x400x300."),
                                             _("Enter the shape.")});
}
