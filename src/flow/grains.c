#include "flow/grains.h"

#include "forman/shapes.h"

double *kf_grains_dup_link_permeability(const KfFabric *fabric, const KfSubdivision *subdivision,
                                        double matrix)
{
    if (!kf_fabric_has(fabric, KF_PROPERTY_PERMEABILITY))
        return NULL;
    const KfMesh *mesh = fabric->mesh;
    double *mean = g_new0(double, subdivision->n_links);
    g_autofree double *total = g_new0(double, subdivision->n_links);
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(KfShapeTerm));

    /* A term's s is the volume of its flags over the link's squared length, which cancels. */
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        const double permeability = kf_grain_permeability(fabric, cell, matrix);
        kf_shape_list_terms(subdivision, cell, terms);
        for (guint i = 0; i < terms->len; i++) {
            const KfShapeTerm *term = &g_array_index(terms, KfShapeTerm, i);
            mean[term->link] += term->s * permeability;
            total[term->link] += term->s;
        }
    }
    for (int32_t link = 0; link < subdivision->n_links; link++)
        mean[link] = total[link] > 0 ? mean[link] / total[link] : matrix;
    return mean;
}

KfOwnGrains kf_grains_find_own(const KfFabric *fabric)
{
    const KfMesh *mesh = fabric->mesh;
    const double *of_cell = fabric->property[KF_PROPERTY_PERMEABILITY];
    KfOwnGrains own = {.least = INFINITY};
    for (int32_t cell = mesh->first[mesh->dimension]; of_cell && cell < mesh->n_elements; cell++)
        if (!isnan(of_cell[cell]))
            own = (KfOwnGrains){own.count + 1, fmin(own.least, of_cell[cell]),
                                fmax(own.most, of_cell[cell])};
    return own;
}
