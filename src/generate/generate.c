#include "generate/generate.h"

#include "base/error.h"
#include "generate/fit.h"
#include "generate/stitch.h"
#include "generate/volumes.h"
#include "mesh/grid.h"

#include <stdlib.h>

/* How far sites move to break a tie, in mean cells: far above rounding, far below the tolerance. */
#define NUDGE 1e-7

enum {
    MAX_NUDGES = 8
};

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
        axes[axis] = (KfGridAxis){.n_cells = count, .lines = lines};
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
    for (int32_t i = 0; i < sites->count; i++)
        for (int axis = 0; axis < (int)dimension; axis++)
            sites->at[i].position.at[axis] = size.at[axis] * kf_random_uniform(random);
    return sites;
}

static void set_targets(const KfMeshRecipe *recipe, KfSites *sites)
{
    g_autofree double *volumes = kf_mesh_recipe_dup_volumes(recipe);
    for (int32_t i = 0; i < sites->count; i++)
        sites->at[i].target = volumes[i] / kf_mesh_recipe_volume(recipe) * sites->count;
}

static void nudge(KfSites *sites, KfRandom *random)
{
    for (int32_t i = 0; i < sites->count; i++)
        for (int axis = 0; axis < (int)sites->dimension; axis++)
            sites->at[i].position.at[axis] += NUDGE * (kf_random_uniform(random) - 0.5);
}

/* Rounding can bring a few equal cells into a symmetric pattern, in which sites are tied. */
static KfMesh *stitch_without_ties(KfSites *sites, KfVec3 size, KfRandom *random,
                                   const KfProgress *progress, GError **error)
{
    for (int n_nudges = 0; n_nudges < MAX_NUDGES; n_nudges++) {
        g_autoptr(GError) failure = NULL;
        KfMesh *mesh = kf_sites_stitch(sites, size, progress, &failure);
        if (mesh)
            return mesh;
        if (!g_error_matches(failure, KF_ERROR, KF_ERROR_TOPOLOGY)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
        nudge(sites, random);
    }
    return kf_sites_stitch(sites, size, progress, error);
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
    if (is_fitted)
        set_targets(recipe, sites);
    kf_sites_sort(sites);
    if (is_fitted &&
        !kf_sites_fit(sites, recipe->rounding_steps, KF_VOLUME_TOLERANCE / 2, progress, error))
        return NULL;
    return stitch_without_ties(sites, recipe->size, &random, progress, error);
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
