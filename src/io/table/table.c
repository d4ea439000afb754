#include "io/table/table.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/room.h"
#include "io/file/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_NUMBER_LENGTH = 400,
    MAX_FIELDS = 100000000,
    BYTES_PER_FIELD = 128, /* at most: its cell, its row, and what a reader makes of it */
};

KfTable *kf_table_new(const char *name, char delimiter)
{
    KfTable *table = g_new(KfTable, 1);
    *table = (KfTable){.name = g_strdup(name),
                       .delimiter = delimiter,
                       .rows = g_array_new(FALSE, FALSE, sizeof(KfRow)),
                       .cells = g_array_new(FALSE, FALSE, sizeof(KfTableCell)),
                       .texts = g_string_chunk_new(1 << 16)};
    return table;
}

void kf_table_free(KfTable *table)
{
    if (!table)
        return;
    g_free(table->name);
    g_free(table->sheet);
    g_array_unref(table->rows);
    g_array_unref(table->cells);
    g_string_chunk_free(table->texts);
    g_free(table);
}

const char *kf_field_keep(GString *text, GStringChunk *texts)
{
    static const char *const plainer[][2] = {
        {"\u00a0", " "}, {"\u202f", " "}, {"\u2009", " "}, {"\u2212", "-"},
        {"\u2019", "'"}, {"\u200b", ""},  {"\ufeff", ""},
    };
    const bool is_plain = g_str_is_ascii(text->str);
    for (size_t i = 0; i < G_N_ELEMENTS(plainer) && !is_plain; i++)
        g_string_replace(text, plainer[i][0], plainer[i][1], 0);
    return *g_strstrip(text->str) ? g_string_chunk_insert(texts, text->str) : "";
}

bool kf_table_add_cell(KfTable *table, KfRow *row, KfTableCell cell, GError **error)
{
    const guint count = table->cells->len;
    if (count == MAX_FIELDS || cell.column >= MAX_FIELDS)
        return kf_fail(error, KF_ERROR_LIMIT, _("The table has too many fields: the limit is %d."),
                       MAX_FIELDS);
    row->width = cell.column + 1;
    if (!*cell.text)
        return true;
    /* The arrays double at each power of two. */
    if ((count & (count - 1)) == 0 && !kf_check_read_memory(2.0 * count * BYTES_PER_FIELD, error))
        return false;
    if (row->n_cells++ == 0)
        row->first = count;
    row->n_fields = row->width;
    g_array_append_val(table->cells, cell);
    return true;
}

static int compare_columns(const void *a, const void *b)
{
    return ((const KfTableCell *)a)->column - ((const KfTableCell *)b)->column;
}

static const KfTableCell *find_cell(const KfTable *table, const KfRow *row, int32_t column)
{
    if (column < 0 || column >= row->n_fields)
        return NULL;
    if (row->n_cells == row->n_fields)
        return kf_table_get_cell(table, row, column);
    return bsearch(&(KfTableCell){.column = column}, kf_table_get_cell(table, row, 0),
                   (size_t)row->n_cells, sizeof(KfTableCell), compare_columns);
}

const char *kf_table_get_field(const KfTable *table, const KfRow *row, int32_t column)
{
    const KfTableCell *cell = find_cell(table, row, column);
    return cell ? cell->text : "";
}

/* The thousands separator that follows a number's first digits, or 0. */
static char find_separator(const char *text, char decimal_mark)
{
    const char *digits = text + strspn(text, "+-");
    const size_t n_leading = strspn(digits, "0123456789");
    const char next = digits[n_leading];
    const bool may_group = n_leading >= 1 && n_leading <= 3 && *digits != '0';
    return (char)(may_group && next != decimal_mark && strchr(".,' ", next) && !strpbrk(text, "eE")
                      ? next
                      : 0);
}

static bool parse_with_mark(const char *text, char decimal_mark, double *value)
{
    char separator = find_separator(text, decimal_mark);
    char plain[MAX_NUMBER_LENGTH];
    size_t length = 0;
    for (const char *at = text; *at; at++) {
        if (*at == separator && strspn(at + 1, "0123456789") == 3)
            continue;
        if (length == sizeof plain || (*at == '.' && decimal_mark != '.'))
            return false;
        if (*at == decimal_mark)
            separator = 0;
        plain[length++] = (char)(*at == decimal_mark ? '.' : *at);
    }
    return length > 0 && kf_number_parse(plain, plain + length, value);
}

bool kf_field_is_number(const char *text)
{
    double value = 0;
    return parse_with_mark(text, '.', &value) || parse_with_mark(text, ',', &value);
}

bool kf_field_is_absent(const char *text)
{
    static const char *const marks[] = {"", "-", "–", "—", "NA", "N/A", "NULL", "None"};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        if (g_ascii_strcasecmp(text, marks[i]) == 0)
            return true;
    return false;
}

const char *kf_field_uncalculated(void)
{
    return _("a formula that was never calculated");
}

/* The mark shown by the numbers that can be read in one way only, if they agree. */
void kf_table_find_decimal_mark(KfTable *table)
{
    bool has_point = false;
    bool has_comma = false;
    for (guint i = 0; i < table->cells->len; i++) {
        const KfTableCell *cell = &g_array_index(table->cells, KfTableCell, i);
        double value = 0;
        if (!cell->is_typed && strpbrk(cell->text, ".,")) {
            const bool with_point = parse_with_mark(cell->text, '.', &value);
            const bool with_comma = parse_with_mark(cell->text, ',', &value);
            has_point |= with_point && !with_comma;
            has_comma |= with_comma && !with_point;
        }
    }
    if (has_point != has_comma)
        table->decimal_mark = has_point ? '.' : ',';
}

static bool reject_text(const KfTable *table, const KfRow *row, const char *text,
                        const char *format, GError **error)
{
    if (!error)
        return false;
    g_autofree char *excerpt = kf_text_dup_excerpt(text, text + strlen(text));
    return kf_fail_at(error, table->name, row->line, format, excerpt);
}

bool kf_table_reject(const KfTable *table, const KfRow *row, int32_t column, const char *format,
                     GError **error)
{
    return reject_text(table, row, kf_table_get_field(table, row, column), format, error);
}

const KfRow *kf_table_find_split(const KfTable *table, const KfRow *header, guint first)
{
    if (table->delimiter != ',' || table->decimal_mark == '.' || header->n_cells == 0)
        return NULL;
    for (guint i = first; i < table->rows->len; i++) {
        const KfRow *row = kf_table_get_row(table, i);
        if (g_ascii_isdigit(*kf_table_get_field(table, row, header->width)))
            return row;
    }
    return NULL;
}

bool kf_table_reject_split(const KfTable *table, const KfRow *row, GError **error)
{
    return kf_fail_at(error, table->name, row->line,
                      _("This row has more numbers than there are columns. Between commas, "
                        "numbers need a decimal point."));
}

void kf_table_name_sheet(const KfTable *table, GError **error)
{
    if (!table->sheet || !error || !*error)
        return;
    g_autofree char *message = (*error)->message;
    g_autofree char *place = g_strdup_printf(_("The sheet is “%s”."), table->sheet);
    (*error)->message = g_strjoin(" ", message, place, NULL);
}

bool kf_table_read_piece(const KfTable *table, const KfRow *row, const char *text, double *value,
                         GError **error)
{
    double with_point = 0;
    double with_comma = 0;
    const bool fits_point = parse_with_mark(text, '.', &with_point);
    const bool fits_comma = parse_with_mark(text, ',', &with_comma);
    if (!fits_point && !fits_comma)
        return reject_text(table, row, text, _("“%s” is not a finite number."), error);
    if (!fits_point || !fits_comma || with_point == with_comma) {
        *value = fits_point ? with_point : with_comma;
        return true;
    }

    /* With nothing else to go by, the mark is decimal if it is the one usual with the delimiter. */
    const char usual = table->delimiter == ';' ? ',' : '.';
    if (!table->decimal_mark && !strchr(text, usual))
        return reject_text(table, row, text,
                           _("“%s” could have a decimal mark or a thousands separator. Write "
                             "it without the separator, or with one more decimal."),
                           error);
    *value = (table->decimal_mark ? table->decimal_mark : usual) == '.' ? with_point : with_comma;
    return true;
}

bool kf_table_read_number(const KfTable *table, const KfRow *row, int32_t column, double *value,
                          GError **error)
{
    const KfTableCell *cell = find_cell(table, row, column);
    if (cell && cell->is_typed && kf_number_parse(cell->text, strchr(cell->text, '\0'), value))
        return true;
    return kf_table_read_piece(table, row, cell ? cell->text : "", value, error);
}
