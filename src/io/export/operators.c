#include "io/export/operators.h"

#include "base/number.h"
#include "io/file/save.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const KfComplex *subdivided;
    int p;
    const char *heading; /* NULL, with the values, for the cells alone */
    const double *values;
} Table;

static bool write_matrix(GOutputStream *stream, void *data, GCancellable *cancellable,
                         GError **error)
{
    const KfOperatorFile *contents = data;
    const KfSparse *matrix = contents->matrix;
    bool written = g_output_stream_printf(
        stream, NULL, cancellable, error,
        "%%%%MatrixMarket matrix coordinate real general\n%% %s\n%d %" PRId64 " %" PRId64 "\n",
        contents->comment, matrix->n_rows, matrix->n_columns, kf_sparse_count_nonzero(matrix));
    for (int32_t row = 0; row < matrix->n_rows; row++) {
        for (int64_t i = matrix->start[row]; written && i < matrix->start[row + 1]; i++) {
            const KfEntry entry = matrix->entry[i];
            written = entry.value == 0 ||
                      g_output_stream_printf(stream, NULL, cancellable, error,
                                             "%d %" PRId64 " %s\n", row + 1, entry.column + 1,
                                             kf_number_exact(entry.value).text);
        }
    }
    return written;
}

static void format_row(const Table *table, int32_t cell, GString *line)
{
    const KfMesh *mesh = table->subdivided->mesh;
    const KfCells *cells = &table->subdivided->cells[table->p];
    const int32_t lower = cells->lower[cell];
    const int32_t upper = cells->upper[cell];
    g_string_printf(line, "%d,%d,%d,%d,%d,%s", cell + 1, (int)kf_mesh_dimension_of(mesh, lower),
                    kf_mesh_record_of(mesh, lower), (int)kf_mesh_dimension_of(mesh, upper),
                    kf_mesh_record_of(mesh, upper), kf_number_exact(cells->measure[cell]).text);
    if (table->values) {
        g_string_append_c(line, ',');
        if (isfinite(table->values[cell]))
            g_string_append(line, kf_number_exact(table->values[cell]).text);
    }
    g_string_append_c(line, '\n');
}

static bool write_table(GOutputStream *stream, void *data, GCancellable *cancellable,
                        GError **error)
{
    const Table *table = data;
    g_autoptr(GString) line = g_string_new(NULL);
    bool written = g_output_stream_printf(
        stream, NULL, cancellable, error,
        "index,lower_dimension,lower_id,upper_dimension,upper_id,measure%s%s\n",
        table->values ? "," : "", table->values ? table->heading : "");
    for (int32_t cell = 0; written && cell < table->subdivided->cells[table->p].count; cell++) {
        format_row(table, cell, line);
        written = g_output_stream_write_all(stream, line->str, line->len, NULL, cancellable, error);
    }
    return written;
}

bool kf_cochain_write(const KfComplex *subdivided, int p, const char *heading, const double *values,
                      GFile *file, GCancellable *cancellable, GError **error)
{
    Table table = {subdivided, p, heading, values};
    return kf_save_stream(file, write_table, &table, cancellable, error);
}

static bool write_beside(const KfComplex *subdivided, int p, GFile *matrix_file, const char *role,
                         GCancellable *cancellable, GError **error)
{
    g_autofree char *stem = g_file_get_uri(matrix_file);
    if (g_str_has_suffix(stem, ".mtx"))
        stem[strlen(stem) - strlen(".mtx")] = '\0';
    g_autofree char *uri = g_strdup_printf("%s-%s.csv", stem, role);
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    return kf_cochain_write(subdivided, p, NULL, NULL, file, cancellable, error);
}

bool kf_operator_write(const KfOperatorFile *contents, GFile *file, GCancellable *cancellable,
                       GError **error)
{
    const KfComplex *subdivided = contents->subdivided;
    const bool is_cup = contents->right_degree >= 0;
    return kf_save_stream(file, write_matrix, (void *)contents, cancellable, error) &&
           write_beside(subdivided, contents->row_degree, file, "rows", cancellable, error) &&
           write_beside(subdivided, contents->column_degree, file, is_cup ? "left" : "columns",
                        cancellable, error) &&
           (!is_cup ||
            write_beside(subdivided, contents->right_degree, file, "right", cancellable, error));
}
