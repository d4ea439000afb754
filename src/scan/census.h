/* Which values a scan holds: a few, where it has been segmented already, or many shades of grey. */
#pragma once

#include "base/number.h"
#include "scan/volume.h"

enum {
    KF_MAX_LABELS = 16, /* a scan with more values is grey */
};

typedef struct {
    int count; /* 0 for a grey scan */
    struct {
        float value;
        double share;       /* of the voxels */
    } label[KF_MAX_LABELS]; /* ascending */
    bool has_grain_labels;  /* its many values number the grains, with 0 between them */
} KfCensus;

/* Of a large scan it looks at evenly spaced slices. */
bool kf_census_take(KfVolume *volume, KfCensus *census, const KfProgress *progress, GError **error);

/* Text for users: "0 (19.6%), 255 (80.4%)". */
char *kf_census_dup_text(const KfCensus *census);

/* A value as it can be typed again. */
KfText kf_value_text(float value);
