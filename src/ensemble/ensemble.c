#include "ensemble/ensemble.h"

#include "base/error.h"
#include "base/i18n.h"
#include "generate/generate.h"

static void specimen_clear(void *specimen)
{
    kf_subdivision_unref(((KfSpecimen *)specimen)->subdivision);
}

KfEnsemble *kf_ensemble_new(const KfStatistics *statistics, uint64_t seed)
{
    KfEnsemble *ensemble = g_new(KfEnsemble, 1);
    *ensemble = (KfEnsemble){
        .statistics = kf_statistics_copy(statistics),
        .seed = seed,
        .porosities = g_array_new(FALSE, FALSE, sizeof(double)),
        .axes = KF_ALL_AXES,
        .specimens = g_array_new(FALSE, FALSE, sizeof(KfSpecimen)),
        .solids = g_ptr_array_new_with_free_func((GDestroyNotify)kf_fabric_free),
    };
    g_array_append_val(ensemble->porosities, statistics->porosity);
    g_array_set_clear_func(ensemble->specimens, specimen_clear);
    return ensemble;
}

void kf_ensemble_free(KfEnsemble *ensemble)
{
    if (!ensemble)
        return;
    kf_statistics_free(ensemble->statistics);
    g_array_unref(ensemble->porosities);
    g_array_unref(ensemble->specimens);
    g_ptr_array_unref(ensemble->solids);
    if (ensemble->recipe.grains)
        kf_distribution_unref((KfDistribution *)ensemble->recipe.grains);
    g_free(ensemble);
}

bool kf_ensemble_add_specimen(KfEnsemble *ensemble, const KfSubdivision *subdivision,
                              const KfFlowSettings *settings, GError **error)
{
    const KfSpecimen specimen = {kf_subdivision_ref(subdivision), *settings};
    g_array_append_val(ensemble->specimens, specimen);
    const KfMesh *mesh = subdivision->mesh;
    g_ptr_array_add(ensemble->solids, kf_fabric_new(mesh));
    const KfSpecimen *first = &g_array_index(ensemble->specimens, KfSpecimen, 0);
    if (settings->model != first->settings.model)
        return kf_fail(error, KF_ERROR_VALUE, _("An ensemble cannot mix two models of flow."));
    if (mesh->dimension != first->subdivision->mesh->dimension)
        return kf_fail(error, KF_ERROR_VALUE, _("An ensemble cannot mix 2D and 3D samples."));
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (ensemble->axes >> axis & 1 && mesh->axis_kind[axis] == KF_AXIS_UNUSABLE) {
            ensemble->axes &= ~(1U << axis);
            if (ensemble->axes == 0)
                return kf_fail(error, KF_ERROR_VALUE,
                               _("An ensemble needs an axis along which every one of its samples "
                                 "has flat, opposite sides, or is periodic."));
        }
    }
    return true;
}

void kf_ensemble_set_materials(KfEnsemble *ensemble, const KfFabric *fabric)
{
    kf_fabric_take_materials(ensemble->solids->pdata[ensemble->solids->len - 1], fabric);
}

bool kf_ensemble_set_recipe(KfEnsemble *ensemble, const KfMeshRecipe *recipe,
                            const KfFlowSettings *settings, KfWeights weights, GError **error)
{
    const KfPopulation *pores = &ensemble->statistics->of_kind[KF_PORE];
    ensemble->recipe = *recipe;
    ensemble->settings = *settings;
    ensemble->weights = weights;
    if (recipe->grains) {
        ensemble->recipe.grains = kf_distribution_ref(recipe->grains);
        ensemble->recipe.voluminous = pores->share > 0 ? pores->sizes : NULL;
        ensemble->recipe.voluminous_share = pores->share * ensemble->statistics->porosity;
    }
    if (kf_mesh_recipe_dimension(recipe) == KF_FACE)
        ensemble->axes &= ~(1U << KF_AXIS_Z);
    return kf_mesh_recipe_check(&ensemble->recipe, error);
}

bool kf_ensemble_set_sweep(KfEnsemble *ensemble, double from, double to, int32_t steps,
                           GError **error)
{
    if (!(from >= 1e-6 && to - from >= 1e-6 && to < 1))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("A sweep must rise from one porosity to another, both between 0 and 1."));
    if (steps < 2 || steps > KF_MAX_SWEEP)
        return kf_fail(error, KF_ERROR_VALUE, _("A sweep takes from 2 to %d steps."), KF_MAX_SWEEP);
    g_array_set_size(ensemble->porosities, 0);
    for (int32_t i = 0; i < steps; i++) {
        /* Rounded, so that 0.15 is the very number that a user would type. */
        const double porosity = round((from + (to - from) * i / (steps - 1)) * 1e10) / 1e10;
        g_array_append_val(ensemble->porosities, porosity);
    }
    return true;
}

int32_t kf_ensemble_tessellation_of(const KfEnsemble *ensemble, int32_t realisation)
{
    const int32_t count = (int32_t)ensemble->specimens->len;
    return count > 0 ? (realisation - 1) % count + 1 : 0;
}

bool kf_ensemble_dup_specimen(const KfEnsemble *ensemble, int32_t realisation,
                              const KfProgress *progress, KfSpecimen *specimen, GError **error)
{
    const int32_t number = kf_ensemble_tessellation_of(ensemble, realisation);
    if (number > 0) {
        *specimen = g_array_index(ensemble->specimens, KfSpecimen, number - 1);
        kf_subdivision_ref(specimen->subdivision);
        return true;
    }
    KfMeshRecipe recipe = ensemble->recipe;
    recipe.seed = kf_draw_mesh_seed((KfDraw){ensemble->seed, realisation});
    g_autoptr(KfMesh) mesh = kf_mesh_generate(&recipe, progress, error);
    *specimen =
        (KfSpecimen){mesh ? kf_subdivision_new(mesh, ensemble->weights, progress, error) : NULL,
                     ensemble->settings};
    return specimen->subdivision != NULL;
}

KfRealisation *kf_ensemble_realise(const KfEnsemble *ensemble, const KfSpecimen *specimen,
                                   int32_t realisation, double porosity)
{
    KfStatistics statistics = *ensemble->statistics;
    statistics.porosity = porosity;
    const int32_t number = kf_ensemble_tessellation_of(ensemble, realisation);
    g_autoptr(KfFabric) solid = number > 0 ? kf_fabric_copy(ensemble->solids->pdata[number - 1])
                                           : kf_fabric_new(specimen->subdivision->mesh);
    return kf_realise(solid, &statistics, specimen->settings.unit,
                      (KfDraw){ensemble->seed, realisation});
}
