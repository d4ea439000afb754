/* Gaussian elimination, row by row: a row loses its last entry to the earlier row that ends in the
 * same column, until it ends in a new column or nothing is left of it. */
#include "forman/rank.h"

#define PRIME 2147483647U

typedef struct {
    int32_t column;
    uint32_t value; /* from 1 to PRIME − 1 */
} Residue;

static GArray *row_new(const KfSparse *matrix, int32_t row)
{
    GArray *residues = g_array_new(FALSE, FALSE, sizeof(Residue));
    for (int64_t i = matrix->start[row]; i < matrix->start[row + 1]; i++) {
        const KfEntry entry = matrix->entry[i];
        const Residue residue = {(int32_t)entry.column, (uint32_t)(entry.value + PRIME) % PRIME};
        if (residue.value != 0)
            g_array_append_val(residues, residue);
    }
    return residues;
}

static Residue entry_of(const GArray *row, guint i)
{
    return i < row->len ? g_array_index(row, Residue, i) : (Residue){.column = INT32_MAX};
}

/* The combination of two rows in which their last entries cancel. */
static GArray *combination_new(const GArray *a, const GArray *b)
{
    const uint64_t times_a = entry_of(b, b->len - 1).value;
    const uint64_t times_b = PRIME - entry_of(a, a->len - 1).value;
    GArray *sum = g_array_sized_new(FALSE, FALSE, sizeof(Residue), a->len + b->len);
    for (guint i = 0, j = 0; i < a->len || j < b->len;) {
        const int32_t column = MIN(entry_of(a, i).column, entry_of(b, j).column);
        uint64_t value = 0;
        if (entry_of(a, i).column == column)
            value += times_a * entry_of(a, i++).value;
        if (entry_of(b, j).column == column)
            value += times_b * entry_of(b, j++).value;
        if (value % PRIME != 0)
            g_array_append_vals(sum, &(Residue){column, (uint32_t)(value % PRIME)}, 1);
    }
    return sum;
}

int32_t kf_integer_rank(const KfSparse *matrix)
{
    g_autofree GArray **ending_in = g_new0(GArray *, matrix->n_columns + 1);
    g_autoptr(GPtrArray) independent =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int32_t i = 0; i < matrix->n_rows; i++) {
        g_autoptr(GArray) row = row_new(matrix, i);
        while (row->len > 0) {
            GArray **earlier = &ending_in[entry_of(row, row->len - 1).column];
            if (!*earlier) {
                *earlier = g_array_ref(row);
                g_ptr_array_add(independent, row);
                break;
            }
            g_autoptr(GArray) before = row;
            row = combination_new(before, *earlier);
        }
    }
    return (int32_t)independent->len;
}
