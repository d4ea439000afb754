#include "fabric/permeability.h"

#include <string.h>

typedef struct {
    const KfMesh *mesh;
    double *opening;
    int32_t *governing_void; /* may be NULL */
    int32_t from;            /* the void whose widths are being proposed */
} Offers;

/* An offer is a width that a void proposes for an element, and the largest wins. Offers are
 * gathered on the primary, so that they reach every periodic copy. */
static void offer(const Offers *offers, int32_t element, double width)
{
    const int32_t primary = kf_mesh_primary_of(offers->mesh, element);
    if (offers->governing_void && width > offers->opening[primary])
        offers->governing_void[primary] = offers->from;
    offers->opening[primary] = MAX(offers->opening[primary], width);
}

static void offer_distances(const Offers *offers, int32_t element)
{
    const KfMesh *mesh = offers->mesh;
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++) {
        const int32_t part = mesh->boundary.element[i];
        offer(offers, part, kf_vec3_distance(mesh->centroid[offers->from], mesh->centroid[part]));
    }
}

/* A pore offers its faces and edges their distance from its centre; a crack, its own aperture. */
static void offer_from_void(const Offers *offers, double volume)
{
    const KfMesh *mesh = offers->mesh;
    const int32_t from = offers->from;
    const double width = kf_void_width(mesh, from, volume);
    const bool is_pore = kf_void_kind_on(mesh, from) == KF_PORE;
    offer(offers, from, width);
    if (is_pore)
        offer_distances(offers, from);
    for (int32_t i = mesh->boundary.start[from]; i < mesh->boundary.start[from + 1]; i++) {
        if (is_pore && mesh->dimension == KF_POLYHEDRON)
            offer_distances(offers, mesh->boundary.element[i]);
        else if (!is_pore && from >= mesh->first[KF_FACE])
            offer(offers, mesh->boundary.element[i], width);
    }
}

static void gather_offers(const KfFabric *fabric, Offers offers)
{
    const KfMesh *mesh = fabric->mesh;
    /* Going down the dimensions, a void is covered just when it has had an offer already. */
    for (offers.from = mesh->n_elements - 1; offers.from >= mesh->first[KF_EDGE]; offers.from--)
        if (fabric->volume[offers.from] > 0 && offers.opening[offers.from] == 0 &&
            kf_mesh_primary_of(mesh, offers.from) == offers.from)
            offer_from_void(&offers, fabric->volume[offers.from]);
}

void kf_fabric_openings(const KfFabric *fabric, double *opening)
{
    const KfMesh *mesh = fabric->mesh;
    memset(opening, 0, (size_t)mesh->n_elements * sizeof *opening);
    gather_offers(fabric, (Offers){.mesh = mesh, .opening = opening});
    for (int32_t element = 0; mesh->copy && element < mesh->n_elements; element++)
        opening[element] = opening[mesh->copy[element].primary];
}

void kf_fabric_find_governing_voids(const KfFabric *fabric, int32_t *governing_void)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree double *opening = g_new0(double, mesh->n_elements);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        governing_void[element] = KF_NO_ELEMENT;
    gather_offers(fabric,
                  (Offers){.mesh = mesh, .opening = opening, .governing_void = governing_void});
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
