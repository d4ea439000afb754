/* Where a model's figures are far from the physics of what is drawn. */
#pragma once

#include "flow/solution.h"

typedef enum {
    KF_CAUTION_THIN_CRACKS,     /* the paper's model */
    KF_CAUTION_STRETCHED_CELLS, /* likewise */
    KF_CAUTION_WIDE_CRACKS,     /* the consistent model */
} KfCaution;

enum {
    KF_N_CAUTIONS = 3
};

/* Bit c stands for caution c. */
typedef unsigned KfCautions;

KfCautions kf_cautions_find(const KfFabric *fabric, const KfSolution *solution);

/* "thin-cracks", as in JSON. */
const char *kf_caution_name(KfCaution caution);

/* For people, with the remedy: in a few words, and in full. */
const char *kf_caution_summary(KfCaution caution);
const char *kf_caution_text(KfCaution caution);
