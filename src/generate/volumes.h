/* The volumes that the Laguerre cells of a recipe should have. In 2D they are areas. */
#pragma once

#include "generate/recipe.h"

/* One for each cell, in increasing order, adding up to the box. They are evenly spaced quantiles,
 * so they follow the distribution as closely as their number allows, whatever the seed. */
double *kf_mesh_recipe_dup_volumes(const KfMeshRecipe *recipe);

/* For a recipe with `grains`: the volume in m³ (in 2D, the area in m²) of a mean cell at the sizes
 * that the tables give. Of `size`, only the dimension matters. */
double kf_mesh_recipe_measured_volume(const KfMeshRecipe *recipe);
