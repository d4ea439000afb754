#include "forman/calculus.h"

#include "forman/cup.h"
#include "forman/orthogonal.h"

KfCalculus *kf_calculus_new(const KfSubdivision *subdivision, const KfProgress *progress,
                            GError **error)
{
    g_autoptr(KfCalculus) calculus = g_new0(KfCalculus, 1);
    calculus->dimension = (int)subdivision->mesh->dimension;
    calculus->subdivided = kf_complex_new(subdivision->mesh, progress, error);
    if (!calculus->subdivided)
        return NULL;
    calculus->inner[0] = g_memdup2(subdivision->node_volume, subdivision->n_nodes * sizeof(double));
    calculus->inner[1] = g_memdup2(subdivision->weight, subdivision->n_links * sizeof(double));
    for (int p = 2; p <= calculus->dimension; p++) {
        calculus->inner[p] =
            kf_orthogonals_dup_inner_products(calculus->subdivided, p, progress, error);
        if (!calculus->inner[p])
            return NULL;
    }
    return g_steal_pointer(&calculus);
}

void kf_calculus_free(KfCalculus *calculus)
{
    if (!calculus)
        return;
    kf_complex_free(calculus->subdivided);
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        g_free(calculus->inner[p]);
    g_free(calculus);
}

int kf_operator_result_degree(KfOperator kind, int dimension, int p)
{
    int result = p + (kind == KF_OPERATOR_COBOUNDARY) - (kind == KF_OPERATOR_ADJOINT);
    if (kind == KF_OPERATOR_STAR)
        result = dimension - p;
    return p >= 0 && p <= dimension && result <= dimension ? result : -1;
}

static int32_t count_cells(const KfCalculus *calculus, int p)
{
    return calculus->subdivided->cells[p].count;
}

static KfSparse *coboundary_new(const KfCalculus *calculus, int p)
{
    const KfIncidence *boundary = &calculus->subdivided->cells[p + 1].boundary;
    KfTerms terms = kf_terms_begin(count_cells(calculus, p + 1), count_cells(calculus, p));
    for (int32_t cell = 0; cell < terms.n_rows; cell++)
        for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++)
            kf_terms_add(&terms, cell, boundary->element[i], boundary->sign[i]);
    return kf_terms_finish(&terms);
}

static KfSparse *adjoint_new(const KfCalculus *calculus, int p)
{
    const KfIncidence *boundary = &calculus->subdivided->cells[p].boundary;
    KfTerms terms = kf_terms_begin(count_cells(calculus, p - 1), count_cells(calculus, p));
    for (int32_t cell = 0; cell < terms.n_columns; cell++) {
        for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
            const int32_t face = boundary->element[i];
            const double ratio = calculus->inner[p][cell] / calculus->inner[p - 1][face];
            kf_terms_add(&terms, face, cell, boundary->sign[i] * ratio);
        }
    }
    return kf_terms_finish(&terms);
}

static KfSparse *laplacian_new(const KfCalculus *calculus, int p)
{
    KfTerms terms = kf_terms_begin(count_cells(calculus, p), count_cells(calculus, p));
    if (p < calculus->dimension) {
        g_autoptr(KfSparse) up = coboundary_new(calculus, p);
        g_autoptr(KfSparse) down = adjoint_new(calculus, p + 1);
        kf_terms_add_product(&terms, down, up);
    }
    if (p > 0) {
        g_autoptr(KfSparse) down = adjoint_new(calculus, p);
        g_autoptr(KfSparse) up = coboundary_new(calculus, p - 1);
        kf_terms_add_product(&terms, up, down);
    }
    return kf_terms_finish(&terms);
}

static void add_undefined(const KfCalculus *calculus, int q, int32_t corner, KfTerms *terms)
{
    g_auto(KfOrthogonals) list = kf_orthogonals_begin();
    kf_orthogonals_list(&list, calculus->subdivided, q, corner);
    for (guint i = 0; i < list.pairs->len; i++) {
        const KfOrthogonal pair = g_array_index(list.pairs, KfOrthogonal, i);
        kf_terms_add(terms, pair.cell, pair.other, NAN);
    }
}

static KfSparse *finish_unless_cancelled(KfTerms *terms, bool going)
{
    g_autoptr(KfSparse) matrix = kf_terms_finish(terms);
    return going ? g_steal_pointer(&matrix) : NULL;
}

static KfSparse *star_new(const KfCalculus *calculus, int p, const KfProgress *progress,
                          GError **error)
{
    const int q = calculus->dimension - p;
    const int32_t n_corners = count_cells(calculus, calculus->dimension);
    KfTerms terms = kf_terms_begin(count_cells(calculus, q), count_cells(calculus, p));
    bool going = true;
    for (int32_t corner = 0; going && corner < n_corners; corner++) {
        KfCupTerm cup[KF_MAX_CUP_TERMS];
        const int count = kf_cup_list_terms(calculus->subdivided, q, p, corner, cup);
        for (int i = 0; i < count; i++)
            kf_terms_add(&terms, cup[i].left, cup[i].right,
                         cup[i].coefficient / calculus->inner[q][cup[i].left]);
        if (count == 0)
            add_undefined(calculus, q, corner, &terms);
        going = kf_calculus_report(corner, n_corners, progress, error);
    }
    return finish_unless_cancelled(&terms, going);
}

KfSparse *kf_calculus_dup_operator(const KfCalculus *calculus, KfOperator kind, int p,
                                   const KfProgress *progress, GError **error)
{
    g_return_val_if_fail(kf_operator_result_degree(kind, calculus->dimension, p) >= 0, NULL);
    switch (kind) {
    case KF_OPERATOR_COBOUNDARY:
        return coboundary_new(calculus, p);
    case KF_OPERATOR_INNER_PRODUCT:
        return kf_sparse_new_diagonal(count_cells(calculus, p), calculus->inner[p]);
    case KF_OPERATOR_STAR:
        return star_new(calculus, p, progress, error);
    case KF_OPERATOR_ADJOINT:
        return adjoint_new(calculus, p);
    case KF_OPERATOR_LAPLACIAN:
        return laplacian_new(calculus, p);
    }
    g_return_val_if_reached(NULL);
}

KfSparse *kf_calculus_dup_cup(const KfCalculus *calculus, int p, int q, const KfProgress *progress,
                              GError **error)
{
    const int64_t n_right = count_cells(calculus, q);
    KfTerms terms =
        kf_terms_begin(count_cells(calculus, p + q), count_cells(calculus, p) * n_right);
    bool going = true;
    for (int32_t cell = 0; going && cell < terms.n_rows; cell++) {
        KfCupTerm cup[KF_MAX_CUP_TERMS];
        const int count = kf_cup_list_terms(calculus->subdivided, p, q, cell, cup);
        for (int i = 0; i < count; i++)
            kf_terms_add(&terms, cell, cup[i].left * n_right + cup[i].right, cup[i].coefficient);
        going = kf_calculus_report(cell, terms.n_rows, progress, error);
    }
    return finish_unless_cancelled(&terms, going);
}
