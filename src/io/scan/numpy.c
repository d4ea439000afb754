/* NumPy's arrays (.npy). The last index is x, and True is pore. */
#include "io/scan/header.h"

#include "io/scan/transpose.h"
#include "scan/scan.h"

#include <string.h>

enum {
    LONGEST_HEADER = 1 << 16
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

bool kf_numpy_read_layout(const KfSource *source, KfLayout *layout, char **header, GError **error)
{
    g_autofree char *text = read_header(source, &layout->offset, error);
    g_autofree char *type = text ? dup_entry(text, "descr", "'\"") : NULL;
    if (!text || !read_type(type, &layout->type, error) || !read_shape(text, layout->size, error))
        return false;
    if (header)
        *header = g_steal_pointer(&text);
    return true;
}

void kf_volume_take_true_as_pore(KfVolume *volume)
{
    volume->has_pore = true;
    volume->pore = 1;
    volume->pore_note = _("In an array of booleans, True (1) is pore by default.");
}

KfVolume *kf_numpy_open(const KfScanInput *input, GError **error)
{
    KfLayout layout = {.ends_file = true};
    g_autofree char *header = NULL;
    if (!kf_numpy_read_layout(input->source, &layout, &header, error))
        return NULL;
    g_autofree char *type = dup_entry(header, "descr", "'\"");
    g_autofree char *order = dup_entry(header, "fortran_order", ",} ");
    /* An array in Fortran's order has its first index fastest. */
    const bool is_turned = g_str_equal(order, "True");
    g_autoptr(KfSource) source =
        is_turned ? kf_source_transpose(input->source, &layout, input->progress, error)
                  : kf_source_ref(input->source);
    layout.offset = is_turned ? 0 : layout.offset;
    KfVolume *volume = source ? kf_layout_open(source, &layout, input->progress, error) : NULL;
    if (volume && type[1] == 'b')
        kf_volume_take_true_as_pore(volume);
    return volume;
}
