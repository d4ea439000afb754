/* A table of measurements: its rows of data, and what each column says that it holds. */
#pragma once

#include "io/table/heading.h"
#include "io/table/table.h"

typedef struct {
    char *letter;
    char *title; /* its header, or its letter */
    KfHeading heading;
    bool has_header, has_numbers;
    bool has_ranges; /* each field gives both edges of a bin */
} KfColumn;

typedef struct {
    KfTable *table; /* with the rows of data alone */
    bool has_header;
    int32_t count;
    KfColumn *at;
    GString *notes; /* sentences for users on what was left out, each after a space */
} KfColumns;

/* Reads delimited text or a workbook. */
KfColumns *kf_columns_parse(GBytes *bytes, const char *name, const char *sheet, GError **error);
void kf_columns_free(KfColumns *columns);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfColumns, kf_columns_free)

static inline guint kf_columns_count_rows(const KfColumns *columns)
{
    return columns->table->rows->len;
}

/* Whether the column has the role, and the numbers (for a phase, the words) that go with it. */
bool kf_column_is(const KfColumn *column, KfColumnRole role);

/* The first column with a role; or −1. */
int32_t kf_columns_find_role(const KfColumns *columns, KfColumnRole role);

/* The column with the best claim to a role of size; or −1. `rival` gets one with as good a claim,
 * or −1. */
int32_t kf_columns_find_best(const KfColumns *columns, KfColumnRole role, int32_t *rival);

/* Finds up to `room` columns of numbers by their headers, letters or numbers, separated by commas.
 * Returns how many `choice` names, or 0 with an error. */
int kf_columns_choose(const KfColumns *columns, const char *choice, int32_t *chosen, int room,
                      GError **error);

/* The quoted titles of the columns that are marked, shortened to `most` and a count of the rest. */
char *kf_columns_dup_titles(const KfColumns *columns, const bool *is_marked, int most);

/* Fails with a question that a hint of that kind would settle. One about a column is followed by
 * those to choose from. */
bool kf_columns_ask(const KfColumns *columns, KfSizesErrorCode hint, GError **error,
                    const char *format, ...) G_GNUC_PRINTF(4, 5);

void kf_columns_note(KfColumns *columns, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The length, in m, in which a column of lengths or of volumes is given: the user's, else its own,
 * else µm. Fails on a unit that is unknown, or of another quantity. */
bool kf_columns_find_unit(const KfColumns *columns, int32_t column, bool is_volume,
                          const KfSizeHints *hints, double *unit, GError **error);

/* Reads a number, which only a logarithm may have below 0; of a range, its lower end. An empty
 * field gives NAN. */
bool kf_columns_read(const KfColumns *columns, guint row, int32_t column, double *value,
                     GError **error);

/* The same, but the upper end of a range. */
bool kf_columns_read_upper(const KfColumns *columns, guint row, int32_t column, double *value,
                           GError **error);
