#include "scan/segment.h"

#include "base/i18n.h"

#include <math.h>
#include <string.h>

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

static KfScanOrigin *dup_origin(const KfVolume *volume, const KfScanPlan *plan)
{
    const KfSlicing *slicing = &plan->slicing;
    const char *name = volume->name ? volume->name : "";
    const size_t room = strlen(name) + 1;
    KfScanOrigin *origin = g_malloc0(sizeof *origin + room);
    origin->rule = plan->rule;
    origin->smooth = slicing->smooth;
    origin->is_flattened = !kf_shading_is_even(&slicing->shading);
    origin->bin = slicing->bin;
    origin->crop = slicing->crop;
    for (int axis = 0; axis < 3; axis++)
        origin->is_cropped |=
            slicing->crop.end[axis] - slicing->crop.first[axis] < volume->size[axis];
    origin->is_synthetic = volume->is_synthetic;
    g_strlcpy(origin->name, name, room);
    origin->notes = kf_scan_notes_new();
    kf_scan_notes_extend(origin->notes, plan->notes);
    return origin;
}

void kf_scan_origin_free(KfScanOrigin *origin)
{
    if (origin)
        g_ptr_array_unref(origin->notes);
    g_free(origin);
}

static void check_pores(const KfScan *scan, const KfLabels *pores, const KfSliceCounts *counts)
{
    GPtrArray *notes = scan->origin->notes;
    if (scan->n_pores == 0) {
        kf_scan_notes_add(notes, KF_NOTE_WARNING, "%s", _("No voxel is pore."));
        return;
    }
    for (int i = 0; i < pores->count && pores->count > 1; i++)
        if (!counts->has_label[i])
            kf_scan_notes_add(notes, KF_NOTE_WARNING,
                              _("The value %s is given as pore, but no voxel has it."),
                              kf_value_text(pores->value[i]).text);
}

KfScan *kf_segment_by_plan(KfVolume *volume, const KfScanPlan *plan, const KfProgress *progress,
                           GError **error)
{
    const KfSlicing *slicing = &plan->slicing;
    const int32_t size[3] = {kf_slicing_size(slicing, 0), kf_slicing_size(slicing, 1),
                             kf_slicing_size(slicing, 2)};
    g_autoptr(KfScan) scan = kf_scan_new(size, plan->voxel, error);
    g_autoptr(KfSlicer) slicer = scan ? kf_slicer_new(volume, slicing, error) : NULL;
    if (!slicer)
        return NULL;

    /* The slicing turns labels into 0 and 1, so that the rule is always a threshold. */
    KfPoreRule rule = plan->rule;
    if (slicing->pores.count > 0)
        rule.threshold = 0.5;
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
    scan->origin = dup_origin(volume, plan);
    check_pores(scan, &slicing->pores, kf_slicer_get_counts(slicer));
    return g_steal_pointer(&scan);
}

KfScan *kf_segment(KfVolume *volume, const KfScanReading *reading, const KfProgress *progress,
                   GError **error)
{
    KfScanCache cache = {0};
    g_autoptr(KfScanPlan) plan = kf_scan_plan_new(volume, reading, &cache, progress, error);
    kf_scan_cache_clear(&cache);
    return plan ? kf_segment_by_plan(volume, plan, progress, error) : NULL;
}
