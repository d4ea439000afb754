#include "structure/blocks.h"

#include "base/i18n.h"
#include "fabric/fluid.h"
#include "scan/spans.h"
#include "stokes/stokes.h"

enum {
    LEAST_BLOCK_SIDE = 16, /* voxels */
    LEAST_BLOCK_CELLS = 4,
};

/* The blocks are equal, so a few voxels may be left over at the far sides. */
static KfScan *dup_block(const KfScan *scan, int32_t divisions, int32_t index, GError **error)
{
    int32_t size[KF_N_AXES];
    int32_t first[KF_N_AXES];
    for (int axis = 0; axis < KF_N_AXES; axis++, index /= divisions) {
        size[axis] = scan->size[axis] / divisions;
        first[axis] = index % divisions * size[axis];
    }
    KfScan *block = kf_scan_new(size, scan->voxel, error);
    if (!block)
        return NULL;
    for (int32_t z = 0; z < size[2]; z++)
        for (int32_t y = 0; y < size[1]; y++) {
            const uint64_t *row = kf_scan_row(scan, first[1] + y, first[2] + z);
            uint64_t *copy = block->bits + ((int64_t)z * size[1] + y) * block->row_words;
            const int32_t end = first[0] + size[0];
            for (KfSpan span = {.end = first[0]}; kf_row_next_span(row, end, &span);)
                kf_row_fill(copy, (KfSpan){span.first - first[0], MIN(span.end, end) - first[0]});
        }
    kf_scan_finish(block);
    return block;
}

static bool solve_block(const KfScan *block, KfAxis axis, const KfProgress *progress,
                        double *permeability, GError **error)
{
    const double tolerance = 0.01; /* enough for a dot on a plot */
    const KfProgress quiet = {.cancellable = progress ? progress->cancellable : NULL};
    const KfStokesRequest request = {.axis = axis, .tolerance = tolerance};
    KfStokesResult result = {.permeability = NAN}; /* with no solid, there is none */
    if (block->n_pores < block->n_voxels &&
        !kf_stokes_solve(block, &request, &result, NULL, &quiet, error))
        return false;
    *permeability = result.permeability;
    return true;
}

GArray *kf_scan_dup_blocks(const KfScan *scan, KfAxis axis, const KfProgress *progress,
                           GError **error)
{
    const int32_t shortest = MIN(scan->size[0], MIN(scan->size[1], scan->size[2]));
    const int32_t most = MIN(KF_MOST_DIVISIONS, shortest / LEAST_BLOCK_SIDE);
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(KfSampleBlock));
    for (int32_t divisions = 2; divisions <= most; divisions++) {
        const int32_t count = divisions * divisions * divisions;
        for (int32_t index = 0; index < count; index++) {
            const double done = (divisions - 2 + (double)index / count) / (most - 1);
            if (!kf_progress_step(progress, _("Solving the flow in blocks of the scan"), done,
                                  error))
                return NULL;
            g_autoptr(KfScan) part = dup_block(scan, divisions, index, error);
            KfSampleBlock block = {divisions, part ? kf_scan_porosity(part) : NAN, NAN};
            if (!part || !solve_block(part, axis, progress, &block.permeability, error))
                return NULL;
            g_array_append_val(blocks, block);
        }
    }
    return g_steal_pointer(&blocks);
}

GArray *kf_scan_dup_slice_porosities(const KfScan *scan, KfAxis axis)
{
    /* The changes of the count from one slice to the next. */
    g_autofree int64_t *changes = g_new0(int64_t, scan->size[axis] + 1);
    for (int32_t z = 0; z < scan->size[2]; z++)
        for (int32_t y = 0; y < scan->size[1]; y++)
            for (KfSpan span = {0};
                 kf_row_next_span(kf_scan_row(scan, y, z), scan->size[0], &span);) {
                const int32_t across = axis == KF_AXIS_Y ? y : z;
                const KfSpan slices = axis == KF_AXIS_X ? span : (KfSpan){across, across + 1};
                const int32_t each = axis == KF_AXIS_X ? 1 : span.end - span.first;
                changes[slices.first] += each;
                changes[slices.end] -= each;
            }
    GArray *porosities = g_array_new(FALSE, FALSE, sizeof(double));
    int64_t count = 0;
    for (int32_t slice = 0; slice < scan->size[axis]; slice++) {
        count += changes[slice];
        const double porosity = (double)count * scan->size[axis] / (double)scan->n_voxels;
        g_array_append_val(porosities, porosity);
    }
    return porosities;
}

/* The porosities of the boxes of a grid over the sample, with x fastest. */
static GArray *dup_grid_porosities(const KfFabric *fabric, const int32_t divisions[KF_N_AXES])
{
    const KfMesh *mesh = fabric->mesh;
    const KfVec3 size = kf_box_size(mesh->bounds);
    const int32_t count = divisions[0] * divisions[1] * divisions[2];
    g_autofree double *of_cell = g_new(double, kf_mesh_count(mesh, mesh->dimension));
    kf_fabric_find_fluid_volumes(fabric, of_cell);
    g_autofree double *fluid = g_new0(double, count);
    g_autofree double *volume = g_new0(double, count);
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        int32_t box = 0;
        for (int axis = (int)mesh->dimension - 1; axis >= 0; axis--) {
            const double along =
                (mesh->centroid[cell].at[axis] - mesh->bounds.min.at[axis]) / size.at[axis];
            box = box * divisions[axis] +
                  CLAMP((int32_t)(along * divisions[axis]), 0, divisions[axis] - 1);
        }
        fluid[box] += of_cell[cell - mesh->first[mesh->dimension]];
        volume[box] += mesh->measure[cell];
    }
    GArray *porosities = g_array_new(FALSE, FALSE, sizeof(double));
    for (int32_t box = 0; box < count; box++) {
        const double porosity = volume[box] > 0 ? fluid[box] / volume[box] : NAN;
        g_array_append_val(porosities, porosity);
    }
    return porosities;
}

GArray *kf_fabric_dup_blocks(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    GArray *blocks = g_array_new(FALSE, FALSE, sizeof(KfSampleBlock));
    for (int32_t n = 2; n <= KF_MOST_DIVISIONS; n++) {
        if (LEAST_BLOCK_CELLS * pow(n, mesh->dimension) > kf_mesh_count(mesh, mesh->dimension))
            break;
        g_autoptr(GArray) porosities =
            dup_grid_porosities(fabric, (int32_t[]){n, n, mesh->dimension == KF_FACE ? 1 : n});
        for (guint i = 0; i < porosities->len; i++) {
            const KfSampleBlock block = {n, g_array_index(porosities, double, i), NAN};
            if (!isnan(block.porosity))
                g_array_append_val(blocks, block);
        }
    }
    return blocks;
}

GArray *kf_fabric_dup_slice_porosities(const KfFabric *fabric, KfAxis axis)
{
    const KfMesh *mesh = fabric->mesh;
    const double n_cells = kf_mesh_count(mesh, mesh->dimension);
    const double cell_side = pow(mesh->volume / n_cells, 1.0 / mesh->dimension);
    int32_t divisions[] = {1, 1, 1};
    divisions[axis] =
        (int32_t)CLAMP(round(kf_box_size(mesh->bounds).at[axis] / cell_side), 1, n_cells);
    return dup_grid_porosities(fabric, divisions);
}
