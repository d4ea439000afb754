/* Where a model's figures are far from the physics of what is drawn. */
#pragma once

#include "flow/solution.h"

typedef enum {
    KF_CAUTION_THIN_CRACKS,     /* the paper's model */
    KF_CAUTION_STRETCHED_CELLS, /* likewise */
    KF_CAUTION_WIDE_CRACKS,     /* the consistent model */
    KF_CAUTION_INERTIA,         /* the flow is too fast for Darcy's law */
    KF_CAUTION_UNSUITED_CELLS,  /* for a rock's statistics; whoever realises them adds this one */
    KF_CAUTION_IGNORED_CALIBRATION,   /* the paper's model, on cracks that have flow factors */
    KF_CAUTION_INSULATING_CRACKS,     /* conduction */
    KF_CAUTION_NO_ELECTRICAL_FACTORS, /* conduction, on the cracks of a twin */
    KF_CAUTION_IGNORED_EXTRA_FLUID,   /* the paper's model, after dissolution or cement */
} KfCaution;

enum {
    KF_N_CAUTIONS = KF_CAUTION_IGNORED_EXTRA_FLUID + 1
};

/* Bit c stands for caution c. */
typedef unsigned KfCautions;

KfCautions kf_cautions_find(const KfFabric *fabric, const KfSolution *solution);

/* The same for conduction, whose cautions do not depend on its solution. */
KfCautions kf_cautions_find_for_conduction(const KfFabric *fabric, const KfConductivities *given);

/* "thin-cracks", as in JSON. */
const char *kf_caution_name(KfCaution caution);

/* The names, separated by spaces, as in a table; and back, passing over any that is unknown. */
char *kf_cautions_dup_names(KfCautions cautions);
KfCautions kf_cautions_from_names(const char *names);

/* As text for users, with the remedy: in a few words, and in full. */
const char *kf_caution_summary(KfCaution caution);
const char *kf_caution_text(KfCaution caution);

/* The full texts, one to a line. */
char *kf_cautions_dup_texts(KfCautions cautions);

/* The options of the command line that are its remedy; or NULL. */
const char *kf_caution_options(KfCaution caution);
