#include "app/scan/opened-scan.h"

#include "base/i18n.h"
#include "io/file/text.h"
#include "scan/core.h"
#include "scan/synthetic.h"

#include <string.h>

char *kf_message_dup_for_window(const char *message)
{
    const char *option = strstr(message, " --");
    const char *end = option ? g_strrstr_len(message, option - message, ". ") : NULL;
    return end ? g_strndup(message, end + 1 - message) : g_strdup(message);
}

static char *dup_notes(const KfVolume *volume)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < volume->notes->len; i++) {
        g_autofree char *message = kf_scan_note_dup_message(volume->notes->pdata[i]);
        g_autofree char *note = kf_message_dup_for_window(message);
        g_string_append_printf(text, "%s ", note);
    }
    if (volume->spacing > 0)
        g_string_append_printf(text, _("The file gives its voxel size as %s, with no unit."),
                               kf_number_brief(volume->spacing, 5).text);
    return g_strchomp(g_string_free(text, FALSE));
}

/* Takes the volume. */
static KfOpenedScan *open_volume(KfVolume *volume, const char *name, const KfProgress *progress,
                                 GError **error)
{
    g_autoptr(KfOpenedScan) scan = g_atomic_rc_box_new0(KfOpenedScan);
    g_mutex_init(&scan->lock);
    scan->volume = volume;
    if (!kf_census_take(scan->volume, &scan->census, progress, error)) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    scan->notes = dup_notes(scan->volume);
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
                                          const KfProgress *progress, GError **error)
{
    KfVolume *volume = kf_volume_new_for_scan(kept);
    volume->name = g_strdup(name);
    if (is_synthetic)
        kf_volume_mark_synthetic(volume);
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
    g_free(scan->notes);
}

void kf_opened_scan_unref(KfOpenedScan *scan)
{
    if (scan)
        g_atomic_rc_box_release_full(scan, clear_scan);
}

static bool suits(const KfSurvey *survey, const KfSlicing *slicing)
{
    return survey && memcmp(&survey->slicing.crop, &slicing->crop, sizeof slicing->crop) == 0 &&
           survey->slicing.bin == slicing->bin && survey->slicing.smooth == slicing->smooth;
}

/* `other` may be the very survey that is wanted. */
static bool renew(KfSurvey **survey, const KfSurvey *other, KfVolume *volume,
                  const KfSlicing *slicing, const KfProgress *progress, GError **error)
{
    if (suits(*survey, slicing))
        return true;
    kf_survey_unref(*survey);
    *survey = suits(other, slicing) ? kf_survey_ref(other)
                                    : kf_survey_new(volume, slicing, progress, error);
    return *survey != NULL;
}

bool kf_opened_scan_preview(KfOpenedScan *scan, const KfScanReading *reading, KfPreview *preview,
                            const KfProgress *progress, GError **error)
{
    /* Labels are shown as they are, since their mean would mean nothing. */
    const bool has_labels = reading->rule.labels.count > 0;
    KfScanReading plan = has_labels ? (KfScanReading){.crop = reading->crop} : *reading;
    const KfSlicing cropped = kf_scan_reading_plan(scan->volume, &plan, !has_labels);
    plan.crop = (KfCrop){0};
    const KfSlicing whole = kf_scan_reading_plan(scan->volume, &plan, !has_labels);

    g_mutex_lock(&scan->lock);
    const bool is_surveyed =
        renew(&preview->whole, NULL, scan->volume, &whole, progress, error) &&
        renew(&preview->cropped, preview->whole, scan->volume, &cropped, progress, error);
    g_mutex_unlock(&scan->lock);
    if (!is_surveyed || !kf_progress_step(progress, _("Looking at the scan"), 1, error))
        return false;
    preview->rule = reading->rule;
    if (!has_labels && !reading->has_threshold)
        preview->rule.threshold = kf_survey_threshold(preview->cropped);
    preview->porosity = kf_survey_porosity(preview->cropped, &preview->rule);
    preview->has_core = kf_core_find(preview->cropped, &preview->rule, &preview->core);
    return true;
}

void kf_preview_copy(const KfPreview *preview, KfPreview *copy)
{
    kf_preview_clear(copy);
    *copy = *preview;
    copy->whole = preview->whole ? kf_survey_ref(preview->whole) : NULL;
    copy->cropped = preview->cropped ? kf_survey_ref(preview->cropped) : NULL;
}

void kf_preview_clear(KfPreview *preview)
{
    g_clear_pointer(&preview->whole, kf_survey_unref);
    g_clear_pointer(&preview->cropped, kf_survey_unref);
}

KfScan *kf_opened_scan_segment(KfOpenedScan *scan, const KfScanReading *reading,
                               const KfProgress *progress, GError **error)
{
    g_mutex_lock(&scan->lock);
    KfScan *segmented = kf_segment(scan->volume, reading, progress, error);
    g_mutex_unlock(&scan->lock);
    return segmented;
}
