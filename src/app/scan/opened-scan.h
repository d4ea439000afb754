/* A scan that the user is about to make a twin of. Workers take turns with its volume; the rest
 * never changes. Shared by reference count. */
#pragma once

#include "io/scan/scan-file.h"

typedef struct {
    KfVolume *volume; /* its values and notes are for whoever holds the lock */
    GMutex lock;
    KfCensus census;
    char *notes; /* those of the opening, for the window; may be empty */
} KfOpenedScan;

/* With no file, it is the synthetic sandstone. */
KfOpenedScan *kf_opened_scan_new(GFile *file, const KfRawShape *shape, const KfProgress *progress,
                                 GError **error);

/* The segmented scan that a twin keeps, to make another twin of. `name` is for people. */
KfOpenedScan *kf_opened_scan_new_for_kept(const KfScan *kept, const char *name, bool is_synthetic,
                                          const KfProgress *progress, GError **error);

KfOpenedScan *kf_opened_scan_ref(KfOpenedScan *scan);
void kf_opened_scan_unref(KfOpenedScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfOpenedScan, kf_opened_scan_unref)

/* What a reading would make of a scan. */
typedef struct {
    KfSurvey *whole, *cropped;
    KfPoreRule rule; /* with Otsu's threshold, where the reading leaves it open */
    double porosity;
    bool has_core;
    KfCrop core; /* the box inside it */
} KfPreview;

/* Keeps those surveys of `preview` that suit the reading, and fills in the rest. */
bool kf_opened_scan_preview(KfOpenedScan *scan, const KfScanReading *reading, KfPreview *preview,
                            const KfProgress *progress, GError **error);

/* `copy` is cleared first. */
void kf_preview_copy(const KfPreview *preview, KfPreview *copy);
void kf_preview_clear(KfPreview *preview);

KfScan *kf_opened_scan_segment(KfOpenedScan *scan, const KfScanReading *reading,
                               const KfProgress *progress, GError **error);

/* A message without its last sentence, where that names an option of the command line. */
char *kf_message_dup_for_window(const char *message);
