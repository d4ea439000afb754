/* From a volume's values to pore and solid. */
#pragma once

#include "scan/plan.h"
#include "scan/scan.h"

/* What a scan was made from, and how, with every choice settled. */
struct KfScanOrigin {
    KfPoreRule rule;
    double smooth;
    int32_t bin;
    KfCrop crop;
    bool is_flattened, is_cropped, is_synthetic;
    GPtrArray *notes; /* of KfScanNote: every guess and warning */
    char name[];      /* the volume's; may be empty */
};

void kf_scan_origin_free(KfScanOrigin *origin);

KfScan *kf_segment_by_plan(KfVolume *volume, const KfScanPlan *plan, const KfProgress *progress,
                           GError **error);

/* Makes the plan first. The scan's voxel size is 0 where neither `reading` nor the volume gives
 * one. */
KfScan *kf_segment(KfVolume *volume, const KfScanReading *reading, const KfProgress *progress,
                   GError **error);
