/* Sparse matrices, stored by rows. Entries that cancel stay in the pattern, as exact zeros. */
#pragma once

#include <glib.h>
#include <stdint.h>

typedef struct {
    int64_t column;
    double value;
} KfEntry;

/* Row i is entry[start[i]] … entry[start[i + 1] − 1], by increasing column. Columns have 64 bits,
 * so that they can number pairs. */
typedef struct {
    int32_t n_rows;
    int64_t n_columns;
    int64_t *start; /* n_rows + 1 */
    KfEntry *entry;
} KfSparse;

/* A matrix while its terms are being listed, in any order. */
typedef struct {
    int32_t n_rows;
    int64_t n_columns;
    GArray *rows, *entries;
} KfTerms;

KfTerms kf_terms_begin(int32_t n_rows, int64_t n_columns);
void kf_terms_add(KfTerms *terms, int32_t row, int64_t column, double value);

/* Adds the terms of the product a b. */
void kf_terms_add_product(KfTerms *terms, const KfSparse *a, const KfSparse *b);

/* Sums the terms in each place, and releases them. A sum that is mere rounding becomes 0. */
KfSparse *kf_terms_finish(KfTerms *terms);

/* `diagonal` may be NULL, for the identity. */
KfSparse *kf_sparse_new_diagonal(int32_t size, const double *diagonal);
KfSparse *kf_sparse_new_product(const KfSparse *a, const KfSparse *b);
void kf_sparse_free(KfSparse *matrix);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSparse, kf_sparse_free)

/* The n_rows values of the matrix times `vector`. */
double *kf_sparse_dup_applied(const KfSparse *matrix, const double *vector);

/* NULL where the pattern has no such entry. */
const KfEntry *kf_sparse_find(const KfSparse *matrix, int32_t row, int64_t column);
int64_t kf_sparse_count_nonzero(const KfSparse *matrix);
