/* NumPy's arrays (.npy). The last index is x, and True is pore. */
#include "io/scan/header.h"

#include "scan/scan.h"

#include <string.h>

enum {
    LONGEST_HEADER = 1 << 16,
    SLAB_SIZE = 128 << 20, /* bytes that are turned round at a time */
};

/* What follows a key of the header, which is a dictionary in Python, up to the first of `ends`. */
static char *dup_entry(const char *header, const char *key, const char *ends)
{
    const char *value = strstr(header, key);
    value = value ? value + strlen(key) : "";
    value += strspn(value, "'\": (");
    return g_utf8_make_valid(value, (gssize)strcspn(value, ends));
}

static char *read_header(const KfSource *source, int64_t *end, GError **error)
{
    uint8_t head[12];
    if (!kf_source_read(source, 0, head, sizeof head, error))
        return NULL;
    const int start = head[6] == 1 ? 10 : 12;
    float length;
    kf_values_convert((KfValueType){.bytes = start - 8}, head + 8, 1, &length);
    const size_t size = (size_t)MIN(length, LONGEST_HEADER);
    *end = start + (int64_t)length;
    g_autofree char *header = g_malloc0(size + 1);
    return kf_source_read(source, start, header, size, error) ? g_steal_pointer(&header) : NULL;
}

/* From "<u2" and the like. */
static bool read_type(const char *text, KfValueType *type, GError **error)
{
    if (strlen(text) == 3 && strchr("buif", text[1])) {
        const KfValueKind integer = text[1] == 'i' ? KF_VALUE_SIGNED : KF_VALUE_UNSIGNED;
        *type =
            (KfValueType){text[1] == 'f' ? KF_VALUE_FLOAT : integer, text[2] - '0', text[0] == '>'};
    }
    return kf_value_type_is_valid(*type) || kf_header_refuse("descr", text, error);
}

/* Copies `depth` slices from `first` on, out of values with z fastest, to `slab` with x fastest. */
static bool gather(const KfSource *source, const KfLayout *layout, int64_t first, int64_t depth,
                   uint8_t *slab, GError **error)
{
    const int64_t *size = layout->size, bytes = layout->type.bytes;
    g_autofree uint8_t *column = g_malloc(depth * bytes);
    for (int64_t x = 0; x < size[0]; x++)
        for (int64_t y = 0; y < size[1]; y++) {
            const int64_t start = layout->offset + ((x * size[1] + y) * size[2] + first) * bytes;
            if (!kf_source_read(source, start, column, depth * bytes, error))
                return false;
            for (int64_t z = 0; z < depth; z++)
                memcpy(slab + ((z * size[1] + y) * size[0] + x) * bytes, column + z * bytes, bytes);
        }
    return true;
}

/* An array in Fortran's order has its first index fastest. */
static KfSource *transpose(const KfOpening *opening, KfLayout *layout, GError **error)
{
    const int64_t *size = layout->size, slice = size[0] * size[1] * layout->type.bytes;
    if (kf_source_get_size(opening->source) - layout->offset < slice * size[2]) {
        kf_fail_truncated(error);
        return NULL;
    }
    g_autoptr(KfSource) result = kf_source_new_scratch(error);
    const int64_t most = CLAMP(SLAB_SIZE / MAX(slice, 1), 1, size[2]);
    g_autofree uint8_t *slab = g_malloc(most * slice);
    for (int64_t z = 0; result && z < size[2]; z += most) {
        const int64_t depth = MIN(most, size[2] - z);
        if (!kf_progress_step(opening->progress, _("Unpacking the scan"),
                              (double)z / (double)size[2], error) ||
            !gather(opening->source, layout, z, depth, slab, error) ||
            !kf_source_append(result, slab, depth * slice, error))
            return NULL;
    }
    layout->offset = 0;
    return g_steal_pointer(&result);
}

static bool read_shape(const char *header, int64_t size[3], GError **error)
{
    g_autofree char *text = dup_entry(header, "shape", ")");
    g_strdelimit(text, "L", ' '); /* Python 2's long integers */
    int64_t shape[3];
    if (!kf_header_read_size(text, shape, error))
        return false;
    const int last = kf_header_read_numbers(text, NULL, 0) == 2 ? 1 : 2;
    for (int axis = 0; axis < 3; axis++)
        size[axis] = axis <= last ? shape[last - axis] : 1;
    return kf_scan_check_size(size, error);
}

KfVolume *kf_numpy_open(const KfOpening *opening, GError **error)
{
    KfLayout layout = {.ends_file = true};
    g_autofree char *header = read_header(opening->source, &layout.offset, error);
    if (!header)
        return NULL;
    g_autofree char *type = dup_entry(header, "descr", "'\"");
    g_autofree char *order = dup_entry(header, "fortran_order", ",} ");
    if (!read_type(type, &layout.type, error) || !read_shape(header, layout.size, error))
        return NULL;
    g_autoptr(KfSource) source = g_str_equal(order, "True") ? transpose(opening, &layout, error)
                                                            : kf_source_ref(opening->source);
    KfVolume *volume = source ? kf_layout_open(source, &layout, opening->progress, error) : NULL;
    if (volume && type[1] == 'b') {
        volume->has_pore = true;
        volume->pore = 1;
        kf_volume_note(volume, "%s", _("In an array of booleans, True (1) is pore by default."));
    }
    return volume;
}
