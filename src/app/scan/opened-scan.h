/* A scan that the user is about to make a twin of. Workers take turns with its volume; the rest
 * never changes. Shared by reference count. */
#pragma once

#include "io/scan/scan-file.h"

typedef struct {
    KfVolume *volume;  /* its values are for whoever holds the lock */
    KfScanCache cache; /* likewise, but for its census, which is taken on opening */
    GMutex lock;
} KfOpenedScan;

/* With no file, it is the synthetic sandstone. */
KfOpenedScan *kf_opened_scan_new(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                                 GError **error);

/* The segmented scan that a twin keeps, to make another twin of. `name` is for users, and `notes`
 * are the guesses and warnings from its first reading. */
KfOpenedScan *kf_opened_scan_new_for_kept(const KfScan *kept, const char *name, bool is_synthetic,
                                          const GPtrArray *notes, const KfProgress *progress,
                                          GError **error);

KfOpenedScan *kf_opened_scan_ref(KfOpenedScan *scan);
void kf_opened_scan_unref(KfOpenedScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfOpenedScan, kf_opened_scan_unref)

/* What a reading would make of a scan. */
typedef struct {
    KfScanPlan *plan;
    KfSurvey *whole; /* like the plan's survey, but not cropped */
    double porosity;
} KfPreview;

KfPreview *kf_opened_scan_preview(KfOpenedScan *scan, const KfScanReading *reading,
                                  const KfProgress *progress, GError **error);
void kf_preview_free(KfPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPreview, kf_preview_free)

KfScan *kf_opened_scan_segment(KfOpenedScan *scan, const KfScanReading *reading,
                               const KfProgress *progress, GError **error);
