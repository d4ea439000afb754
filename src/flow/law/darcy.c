/* Darcy's law in the grains, and Poiseuille's in the voids. */
#include "flow/law.h"

#include "flow/grains.h"
#include "flow/law/conduits.h"

KfCoefficients kf_darcy_coefficients(const KfFabric *fabric, const KfSubdivision *subdivision,
                                     const KfFlowSettings *settings, bool *in_void)
{
    const KfMesh *mesh = fabric->mesh;
    const KfShapes *shapes = kf_subdivision_get_shapes(subdivision);
    const KfConduits conduits = kf_conduits_find(fabric, subdivision);
    if (in_void)
        kf_conduits_mark_links(&conduits, subdivision, in_void);
    const KfCoefficients coefficients = {.two_point = conduits.two_point,
                                         .governing_void = conduits.governing_void,
                                         .strength = conduits.transmissivity,
                                         .of_cells = g_new(double, subdivision->n_links),
                                         .needs_cap = true};

    /* The conduits are in file units cubed, and a permeability is in m². */
    const double mobility = settings->unit / settings->viscosity;
    const double void_scale = settings->unit * settings->unit * mobility;
    const double matrix = settings->matrix_permeability;
    g_autofree double *of_grains = kf_grains_dup_link_permeability(fabric, subdivision, matrix);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        coefficients.two_point[link] *= void_scale;
        coefficients.of_cells[link] =
            (of_grains ? of_grains[link] : matrix) * mobility * shapes->of_cells[link];
    }
    for (int32_t block = 0; block < shapes->blocks.count; block++) {
        const int32_t element = shapes->first_element + block;
        if (element >= mesh->first[mesh->dimension])
            coefficients.strength[block] =
                kf_grain_permeability(fabric, element, matrix) * mobility;
        else
            coefficients.strength[block] *= void_scale;
    }
    return coefficients;
}
