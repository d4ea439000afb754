#include "base/sparse.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define ROUNDING (8 * DBL_EPSILON) /* of the sum of the terms' magnitudes */

KfTerms kf_terms_begin(int32_t n_rows, int64_t n_columns)
{
    return (KfTerms){n_rows, n_columns, g_array_new(FALSE, FALSE, sizeof(int32_t)),
                     g_array_new(FALSE, FALSE, sizeof(KfEntry))};
}

void kf_terms_add(KfTerms *terms, int32_t row, int64_t column, double value)
{
    const KfEntry entry = {column, value};
    g_array_append_val(terms->rows, row);
    g_array_append_val(terms->entries, entry);
}

void kf_terms_add_product(KfTerms *terms, const KfSparse *a, const KfSparse *b)
{
    for (int32_t row = 0; row < a->n_rows; row++) {
        for (int64_t i = a->start[row]; i < a->start[row + 1]; i++) {
            const KfEntry left = a->entry[i];
            for (int64_t j = b->start[left.column]; j < b->start[left.column + 1]; j++)
                kf_terms_add(terms, row, b->entry[j].column, left.value * b->entry[j].value);
        }
    }
}

static int compare_columns(const void *a, const void *b)
{
    const int64_t left = ((const KfEntry *)a)->column;
    const int64_t right = ((const KfEntry *)b)->column;
    return (left > right) - (left < right);
}

static KfSparse *group_by_row(const KfTerms *terms)
{
    const int32_t *rows = (const int32_t *)(void *)terms->rows->data;
    const guint count = terms->rows->len;
    KfSparse *matrix = g_new(KfSparse, 1);
    *matrix = (KfSparse){terms->n_rows, terms->n_columns, g_new0(int64_t, terms->n_rows + 1),
                         g_new0(KfEntry, count + 1)};
    for (guint i = 0; i < count; i++)
        matrix->start[rows[i]]++;
    for (int32_t row = 0; row < matrix->n_rows; row++)
        matrix->start[row + 1] += matrix->start[row];
    for (guint i = count; i-- > 0;)
        matrix->entry[--matrix->start[rows[i]]] = g_array_index(terms->entries, KfEntry, i);
    return matrix;
}

/* Sums the sorted terms in [term, end) into `sums`, which may overlap them from the left. Returns
 * how many columns they have. */
static int64_t sum_columns(const KfEntry *term, const KfEntry *end, KfEntry *sums)
{
    int64_t count = 0;
    while (term < end) {
        KfEntry sum = {.column = term->column};
        double magnitude = 0;
        for (; term < end && term->column == sum.column; term++) {
            sum.value += term->value;
            magnitude += fabs(term->value);
        }
        if (fabs(sum.value) < ROUNDING * magnitude)
            sum.value = 0;
        sums[count++] = sum;
    }
    return count;
}

KfSparse *kf_terms_finish(KfTerms *terms)
{
    KfSparse *matrix = group_by_row(terms);
    g_clear_pointer(&terms->rows, g_array_unref);
    g_clear_pointer(&terms->entries, g_array_unref);

    int64_t count = 0;
    for (int32_t row = 0; row < matrix->n_rows; row++) {
        KfEntry *first = matrix->entry + matrix->start[row];
        const KfEntry *end = matrix->entry + matrix->start[row + 1];
        qsort(first, (size_t)(end - first), sizeof *first, compare_columns);
        matrix->start[row] = count;
        count += sum_columns(first, end, matrix->entry + count);
    }
    matrix->start[matrix->n_rows] = count;
    matrix->entry = g_renew(KfEntry, matrix->entry, count + 1);
    return matrix;
}

KfSparse *kf_sparse_new_diagonal(int32_t size, const double *diagonal)
{
    KfTerms terms = kf_terms_begin(size, size);
    for (int32_t i = 0; i < size; i++)
        kf_terms_add(&terms, i, i, diagonal ? diagonal[i] : 1);
    return kf_terms_finish(&terms);
}

KfSparse *kf_sparse_new_product(const KfSparse *a, const KfSparse *b)
{
    KfTerms terms = kf_terms_begin(a->n_rows, b->n_columns);
    kf_terms_add_product(&terms, a, b);
    return kf_terms_finish(&terms);
}

void kf_sparse_free(KfSparse *matrix)
{
    if (!matrix)
        return;
    g_free(matrix->start);
    g_free(matrix->entry);
    g_free(matrix);
}

double *kf_sparse_dup_applied(const KfSparse *matrix, const double *vector)
{
    double *result = g_new0(double, matrix->n_rows);
    for (int32_t row = 0; row < matrix->n_rows; row++)
        for (int64_t i = matrix->start[row]; i < matrix->start[row + 1]; i++)
            result[row] += matrix->entry[i].value * vector[matrix->entry[i].column];
    return result;
}

const KfEntry *kf_sparse_find(const KfSparse *matrix, int32_t row, int64_t column)
{
    return bsearch(&(KfEntry){.column = column}, matrix->entry + matrix->start[row],
                   (size_t)(matrix->start[row + 1] - matrix->start[row]), sizeof(KfEntry),
                   compare_columns);
}

int64_t kf_sparse_count_nonzero(const KfSparse *matrix)
{
    int64_t count = 0;
    for (int64_t i = 0; i < matrix->start[matrix->n_rows]; i++)
        count += matrix->entry[i].value != 0;
    return count;
}
