/* Sorts measured voids into kinds by their shape, as Liu, Berbatov, Sedighi and Jivkov do. */
#pragma once

#include "fabric/fabric.h"

enum {
    KF_LEAST_VOXELS = 27 /* a feature of fewer is not resolved */
};

typedef struct {
    double extent[3]; /* in any order */
    double volume;
} KfFeature;

/* `smallest_grain` is a volume. */
KfVoidKind kf_feature_classify(KfFeature feature, double smallest_grain);
