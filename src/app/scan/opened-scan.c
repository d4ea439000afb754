#include "app/scan/opened-scan.h"

#include "base/i18n.h"
#include "io/file/text.h"
#include "scan/synthetic.h"

/* Takes the volume. */
static KfOpenedScan *open_volume(KfVolume *volume, const char *name, const KfProgress *progress,
                                 GError **error)
{
    g_autoptr(KfOpenedScan) scan = g_atomic_rc_box_new0(KfOpenedScan);
    g_mutex_init(&scan->lock);
    scan->volume = volume;
    if (!kf_scan_cache_take_census(&scan->cache, scan->volume, progress, error)) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    return g_steal_pointer(&scan);
}

KfOpenedScan *kf_opened_scan_new(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                                 GError **error)
{
    g_autofree char *name = file ? kf_file_dup_name(file) : g_strdup(_("Synthetic sandstone"));
    KfVolume *volume =
        file ? kf_scan_file_open(file, shape, progress, error)
             : kf_synthetic_new(KF_SYNTHETIC_SIDE, KF_SYNTHETIC_POROSITY, 1, progress, error);
    return volume ? open_volume(volume, name, progress, error) : NULL;
}

KfOpenedScan *kf_opened_scan_new_for_kept(const KfScan *kept, const char *name, bool is_synthetic,
                                          const GPtrArray *notes, const KfProgress *progress,
                                          GError **error)
{
    KfVolume *volume = kf_volume_new_for_scan(kept);
    volume->name = g_strdup(name);
    kf_volume_restore_notes(volume, notes, is_synthetic);
    return open_volume(volume, name, progress, error);
}

KfOpenedScan *kf_opened_scan_ref(KfOpenedScan *scan)
{
    return g_atomic_rc_box_acquire(scan);
}

static void clear_scan(void *data)
{
    KfOpenedScan *scan = data;
    kf_volume_free(scan->volume);
    g_mutex_clear(&scan->lock);
    kf_scan_cache_clear(&scan->cache);
}

void kf_opened_scan_unref(KfOpenedScan *scan)
{
    if (scan)
        g_atomic_rc_box_release_full(scan, clear_scan);
}

KfPreview *kf_opened_scan_preview(KfOpenedScan *scan, const KfScanReading *reading,
                                  const KfProgress *progress, GError **error)
{
    g_autoptr(KfPreview) preview = g_new0(KfPreview, 1);
    g_mutex_lock(&scan->lock);
    preview->plan = kf_scan_plan_new(scan->volume, reading, &scan->cache, progress, error);
    if (preview->plan) {
        const KfSlicing whole = kf_slicing_uncrop(preview->plan->survey->slicing, scan->volume);
        preview->whole =
            kf_scan_cache_dup_survey(&scan->cache, scan->volume, &whole, progress, error);
    }
    g_mutex_unlock(&scan->lock);
    if (!preview->whole || !kf_progress_step(progress, _("Looking at the scan"), 1, error))
        return NULL;
    preview->porosity = kf_survey_porosity(preview->plan->survey, &preview->plan->rule);
    return g_steal_pointer(&preview);
}

void kf_preview_free(KfPreview *preview)
{
    if (!preview)
        return;
    kf_scan_plan_free(preview->plan);
    kf_survey_unref(preview->whole);
    g_free(preview);
}

KfScan *kf_opened_scan_segment(KfOpenedScan *scan, const KfScanReading *reading,
                               const KfProgress *progress, GError **error)
{
    g_mutex_lock(&scan->lock);
    g_autoptr(KfScanPlan) plan =
        kf_scan_plan_new(scan->volume, reading, &scan->cache, progress, error);
    KfScan *segmented = plan ? kf_segment_by_plan(scan->volume, plan, progress, error) : NULL;
    g_mutex_unlock(&scan->lock);
    return segmented;
}
