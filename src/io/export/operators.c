#include "io/export/operators.h"

#include "base/number.h"
#include "io/file/save.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const KfCalculus *calculus;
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

/* Where the file has the element's node. */
static void append_position(const KfMesh *mesh, int32_t element, GString *line)
{
    KfVec3 point = mesh->origin;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        point = kf_vec3_add_scaled(point, mesh->basis[axis], mesh->centroid[element].at[axis]);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        g_string_append_printf(line, ",%s", kf_number_exact(point.at[axis]).text);
}

static void format_row(const Table *table, int32_t row, GString *line)
{
    const KfMesh *mesh = table->calculus->subdivided->mesh;
    const KfCells *cells = &table->calculus->subdivided->cells[table->p];
    const int32_t cell = kf_calculus_cell_at(table->calculus, table->p, row);
    const int32_t lower = cells->lower[cell];
    const int32_t upper = cells->upper[cell];
    g_string_printf(line, "%d,%d,%d,%d,%d,%s", row + 1, (int)kf_mesh_dimension_of(mesh, lower),
                    kf_mesh_record_of(mesh, lower), (int)kf_mesh_dimension_of(mesh, upper),
                    kf_mesh_record_of(mesh, upper), kf_number_exact(cells->measure[cell]).text);
    if (table->values) {
        g_string_append_c(line, ',');
        if (isfinite(table->values[row]))
            g_string_append(line, kf_number_exact(table->values[row]).text);
    }
    append_position(mesh, lower, line);
    append_position(mesh, upper, line);
    g_string_append_c(line, '\n');
}

static bool write_table(GOutputStream *stream, void *data, GCancellable *cancellable,
                        GError **error)
{
    const Table *table = data;
    g_autoptr(GString) line = g_string_new(NULL);
    bool written = g_output_stream_printf(
        stream, NULL, cancellable, error,
        "index,lower_dimension,lower_id,upper_dimension,upper_id,measure%s%s,"
        "lower_x,lower_y,lower_z,upper_x,upper_y,upper_z\n",
        table->values ? "," : "", table->values ? table->heading : "");
    for (int32_t row = 0; written && row < kf_calculus_count(table->calculus, table->p); row++) {
        format_row(table, row, line);
        written = g_output_stream_write_all(stream, line->str, line->len, NULL, cancellable, error);
    }
    return written;
}

bool kf_cochain_write(const KfCalculus *calculus, int p, const char *heading, const double *values,
                      GFile *file, GCancellable *cancellable, GError **error)
{
    Table table = {calculus, p, heading, values};
    return kf_save_stream(file, write_table, &table, cancellable, error);
}

static bool write_beside(const KfCalculus *calculus, int p, GFile *matrix_file, const char *role,
                         GCancellable *cancellable, GError **error)
{
    g_autofree char *stem = g_file_get_uri(matrix_file);
    if (g_str_has_suffix(stem, ".mtx"))
        stem[strlen(stem) - strlen(".mtx")] = '\0';
    g_autofree char *uri = g_strdup_printf("%s-%s.csv", stem, role);
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    return kf_cochain_write(calculus, p, NULL, NULL, file, cancellable, error);
}

bool kf_operator_write(const KfOperatorFile *contents, GFile *file, GCancellable *cancellable,
                       GError **error)
{
    const KfCalculus *calculus = contents->calculus;
    const bool is_cup = contents->right_degree >= 0;
    return kf_save_stream(file, write_matrix, (void *)contents, cancellable, error) &&
           write_beside(calculus, contents->row_degree, file, "rows", cancellable, error) &&
           write_beside(calculus, contents->column_degree, file, is_cup ? "left" : "columns",
                        cancellable, error) &&
           (!is_cup ||
            write_beside(calculus, contents->right_degree, file, "right", cancellable, error));
}
