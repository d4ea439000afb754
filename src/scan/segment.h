/* From a volume's values to pore and solid. */
#pragma once

#include "scan/scan.h"
#include "scan/survey.h"

/* What the user chose. Zero leaves a choice to the file and its values. */
typedef struct {
    double voxel; /* m, before binning */
    KfPoreRule rule;
    bool has_threshold;
    bool has_side; /* rule.is_bright was chosen, so the scan counts as grey */
    double smooth;
    bool has_smooth;
    int32_t bin;
    KfCrop crop; /* an end of 0 is the end of the volume */
} KfScanReading;

/* What a scan was made from, and how, with every choice settled. */
struct KfScanOrigin {
    KfPoreRule rule;
    double smooth;
    int32_t bin;
    KfCrop crop;
    bool is_cropped, is_synthetic;
    GPtrArray *notes; /* of KfScanNote: the volume's, and those of the segmentation */
    char name[];      /* the volume's; may be empty */
};

void kf_scan_origin_free(KfScanOrigin *origin);

/* The rule that the format or the census suggests; with no labels where the scan is grey. False
 * where only the user can tell. */
bool kf_pore_rule_suggest(const KfVolume *volume, const KfCensus *census, KfPoreRule *rule);

/* The crop, the binning and the filter, with their defaults filled in. */
KfSlicing kf_scan_reading_plan(const KfVolume *volume, const KfScanReading *reading, bool is_grey);

/* Adds to the volume's notes a sentence for each choice that `reading` left open, and for whatever
 * looks wrong. The scan's voxel size is 0 where neither `reading` nor the volume gives one. */
KfScan *kf_segment(KfVolume *volume, const KfScanReading *reading, const KfProgress *progress,
                   GError **error);
