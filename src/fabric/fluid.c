#include "fabric/fluid.h"

#include <float.h>

/* A difference of this many roundings of a cell's volume is not worth keeping. */
#define NEGLIGIBLE (16 * DBL_EPSILON)

/* Adds the cells above one copy of an element, unless they are listed from `from` on. */
/* NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
static void add_cells_above(const KfMesh *mesh, int32_t element, guint from, GArray *cells)
{
    if (element < mesh->first[mesh->dimension]) {
        const KfIncidence *above = &mesh->coboundary;
        for (int32_t i = above->start[element]; i < above->start[element + 1]; i++)
            add_cells_above(mesh, above->element[i], from, cells);
        return;
    }
    for (guint i = from; i < cells->len; i++)
        if (g_array_index(cells, int32_t, i) == element)
            return;
    g_array_append_val(cells, element);
}

void kf_mesh_list_cells_around(const KfMesh *mesh, int32_t element, GArray *cells)
{
    g_array_set_size(cells, 0);
    int32_t copy = element;
    do {
        add_cells_above(mesh, copy, cells->len, cells);
        copy = kf_mesh_next_copy(mesh, copy);
    } while (copy != element);
}

static void find_shares_of_voids(const KfFabric *fabric, double *fluid)
{
    const KfMesh *mesh = fabric->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension];
    for (int32_t cell = first_cell; cell < mesh->n_elements; cell++)
        fluid[cell - first_cell] = fabric->volume[cell];

    g_autoptr(GArray) grains = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t element = mesh->first[KF_EDGE]; element < first_cell; element++) {
        if (!kf_fabric_counts(fabric, element))
            continue;
        kf_mesh_list_cells_around(mesh, element, grains);
        for (guint i = 0; i < grains->len; i++)
            fluid[g_array_index(grains, int32_t, i) - first_cell] +=
                fabric->volume[element] / grains->len;
    }
}

void kf_fabric_find_fluid_volumes(const KfFabric *fabric, double *fluid)
{
    const KfMesh *mesh = fabric->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension];
    find_shares_of_voids(fabric, fluid);
    for (int32_t cell = first_cell; cell < mesh->n_elements; cell++)
        fluid[cell - first_cell] += kf_fabric_get(fabric, KF_PROPERTY_EXTRA_FLUID, cell);
}

void kf_fabric_set_fluid_volumes(KfFabric *fabric, const double *fluid)
{
    const KfMesh *mesh = fabric->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension];
    g_autofree double *shares = g_new0(double, mesh->n_elements - first_cell);
    find_shares_of_voids(fabric, shares);
    for (int32_t cell = first_cell; cell < mesh->n_elements; cell++) {
        const double extra = fluid[cell - first_cell] - shares[cell - first_cell];
        kf_fabric_put(fabric, KF_PROPERTY_EXTRA_FLUID, cell,
                      fabs(extra) > NEGLIGIBLE * mesh->measure[cell] ? extra : 0);
    }
}

double kf_fabric_open_share(const KfFabric *fabric, int32_t pore)
{
    const double extra = kf_fabric_get(fabric, KF_PROPERTY_EXTRA_FLUID, pore);
    return CLAMP(1 + extra / fabric->mesh->measure[pore], 0, 1);
}
