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
    kf_gluing_free(calculus->gluing);
    for (int p = 0; p < KF_N_DIMENSIONS; p++)
        g_free(calculus->inner[p]);
    g_free(calculus);
}

const char *kf_operator_name(KfOperator kind)
{
    static const char *const names[] = {KF_OPERATOR_NAMES};
    return names[kind];
}

int kf_operator_result_degree(KfOperator kind, int dimension, int p)
{
    int result = p + (kind == KF_OPERATOR_COBOUNDARY) - (kind == KF_OPERATOR_ADJOINT);
    if (kind == KF_OPERATOR_STAR)
        result = dimension - p;
    return p >= 0 && p <= dimension && result <= dimension ? result : -1;
}

int32_t kf_calculus_count(const KfCalculus *calculus, int p)
{
    return calculus->gluing ? calculus->gluing->count[p] : calculus->subdivided->cells[p].count;
}

int32_t kf_calculus_cell_at(const KfCalculus *calculus, int p, int32_t index)
{
    return calculus->gluing ? calculus->gluing->representative[p][index] : index;
}

static KfGlued glued_of(const KfCalculus *calculus, int p, int32_t cell)
{
    return calculus->gluing ? calculus->gluing->of_cell[p][cell] : (KfGlued){cell, 1};
}

void kf_calculus_glue(KfCalculus *calculus)
{
    g_return_if_fail(!calculus->gluing);
    calculus->gluing = kf_gluing_new(calculus->subdivided);
    for (int p = 0; p <= calculus->dimension; p++) {
        g_autofree double *parts = calculus->inner[p];
        calculus->inner[p] = g_new0(double, kf_calculus_count(calculus, p));
        for (int32_t cell = 0; cell < calculus->subdivided->cells[p].count; cell++)
            calculus->inner[p][glued_of(calculus, p, cell).index] += parts[cell];
    }
}

static KfSparse *coboundary_new(const KfCalculus *calculus, int p)
{
    const KfIncidence *boundary = &calculus->subdivided->cells[p + 1].boundary;
    KfTerms terms =
        kf_terms_begin(kf_calculus_count(calculus, p + 1), kf_calculus_count(calculus, p));
    for (int32_t row = 0; row < terms.n_rows; row++) {
        const int32_t cell = kf_calculus_cell_at(calculus, p + 1, row);
        for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
            const KfGlued face = glued_of(calculus, p, boundary->element[i]);
            kf_terms_add(&terms, row, face.index, boundary->sign[i] * face.sign);
        }
    }
    return kf_terms_finish(&terms);
}

static KfSparse *adjoint_new(const KfCalculus *calculus, int p)
{
    g_autoptr(KfSparse) up = coboundary_new(calculus, p - 1);
    KfTerms terms =
        kf_terms_begin(kf_calculus_count(calculus, p - 1), kf_calculus_count(calculus, p));
    for (int32_t cell = 0; cell < up->n_rows; cell++) {
        for (int64_t i = up->start[cell]; i < up->start[cell + 1]; i++) {
            const int32_t face = (int32_t)up->entry[i].column;
            const double ratio = calculus->inner[p][cell] / calculus->inner[p - 1][face];
            kf_terms_add(&terms, face, cell, up->entry[i].value * ratio);
        }
    }
    return kf_terms_finish(&terms);
}

static KfSparse *laplacian_new(const KfCalculus *calculus, int p)
{
    KfTerms terms = kf_terms_begin(kf_calculus_count(calculus, p), kf_calculus_count(calculus, p));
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

/* Where the terms of the star go: into a matrix, or else at once onto a cochain. */
typedef struct {
    KfTerms *terms;
    const double *cochain;
    double *starred;
} StarSink;

static void add_to_star(StarSink sink, int32_t row, int32_t column, double value)
{
    if (sink.terms)
        kf_terms_add(sink.terms, row, column, value);
    else
        sink.starred[row] += value * sink.cochain[column];
}

static void add_undefined(const KfCalculus *calculus, int q, int32_t corner, StarSink sink)
{
    g_auto(KfOrthogonals) list = kf_orthogonals_begin();
    kf_orthogonals_list(&list, calculus->subdivided, q, corner);
    for (guint i = 0; i < list.pairs->len; i++) {
        const KfOrthogonal pair = g_array_index(list.pairs, KfOrthogonal, i);
        add_to_star(sink, glued_of(calculus, q, pair.cell).index,
                    glued_of(calculus, calculus->dimension - q, pair.other).index, NAN);
    }
}

/* The terms of the cup product on the (p + q)-cell of a row, in the numbers of rows and columns. */
static int list_cup_terms(const KfCalculus *calculus, int p, int q, int32_t row,
                          KfCupTerm cup[KF_MAX_CUP_TERMS])
{
    const int count = kf_cup_list_terms(calculus->subdivided, p, q,
                                        kf_calculus_cell_at(calculus, p + q, row), cup);
    for (int i = 0; i < count; i++) {
        const KfGlued left = glued_of(calculus, p, cup[i].left);
        const KfGlued right = glued_of(calculus, q, cup[i].right);
        cup[i] = (KfCupTerm){left.index, right.index, cup[i].coefficient * left.sign * right.sign};
    }
    return count;
}

static KfSparse *finish_unless_cancelled(KfTerms *terms, bool going)
{
    g_autoptr(KfSparse) matrix = kf_terms_finish(terms);
    return going ? g_steal_pointer(&matrix) : NULL;
}

static bool list_star(const KfCalculus *calculus, int p, StarSink sink, const KfProgress *progress,
                      GError **error)
{
    const int q = calculus->dimension - p;
    const int32_t n_corners = kf_calculus_count(calculus, calculus->dimension);
    for (int32_t corner = 0; corner < n_corners; corner++) {
        KfCupTerm cup[KF_MAX_CUP_TERMS];
        const int count = list_cup_terms(calculus, q, p, corner, cup);
        for (int i = 0; i < count; i++)
            add_to_star(sink, cup[i].left, cup[i].right,
                        cup[i].coefficient / calculus->inner[q][cup[i].left]);
        if (count == 0)
            add_undefined(calculus, q, corner, sink);
        if (!kf_calculus_report(corner, n_corners, progress, error))
            return false;
    }
    return true;
}

static KfSparse *star_new(const KfCalculus *calculus, int p, const KfProgress *progress,
                          GError **error)
{
    KfTerms terms = kf_terms_begin(kf_calculus_count(calculus, calculus->dimension - p),
                                   kf_calculus_count(calculus, p));
    return finish_unless_cancelled(
        &terms, list_star(calculus, p, (StarSink){.terms = &terms}, progress, error));
}

double *kf_calculus_dup_starred(const KfCalculus *calculus, int p, const double *cochain,
                                const KfProgress *progress, GError **error)
{
    g_autofree double *starred =
        g_new0(double, kf_calculus_count(calculus, calculus->dimension - p));
    const StarSink sink = {.cochain = cochain, .starred = starred};
    return list_star(calculus, p, sink, progress, error) ? g_steal_pointer(&starred) : NULL;
}

KfSparse *kf_calculus_dup_operator(const KfCalculus *calculus, KfOperator kind, int p,
                                   const KfProgress *progress, GError **error)
{
    g_return_val_if_fail(kf_operator_result_degree(kind, calculus->dimension, p) >= 0, NULL);
    switch (kind) {
    case KF_OPERATOR_COBOUNDARY:
        return coboundary_new(calculus, p);
    case KF_OPERATOR_INNER_PRODUCT:
        return kf_sparse_new_diagonal(kf_calculus_count(calculus, p), calculus->inner[p]);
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
    const int64_t n_right = kf_calculus_count(calculus, q);
    KfTerms terms = kf_terms_begin(kf_calculus_count(calculus, p + q),
                                   kf_calculus_count(calculus, p) * n_right);
    bool going = true;
    for (int32_t cell = 0; going && cell < terms.n_rows; cell++) {
        KfCupTerm cup[KF_MAX_CUP_TERMS];
        const int count = list_cup_terms(calculus, p, q, cell, cup);
        for (int i = 0; i < count; i++)
            kf_terms_add(&terms, cell, cup[i].left * n_right + cup[i].right, cup[i].coefficient);
        going = kf_calculus_report(cell, terms.n_rows, progress, error);
    }
    return finish_unless_cancelled(&terms, going);
}
