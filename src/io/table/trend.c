#include "io/table/trend.h"

#include "base/i18n.h"

#include <math.h>

enum {
    TOO_MANY_FOR_CHANCE = 10 /* one void is never exactly as large as so many together */
};

bool kf_is_about(double value, double expected)
{
    const double tolerance = 0.02;
    return fabs(value - expected) <= tolerance * fabs(expected);
}

static double value_at(const KfColumns *columns, guint row, int32_t column)
{
    double value = 0;
    return kf_columns_read(columns, row, column, &value, NULL) ? value : NAN;
}

KfTrend kf_trend_of(const KfColumns *columns, int32_t column)
{
    KfTrend trend = {.rises = true, .falls = true, .is_whole = true, .counts_rows = true};
    bool has_equal_steps = true;
    bool has_equal_ratios = true;
    double second = 0;
    for (guint row = 0; row < kf_columns_count_rows(columns); row++) {
        const double value = value_at(columns, row, column);
        if (isnan(value))
            continue;
        if (trend.count == 0) {
            trend.first = value;
        } else {
            second = trend.count == 1 ? value : second;
            trend.counts_rows &= value == trend.last + 1;
            trend.rises &= value >= trend.last;
            trend.falls &= value <= trend.last;
            trend.repeats |= value == trend.last;
            has_equal_steps &= kf_is_about(value - trend.last, second - trend.first);
            has_equal_ratios &= kf_is_about(log(value / trend.last), log(second / trend.first));
        }
        trend.is_whole &= value == floor(value);
        trend.last = value;
        trend.sum += value;
        trend.count++;
    }
    trend.is_even = !trend.repeats && (has_equal_steps || (has_equal_ratios && trend.first > 0));
    trend.counts_rows &= trend.count > 1 && trend.is_whole && trend.first <= 1;
    return trend;
}

bool kf_trend_ends_as_probability(KfTrend trend)
{
    const double top = fmax(trend.first, trend.last);
    return (trend.rises != trend.falls) && (kf_is_about(top, 1) || top == 100);
}

double kf_columns_spread_of_ratio(const KfColumns *columns, int32_t x, double power, int32_t y)
{
    double least = INFINITY;
    double greatest = 0;
    for (guint row = 0; row < kf_columns_count_rows(columns); row++) {
        const double ratio = value_at(columns, row, y) / pow(value_at(columns, row, x), power);
        if (!(ratio > 0 && isfinite(ratio)))
            return INFINITY;
        least = fmin(least, ratio);
        greatest = fmax(greatest, ratio);
    }
    return greatest / least;
}

void kf_columns_drop_sum(KfColumns *columns, int32_t column, bool may_warn)
{
    const double tolerance = 1e-4;
    guint last = kf_columns_count_rows(columns) - 1;
    while (last > 0 && isnan(value_at(columns, last, column)))
        last--;
    const KfTrend trend = kf_trend_of(columns, column);
    const double value = value_at(columns, last, column);
    if (trend.count < 3 || !(fabs(trend.sum - 2 * value) < tolerance * value))
        return;
    const KfRow *row = kf_table_get_row(columns->table, last);
    const bool lacks_label = row->n_cells < row[-1].n_cells;
    if (lacks_label || (may_warn && trend.count > TOO_MANY_FOR_CHANCE)) {
        kf_columns_note(columns, _("Line %lld is the sum of the others, and is left out."),
                        (long long)row->line);
        g_array_remove_index(columns->table->rows, last);
    } else if (may_warn && trend.count > 3) {
        kf_columns_note(columns,
                        _("Line %lld equals the sum of the others. If it is a total, remove it."),
                        (long long)row->line);
    }
}

void kf_columns_drop_extrusion(KfColumns *columns, int32_t size)
{
    const double most_step_back = 1.2;
    const guint count = kf_columns_count_rows(columns);
    guint turn = count - 1;
    while (turn > 0 && value_at(columns, turn - 1, size) < value_at(columns, turn, size))
        turn--;
    /* The pressure may step back a little where the instrument changes to its second chamber. */
    for (guint row = 0; row < turn; row++)
        if (value_at(columns, row + 1, size) > most_step_back * value_at(columns, row, size))
            return;
    if (turn < 2 || turn + 1 == count)
        return;
    kf_columns_note(columns, _("The extrusion, from line %lld on, is left out."),
                    (long long)kf_table_get_row(columns->table, turn + 1)->line);
    g_array_set_size(columns->table->rows, turn + 1);
}
