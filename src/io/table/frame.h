/* Finds where the data of a table of measurements lie, among titles, headers and summaries. */
#pragma once

#include "io/table/table.h"

enum {
    KF_MAX_COLUMNS = 1000, /* those beyond are not looked at */
    KF_ROWS_TO_SAMPLE = 100,
};

typedef struct {
    KfRow names, units;     /* each has no cells where the table lacks it */
    int32_t indent;         /* 1 where the header leaves out the column that numbers the rows */
    int32_t n_summaries;    /* rows of totals and statistics */
    bool has_faulty_values; /* and no numbers */
} KfTableFrame;

/* Removes every row that is not data from the table. */
KfTableFrame kf_table_frame_take(KfTable *table);

/* Whether the field is a number, a percentage or a range. */
bool kf_field_is_measurement(const char *text);

/* The two ends of "20-40", "20 - <40", "20 to 40" or "(20, 40]"; NULL for any other text. */
GStrv kf_field_split_range(const char *text);
