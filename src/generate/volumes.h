/* The volumes that the Laguerre cells of a recipe should have. In 2D they are areas. */
#pragma once

#include "generate/recipe.h"

/* One for each cell, in increasing order, adding up to the box. They are evenly spaced quantiles,
 * so they follow the distribution as closely as their number allows, whatever the seed. */
double *kf_mesh_recipe_dup_volumes(const KfMeshRecipe *recipe);

/* For a recipe with `grains`: how many cells fill its box at the sizes that were measured, where a
 * unit of the mesh is `unit` metres long. Its own count of cells plays no part. */
double kf_mesh_recipe_count_to_fill(const KfMeshRecipe *recipe, double unit);
