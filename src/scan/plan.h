/* How a volume is to be read: the user's choices, and a checked guess for each that is left open.
 */
#pragma once

#include "scan/survey.h"

/* Whether a drift of brightness is corrected, where one is found that is safe to correct. */
typedef enum {
    KF_FLATTEN_BY_DEFAULT, /* yes, but not under a threshold of the user's own */
    KF_FLATTEN_YES,
    KF_FLATTEN_NO,
} KfFlattening;

/* What the user chose. Zero leaves a choice to the file and its values. */
typedef struct {
    double voxel[3]; /* m, along x, y and z in the file; a later side of 0 is like the first */
    KfPoreRule rule;
    bool has_threshold;
    bool has_side; /* rule.is_bright was chosen, so the scan counts as grey */
    double smooth;
    bool has_smooth;
    KfFlattening flattening;
    int32_t bin;
    KfCrop crop;   /* an end of 0 is the end of the volume */
    bool has_crop; /* so that even the whole volume is kept as it is */
} KfScanReading;

enum {
    KF_CACHED_SURVEYS = 4
};

/* What has been read of one volume, so that another plan need not read it again. Starts as zeros.
 */
typedef struct {
    bool has_census;
    KfCensus census;
    KfSurvey *surveys[KF_CACHED_SURVEYS]; /* the one that was used last comes first */
} KfScanCache;

bool kf_scan_cache_take_census(KfScanCache *cache, KfVolume *volume, const KfProgress *progress,
                               GError **error);
KfSurvey *kf_scan_cache_dup_survey(KfScanCache *cache, KfVolume *volume, const KfSlicing *slicing,
                                   const KfProgress *progress, GError **error);
void kf_scan_cache_clear(KfScanCache *cache);

typedef struct {
    KfSlicing slicing;
    KfPoreRule rule; /* for the values of the survey */
    double voxel;    /* m, after resampling and binning; or 0 where it is not known */

    KfSurvey *survey; /* of the crop. Labels are neither binned nor filtered in it */
    bool has_core;    /* the user's crop still holds a round core, with `core` inside it */
    KfCrop core;
    GPtrArray *notes; /* of KfScanNote, those of the volume first */
} KfScanPlan;

KfScanPlan *kf_scan_plan_new(KfVolume *volume, const KfScanReading *reading, KfScanCache *cache,
                             const KfProgress *progress, GError **error);
void kf_scan_plan_free(KfScanPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfScanPlan, kf_scan_plan_free)

/* The rule that the format or the census suggests; with no labels where the scan is grey. False
 * where only the user can tell. */
bool kf_pore_rule_suggest(const KfVolume *volume, const KfCensus *census, KfPoreRule *rule);

/* The slicing that `reading` asks for, before any look at the values. */
KfSlicing kf_scan_reading_get_slicing(const KfVolume *volume, const KfScanReading *reading);
