#include "scan/segment.h"

#include "base/error.h"
#include "base/i18n.h"
#include "scan/core.h"

#include <math.h>
#include <string.h>

bool kf_pore_rule_suggest(const KfVolume *volume, const KfCensus *census, KfPoreRule *rule)
{
    *rule = (KfPoreRule){0};
    if (volume->has_pore) {
        rule->labels = (KfLabels){1, {volume->pore}};
    } else if (census->count == 2) {
        const int rarer = census->label[1].share < census->label[0].share;
        rule->labels = (KfLabels){1, {census->label[rarer].value}};
    }
    return rule->labels.count > 0 || census->count == 0;
}

/* Where `reading` does not say which voxels are pore. */
static bool choose_rule(KfVolume *volume, const KfCensus *census, KfPoreRule *rule, GError **error)
{
    g_autofree char *values = kf_census_dup_text(census);
    if (!kf_pore_rule_suggest(volume, census, rule))
        return kf_fail(error, KF_ERROR_VALUE,
                       ngettext("The scan holds only the value %s. Say with --pore if it is pore.",
                                "The scan holds the values %s. Say with --pore which are pore.",
                                census->count),
                       values);
    if (rule->labels.count > 0 && !volume->has_pore)
        kf_volume_note(volume,
                       _("Of the values %s, the rarer, %s, is taken as pore. Set it with --pore."),
                       values, kf_value_text(rule->labels.value[0]).text);
    return true;
}

KfSlicing kf_scan_reading_plan(const KfVolume *volume, const KfScanReading *reading, bool is_grey)
{
    KfSlicing slicing = {.crop = reading->crop, .bin = MAX(1, reading->bin), .smooth = is_grey};
    if (reading->has_smooth)
        slicing.smooth = reading->smooth;
    for (int axis = 0; axis < 3; axis++)
        if (slicing.crop.end[axis] == 0)
            slicing.crop.end[axis] = volume->size[axis];
    return slicing;
}

static void note_threshold(KfVolume *volume, const KfPoreRule *rule, double smooth)
{
    kf_volume_note(volume,
                   rule->is_bright
                       ? _("Values above %s (Otsu’s threshold, after a filter of σ = %s) are taken "
                           "as pore. Set these with --threshold, --smooth and --pore dark.")
                       : _("Values up to %s (Otsu’s threshold, after a filter of σ = %s) are taken "
                           "as pore. Set these with --threshold, --smooth and --pore bright."),
                   kf_number_brief(rule->threshold, 7).text, kf_number_brief(smooth, 3).text);
}

static void note_core(KfVolume *volume, const KfSurvey *survey, const KfPoreRule *rule)
{
    KfCrop box;
    if (kf_core_find(survey, rule, &box))
        kf_volume_note(volume,
                       _("The corners look unlike the middle, as around a round core. The largest "
                         "box inside it is --crop %d:%d,%d:%d,%d:%d"),
                       box.first[0], box.end[0], box.first[1], box.end[1], box.first[2],
                       box.end[2]);
}

/* Settles all that `reading` leaves open. The slicing turns labels into 0 and 1, so that the rule
 * is always a threshold. */
static bool settle(KfVolume *volume, const KfScanReading *reading, KfSlicing *slicing,
                   KfPoreRule *rule, const KfProgress *progress, GError **error)
{
    *rule = reading->rule;
    KfCensus census = {0};
    if (rule->labels.count == 0 && !kf_census_take(volume, &census, progress, error))
        return false;
    if (rule->labels.count == 0 && !reading->has_threshold && !reading->has_side &&
        !choose_rule(volume, &census, rule, error))
        return false;

    const bool has_labels = rule->labels.count > 0;
    *slicing = kf_scan_reading_plan(volume, reading, !has_labels && census.count == 0);
    slicing->pores = rule->labels;
    if (has_labels)
        *rule = (KfPoreRule){.threshold = 0.5};

    g_autoptr(KfSurvey) survey = kf_survey_new(volume, slicing, progress, error);
    if (!survey)
        return false;
    if (!has_labels && !reading->has_threshold) {
        rule->threshold = kf_survey_threshold(survey);
        note_threshold(volume, rule, slicing->smooth);
    }
    note_core(volume, survey, rule);
    return true;
}

static void segment_row(const float *values, int32_t length, const KfPoreRule *rule, uint64_t *row)
{
    const double sign = rule->is_bright ? -1 : 1;
    const double limit = rule->is_bright ? -nextafter(rule->threshold, INFINITY) : rule->threshold;
    for (int32_t x = 0; x < length; x += 64) {
        uint64_t word = 0;
        for (int bit = MIN(64, length - x) - 1; bit >= 0; bit--)
            word = word << 1 | (sign * values[x + bit] <= limit);
        row[x / 64] = word;
    }
}

static KfScanOrigin *dup_origin(const KfVolume *volume, const KfSlicing *slicing,
                                const KfPoreRule *rule)
{
    const char *name = volume->name ? volume->name : "";
    const size_t room = strlen(name) + 1;
    KfScanOrigin *origin = g_malloc0(sizeof *origin + room);
    origin->rule = slicing->pores.count > 0 ? (KfPoreRule){.labels = slicing->pores} : *rule;
    origin->smooth = slicing->smooth;
    origin->bin = slicing->bin;
    origin->crop = slicing->crop;
    for (int axis = 0; axis < 3; axis++)
        origin->is_cropped |=
            slicing->crop.end[axis] - slicing->crop.first[axis] < volume->size[axis];
    origin->is_synthetic = volume->is_synthetic;
    g_strlcpy(origin->name, name, room);
    origin->notes = kf_scan_notes_new();
    kf_scan_notes_extend(origin->notes, volume->notes);
    return origin;
}

void kf_scan_origin_free(KfScanOrigin *origin)
{
    if (origin)
        g_ptr_array_unref(origin->notes);
    g_free(origin);
}

KfScan *kf_segment(KfVolume *volume, const KfScanReading *reading, const KfProgress *progress,
                   GError **error)
{
    KfSlicing slicing;
    KfPoreRule rule;
    if (!settle(volume, reading, &slicing, &rule, progress, error))
        return NULL;
    const int32_t size[3] = {kf_slicing_size(&slicing, 0), kf_slicing_size(&slicing, 1),
                             kf_slicing_size(&slicing, 2)};
    const double voxel = reading->voxel > 0 ? reading->voxel : volume->voxel;
    g_autoptr(KfScan) scan = kf_scan_new(size, voxel * slicing.bin, error);
    g_autoptr(KfSlicer) slicer = scan ? kf_slicer_new(volume, &slicing, error) : NULL;
    if (!slicer)
        return NULL;

    uint64_t *row = scan->bits;
    for (int32_t z = 0; z < size[2]; z++) {
        if (!kf_progress_step(progress, _("Finding the pores"), (double)z / size[2], error))
            return NULL;
        const float *slice = kf_slicer_get(slicer, z, error);
        if (!slice)
            return NULL;
        for (int32_t y = 0; y < size[1]; y++, row += scan->row_words)
            segment_row(slice + (int64_t)y * size[0], size[0], &rule, row);
    }
    kf_scan_finish(scan);
    if (scan->n_pores == 0)
        kf_volume_note(volume, "%s", _("No voxel is pore."));
    scan->origin = dup_origin(volume, &slicing, &rule);
    return g_steal_pointer(&scan);
}
