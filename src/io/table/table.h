/* A table's rows and fields, from delimited text or a workbook. What they mean is the caller's
 * matter. Errors begin with the name of the file and, where there is one, the line. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Empty fields are not stored, so memory follows the content. */
typedef struct {
    const char *text;
    int32_t column;
    bool is_typed; /* a workbook's own number, which has a decimal point in every locale */
} KfTableCell;

typedef struct {
    int64_t line;     /* where it begins */
    guint first;      /* among the table's cells */
    int32_t n_cells;  /* the fields that are not empty */
    int32_t n_fields; /* up to the last of those */
    int32_t width;    /* with the empty ones at its end */
} KfRow;

typedef struct {
    char *name;        /* of the file, for errors */
    char *sheet;       /* of a workbook; else NULL */
    char delimiter;    /* ' ' stands for any run of blanks; 0 in a workbook */
    char decimal_mark; /* '.' or ',' where the file shows which it uses, else 0 */
    GArray *rows;      /* KfRow; without empty rows and comments, which begin with # */
    KfRow legend;      /* a comment right above the first numbers, where NumPy puts a header */
    int32_t n_hidden_rows;
    GArray *cells;
    GStringChunk *texts;
} KfTable;

/* Decodes and splits text. With `delimiter` 0, it is found: a tab, a semicolon, a bar, a comma, or
 * blanks. */
KfTable *kf_table_parse(GBytes *bytes, const char *name, char delimiter, GError **error);

/* The same, but a workbook is read too. `sheet` is as for kf_xlsx_parse(). */
KfTable *kf_table_parse_any(GBytes *bytes, const char *name, const char *sheet, GError **error);

void kf_table_free(KfTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfTable, kf_table_free)

static inline const KfRow *kf_table_get_row(const KfTable *table, guint index)
{
    return &g_array_index(table->rows, KfRow, index);
}

/* `index` is below the row's n_cells. */
static inline const KfTableCell *kf_table_get_cell(const KfTable *table, const KfRow *row,
                                                   int32_t index)
{
    return &g_array_index(table->cells, KfTableCell, row->first + (guint)index);
}

/* Without its quotes and the blanks around it. "" where the row has no such column. */
const char *kf_table_get_field(const KfTable *table, const KfRow *row, int32_t column);

/* Reads a finite number, with either decimal mark and with or without thousands separators.
 * "1,234" goes by the rest of the file, and fails where that does not settle it. */
bool kf_table_read_number(const KfTable *table, const KfRow *row, int32_t column, double *value,
                          GError **error);

/* The same for a piece of a field in the row. */
bool kf_table_read_piece(const KfTable *table, const KfRow *row, const char *text, double *value,
                         GError **error);

/* Whether it is a number with one decimal mark or the other. */
bool kf_field_is_number(const char *text);

/* Whether it is empty, or one of the ways in which programs and people leave a value out. */
bool kf_field_is_absent(const char *text);

/* What stands for a formula that was saved without its value. */
const char *kf_field_uncalculated(void);

/* Rejects a field with `format`, in which %s stands for it. Returns false. */
bool kf_table_reject(const KfTable *table, const KfRow *row, int32_t column, const char *format,
                     GError **error);

/* The first row, from `first` on, in which a decimal comma seems to have made two fields of one
 * number, as it runs on beyond the header; or NULL. The second function rejects such a row. */
const KfRow *kf_table_find_split(const KfTable *table, const KfRow *header, guint first);
bool kf_table_reject_split(const KfTable *table, const KfRow *row, GError **error);

/* Adds the name of a workbook's sheet to an error about its contents. */
void kf_table_name_sheet(const KfTable *table, GError **error);

/* For the parsers, which add each row's cells from left to right, and then the row. Their errors
 * are not located. */
KfTable *kf_table_new(const char *name, char delimiter);
/* Tidies `text`, and returns a copy that lasts as long as `texts`. */
const char *kf_field_keep(GString *text, GStringChunk *texts);
bool kf_table_add_cell(KfTable *table, KfRow *row, KfTableCell cell, GError **error);
void kf_table_find_decimal_mark(KfTable *table);
