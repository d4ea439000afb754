#include "fabric/walls.h"

int32_t kf_pore_wall_neighbour(const KfFabric *fabric, int32_t pore, int32_t facet)
{
    const KfIncidence *above = &fabric->mesh->coboundary;
    int32_t copy = facet;
    do {
        for (int32_t i = above->start[copy]; i < above->start[copy + 1]; i++)
            if (above->element[i] != pore && fabric->volume[above->element[i]] == 0)
                return above->element[i];
        copy = kf_mesh_next_copy(fabric->mesh, copy);
    } while (copy != facet);
    return KF_NO_ELEMENT;
}

static double pore_wall_area(const KfFabric *fabric, int32_t pore)
{
    const KfIncidence *boundary = &fabric->mesh->boundary;
    double area = 0;
    for (int32_t i = boundary->start[pore]; i < boundary->start[pore + 1]; i++)
        if (kf_pore_wall_neighbour(fabric, pore, boundary->element[i]) != KF_NO_ELEMENT)
            area += fabric->mesh->measure[boundary->element[i]];
    return area;
}

static int32_t count_adjoining_cells(const KfMesh *mesh, int32_t facet)
{
    int32_t count = 0;
    int32_t copy = facet;
    do {
        count += kf_incidence_count(&mesh->coboundary, copy);
        copy = kf_mesh_next_copy(mesh, copy);
    } while (copy != facet);
    return count;
}

double kf_void_wall_area(const KfFabric *fabric, int32_t element)
{
    const KfMesh *mesh = fabric->mesh;
    if (fabric->volume[element] == 0 || kf_fabric_is_covered(fabric, element))
        return 0;
    switch (kf_void_kind_on(mesh, element)) {
    case KF_PORE:
        return pore_wall_area(fabric, element);
    case KF_CRACK:
        return mesh->measure[element] * count_adjoining_cells(mesh, element);
    default:
        return G_PI * kf_void_width(mesh, element, fabric->volume[element]) *
               mesh->measure[element];
    }
}

double kf_fabric_specific_surface(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    double area = 0;
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++)
        if (kf_mesh_primary_of(mesh, element) == element)
            area += kf_void_wall_area(fabric, element);
    return area / mesh->volume;
}
