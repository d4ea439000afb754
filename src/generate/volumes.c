#include "generate/volumes.h"

#include <stdlib.h>

enum {
    QUANTILES_PER_MEAN = 4096
};

/* The volume, or the area, of cell `index` among `count` from a distribution. */
static double quantile_of(const KfDistribution *sizes, KfDimension dimension, int32_t index,
                          int32_t count)
{
    const double volume = kf_distribution_quantile(sizes, (index + 0.5) / count);
    return dimension == KF_FACE ? G_PI / 4 * pow(kf_sphere_diameter(volume), 2) : volume;
}

static double mean_of(const KfDistribution *sizes, KfDimension dimension)
{
    if (dimension == KF_POLYHEDRON)
        return sizes->mean;
    double sum = 0;
    for (int32_t i = 0; i < QUANTILES_PER_MEAN; i++)
        sum += quantile_of(sizes, dimension, i, QUANTILES_PER_MEAN);
    return sum / QUANTILES_PER_MEAN;
}

/* How many voluminous cells there are in a unit of the sample's volume. */
static double voluminous_density(const KfMeshRecipe *recipe)
{
    if (!recipe->voluminous)
        return 0;
    return recipe->voluminous_share / mean_of(recipe->voluminous, kf_mesh_recipe_dimension(recipe));
}

/* Of a mean cell, in m³ or m². */
static double measured_volume(const KfMeshRecipe *recipe)
{
    const double solid = recipe->voluminous ? 1 - recipe->voluminous_share : 1;
    return 1 / (solid / mean_of(recipe->grains, kf_mesh_recipe_dimension(recipe)) +
                voluminous_density(recipe));
}

double kf_mesh_recipe_count_to_fill(const KfMeshRecipe *recipe, double unit)
{
    return kf_mesh_recipe_volume(recipe) * pow(unit, kf_mesh_recipe_dimension(recipe)) /
           measured_volume(recipe);
}

static int32_t count_voluminous(const KfMeshRecipe *recipe)
{
    if (!recipe->grains || !recipe->voluminous)
        return 0;
    return (int32_t)round(recipe->n_cells * measured_volume(recipe) * voluminous_density(recipe));
}

double *kf_mesh_recipe_dup_volumes(const KfMeshRecipe *recipe)
{
    g_autoptr(KfDistribution) lognormal =
        kf_distribution_new_lognormal_diameter(1, recipe->diameter_spread, NULL);
    const KfDistribution *grains = recipe->grains ? recipe->grains : lognormal;
    const KfDimension dimension = kf_mesh_recipe_dimension(recipe);
    const int32_t count = recipe->n_cells;
    const int32_t n_grains = count - count_voluminous(recipe);

    double *volumes = g_new(double, count);
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        volumes[i] = i < n_grains ? quantile_of(grains, dimension, i, n_grains)
                                  : quantile_of(recipe->voluminous, dimension, i - n_grains,
                                                count - n_grains);
        sum += volumes[i];
    }
    for (int32_t i = 0; i < count; i++)
        volumes[i] = volumes[i] / sum * kf_mesh_recipe_volume(recipe);
    qsort(volumes, (size_t)count, sizeof *volumes, kf_compare_doubles);
    return volumes;
}
