#include "generate/recipe.h"

#include "base/error.h"
#include "base/i18n.h"
#include "mesh/builder.h"
#include "mesh/cylinder.h"
#include "mesh/limits.h"

KfMeshRecipe kf_mesh_recipe_default(int32_t n_cells, double size)
{
    return (KfMeshRecipe){.kind = KF_CELLS_LAGUERRE,
                          .size = kf_vec3(size, size, size),
                          .n_cells = n_cells,
                          .seed = 1,
                          .rounding_steps = 5,
                          .diameter_spread = 0.3};
}

KfMeshRecipe kf_mesh_recipe_like(const KfApertures *apertures, double unit, int32_t n_cells)
{
    KfMeshRecipe recipe = kf_mesh_recipe_default(n_cells > 0 ? n_cells : apertures->n_cells, 0);
    recipe.size =
        kf_vec3_scale(apertures->size, cbrt((double)recipe.n_cells / apertures->n_cells) / unit);
    recipe.grains = apertures->cell_sizes;
    return recipe;
}

KfMeshRecipe kf_mesh_recipe_of_diameter(int32_t n_cells, double diameter)
{
    return kf_mesh_recipe_default(n_cells, diameter * cbrt(n_cells * G_PI / 6));
}

double kf_mesh_recipe_volume(const KfMeshRecipe *recipe)
{
    const KfVec3 size = recipe->size;
    if (recipe->is_cylinder)
        return kf_cylinder_volume(size);
    return size.x * size.y * (kf_mesh_recipe_dimension(recipe) == KF_FACE ? 1 : size.z);
}

static bool has_grid_counts(const KfMeshRecipe *recipe)
{
    return recipe->kind == KF_CELLS_GRID && (recipe->grid[0] || recipe->grid[1] || recipe->grid[2]);
}

/* The side of the grid's cubes. One cell spans any side of the box that is shorter than that. */
static double grid_spacing(const KfMeshRecipe *recipe)
{
    double spacing = 0;
    for (int pass = 0; pass < KF_N_AXES; pass++) {
        double extent = 1;
        int n_divided = 0;
        for (int axis = 0; axis < KF_N_AXES; axis++) {
            if (recipe->size.at[axis] > spacing) {
                extent *= recipe->size.at[axis];
                n_divided++;
            }
        }
        if (n_divided > 0)
            spacing = pow(extent / recipe->n_cells, 1.0 / n_divided);
    }
    return spacing;
}

int32_t kf_mesh_recipe_grid_count(const KfMeshRecipe *recipe, KfAxis axis)
{
    if ((int)axis >= (int)kf_mesh_recipe_dimension(recipe))
        return 0;
    if (has_grid_counts(recipe))
        return recipe->grid[axis];
    return (int32_t)CLAMP(round(recipe->size.at[axis] / grid_spacing(recipe)), 1, recipe->n_cells);
}

int32_t kf_mesh_recipe_count(const KfMeshRecipe *recipe)
{
    if (recipe->kind != KF_CELLS_GRID)
        return recipe->n_cells;
    int32_t count = 1;
    for (int axis = 0; axis < (int)kf_mesh_recipe_dimension(recipe); axis++)
        count *= kf_mesh_recipe_grid_count(recipe, (KfAxis)axis);
    return count;
}

static bool check_box(const KfMeshRecipe *recipe, GError **error)
{
    const int dimension = (int)kf_mesh_recipe_dimension(recipe);
    const double *sides = recipe->size.at;
    for (int axis = 0; axis < dimension; axis++)
        if (!(sides[axis] >= 1 / KF_MAX_COORDINATE && sides[axis] <= KF_MAX_COORDINATE))
            return kf_fail(error, KF_ERROR_VALUE, _("The size must lie between %g and %g."),
                           1 / KF_MAX_COORDINATE, KF_MAX_COORDINATE);
    for (int one = 0; one < dimension; one++)
        for (int other = 0; other < dimension; other++)
            if (sides[one] > KF_MAX_ASPECT * sides[other])
                return kf_fail(error, KF_ERROR_VALUE,
                               _("One side can be at most %g times as long as another."),
                               KF_MAX_ASPECT);
    return true;
}

static bool check_shape(const KfMeshRecipe *recipe, GError **error)
{
    const bool is_flat = kf_mesh_recipe_dimension(recipe) == KF_FACE;
    const bool *is_periodic = recipe->is_periodic;
    if (is_flat && is_periodic[KF_AXIS_Z])
        return kf_fail(error, KF_ERROR_VALUE, _("A 2D sample has no z axis."));
    if (!recipe->is_cylinder)
        return true;
    if (is_flat || recipe->size.x != recipe->size.y)
        return kf_fail(error, KF_ERROR_VALUE, _("A cylinder has one diameter, and a height."));
    if (recipe->kind == KF_CELLS_GRID)
        return kf_fail(error, KF_ERROR_VALUE, _("A grid cannot fill a cylinder."));
    return !(is_periodic[KF_AXIS_X] || is_periodic[KF_AXIS_Y] || is_periodic[KF_AXIS_Z]) ||
           kf_fail(error, KF_ERROR_VALUE, _("A cylinder cannot be periodic."));
}

static bool check_count(const KfMeshRecipe *recipe, GError **error)
{
    const KfDimension dimension = kf_mesh_recipe_dimension(recipe);
    int64_t count = has_grid_counts(recipe) ? 1 : recipe->n_cells;
    for (int axis = 0; has_grid_counts(recipe) && axis < (int)dimension; axis++)
        count = MIN(count, INT32_MAX) * MAX(recipe->grid[axis], 0);
    if (count < 1)
        return kf_fail(error, KF_ERROR_VALUE, _("A sample needs at least one cell."));
    return kf_mesh_check_count(dimension, dimension, count, error);
}

static bool check_sizes(const KfMeshRecipe *recipe, GError **error)
{
    if (!(recipe->diameter_spread >= 0 && recipe->diameter_spread <= KF_MAX_DIAMETER_SPREAD))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The spread of diameters must lie between 0 and %g."),
                       KF_MAX_DIAMETER_SPREAD);
    if (recipe->rounding_steps < 0 || recipe->rounding_steps > KF_MAX_ROUNDING_STEPS)
        return kf_fail(error, KF_ERROR_VALUE, _("There can be from 0 to %d rounding steps."),
                       KF_MAX_ROUNDING_STEPS);
    if (recipe->voluminous && !recipe->grains)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The sizes of pores need those of the grains beside them."));
    if (recipe->voluminous && !(recipe->voluminous_share >= 0 && recipe->voluminous_share < 1))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The share of pores must be at least 0 and below 1."));
    return true;
}

bool kf_mesh_recipe_check(const KfMeshRecipe *recipe, GError **error)
{
    return check_box(recipe, error) && check_shape(recipe, error) && check_count(recipe, error) &&
           (recipe->kind != KF_CELLS_LAGUERRE || check_sizes(recipe, error));
}

const char *kf_cell_kind_name(KfCellKind kind)
{
    static const char *const names[] = {
        [KF_CELLS_LAGUERRE] = "laguerre", [KF_CELLS_VORONOI] = "voronoi", [KF_CELLS_GRID] = "grid"};
    return names[kind];
}
