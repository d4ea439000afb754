/* How the numbers of a column run, which tells what its header does not. */
#pragma once

#include "io/table/columns.h"

typedef struct {
    bool rises, falls; /* or stays level */
    bool repeats;      /* a value follows itself */
    bool is_even;      /* its steps are equal, or in equal ratio */
    bool is_whole, counts_rows;
    double first, last, sum;
    int32_t count;
} KfTrend;

/* Fields that hold no number are passed over. */
KfTrend kf_trend_of(const KfColumns *columns, int32_t column);

/* Within what rounding does to a printed table. */
bool kf_is_about(double value, double expected);

/* Whether it runs steadily up to 1 or 100, or down from there. */
bool kf_trend_ends_as_probability(KfTrend trend);

/* The greatest y / x^power in any row over the least; infinite where a row lacks either. */
double kf_columns_spread_of_ratio(const KfColumns *columns, int32_t x, double power, int32_t y);

/* Removes a last row that is the sum of a column, and notes that. Where the table is too short to
 * be sure, the row stays, with a note if `may_warn`. */
void kf_columns_drop_sum(KfColumns *columns, int32_t column, bool may_warn);

/* Removes the rows in which a porosimeter's sizes rise again, as the mercury leaves. */
void kf_columns_drop_extrusion(KfColumns *columns, int32_t size);
