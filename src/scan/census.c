#include "scan/census.h"

#include "base/i18n.h"

#include <math.h>

enum {
    VOXELS_TO_SEE = 1 << 27,
    FEWEST_SLICES = 32,
    SLICES_FOR_LABELS = 5,
};

/* How the values of neighbouring voxels compare. */
typedef struct {
    bool has_other_values;              /* any but the whole numbers from 0 */
    double n_solid, n_equal, solid_sum; /* pairs without a 0, the equal ones, their first values */
    double n_steps, n_small_steps;      /* the unequal ones, and those that differ by 1 or 2 */
    double n_walls, wall_sum;           /* pairs with one 0, and their other values */
} Pairs;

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

static void add_pair(Pairs *pairs, float first, float second)
{
    if (!(first >= 0) || first != floorf(first)) {
        pairs->has_other_values = true;
    } else if (first > 0 && second > 0) {
        pairs->n_solid++;
        pairs->solid_sum += first;
        pairs->n_equal += first == second;
        pairs->n_steps += first != second;
        pairs->n_small_steps += first != second && fabsf(first - second) <= 2;
    } else if (first != second) {
        pairs->n_walls++;
        pairs->wall_sum += first + second;
    }
}

/* Labels are constant over whole grains, and jump between them and at the pores. Greys change at
 * nearly every voxel, or by small steps where they were filtered, and fade towards a pore. */
static bool look_like_labels(const Pairs *pairs)
{
    const double least_equal_share = 0.6;
    const double least_walls_per_step = 0.1;
    const double most_small_step_share = 0.5;
    const double least_value_at_walls = 0.75; /* over the mean in the solid */
    return !pairs->has_other_values && pairs->n_walls > 0 &&
           pairs->n_equal > least_equal_share * pairs->n_solid &&
           pairs->n_walls > least_walls_per_step * pairs->n_steps &&
           pairs->n_small_steps <= most_small_step_share * pairs->n_steps &&
           pairs->wall_sum / pairs->n_walls >
               least_value_at_walls * pairs->solid_sum / pairs->n_solid;
}

static bool look_for_labels(KfVolume *volume, float *slice, KfCensus *census, GError **error)
{
    const int32_t *size = volume->size, n_slices = MIN(size[2], SLICES_FOR_LABELS);
    Pairs pairs = {0};
    for (int32_t i = 0; i < n_slices && !pairs.has_other_values; i++) {
        if (!kf_volume_read(volume, kf_spread(i, n_slices, size[2]), slice, error))
            return false;
        for (int64_t at = 0; at + 1 < (int64_t)size[0] * size[1]; at++)
            if ((at + 1) % size[0] > 0)
                add_pair(&pairs, slice[at], slice[at + 1]);
    }
    *census = (KfCensus){.has_grain_labels = look_like_labels(&pairs)};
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
        if (!add_slice(census, slice, area, 1 / ((double)area * n_slices)))
            return look_for_labels(volume, slice, census, error);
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
