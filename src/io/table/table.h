/* Delimited text, as spreadsheets and people write it. What the rows mean is the caller's matter.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t line;     /* where it begins */
    gsize first;      /* among the table's fields */
    int32_t n_fields; /* up to the last that is not empty */
} KfRow;

typedef struct {
    char *name; /* of the file, for errors */
    char delimiter;
    char decimal_mark; /* '.' or ',' where the file shows which it uses, else 0 */
    GArray *rows;      /* KfRow; without empty rows and comments, which begin with # */
    GPtrArray *fields;
    GStringChunk *texts;
} KfTable;

/* Decodes and splits a file. With `delimiter` 0, it is found: a tab, a semicolon, a bar or a comma.
 * Errors begin with the name of the file and, where there is one, the line. */
KfTable *kf_table_parse(GBytes *bytes, const char *name, char delimiter, GError **error);
void kf_table_free(KfTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfTable, kf_table_free)

static inline const KfRow *kf_table_get_row(const KfTable *table, guint index)
{
    return &g_array_index(table->rows, KfRow, index);
}

/* Without its quotes and the blanks around it. "" where the row has no such column. */
const char *kf_table_get_field(const KfTable *table, const KfRow *row, int32_t column);

/* Reads a finite number, with either decimal mark and with or without thousands separators.
 * "1,234" goes by the rest of the file, and fails where that does not settle it. */
bool kf_table_read_number(const KfTable *table, const KfRow *row, int32_t column, double *value,
                          GError **error);

/* Rejects a field with `format`, in which %s stands for it. Returns false. */
bool kf_table_reject(const KfTable *table, const KfRow *row, int32_t column, const char *format,
                     GError **error);
