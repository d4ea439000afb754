#include "raster/voxels.h"

#include "base/advice.h"
#include "base/error.h"
#include "base/i18n.h"
#include "base/memory.h"
#include "base/units.h"
#include "flow/fields.h"
#include "raster/edits.h"
#include "raster/shapes.h"

/* A slit of n voxels conducts 2/n² too much: 12% at the first width, and 3% at the second. */
static const double narrow_width = 4, resolved_width = 8;

/* The share of the flow that may be left in voids narrower than the resolved width. */
static const double tolerated_share = 0.1;

/* Limits on the voxel size that is chosen. The first keeps a check to about a minute on two cores,
 * and the others let a picture show every voxel. */
static const double most_pore_voxels = 8e6, most_voxels = 1 << 27, most_along_a_side = 2048;
static const double fewest_along_a_side = 64;

const char *kf_voxel_source_name(KfVoxelSource source)
{
    static const char *const names[KF_N_VOXEL_SOURCES] = {"drawn", "scan", "edited-scan"};
    return names[source];
}

/* The cells of a periodic sample reach beyond its period. A flat sample has no depth. */
static KfVec3 size_of(const KfMesh *mesh)
{
    KfVec3 size = kf_box_size(mesh->bounds);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (mesh->axis_kind[axis] == KF_AXIS_PERIODIC)
            size.at[axis] = mesh->length.at[axis];
    return size;
}

static double measure_of_box(const KfMesh *mesh)
{
    const KfVec3 size = size_of(mesh);
    return size.x * size.y * (mesh->dimension == KF_FACE ? 1 : size.z);
}

/* The share of the flow's dissipation in the voids under `width` wide, in file units. */
static double share_below(const KfFabric *fabric, const double *share, double width)
{
    double sum = 0;
    for (int32_t a = fabric->mesh->first[KF_EDGE]; a < fabric->mesh->n_elements; a++)
        if (fabric->volume[a] > 0 && kf_void_width(fabric->mesh, a, fabric->volume[a]) < width &&
            kf_fabric_counts(fabric, a))
            sum += share[a];
    return sum;
}

static double *dup_shares(const KfFabric *fabric, const KfSolution *flow)
{
    double *share = g_new0(double, fabric->mesh->n_elements);
    if (flow)
        kf_element_sensitivities(fabric, flow, share);
    return share;
}

static bool is_short_crack(const KfFabric *fabric, int32_t element)
{
    const KfMesh *mesh = fabric->mesh;
    return kf_void_kind_on(mesh, element) == KF_CRACK &&
           2 * kf_void_width(mesh, element, fabric->volume[element]) >
               pow(mesh->measure[element], 1.0 / (mesh->dimension - 1));
}

KfUnresolvedFlow kf_find_unresolved_flow(const KfFabric *fabric, const KfSolution *flow,
                                         double voxel)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree double *share = dup_shares(fabric, flow);
    const double width = (narrow_width - 1e-6) * voxel / flow->settings.unit;
    KfUnresolvedFlow found = {.narrow = share_below(fabric, share, width),
                              .grains = fmax(1 - share_below(fabric, share, INFINITY), 0)};
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->first[mesh->dimension]; a++) {
        if (!kf_fabric_counts(fabric, a))
            continue;
        found.short_cracks += is_short_crack(fabric, a) ? share[a] : 0;
        found.surface += mesh->sides[a] && kf_mesh_next_copy(mesh, a) == a ? share[a] : 0;
    }
    return found;
}

double kf_fabric_choose_voxel(const KfFabric *fabric, double unit, const KfSolution *flow,
                              double bytes_per_pore_voxel)
{
    const double growth = 1.1; /* of the count, from one try to the next */
    const KfMesh *mesh = fabric->mesh;
    const KfVec3 size = size_of(mesh);
    const double longest = fmax(size.x, fmax(size.y, size.z));
    const double pore_voxels =
        fmin(most_pore_voxels, kf_memory_available() / 2 / bytes_per_pore_voxel);
    const double least_measure = fmax(kf_fabric_porosity(fabric).total * mesh->volume / pore_voxels,
                                      measure_of_box(mesh) / most_voxels);
    const double most =
        fmin(longest / pow(least_measure, 1.0 / mesh->dimension), most_along_a_side);

    /* Counts are multiples of 8, so that voxels fit the cells of common grids. */
    const double step = 8;
    const double finest = most < step ? ceil(most) : step * floor(most / step);
    g_autofree double *share = dup_shares(fabric, flow);
    const double tolerated = tolerated_share * share_below(fabric, share, INFINITY);
    double count = flow ? fewest_along_a_side : finest;
    while (count < finest &&
           share_below(fabric, share, resolved_width * longest / count) > tolerated)
        count = step * ceil(growth * count / step);
    return unit * longest / fmin(count, finest);
}

static bool count_voxels(const KfMesh *mesh, double side, double unit, int32_t count[KF_N_AXES],
                         GError **error)
{
    const KfVec3 size = size_of(mesh);
    double total = 1;
    count[KF_AXIS_Z] = 1;
    for (int axis = 0; axis < (int)mesh->dimension; axis++) {
        const double along = round(size.at[axis] / side);
        total *= along;
        if (along < 1)
            return kf_fail(error, KF_ERROR_VALUE,
                           _("A voxel of %s is larger than the sample, which is %s along %s."),
                           kf_length_readable(side * unit).text,
                           kf_length_readable(size.at[axis] * unit).text,
                           kf_axis_name((KfAxis)axis));
        if (along > KF_SCAN_MAX_SIDE || total / 8 > kf_memory_available()) {
            kf_fail(error, KF_ERROR_LIMIT, _("Voxels of %s are too small for a sample of %s."),
                    kf_length_readable(side * unit).text,
                    kf_length_readable(size.at[axis] * unit).text);
            return kf_error_advise(error, (KfAdvice){_("Give a larger --voxel."), NULL});
        }
        count[axis] = (int32_t)along;
    }
    return true;
}

KfFabricVoxels *kf_fabric_voxels_draw(const KfFabric *fabric, double unit, double voxel,
                                      const KfProgress *progress, GError **error)
{
    const KfMesh *mesh = fabric->mesh;
    if (!(kf_fabric_porosity(fabric).total > 0)) {
        kf_fail(error, KF_ERROR_VALUE, _("The sample has no voids to draw on voxels."));
        kf_error_advise(error, (KfAdvice){_("Give some with --voids."),
                                          _("Paint some, or make a realisation.")});
        return NULL;
    }
    const double side = voxel / unit;
    int32_t count[KF_N_AXES] = {0};
    g_autoptr(KfScan) scan =
        count_voxels(mesh, side, unit, count, error) ? kf_scan_new(count, voxel, error) : NULL;
    if (!scan)
        return NULL;
    KfVoxelGrid grid = {scan, kf_vec3_add_scaled(kf_box_centre(mesh->bounds), size_of(mesh), -0.5),
                        side};
    if (mesh->dimension == KF_FACE)
        grid.origin.z = -side / 2;
    for (int32_t a = mesh->first[KF_EDGE]; a < mesh->n_elements; a++) {
        if (!kf_fabric_counts(fabric, a))
            continue;
        if (!kf_progress_step(progress, _("Drawing the voids on voxels"),
                              (double)a / mesh->n_elements, error))
            return NULL;
        kf_draw_void(&grid, fabric, a);
    }
    kf_scan_finish(scan);

    const KfVec3 far = kf_vec3_add_scaled(grid.origin, kf_vec3(count[0], count[1], count[2]), side);
    KfFabricVoxels *voxels = g_new(KfFabricVoxels, 1);
    *voxels = (KfFabricVoxels){g_steal_pointer(&scan),
                               KF_VOXELS_DRAWN,
                               {grid.origin, far},
                               mesh->volume / measure_of_box(mesh)};
    return voxels;
}

KfFabricVoxels *kf_fabric_voxels_from_twin(const KfFabric *fabric, const KfScan *scan,
                                           const KfProgress *progress, GError **error)
{
    KfScan *edited = kf_scan_apply_edits(scan, fabric, progress, error);
    if (!edited)
        return NULL;
    KfFabricVoxels *voxels = g_new(KfFabricVoxels, 1);
    *voxels = (KfFabricVoxels){edited,
                               edited == scan ? KF_VOXELS_SCAN : KF_VOXELS_EDITED_SCAN,
                               {.max = kf_vec3(scan->size[0], scan->size[1], scan->size[2])},
                               1};
    return voxels;
}

KfVec3 kf_fabric_voxels_corner(const KfFabricVoxels *voxels, const KfMesh *mesh, double unit)
{
    KfVec3 corner = mesh->origin;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        corner = kf_vec3_add_scaled(corner, mesh->basis[axis], voxels->box.min.at[axis]);
    return kf_vec3_scale(corner, unit);
}

void kf_fabric_voxels_free(KfFabricVoxels *voxels)
{
    if (!voxels)
        return;
    kf_scan_unref(voxels->scan);
    g_free(voxels);
}
