#include "io/scan/stated-size.h"

#include "base/advice.h"
#include "io/scan/signature.h"

#include <string.h>

enum {
    LONGEST_NUMBER = 64, /* bytes, as text */
    WIDEST_VALUE = 8,    /* bytes */
    SPARE = 1 << 20,     /* bytes, for a header and for what may follow the values */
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

static int64_t with_spare(double bytes)
{
    return bytes < 1e18 ? (int64_t)bytes + SPARE : INT64_MAX;
}

int64_t kf_raw_most_bytes(const char *name, const KfRawShape *shape)
{
    int32_t size[3];
    return kf_name_has_extension(name, KF_RAW_EXTENSIONS "bin|") && find_raw_size(name, shape, size)
               ? with_spare((double)shape->skip +
                            (double)size[0] * size[1] * size[2] * WIDEST_VALUE)
               : INT64_MAX;
}

int64_t kf_layout_most_bytes(const KfLayout *layout, const char *name)
{
    if (layout->skip < 0) /* the values end a file of any length */
        return INT64_MAX;
    const bool is_text =
        layout->coding == KF_CODING_TEXT || kf_name_has_extension(name, "|dat|txt|");
    const double count =
        (double)layout->size[0] * (double)layout->size[1] * (double)layout->size[2];
    return with_spare((double)(layout->offset + layout->skip) +
                      count * (is_text ? LONGEST_NUMBER : layout->type.bytes));
}

bool kf_check_stated_size(const char *name, const KfRawShape *shape, const KfSource *unpacked,
                          GError **error)
{
    const int64_t held = kf_source_get_size(unpacked);
    KfLayout layout = {0};
    if (kf_source_starts_with(unpacked, "\x93NUMPY") &&
        kf_numpy_read_layout(unpacked, &layout, NULL, NULL))
        return held < kf_layout_most_bytes(&layout, "") ||
               kf_fail(error, KF_ERROR_FORMAT,
                       _("The file unpacks to far more than its %d × %d × %d voxels take."),
                       (int)layout.size[0], (int)layout.size[1], (int)layout.size[2]);
    int32_t size[3];
    if (held < kf_raw_most_bytes(name, shape) || !find_raw_size(name, shape, size))
        return true;
    g_set_error(error, KF_RAW_SHAPE_ERROR, 0,
                _("The file unpacks to far more than its %d × %d × %d voxels take."), size[0],
                size[1], size[2]);
    return kf_error_advise(error, (KfAdvice){_("Give the shape with --shape, as in 400x400x300."),
                                             _("Enter the shape.")});
}
