/* An ensemble: all that decides its realisations and their permeabilities. */
#pragma once

#include "ensemble/runs.h"
#include "flow/settings.h"
#include "forman/subdivision.h"
#include "generate/recipe.h"

typedef struct {
    KfSubdivision *subdivision;
    KfFlowSettings settings;
} KfSpecimen;

typedef struct {
    KfStatistics *statistics;
    uint64_t seed;
    GArray *porosities; /* double, rising: that of the statistics, unless it is swept */
    unsigned axes;      /* bit a for axis a: those that every specimen can use */
    KfRunDetail detail; /* no part of the fingerprint: finished runs gain it, with no new flow */

    /* Realisations take the specimens in turn. With none, each gets a tessellation of its own. */
    GArray *specimens;
    GPtrArray
        *solids; /* for each specimen, the KfFabric without voids that realisations start from */
    KfMeshRecipe recipe;
    KfFlowSettings settings;
    KfWeights weights;
} KfEnsemble;

/* It needs specimens or a recipe before it can run, and must not change after that. */
KfEnsemble *kf_ensemble_new(const KfStatistics *statistics, uint64_t seed);
void kf_ensemble_free(KfEnsemble *ensemble);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfEnsemble, kf_ensemble_free)

/* Fails, saying why, where that leaves no axis. */
bool kf_ensemble_add_specimen(KfEnsemble *ensemble, const KfSubdivision *subdivision,
                              const KfFlowSettings *settings, GError **error);

/* Gives the grains of the specimen that was added last the materials of a fabric on its mesh. */
void kf_ensemble_set_materials(KfEnsemble *ensemble, const KfFabric *fabric);

/* The recipe's seed is not used. Where it has grains, the statistics' voluminous voids join them.
 */
bool kf_ensemble_set_recipe(KfEnsemble *ensemble, const KfMeshRecipe *recipe,
                            const KfFlowSettings *settings, KfWeights weights, GError **error);

/* `steps` porosities, evenly spaced, with both ends. */
bool kf_ensemble_set_sweep(KfEnsemble *ensemble, double from, double to, int32_t steps,
                           GError **error);

KfRunLabel kf_ensemble_label(const KfEnsemble *ensemble);

static inline int32_t kf_ensemble_runs_per_realisation(const KfEnsemble *ensemble)
{
    return (int32_t)ensemble->porosities->len * kf_axes_count(ensemble->axes);
}

/* The number of a realisation's specimen, from 1; 0 where it is generated. */
int32_t kf_ensemble_tessellation_of(const KfEnsemble *ensemble, int32_t realisation);

/* Finds or generates a realisation's specimen. The caller releases its subdivision. */
bool kf_ensemble_dup_specimen(const KfEnsemble *ensemble, int32_t realisation,
                              const KfProgress *progress, KfSpecimen *specimen, GError **error);

KfRealisation *kf_ensemble_realise(const KfEnsemble *ensemble, const KfSpecimen *specimen,
                                   int32_t realisation, double porosity);
