/* Makes a tessellation of a box, a cylinder or a rectangle. */
#pragma once

#include "base/progress.h"
#include "generate/recipe.h"

/* No Laguerre cell's volume is further from its target than this share of it. */
#define KF_VOLUME_TOLERANCE 1e-3

/* The same recipe gives the same mesh. Any number of threads may generate at once. */
KfMesh *kf_mesh_generate(const KfMeshRecipe *recipe, const KfProgress *progress, GError **error);

/* How far the cells of a mesh are from the volumes of a Laguerre recipe with as many cells: the
 * largest relative difference, with both taken in order of size. */
double kf_mesh_volume_error(const KfMesh *mesh, const KfMeshRecipe *recipe);
