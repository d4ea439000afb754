/* Finds the header and the data of a table of measurements, and what each column says it holds. */
#pragma once

#include "io/table/sizes.h"
#include "io/table/table.h"

typedef enum {
    KF_COLUMN_OTHER, /* not understood */
    KF_COLUMN_UNRELATED,
    KF_COLUMN_INDEX,
    KF_COLUMN_VOLUME,
    KF_COLUMN_DIAMETER,
    KF_COLUMN_RADIUS,
    KF_COLUMN_SIZE, /* of a quantity that it does not name */
    KF_COLUMN_EXTENT,
    KF_COLUMN_CUMULATIVE,
    KF_COLUMN_FREQUENCY,
    KF_COLUMN_PHASE,
} KfColumnRole;

typedef struct {
    char *title; /* its header, or its letter */
    KfColumnRole role;
    double unit; /* m; 0 where it names none */
    bool in_voxels, is_cubic;
    bool by_volume;          /* a frequency that counts volume, not voids */
    bool is_count;           /* a frequency that cannot be a probability */
    bool is_lower, is_upper; /* an edge of a bin */
    bool has_header, has_numbers;
} KfColumn;

typedef struct {
    KfTable *table;
    guint first, end; /* the rows of data, without titles above or summaries below */
    bool has_header;
    int32_t count;
    KfColumn *at;
} KfColumns;

/* Reads delimited text or a workbook. */
KfColumns *kf_columns_parse(GBytes *bytes, const char *name, const char *sheet, GError **error);
void kf_columns_free(KfColumns *columns);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfColumns, kf_columns_free)

/* The first column with a role; or −1. */
int32_t kf_columns_find_role(const KfColumns *columns, KfColumnRole role);

/* The column of numbers that has this header, letter or number; or −1, with an error. */
int32_t kf_columns_choose(const KfColumns *columns, const char *choice, GError **error);

/* Fails with `question`, followed by the columns to choose from. */
bool kf_columns_ask(const KfColumns *columns, const char *question, GError **error);

/* The length, in m, in which a column is given: the user's, else its own, else µm. */
bool kf_columns_find_unit(const KfColumns *columns, int32_t column, const KfSizeHints *hints,
                          double *unit, GError **error);

/* Reads a number that is not negative. An empty field gives NAN. */
bool kf_columns_read(const KfColumns *columns, guint row, int32_t column, double *value,
                     GError **error);
