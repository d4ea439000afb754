#include "scan/census.h"

#include "base/i18n.h"

#include <math.h>

enum {
    VOXELS_TO_SEE = 1 << 27,
    FEWEST_SLICES = 32,
};

/* False where `value` is one too many. */
static bool add(KfCensus *census, float value, double share)
{
    int at = 0;
    while (at < census->count && census->label[at].value < value)
        at++;
    if (at == census->count || census->label[at].value != value) {
        if (census->count == KF_MAX_LABELS)
            return false;
        for (int i = census->count++; i > at; i--)
            census->label[i] = census->label[i - 1];
        census->label[at].value = value;
        census->label[at].share = 0;
    }
    census->label[at].share += share;
    return true;
}

static bool add_slice(KfCensus *census, const float *slice, int64_t area, double share_of_one)
{
    for (int64_t start = 0, end = 1; start < area; start = end++) {
        while (end < area && slice[end] == slice[start])
            end++;
        if (!isnan(slice[start]) &&
            !add(census, slice[start], (double)(end - start) * share_of_one))
            return false;
    }
    return true;
}

bool kf_census_take(KfVolume *volume, KfCensus *census, const KfProgress *progress, GError **error)
{
    *census = (KfCensus){0};
    g_autofree float *slice = kf_volume_new_slice(volume, error);
    if (!slice)
        return false;
    const int64_t area = (int64_t)volume->size[0] * volume->size[1];
    const int32_t n_slices =
        (int32_t)MIN(volume->size[2], MAX(FEWEST_SLICES, VOXELS_TO_SEE / area));
    for (int32_t i = 0; i < n_slices; i++) {
        if (!kf_progress_step(progress, _("Reading the scan"), (double)i / n_slices, error) ||
            !kf_volume_read(volume, kf_spread(i, n_slices, volume->size[2]), slice, error))
            return false;
        if (!add_slice(census, slice, area, 1 / ((double)area * n_slices))) {
            *census = (KfCensus){0};
            break;
        }
    }
    return true;
}

char *kf_census_dup_text(const KfCensus *census)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < census->count; i++) {
        g_string_append(text, i > 0 ? ", " : "");
        g_string_append_printf(text, _("%s (%s%%)"), kf_value_text(census->label[i].value).text,
                               kf_number_readable(100 * census->label[i].share, 3).text);
    }
    return g_string_free(text, FALSE);
}

KfText kf_value_text(float value)
{
    KfText text;
    g_ascii_formatd(text.text, sizeof text.text, "%.10g", value);
    return text;
}
