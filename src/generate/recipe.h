/* What a generated tessellation should be like. */
#pragma once

#include "mesh/mesh.h"
#include "statistics/apertures.h"

#define KF_MAX_DIAMETER_SPREAD 1.0
#define KF_MAX_VOLUME_RATIO 1e12 /* the largest cell over the smallest */
#define KF_MAX_ASPECT 1000.0     /* the longest side of the box over the shortest */

enum {
    KF_MAX_ROUNDING_STEPS = 100
};

typedef enum {
    KF_CELLS_LAGUERRE, /* each cell has a volume from a distribution */
    KF_CELLS_VORONOI,  /* about uniformly random points */
    KF_CELLS_GRID,     /* equal boxes */
} KfCellKind;

typedef struct {
    KfCellKind kind;
    KfVec3 size;             /* in the units of the mesh; z = 0 makes a rectangle */
    int32_t n_cells;         /* a grid has about so many, as near to cubes as fit */
    int32_t grid[KF_N_AXES]; /* unless these give its cells along each axis */
    uint64_t seed;
    bool is_periodic[KF_N_AXES]; /* false along z in 2D */
    bool is_cylinder;            /* in a box with a square floor: see mesh/cylinder.h */

    /* The rest is for Laguerre cells. Their volumes are scaled together to fill the box. */
    int32_t rounding_steps;
    double diameter_spread; /* of lognormal equivalent diameters: their deviation over their mean */

    /* Borrowed, or NULL. The volumes of `grains` take the place of the lognormal. `voluminous` adds
     * cells of its own sizes, which fill `voluminous_share` of the sample. In 2D, a cell has the
     * equivalent diameter that its volume would have. */
    const KfDistribution *grains, *voluminous;
    double voluminous_share;
} KfMeshRecipe;

/* Laguerre cells in a cube, with a spread of 0.3, five rounding steps and seed 1. */
KfMeshRecipe kf_mesh_recipe_default(int32_t n_cells, double size);

/* Cells like those on which the apertures were measured, from which it borrows, in a box of the
 * same shape. `unit` is in m, and `n_cells` 0 means as many as there were. */
KfMeshRecipe kf_mesh_recipe_like(const KfApertures *apertures, double unit, int32_t n_cells);

/* Laguerre cells in a cube, whose mean volume is that of a sphere with `diameter`. */
KfMeshRecipe kf_mesh_recipe_of_diameter(int32_t n_cells, double diameter);

bool kf_mesh_recipe_check(const KfMeshRecipe *recipe, GError **error);

static inline KfDimension kf_mesh_recipe_dimension(const KfMeshRecipe *recipe)
{
    return recipe->size.z == 0 ? KF_FACE : KF_POLYHEDRON;
}

/* The volume of the box or the cylinder, or the area of the rectangle. */
double kf_mesh_recipe_volume(const KfMeshRecipe *recipe);

/* The cells of a grid along an axis: 0 along z in 2D. */
int32_t kf_mesh_recipe_grid_count(const KfMeshRecipe *recipe, KfAxis axis);

/* How many cells the mesh will have. The recipe must have passed its check. */
int32_t kf_mesh_recipe_count(const KfMeshRecipe *recipe);

/* "laguerre", "voronoi" or "grid", as in files and on the command line. */
const char *kf_cell_kind_name(KfCellKind kind);
