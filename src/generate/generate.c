#include "generate/generate.h"

#include "base/error.h"
#include "base/i18n.h"
#include "generate/fit.h"
#include "generate/stitch.h"
#include "generate/volumes.h"
#include "mesh/grid.h"

#include <stdlib.h>

static KfMesh *generate_grid(const KfMeshRecipe *recipe, const KfProgress *progress, GError **error)
{
    g_autoptr(GPtrArray) all_lines = g_ptr_array_new_with_free_func(g_free);
    KfGridAxis axes[KF_N_AXES];
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++) {
        const int32_t count = kf_mesh_recipe_grid_count(recipe, axis);
        double *lines = g_new0(double, count + 1);
        for (int32_t i = 1; i <= count; i++)
            lines[i] = i == count ? recipe->size.at[axis] : recipe->size.at[axis] * i / count;
        g_ptr_array_add(all_lines, lines);
        axes[axis] =
            (KfGridAxis){.n_cells = count, .lines = lines, .periodic = recipe->is_periodic[axis]};
    }
    return kf_mesh_new_grid(axes, progress, error);
}

/* Uniformly random sites, in a box scaled so that the mean cell has volume 1. */
static KfSites *scatter_sites(const KfMeshRecipe *recipe, KfRandom *random)
{
    const KfDimension dimension = kf_mesh_recipe_dimension(recipe);
    const double scale = pow(recipe->n_cells / kf_mesh_recipe_volume(recipe), 1.0 / dimension);
    KfVec3 size = kf_vec3_scale(recipe->size, scale);
    if (dimension == KF_FACE)
        size.z = 1;
    KfSites *sites = kf_sites_new(dimension, size, recipe->n_cells);
    kf_sites_set_shape(sites, recipe->is_periodic, recipe->is_cylinder);
    for (int32_t i = 0; i < sites->count; i++) {
        do {
            for (int axis = 0; axis < (int)dimension; axis++)
                sites->at[i].position.at[axis] = size.at[axis] * kf_random_uniform(random);
        } while (!kf_sites_enclose(sites, sites->at[i].position));
    }
    return sites;
}

static bool set_targets(const KfMeshRecipe *recipe, KfSites *sites, GError **error)
{
    g_autofree double *volumes = kf_mesh_recipe_dup_volumes(recipe);
    for (int32_t i = 0; i < sites->count; i++)
        sites->at[i].target = volumes[i] / kf_mesh_recipe_volume(recipe) * sites->count;
    return volumes[sites->count - 1] <= KF_MAX_VOLUME_RATIO * volumes[0] ||
           kf_fail(error, KF_ERROR_LIMIT,
                   _("The sizes differ too much: the largest cell can have at most %g times the "
                     "volume of the smallest."),
                   KF_MAX_VOLUME_RATIO);
}

KfMesh *kf_mesh_generate(const KfMeshRecipe *recipe, const KfProgress *progress, GError **error)
{
    if (!kf_mesh_recipe_check(recipe, error))
        return NULL;
    if (recipe->kind == KF_CELLS_GRID)
        return generate_grid(recipe, progress, error);

    const bool is_fitted = recipe->kind == KF_CELLS_LAGUERRE;
    KfRandom random = kf_random_stream(recipe->seed, 0);
    g_autoptr(KfSites) sites = scatter_sites(recipe, &random);
    if (is_fitted && !set_targets(recipe, sites, error))
        return NULL;
    kf_sites_sort(sites);
    if (is_fitted &&
        !kf_sites_fit(sites, recipe->rounding_steps, KF_VOLUME_TOLERANCE / 2, progress, error))
        return NULL;
    return kf_sites_stitch(sites, recipe->size, &random, progress, error);
}

double kf_mesh_volume_error(const KfMesh *mesh, const KfMeshRecipe *recipe)
{
    const size_t count = (size_t)recipe->n_cells;
    g_autofree double *targets = kf_mesh_recipe_dup_volumes(recipe);
    g_autofree double *volumes =
        g_memdup2(&mesh->measure[mesh->first[mesh->dimension]], count * sizeof(double));
    qsort(volumes, count, sizeof *volumes, kf_compare_doubles);
    double worst = 0;
    for (size_t i = 0; i < count; i++)
        worst = MAX(worst, fabs(volumes[i] / targets[i] - 1));
    return worst;
}
