#include "fabric/fabric.h"

#include <stdatomic.h>

static uint64_t new_revision(void)
{
    static atomic_uint_least64_t last;
    return atomic_fetch_add(&last, 1) + 1;
}

KfFabric *kf_fabric_new(const KfMesh *mesh)
{
    KfFabric *fabric = g_new(KfFabric, 1);
    *fabric = (KfFabric){kf_mesh_ref(mesh), g_new0(double, mesh->n_elements), new_revision()};
    return fabric;
}

KfFabric *kf_fabric_copy(const KfFabric *fabric)
{
    const size_t size = (size_t)fabric->mesh->n_elements * sizeof *fabric->volume;
    KfFabric *copy = g_new(KfFabric, 1);
    *copy =
        (KfFabric){kf_mesh_ref(fabric->mesh), g_memdup2(fabric->volume, size), fabric->revision};
    return copy;
}

void kf_fabric_free(KfFabric *fabric)
{
    if (!fabric)
        return;
    kf_mesh_unref(fabric->mesh);
    g_free(fabric->volume);
    g_free(fabric);
}

double kf_void_width(const KfMesh *mesh, int32_t element, double volume)
{
    switch (kf_void_kind_on(mesh, element)) {
    case KF_PORE:
        return kf_mesh_equivalent_diameter(mesh, volume);
    case KF_CRACK:
        return volume / mesh->measure[element];
    default:
        return sqrt(4 * volume / (G_PI * mesh->measure[element]));
    }
}

double kf_void_volume(const KfMesh *mesh, int32_t element, double width)
{
    const double disc = G_PI / 4 * width * width;
    switch (kf_void_kind_on(mesh, element)) {
    case KF_PORE:
        return mesh->dimension == KF_FACE ? disc : disc * width * 2 / 3;
    case KF_CRACK:
        return width * mesh->measure[element];
    default:
        return disc * mesh->measure[element];
    }
}

void kf_fabric_set(KfFabric *fabric, int32_t element, double volume)
{
    const KfMesh *mesh = fabric->mesh;
    g_return_if_fail(element >= mesh->first[KF_EDGE] && element < mesh->n_elements);
    g_return_if_fail(volume >= 0 && isfinite(volume));

    if (volume > 0 && kf_void_kind_on(mesh, element) == KF_PORE)
        volume = mesh->measure[element];
    if (volume == fabric->volume[element])
        return;
    int32_t copy = element;
    do {
        fabric->volume[copy] = volume;
        copy = kf_mesh_next_copy(mesh, copy);
    } while (copy != element);
    fabric->revision = new_revision();
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each dimension */
bool kf_fabric_is_covered(const KfFabric *fabric, int32_t element)
{
    const KfIncidence *above = &fabric->mesh->coboundary;
    int32_t copy = element;
    do {
        for (int32_t i = above->start[copy]; i < above->start[copy + 1]; i++)
            if (fabric->volume[above->element[i]] > 0 ||
                kf_fabric_is_covered(fabric, above->element[i]))
                return true;
        copy = kf_mesh_next_copy(fabric->mesh, copy);
    } while (copy != element);
    return false;
}

bool kf_fabric_is_wide_crack(const KfFabric *fabric, int32_t element)
{
    const KfMesh *mesh = fabric->mesh;
    if (kf_mesh_dimension_of(mesh, element) != kf_void_dimension(mesh, KF_CRACK))
        return false;
    const double measure = mesh->measure[element];
    return kf_void_width(mesh, element, fabric->volume[element]) >
           (mesh->dimension == KF_FACE ? measure : sqrt(measure));
}

KfPorosity kf_fabric_porosity(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    KfPorosity porosity = {0};
    for (int32_t element = mesh->first[KF_EDGE]; element < mesh->n_elements; element++) {
        if (kf_fabric_counts(fabric, element)) {
            const KfVoidKind kind = kf_void_kind_on(mesh, element);
            porosity.of_kind[kind] += fabric->volume[element];
            porosity.count[kind]++;
        }
    }
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        porosity.of_kind[kind] /= mesh->volume;
        porosity.total += porosity.of_kind[kind];
    }
    return porosity;
}
