#include "io/table/schedule-table.h"

#include "base/i18n.h"
#include "base/quantity.h"
#include "io/file/text.h"
#include "io/table/heading.h"
#include "io/table/table.h"

#include <string.h>

enum {
    NO_COLUMN = -1,
    MAX_KNOTS = 100000,
};

typedef struct {
    const char *unknown_unit; /* the message */
    const char *const *words; /* by which a heading names it, in lower case */
    KfFlowQuantity kind;
    const char *unit_words; /* a pattern for those that betray a unit, known or not */
} Quantity;

static const Quantity time_quantity = {
    N_("“%s” has no known unit of time, such as s, ms or min."),
    (const char *const[]){"time", "t", "zeit", "temps", "tiempo", "elapsed", "seconds", NULL},
    KF_QUANTITY_TIME,
    KF_WORD("[mnuμ]s|mins?|minuten?|h|hrs?|hours?|stunden|d|days?|weeks?|years?") "|milli|micro",
};

static const Quantity pressure_quantity = {
    N_("“%s” has no known unit of pressure, such as Pa, kPa or bar."),
    (const char *const[]){"pressure", "p", "druck", "value", NULL},
    KF_QUANTITY_PRESSURE,
    KF_WORD("[hkmg]pa|m?bar[ag]?|psi[ag]?|atm|torr|hg|[cm]?m ?h2o"),
};

static const Quantity rate_quantity = {
    N_("“%s” has no known unit of flow rate, such as m³/s or mL/min."),
    (const char *const[]){"rate", "flow", "q", "inflow", "value", NULL},
    KF_QUANTITY_FLOW_RATE,
    KF_WORD("[mnuμ]?l|cc|[cm]m3|min|h|hr|day|gpm|lpm|sccm|bbl"),
};

typedef struct {
    int32_t index;
    double unit;
} Column;

typedef struct {
    const KfRow *names, *units; /* either may be NULL */
} Header;

static bool begins_with_number(const char *text)
{
    return g_ascii_isdigit(text[strspn(text, "+-.,")]);
}

/* A title may begin with a digit too, but it has no second such field. */
static bool holds_numbers(const KfTable *table, const KfRow *row)
{
    int count = 0;
    for (int32_t column = 0; column < row->n_fields; column++)
        count += begins_with_number(kf_table_get_field(table, row, column));
    return count >= 2;
}

static bool has_word(const char *heading, const char *const *words)
{
    g_auto(GStrv) parts = g_strsplit_set(kf_heading_words_of(heading).text, " -.,:/()[]", -1);
    for (char **part = parts; *part; part++)
        if (g_strv_contains(words, *part))
            return true;
    return false;
}

/* The one column, other than `taken`, that is headed by one of the words. */
static int32_t find_column(const KfTable *table, const KfRow *header, const char *const *words,
                           int32_t taken)
{
    int32_t found = NO_COLUMN;
    for (int32_t column = 0; header && column < header->n_fields; column++) {
        if (column == taken || !has_word(kf_table_get_field(table, header, column), words))
            continue;
        if (found != NO_COLUMN)
            return NO_COLUMN;
        found = column;
    }
    return found;
}

/* What follows the last opening bracket, without blanks, or else the whole heading. */
static char *dup_unit_text(const char *heading)
{
    g_autofree char *plain = g_utf8_normalize(heading, -1, G_NORMALIZE_NFKC);
    g_strchomp(g_strdelimit(g_strdelimit(plain, "[", '('), ")]", ' '));
    const char *bracket = strrchr(plain, '(');
    GString *text = g_string_new(bracket ? bracket : plain);
    g_string_replace(text, "(in ", "(", 1);
    g_string_replace(text, "\u039c", "\u03bc", 0); /* the capital of µ */
    if (bracket)
        g_string_replace(text, " ", "", 0);
    return g_string_free(text, FALSE);
}

/* Whether a unit may begin at `start`: after a separator, or right after the quantity's name, as in
 * "TimeMin". */
static bool may_begin_unit(const char *text, const char *start, const Quantity *quantity)
{
    if (start == text || strchr(*text == '(' ? "(" : " _,/", start[-1]))
        return true;
    g_autofree char *before = g_ascii_strdown(text, start - text);
    for (const char *const *word = quantity->words; *word; word++)
        if (strlen(*word) > 1 && g_str_has_suffix(before, *word))
            return true;
    return false;
}

static bool ends_with_unit(const char *text, const char *symbol, bool any_case,
                           const Quantity *quantity)
{
    if (strlen(text) < strlen(symbol))
        return false;
    const char *start = text + strlen(text) - strlen(symbol);
    return (any_case ? g_ascii_strcasecmp(start, symbol) : strcmp(start, symbol)) == 0 &&
           may_begin_unit(text, start, quantity);
}

/* 0 where the heading ends in none. The exact case comes first, for mPa is not MPa. */
static double find_unit(const char *heading, const Quantity *quantity)
{
    g_autofree char *text = dup_unit_text(heading);
    for (int any_case = 0; any_case <= 1; any_case++)
        for (const KfQuantityUnit *unit = kf_quantity_units(quantity->kind); unit->symbol; unit++)
            if (ends_with_unit(text, unit->symbol, any_case, quantity))
                return unit->in_si;
    return 0;
}

static bool hints_at_unit(const char *heading, const Quantity *quantity)
{
    const KfHeadingWords words = kf_heading_words_of(heading);
    return (strpbrk(heading, "([/") && !g_str_has_suffix(heading, "(t)")) ||
           kf_heading_words_match(&words, quantity->unit_words) ||
           find_unit(heading, &pressure_quantity) > 0 || find_unit(heading, &rate_quantity) > 0;
}

/* A unit that is not this quantity's must not pass for SI. */
static bool read_unit(const KfTable *table, Header header, const Quantity *quantity, Column *column,
                      GError **error)
{
    const char *apart = header.units ? kf_table_get_field(table, header.units, column->index) : "";
    const bool stands_apart = *apart && !g_str_equal(apart, "-");
    const KfRow *row = stands_apart ? header.units : header.names;
    const char *heading = row ? kf_table_get_field(table, row, column->index) : "";
    const double unit = find_unit(heading, quantity);
    column->unit = unit > 0 ? unit : 1;
    return unit > 0 || !(stands_apart || hints_at_unit(heading, quantity)) ||
           kf_table_reject(table, row, column->index, _(quantity->unknown_unit), error);
}

/* The row above the numbers has the names, unless they stand above it and it has their units. */
static Header find_header(const KfTable *table, guint first)
{
    const KfRow *lower = first > 0 ? kf_table_get_row(table, first - 1) : NULL;
    const KfRow *upper = first > 1 ? kf_table_get_row(table, first - 2) : NULL;
    const int32_t time = find_column(table, upper, time_quantity.words, NO_COLUMN);
    if (time != NO_COLUMN && upper->n_fields > 1) {
        const char *below = kf_table_get_field(table, lower, time);
        if (!has_word(below, time_quantity.words) || g_str_equal(below, "seconds"))
            return (Header){upper, lower};
    }
    if (lower && lower->n_fields > 1)
        return (Header){lower, NULL};
    const KfRow *legend = &table->legend;
    const bool heads_columns = legend->n_fields == kf_table_get_row(table, first)->n_fields &&
                               find_column(table, legend, time_quantity.words, NO_COLUMN) >= 0;
    return (Header){heads_columns ? legend : NULL, NULL};
}

/* The columns that the first row of numbers fills, if they are exactly two. */
static bool find_pair(const KfTable *table, const KfRow *row, int32_t pair[2])
{
    int count = 0;
    for (int32_t column = 0; column < row->n_fields; column++)
        if (*kf_table_get_field(table, row, column) && count++ < 2)
            pair[count - 1] = column;
    return count == 2;
}

static bool find_columns(const KfTable *table, guint first, KfBoundary boundary,
                         const Quantity *quantity, Column *time, Column *value, GError **error)
{
    const KfRow *row = kf_table_get_row(table, first);
    const Header header = find_header(table, first);
    const KfRow *split = header.names ? kf_table_find_split(table, header.names, first) : NULL;
    if (split)
        return kf_table_reject_split(table, split, error);

    time->index = find_column(table, header.names, time_quantity.words, NO_COLUMN);
    value->index = find_column(
        table, header.names, (const char *const[]){kf_boundary_name(boundary), NULL}, time->index);
    if (value->index == NO_COLUMN)
        value->index = find_column(table, header.names, quantity->words, time->index);
    int32_t pair[2] = {0};
    if (find_pair(table, row, pair) && (time->index == NO_COLUMN || value->index == NO_COLUMN)) {
        const bool swapped = time->index == pair[1] || value->index == pair[0];
        time->index = pair[swapped];
        value->index = pair[!swapped];
    }
    if (time->index == NO_COLUMN || value->index == NO_COLUMN)
        return kf_fail_at(error, table->name, row->line,
                          _("It is not clear which columns to read. Head one “time” and one “%s”."),
                          kf_boundary_name(boundary));
    return read_unit(table, header, &time_quantity, time, error) &&
           read_unit(table, header, quantity, value, error);
}

static bool read_field(const KfTable *table, const KfRow *row, Column column, double *number,
                       GError **error)
{
    if (!*kf_table_get_field(table, row, column.index))
        return kf_fail_at(error, table->name, row->line, _("A row needs both a time and a value."));
    if (!kf_table_read_number(table, row, column.index, number, error))
        return false;
    *number *= column.unit;
    return fabs(*number) <= KF_MAX_CONDITION ||
           kf_table_reject(table, row, column.index, _("“%s” is too large to compute with."),
                           error);
}

static bool read_knots(const KfTable *table, guint first, Column time, Column value, GArray *knots,
                       GError **error)
{
    if (table->rows->len - first > MAX_KNOTS)
        return kf_fail_at(error, table->name, 0, _("The table has too many rows: the limit is %d."),
                          MAX_KNOTS);
    for (guint i = first; i < table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(table, i);
        KfKnot knot = {0};
        if (!read_field(table, row, time, &knot.time, error) ||
            !read_field(table, row, value, &knot.value, error))
            return false;
        if (knots->len > 0 && knot.time < g_array_index(knots, KfKnot, knots->len - 1).time)
            return kf_table_reject(
                table, row, time.index,
                _("The time “%s” is earlier than the one above it. Sort the rows by time."), error);
        g_array_append_val(knots, knot);
    }
    return true;
}

/* Rows just above the numbers that hold a number themselves are faulty data, and no header. */
static guint find_first_row(const KfTable *table)
{
    guint first = 0;
    while (first < table->rows->len && !holds_numbers(table, kf_table_get_row(table, first)))
        first++;
    for (double number = 0; first > 0 && first < table->rows->len; first--) {
        const KfRow *above = kf_table_get_row(table, first - 1);
        if (!kf_table_read_number(table, above, 0, &number, NULL) &&
            !kf_table_read_number(table, above, 1, &number, NULL))
            break;
    }
    return first;
}

KfSchedule *kf_schedule_parse(GBytes *bytes, const char *name, KfBoundary boundary,
                              KfConditionKind kind, GError **error)
{
    g_autoptr(KfTable) table = kf_table_parse_any(bytes, name, NULL, error);
    if (!table)
        return NULL;
    const guint first = find_first_row(table);
    if (first == table->rows->len) {
        kf_fail_at(error, name, 0,
                   _("No row has a time and a value, parted by a comma, a semicolon or a tab."));
        return NULL;
    }

    Column time = {0};
    Column value = {0};
    g_autoptr(GArray) knots = g_array_new(FALSE, FALSE, sizeof(KfKnot));
    const Quantity *quantity = kf_condition_is_rate(kind) ? &rate_quantity : &pressure_quantity;
    if (!find_columns(table, first, boundary, quantity, &time, &value, error) ||
        !read_knots(table, first, time, value, knots, error)) {
        kf_table_name_sheet(table, error);
        return NULL;
    }
    g_autofree char *short_name = g_path_get_basename(name);
    return kf_schedule_new(short_name, knots);
}

KfSchedule *kf_schedule_read(GFile *file, KfBoundary boundary, KfConditionKind kind, GError **error)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    return bytes ? kf_schedule_parse(bytes, name, boundary, kind, error) : NULL;
}
