/* The operators on the cochains of a subdivision, as matrices. A p-cochain is a value on each
 * p-cell. Lengths are in file units, and periodic copies are separate cells until glued. */
#pragma once

#include "base/sparse.h"
#include "forman/gluing.h"
#include "forman/subdivision.h"

typedef enum {
    KF_OPERATOR_COBOUNDARY,    /* δ, to degree p + 1 */
    KF_OPERATOR_INNER_PRODUCT, /* diagonal */
    KF_OPERATOR_STAR,          /* ⋆, to degree D − p: (τ ⌣ σ)[K] = ⟨τ, ⋆σ⟩ */
    KF_OPERATOR_ADJOINT,       /* δ*, to degree p − 1: ⟨σ, δτ⟩ = ⟨δ*σ, τ⟩ */
    KF_OPERATOR_LAPLACIAN,     /* δ*δ + δδ* */
} KfOperator;

#define KF_OPERATOR_NAMES "coboundary", "inner-product", "star", "adjoint", "laplacian"

typedef struct {
    KfComplex *subdivided;
    KfGluing *gluing; /* NULL until glued */
    int dimension;
    double *inner[KF_N_DIMENSIONS]; /* by p: ⟨a,a⟩ of each p-cell a */
} KfCalculus;

/* Nodes and 1-cells keep the subdivision's inner products. Fails only when cancelled. */
KfCalculus *kf_calculus_new(const KfSubdivision *subdivision, const KfProgress *progress,
                            GError **error);
void kf_calculus_free(KfCalculus *calculus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfCalculus, kf_calculus_free)

/* Makes each cell one with its periodic copies. From then on the inner products, and the rows and
 * columns of operators, are those of the glued cells. */
void kf_calculus_glue(KfCalculus *calculus);

/* How many values a p-cochain has, and the cell of the subdivision that one of them is on. */
int32_t kf_calculus_count(const KfCalculus *calculus, int p);
int32_t kf_calculus_cell_at(const KfCalculus *calculus, int p, int32_t index);

/* As in files and on the command line: "inner-product". */
const char *kf_operator_name(KfOperator kind);

/* The degree of the operator's result on a p-cochain; −1 where there is none. */
int kf_operator_result_degree(KfOperator kind, int dimension, int p);

/* The operator on p-cochains, which must have a result. The star is NAN between the orthogonal
 * cells of a corner that is not a cube. Fails only when cancelled. */
KfSparse *kf_calculus_dup_operator(const KfCalculus *calculus, KfOperator kind, int p,
                                   const KfProgress *progress, GError **error);

/* The star of a p-cochain, without the memory that its matrix takes. Fails only when cancelled. */
double *kf_calculus_dup_starred(const KfCalculus *calculus, int p, const double *cochain,
                                const KfProgress *progress, GError **error);

/* The matrix that takes the Kronecker product of a p-cochain and a q-cochain to their cup product:
 * cells a and b have the column a · (number of q-cells) + b. A corner that is not a cube has an
 * empty row. Fails only when cancelled. */
KfSparse *kf_calculus_dup_cup(const KfCalculus *calculus, int p, int q, const KfProgress *progress,
                              GError **error);
