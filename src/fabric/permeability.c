#include "fabric/permeability.h"

#include <string.h>

/* Offers are gathered on the primary, so that they reach every periodic copy. */
static void offer(const KfMesh *mesh, int32_t element, double width, double *opening)
{
    double *largest = &opening[kf_mesh_primary_of(mesh, element)];
    *largest = MAX(*largest, width);
}

static void offer_distances(const KfMesh *mesh, int32_t element, KfVec3 centre, double *opening)
{
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++) {
        const int32_t part = mesh->boundary.element[i];
        offer(mesh, part, kf_vec3_distance(centre, mesh->centroid[part]), opening);
    }
}

/* A pore offers its faces and edges their distance from its centre. */
static void offer_from_pore(const KfMesh *mesh, int32_t cell, double *opening)
{
    offer_distances(mesh, cell, mesh->centroid[cell], opening);
    if (mesh->dimension == KF_POLYHEDRON)
        for (int32_t i = mesh->boundary.start[cell]; i < mesh->boundary.start[cell + 1]; i++)
            offer_distances(mesh, mesh->boundary.element[i], mesh->centroid[cell], opening);
}

static void offer_from_void(const KfFabric *fabric, int32_t element, double *opening)
{
    const KfMesh *mesh = fabric->mesh;
    opening[element] = kf_void_width(mesh, element, fabric->volume[element]);
    if (kf_void_kind_on(mesh, element) == KF_PORE)
        offer_from_pore(mesh, element, opening);
    else if (element >= mesh->first[KF_FACE])
        for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
            offer(mesh, mesh->boundary.element[i], opening[element], opening);
}

void kf_fabric_openings(const KfFabric *fabric, double *opening)
{
    const KfMesh *mesh = fabric->mesh;
    memset(opening, 0, (size_t)mesh->n_elements * sizeof *opening);
    /* Going down the dimensions, a void is covered just when it has had an offer already. */
    for (int32_t element = mesh->n_elements - 1; element >= mesh->first[KF_EDGE]; element--)
        if (fabric->volume[element] > 0 && opening[element] == 0 &&
            kf_mesh_primary_of(mesh, element) == element)
            offer_from_void(fabric, element, opening);
    for (int32_t element = 0; mesh->copy && element < mesh->n_elements; element++)
        opening[element] = opening[mesh->copy[element].primary];
}

/* Poiseuille flow between plates, and in a tube. */
static double slit_permeability(double aperture)
{
    return aperture * aperture / 12;
}

static double tube_permeability(double diameter)
{
    return diameter * diameter / 32;
}

/* From a pore's centre to a facet, the facet is the cross-section: a slit in 2D, a tube in 3D. */
static double pore_permeability(const KfMesh *mesh, int32_t facet)
{
    return mesh->dimension == KF_FACE ? slit_permeability(mesh->measure[facet])
                                      : mesh->measure[facet] / (8 * G_PI);
}

void kf_fabric_link_permeability(const KfFabric *fabric, const KfSubdivision *subdivision,
                                 double *permeability)
{
    const KfMesh *mesh = fabric->mesh;
    const int32_t first_cell = mesh->boundary.start[mesh->first[mesh->dimension]];
    const int32_t first_facet = mesh->boundary.start[mesh->first[mesh->dimension - 1]];
    const int32_t *upper = subdivision->upper;
    g_autofree double *opening = g_new(double, mesh->n_elements);
    kf_fabric_openings(fabric, opening);

    /* Links come in the order of their upper nodes. */
    for (int32_t link = 0; link < first_facet; link++)
        permeability[link] = tube_permeability(opening[upper[link]]);
    for (int32_t link = first_facet; link < first_cell; link++)
        permeability[link] = slit_permeability(opening[upper[link]]);
    for (int32_t link = first_cell; link < subdivision->n_links; link++)
        permeability[link] =
            opening[upper[link]] > 0 ? pore_permeability(mesh, subdivision->lower[link]) : 0;
}
