#include "io/table/frame.h"

#include "io/table/heading.h"

#include <string.h>

#define SUMMARY                                                                                 \
    "^(grand total|(sub)?totals?|sum|summe|gesamt|mean|mittelwert|average|avg|median|min|max|"  \
    "minimum|maximum|sd|std|stde?v|std\\.? ?dev|standard deviation|variance|skewness|kurtosis|" \
    "count)"

enum {
    LONGEST_LABEL = 24, /* of a summary */
    LONGEST_RANGE = 80,
};

GStrv kf_field_split_range(const char *text)
{
    static const char *const joints[] = {"-", "–", " to ", "..", ", ", ";"};
    if (strlen(text) > LONGEST_RANGE)
        return NULL;
    g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(text), "()[]<", ' '));
    for (size_t i = 0; i < G_N_ELEMENTS(joints) && g_ascii_isdigit(*bare); i++) {
        g_auto(GStrv) ends = g_strsplit(bare, joints[i], 2);
        if (ends[1] && kf_field_is_number(g_strstrip(ends[0])) &&
            kf_field_is_number(g_strstrip(ends[1])))
            return g_steal_pointer(&ends);
    }
    return NULL;
}

bool kf_field_is_measurement(const char *text)
{
    if (kf_field_is_number(text))
        return true;
    if (g_str_has_suffix(text, "%")) {
        g_autofree char *number = g_strstrip(g_strndup(text, strlen(text) - 1));
        return kf_field_is_number(number);
    }
    g_auto(GStrv) ends = kf_field_split_range(text);
    return ends != NULL;
}

static bool any_cell(const KfTable *table, const KfRow *row, bool (*is_such)(const char *text))
{
    for (int32_t i = 0; i < MIN(row->n_cells, KF_MAX_COLUMNS); i++)
        if (is_such(kf_table_get_cell(table, row, i)->text))
            return true;
    return false;
}

static bool has_numbers(const KfTable *table, guint index)
{
    return any_cell(table, kf_table_get_row(table, index), kf_field_is_measurement);
}

/* A value that is missing or mistyped, which must not pass for a header. */
static bool is_faulty_value(const char *text)
{
    const KfHeadingWords words = kf_heading_words_of(text);
    return kf_heading_words_match(&words, "^[<>~]? ?[-+]?[\\d.,]*\\d ?([nuμmc]?m3?|[*?])?$") ||
           kf_heading_words_match(&words,
                                  "^(#[a-z].*[!?]|#n/a|nan|n/?a|-?inf(inity)?|null|none)$") ||
           text == kf_field_uncalculated();
}

static bool names_a_measure(const char *text)
{
    return kf_heading_read(text).role > KF_COLUMN_UNRELATED && !is_faulty_value(text);
}

/* Whether the row has nothing but units above the numbers of `data`. */
static bool holds_units(const KfTable *table, const KfRow *row, const KfRow *data)
{
    for (int32_t i = 0; i < MIN(row->n_cells, KF_MAX_COLUMNS); i++) {
        const KfTableCell *cell = kf_table_get_cell(table, row, i);
        if (kf_field_is_measurement(kf_table_get_field(table, data, cell->column)) &&
            !kf_heading_is_unit(cell->text))
            return false;
    }
    return true;
}

static bool is_no_rule(const char *text)
{
    return text[strspn(text, "-=_ ")] != '\0' || strlen(text) < 3;
}

static bool are_alike(const KfTable *table, const KfRow *a, const KfRow *b)
{
    bool alike = a->n_cells == b->n_cells;
    for (int32_t i = 0; i < a->n_cells && alike; i++)
        alike =
            g_str_equal(kf_table_get_cell(table, a, i)->text, kf_table_get_cell(table, b, i)->text);
    return alike;
}

/* The data begin at the first number, unless that is in a preamble, such as "Voxel size, 3", with a
 * header further down. */
static guint find_first_numbers(const KfTable *table)
{
    guint first = 0;
    while (first < table->rows->len && !has_numbers(table, first))
        first++;
    for (guint i = first; i + 1 < MIN(table->rows->len, first + KF_ROWS_TO_SAMPLE); i++) {
        const KfRow *row = kf_table_get_row(table, i);
        if (has_numbers(table, i)) {
            const bool is_lone_top = i == 0 && row->n_cells < row[1].n_cells;
            if (kf_field_is_measurement(kf_table_get_cell(table, row, 0)->text) && !is_lone_top)
                break;
        } else if (any_cell(table, row, names_a_measure) &&
                   (first == 0 || !are_alike(table, row, kf_table_get_row(table, first - 1)))) {
            guint next = i + 1;
            while (next < MIN(table->rows->len, i + 4) && !has_numbers(table, next))
                next++;
            if (next < table->rows->len && has_numbers(table, next))
                first = next;
        }
    }
    return first;
}

static guint find_first_row(const KfTable *table)
{
    guint first = find_first_numbers(table);
    for (; first > 0 && first < table->rows->len; first--) {
        const KfRow *above = kf_table_get_row(table, first - 1);
        if (!any_cell(table, above, is_faulty_value) || any_cell(table, above, names_a_measure) ||
            has_numbers(table, first - 1))
            break;
    }
    return first;
}

/* A comment that is prose, or records a setting, heads nothing. */
static bool has_header_in_comment(const KfTable *table, const KfRow *data)
{
    const KfRow *legend = &table->legend;
    if (legend->n_fields < data->n_fields || legend->n_fields > data->width ||
        legend->line > data->line)
        return false;
    const KfHeading top = kf_heading_read(kf_table_get_cell(table, legend, 0)->text);
    if (legend->n_fields == 1)
        return top.role >= KF_COLUMN_VOLUME && top.role <= KF_COLUMN_SIZE &&
               !kf_heading_words_match(&top.name, "\\b\\d+\\b|voxel size|[:=]");
    return any_cell(table, legend, names_a_measure);
}

static KfTableFrame find_header(const KfTable *table, guint first)
{
    const KfRow *data = kf_table_get_row(table, first);
    while (first > 0 && !any_cell(table, kf_table_get_row(table, first - 1), is_no_rule))
        first--;
    const KfRow lower = first > 0 ? *kf_table_get_row(table, first - 1) : (KfRow){0};
    const KfRow upper = first > 1 ? *kf_table_get_row(table, first - 2) : (KfRow){0};
    const bool names_measure = any_cell(table, &lower, names_a_measure);
    if ((!names_measure || lower.n_fields < data->n_fields) && has_header_in_comment(table, data))
        return (KfTableFrame){.names = table->legend};
    const bool has_units =
        upper.n_cells > 0 && !any_cell(table, &upper, kf_field_is_number) &&
        (holds_units(table, &lower, data) || (!names_measure && upper.n_cells >= lower.n_cells &&
                                              any_cell(table, &upper, names_a_measure)));
    return has_units ? (KfTableFrame){.names = upper, .units = lower}
                     : (KfTableFrame){.names = lower};
}

/* Every row is tried, so the words are folded in the cheapest way. */
static bool is_label(const KfTableCell *cell, const char *pattern)
{
    KfHeadingWords words = {{0}};
    for (size_t i = 0; i < LONGEST_LABEL && cell->text[i]; i++)
        words.text[i] = (char)(cell->text[i] & 0x80 ? '?' : g_ascii_tolower(cell->text[i]));
    return g_ascii_isalpha(*words.text) && kf_heading_words_match(&words, pattern);
}

static bool is_summary_label(const KfTableCell *cell)
{
    return is_label(cell, SUMMARY "[.:]?$");
}

static bool is_summary(const KfTable *table, const KfRow *row)
{
    const KfTableCell *label = kf_table_get_cell(table, row, 0);
    return row->n_cells > 1 && label[1].column == label->column + 1 && is_summary_label(label);
}

/* At the foot, the label may stand in any column of the table, but not in a table beside it. */
static bool is_summary_at_foot(const KfTable *table, const KfRow *row, const KfRow *names)
{
    if (is_label(kf_table_get_cell(table, row, 0), SUMMARY "(?![a-z0-9])"))
        return true;
    for (int32_t i = 1; i < row->n_cells; i++) {
        const KfTableCell *cell = kf_table_get_cell(table, row, i);
        if (*kf_table_get_field(table, names, cell->column) && is_summary_label(cell))
            return true;
    }
    return false;
}

/* R writes the rows' numbers with no heading above them. */
static bool has_unheaded_numbering(const KfTable *table, const KfRow *names)
{
    if (names->n_cells == 0 || names->n_cells < names->width || table->delimiter == 0 ||
        (table->delimiter == ',' && table->decimal_mark != '.') ||
        kf_heading_read(kf_table_get_field(table, names, 0)).role == KF_COLUMN_INDEX)
        return false;
    for (guint i = 0; i < table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(table, i);
        double number = 0;
        if (row->n_fields != names->width + 1 ||
            !kf_table_read_number(table, row, 0, &number, NULL) || number != i + 1)
            return false;
    }
    return true;
}

/* Some programs begin with a line that holds nothing but the number of rows. */
static void drop_row_count(KfTable *table)
{
    if (table->rows->len < 3)
        return;
    const KfRow *top = kf_table_get_row(table, 0);
    g_autofree char *count = g_strdup_printf("%u", table->rows->len - 1);
    if (top->width == 1 && top[1].n_cells > 2 && has_numbers(table, 1) &&
        g_str_equal(kf_table_get_field(table, top, 0), count))
        g_array_remove_index(table->rows, 0);
}

KfTableFrame kf_table_frame_take(KfTable *table)
{
    drop_row_count(table);
    const guint first = find_first_row(table);
    const guint end = table->rows->len;
    KfTableFrame frame = first < end ? find_header(table, first) : (KfTableFrame){0};
    frame.has_faulty_values = first == end && end > 0 &&
                              any_cell(table, kf_table_get_row(table, end - 1), is_faulty_value);
    guint foot = end;
    while (foot > first &&
           (is_summary_at_foot(table, kf_table_get_row(table, foot - 1), &frame.names) ||
            !has_numbers(table, foot - 1)))
        foot--;
    if (foot == first) /* every row has such a label, so it means something else */
        foot = end;

    guint n_kept = 0;
    for (guint i = first; i < end; i++) {
        const KfRow row = *kf_table_get_row(table, i);
        if (i >= foot ? is_summary_at_foot(table, &row, &frame.names) : is_summary(table, &row))
            frame.n_summaries++;
        else if (!are_alike(table, &row, &frame.names) && !are_alike(table, &row, &frame.units))
            g_array_index(table->rows, KfRow, n_kept++) = row;
    }
    g_array_set_size(table->rows, n_kept);
    frame.indent = has_unheaded_numbering(table, &frame.names);
    return frame;
}
