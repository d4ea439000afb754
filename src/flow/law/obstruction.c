#include "flow/law/obstruction.h"

#include "fabric/fluid.h"
#include "mesh/flags.h"

#define MOST_FLUID 0.9 /* of a grain's volume, beyond which the tensor would not stay positive */

/* φ, the share of a grain that is fluid, and N, how much of it lies across each direction. */
typedef struct {
    double share;
    KfMatrix3 across;
} Fluid;

/* a·I + b·M */
static KfMatrix3 combine(double a, double b, const KfMatrix3 *matrix)
{
    KfMatrix3 sum;
    for (int i = 0; i < KF_N_AXES; i++)
        sum.row[i] = kf_vec3_add_scaled(kf_vec3_scale(matrix->row[i], b), kf_vec3_along(i), a);
    return sum;
}

static KfMatrix3 outer_square(KfVec3 v)
{
    return (KfMatrix3){{kf_vec3_scale(v, v.x), kf_vec3_scale(v, v.y), kf_vec3_scale(v, v.z)}};
}

/* A B⁻¹, for symmetric matrices that commute. */
static KfMatrix3 divide(const KfMatrix3 *a, const KfMatrix3 *b)
{
    const double determinant = kf_vec3_dot(b->row[0], kf_vec3_cross(b->row[1], b->row[2]));
    KfMatrix3 quotient;
    for (int i = 0; i < KF_N_AXES; i++) {
        const KfVec3 cofactors = kf_vec3_cross(b->row[(i + 1) % 3], b->row[(i + 2) % 3]);
        quotient.row[i] = kf_matrix3_apply(a, kf_vec3_scale(cofactors, 1 / determinant));
    }
    return quotient;
}

/* A void's part of N, for each unit of φ. The current can go round a channel, which so obstructs
 * only in proportion to `channel_weight`. */
static KfMatrix3 directions_across(const KfMesh *mesh, int32_t element, double channel_weight)
{
    if (kf_void_kind_on(mesh, element) == KF_CRACK)
        return outer_square(kf_facet_normal(mesh, element));
    const KfMatrix3 along = outer_square(kf_edge_direction(mesh, element));
    return combine(channel_weight, -channel_weight, &along);
}

static Fluid *dup_fluid_of_cells(const KfFabric *fabric, double channel_weight)
{
    const KfMesh *mesh = fabric->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension];
    Fluid *of_cell = g_new0(Fluid, mesh->n_elements - first_cell);
    g_autoptr(GArray) grains = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t element = mesh->first[KF_EDGE]; element < first_cell; element++) {
        if (!kf_fabric_counts(fabric, element))
            continue;
        const KfMatrix3 across = directions_across(mesh, element, channel_weight);
        kf_mesh_list_cells_around(mesh, element, grains);
        for (guint i = 0; i < grains->len; i++) {
            const int32_t grain = g_array_index(grains, int32_t, i);
            const double share = fabric->volume[element] / grains->len / mesh->measure[grain];
            Fluid *fluid = &of_cell[grain - first_cell];
            fluid->share += share;
            for (int k = 0; k < KF_N_AXES; k++)
                fluid->across.row[k] =
                    kf_vec3_add_scaled(fluid->across.row[k], across.row[k], share);
        }
    }
    return of_cell;
}

/* T/σs = [I − max(0, 1 − σf/σs)(φI − N)] [I + (σs/σf − 1)N]⁻¹: the fluid lies in parallel with the
 * solid along a crack, and in series with it across. `contrast` is σs/σf. */
static KfMatrix3 relative_tensor(const Fluid *fluid, double contrast)
{
    const double scale = fluid->share > MOST_FLUID ? MOST_FLUID / fluid->share : 1;
    const double loss = fmax(0, 1 - 1 / contrast) * scale;
    const KfMatrix3 parallel = combine(1 - loss * fluid->share, loss, &fluid->across);
    const KfMatrix3 series = combine(1, (contrast - 1) * scale, &fluid->across);
    return divide(&parallel, &series);
}

KfMatrix3 *kf_obstruction_find(const KfFabric *fabric, double fluid, double solid, double *mean)
{
    const KfMesh *mesh = fabric->mesh;
    const int dimension = (int)mesh->dimension;
    const int32_t n_cells = kf_mesh_count(mesh, mesh->dimension);
    g_autofree Fluid *of_cell = dup_fluid_of_cells(fabric, fmin(1, fluid / solid));
    KfMatrix3 *anisotropy = g_new(KfMatrix3, n_cells);
    for (int32_t i = 0; i < n_cells; i++) {
        const KfMatrix3 tensor = relative_tensor(&of_cell[i], solid / fluid);
        double trace = 0;
        for (int axis = 0; axis < dimension; axis++)
            trace += tensor.row[axis].at[axis];
        mean[i] = solid * trace / dimension;
        anisotropy[i] = combine(-1, dimension / trace, &tensor);
    }
    return anisotropy;
}
