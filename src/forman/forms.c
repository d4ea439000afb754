#include "forman/forms.h"

KfSparse *kf_form_new_from_cochain(const KfComplex *subdivided, int p, const double *cochain)
{
    const KfCells *cells = &subdivided->cells[p];
    KfTerms terms = kf_terms_begin(subdivided->mesh->n_elements, subdivided->mesh->n_elements);
    for (int32_t cell = 0; cell < cells->count; cell++)
        if (cochain[cell] != 0)
            kf_terms_add(&terms, cells->upper[cell], cells->lower[cell], cochain[cell]);
    return kf_terms_finish(&terms);
}

double *kf_form_dup_cochain(const KfComplex *subdivided, int p, const KfSparse *form)
{
    const KfCells *cells = &subdivided->cells[p];
    double *cochain = g_new(double, cells->count);
    for (int32_t cell = 0; cell < cells->count; cell++) {
        const KfEntry *entry = kf_sparse_find(form, cells->upper[cell], cells->lower[cell]);
        cochain[cell] = entry ? entry->value : 0;
    }
    return cochain;
}

/* ∂ times `factor`: itself a 1-form. */
static KfSparse *boundary_new(const KfMesh *mesh, int factor)
{
    const KfIncidence *boundary = &mesh->boundary;
    KfTerms terms = kf_terms_begin(mesh->n_elements, mesh->n_elements);
    for (int32_t element = 0; element < mesh->n_elements; element++)
        for (int32_t i = boundary->start[element]; i < boundary->start[element + 1]; i++)
            kf_terms_add(&terms, element, boundary->element[i], factor * boundary->sign[i]);
    return kf_terms_finish(&terms);
}

KfSparse *kf_form_new_derivative(const KfMesh *mesh, int p, const KfSparse *form)
{
    g_autoptr(KfSparse) before = boundary_new(mesh, 1);
    g_autoptr(KfSparse) after = boundary_new(mesh, p % 2 ? 1 : -1);
    KfTerms terms = kf_terms_begin(mesh->n_elements, mesh->n_elements);
    kf_terms_add_product(&terms, before, form);
    kf_terms_add_product(&terms, form, after);
    return kf_terms_finish(&terms);
}
