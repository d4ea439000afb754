/* All that a user chooses for an ensemble, in a form that a project can keep: from it, any run can
 * be made again. A plan does not change once it is filled in, and is shared by reference count. */
#pragma once

#include "ensemble/ensemble.h"

typedef struct {
    char *name;
    GBytes *source;             /* the .tess file */
    KfSubdivision *subdivision; /* where one is at hand; else NULL */
    GBytes *materials;          /* the table of its grains' own permeabilities; or NULL */
} KfTessellation;

/* That table for a fabric. */
GBytes *kf_tessellation_dup_materials(const KfFabric *fabric);

/* An array of KfTessellation. Appending copies one. */
GArray *kf_tessellations_new(void);
void kf_tessellations_append(GArray *tessellations, const KfTessellation *tessellation);

typedef struct {
    KfStatistics *statistics;
    uint64_t seed;
    KfFlowSettings settings;
    KfWeights weights;

    GArray *tessellations; /* with none, each realisation gets new cells from the rest */
    int32_t n_cells;
    KfVec3 size; /* a rock with apertures has its own shape and sizes of cells instead */
    double diameter_spread;

    int32_t sweep_steps; /* 0 for no sweep */
    double sweep_from, sweep_to;
} KfEnsemblePlan;

/* Takes the statistics. */
KfEnsemblePlan *kf_ensemble_plan_new(KfStatistics *statistics, uint64_t seed);
KfEnsemblePlan *kf_ensemble_plan_ref(const KfEnsemblePlan *plan);
void kf_ensemble_plan_unref(KfEnsemblePlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfEnsemblePlan, kf_ensemble_plan_unref)

static inline const KfTessellation *kf_ensemble_plan_get_tessellation(const KfEnsemblePlan *plan,
                                                                      guint index)
{
    return &g_array_index(plan->tessellations, KfTessellation, index);
}

/* Reads and subdivides what it must. A number from 1 leaves out every tessellation but that one,
 * whose realisations stay the same; 0 leaves out none. */
KfEnsemble *kf_ensemble_plan_prepare(const KfEnsemblePlan *plan, int32_t only,
                                     const KfProgress *progress, GError **error);

typedef enum {
    KF_DIFFERS_IN_ROCK = 1 << 0,
    KF_DIFFERS_IN_POROSITY = 1 << 1,
    KF_DIFFERS_IN_PLACEMENT = 1 << 2,
    KF_DIFFERS_IN_SEED = 1 << 3,
    KF_DIFFERS_IN_CELLS = 1 << 4,
    KF_DIFFERS_IN_MODEL = 1 << 5,
    KF_DIFFERS_IN_SETTINGS = 1 << 6,
    KF_DIFFERS_IN_MATERIALS = 1 << 7,
} KfPlanDifferences;

/* 0 where both make the same ensemble. It reads no tessellation. */
KfPlanDifferences kf_ensemble_plan_compare(const KfEnsemblePlan *a, const KfEnsemblePlan *b);

/* Text for users: "placement, seed". */
char *kf_plan_differences_dup_text(KfPlanDifferences differences);
