/* Operators and cochains as files: Matrix Market for the matrices, and CSV for what their rows and
 * columns stand for. Each file is saved whole or not at all. */
#pragma once

#include "base/sparse.h"
#include "forman/calculus.h"

#include <gio/gio.h>

/* An operator with the degrees of the cochains that it gives and takes. */
typedef struct {
    const KfCalculus *calculus;
    const KfSparse *matrix;
    const char *comment; /* one line of ASCII */
    int row_degree, column_degree;
    int right_degree; /* of a cup product's second factor; −1 for any other operator */
} KfOperatorFile;

/* Writes NAME.mtx, and beside it NAME-rows.csv and NAME-columns.csv. For a cup product,
 * NAME-left.csv and NAME-right.csv take the place of the last. */
bool kf_operator_write(const KfOperatorFile *contents, GFile *file, GCancellable *cancellable,
                       GError **error);

/* Writes the table of the p-cells, with `values` in a column of their own; NAN is left empty. */
bool kf_cochain_write(const KfCalculus *calculus, int p, const char *heading, const double *values,
                      GFile *file, GCancellable *cancellable, GError **error);
