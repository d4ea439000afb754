/* Values as text with no header. pnextract writes them with x fastest, a row to a line and an empty
 * line after each slice. Palabos has z fastest, and one value to a line. */
#include "io/scan/formats.h"

#include "base/advice.h"
#include "io/scan/transpose.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_WORDS = 8,
    N_SAMPLES = 4096, /* of pairs of neighbours */
};

#define CLEARLY_SMOOTHER 0.7

static const KfValueType floats = {KF_VALUE_FLOAT, sizeof(float), G_BYTE_ORDER == G_BIG_ENDIAN};

bool kf_text_voxels_recognise(const char *head, size_t size)
{
    int n_words = 0;
    for (size_t i = 0; i < size; i++) {
        const bool is_gap = g_ascii_isspace(head[i]) || head[i] == ',';
        if (!is_gap && (!head[i] || !strchr("0123456789+-.eEnNaA", head[i])))
            return false;
        n_words += is_gap && i > 0 && g_ascii_isdigit(head[i - 1]);
    }
    return n_words >= FEWEST_WORDS;
}

/* The values on the first line, and the lines before the first empty one; 0 lines where there is no
 * empty one within the limit of a side. */
static void measure_lines(const KfSource *source, int64_t *n_values, int64_t *n_lines)
{
    KfCursor cursor = {.source = source};
    int64_t on_line = 0;
    *n_values = *n_lines = 0;
    for (int byte = 0, before = ' '; byte >= 0 && *n_lines <= KF_SCAN_MAX_SIDE; before = byte) {
        byte = kf_cursor_next(&cursor);
        on_line += (byte <= ' ' || byte == ',') && before > ' ' && before != ',';
        if (byte != '\r' && (byte != '\n' || before == '\r'))
            continue;
        if (on_line == 0 && *n_lines > 0)
            return;
        *n_values = *n_values > 0 ? *n_values : on_line;
        *n_lines += on_line > 0;
        on_line = 0;
    }
    *n_lines = 0;
}

static bool fits(const int32_t size[3], int64_t count)
{
    return size[0] > 0 && (double)size[0] * size[1] * size[2] == (double)count;
}

static bool find_shape_in_name(const char *path, int32_t size[3])
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GRegex) regex = g_regex_new("\\d+[x_]\\d+[x_]\\d+(?![x_]?\\d)", 0, 0, NULL);
    g_autoptr(GMatchInfo) info = NULL;
    g_autofree char *text =
        g_regex_match(regex, name, 0, &info) ? g_match_info_fetch(info, 0) : NULL;
    return text && kf_raw_shape_parse(g_strdelimit(text, "_", 'x'), size);
}

/* Returns a sentence on where the shape came from, or NULL where nothing gives one. */
static const char *guess_shape(const char *name, int64_t count, int64_t n_values, int64_t n_lines,
                               int32_t size[3])
{
    if (find_shape_in_name(name, size) && fits(size, count))
        return _("The shape is taken from the name of the file.");
    const int64_t area = n_values * n_lines;
    if (n_values > 1 && n_lines > 1 && area < count && count % area == 0) {
        size[0] = (int32_t)MIN(n_values, INT32_MAX);
        size[1] = (int32_t)n_lines;
        size[2] = (int32_t)MIN(count / area, INT32_MAX);
        return _(
            "The shape is taken from the lines of the file, and the empty lines between them.");
    }
    size[0] = size[1] = size[2] = (int32_t)lround(cbrt((double)count));
    return fits(size, count) && (n_values == 1 || n_values % size[0] == 0)
               ? _("By the number of its values, the scan is taken to be a cube.")
               : NULL;
}

/* The mean difference between values that lie `stride` apart. */
static double roughness(const KfSource *values, int64_t count, int64_t stride)
{
    const double inverse_golden_ratio = 0.6180339887498949;
    const int64_t n_samples = MIN(count - stride, N_SAMPLES);
    double sum = 0;
    for (int i = 0; i < n_samples; i++) {
        /* The golden ratio keeps the samples from falling in step with the rows. */
        const int64_t place =
            (int64_t)(fmod(i * inverse_golden_ratio, 1) * (double)(count - stride));
        float one = 0, other = 0;
        kf_source_read_some(values, place * floats.bytes, &one, sizeof one);
        kf_source_read_some(values, (place + stride) * floats.bytes, &other, sizeof other);
        sum += isfinite(one - other) ? fabsf(one - other) : 0;
    }
    return sum / (double)MAX(n_samples, 1);
}

/* In the right order, the values a row apart and a slice apart are neighbours, and mostly agree.
 * Where that does not tell, the lines do. */
static bool has_z_fastest(const KfSource *values, const int64_t size[3], int64_t on_line)
{
    const int64_t count = size[0] * size[1] * size[2];
    if (size[2] == 1)
        return false;
    const double by_x =
        roughness(values, count, size[0]) + roughness(values, count, size[0] * size[1]);
    const double by_z =
        roughness(values, count, size[2]) + roughness(values, count, size[2] * size[1]);
    if (fmin(by_x, by_z) < CLEARLY_SMOOTHER * fmax(by_x, by_z))
        return by_z < by_x;
    return on_line == 1 || (on_line == size[2] && on_line != size[0]);
}

/* Palabos marks fluid with 0, the solid beside it with 1, and the rest of the solid with 2. */
static bool has_palabos_labels(const KfSource *values, int64_t count)
{
    unsigned seen = 0;
    const int64_t n_samples = MIN(count, N_SAMPLES);
    for (int i = 0; i < n_samples; i++) {
        float value = 0;
        kf_source_read_some(values, i * count / n_samples * floats.bytes, &value, sizeof value);
        seen |= value == 0 || value == 1 || value == 2 ? 1U << (int)value : 8U;
    }
    return seen == 7;
}

static KfVolume *open_values(KfSource *values, const KfLayout *layout, int64_t on_line,
                             const KfProgress *progress, GError **error)
{
    const int64_t *size = layout->size;
    if (!kf_scan_check_size(size, error))
        return NULL;
    const bool is_turned = has_z_fastest(values, size, on_line);
    g_autoptr(KfSource) ordered =
        is_turned ? kf_source_transpose(values, layout, progress, error) : kf_source_ref(values);
    KfVolume *volume = ordered ? kf_layout_open(ordered, layout, progress, error) : NULL;
    if (!volume)
        return NULL;
    volume->is_headerless = true;
    kf_volume_note(volume, "%s",
                   is_turned
                       ? _("The values are read as text with z running fastest, as in Palabos.")
                       : _("The values are read as text with x running fastest."));
    if (has_palabos_labels(values, size[0] * size[1] * size[2])) {
        volume->has_pore = true;
        volume->pore_note = _("Of the values 0, 1 and 2, 0 is pore by default, as in Palabos.");
    }
    return volume;
}

KfVolume *kf_text_voxels_open(const KfScanInput *input, GError **error)
{
    g_autoptr(KfSource) values =
        kf_source_decode(input->source, 0, KF_CODING_TEXT, INT64_MAX, input->progress, error);
    if (!values)
        return NULL;
    const int64_t count = kf_source_get_size(values) / floats.bytes;
    int64_t on_line = 0, n_lines = 0;
    measure_lines(input->source, &on_line, &n_lines);

    int32_t size[3];
    memcpy(size, input->shape->size, sizeof size);
    const bool is_told = size[0] > 0;
    const char *guess = is_told ? NULL : guess_shape(input->name, count, on_line, n_lines, size);
    if (is_told ? !fits(size, count) : !guess) {
        if (is_told)
            g_set_error(error, KF_RAW_SHAPE_ERROR, 0,
                        _("The file holds %lld numbers as text, not %d × %d × %d."),
                        (long long)count, size[0], size[1], size[2]);
        else
            g_set_error(error, KF_RAW_SHAPE_ERROR, 0,
                        _("The file holds %lld numbers as text, and does not give their shape."),
                        (long long)count);
        kf_error_advise(error, (KfAdvice){_("Give the shape with --shape, as in 400x400x300."),
                                          _("Enter the shape.")});
        return NULL;
    }
    const KfLayout layout = {.size = {size[0], size[1], size[2]}, .type = floats};
    KfVolume *volume = open_values(values, &layout, on_line, input->progress, error);
    if (volume && guess)
        kf_volume_note(volume, "%s", guess);
    return volume;
}
