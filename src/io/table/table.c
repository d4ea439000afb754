#include "io/table/table.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"

#include <string.h>

enum {
    LINES_TO_SNIFF = 100,
    MAX_NUMBER_LENGTH = 400,
    MAX_FIELDS = 100000000,
};

typedef struct {
    const char *at, *end;
    int64_t line;
} Cursor;

static bool is_at(const Cursor *cursor, char character)
{
    return cursor->at < cursor->end && *cursor->at == character;
}

static const char *end_of_line(const Cursor *cursor)
{
    const char *end = memchr(cursor->at, '\n', (size_t)(cursor->end - cursor->at));
    return end ? end : cursor->end;
}

static void next_line(Cursor *cursor)
{
    cursor->at = end_of_line(cursor);
    cursor->at += cursor->at < cursor->end;
    cursor->line++;
}

/* A spreadsheet's error, such as #N/A or #REF!, is a value that must not pass for a comment. */
static bool is_at_comment(const Cursor *cursor)
{
    if (!is_at(cursor, '#') || cursor->end - cursor->at < 3)
        return is_at(cursor, '#');
    const bool shouts = g_ascii_isupper(cursor->at[1]) && !g_ascii_islower(cursor->at[2]);
    const bool is_ascii = (unsigned char)cursor->at[1] < 0x80;
    return is_ascii && !shouts;
}

static bool line_has_unquoted(const Cursor *cursor, char character)
{
    bool quoted = false;
    for (const char *at = cursor->at; at < cursor->end && *at != '\n'; at++) {
        quoted ^= *at == '"';
        if (!quoted && *at == character)
            return true;
    }
    return false;
}

/* The candidate that is on most lines. A comma may be a decimal mark, or stand in a title, so it
 * must be on clearly more lines than another to win. */
static char find_delimiter(Cursor cursor)
{
    static const char candidates[] = {';', '\t', '|', ','};
    int score[G_N_ELEMENTS(candidates)] = {0};
    for (int n = 0; n < LINES_TO_SNIFF && cursor.at < cursor.end; n++, next_line(&cursor))
        for (size_t i = 0; i < G_N_ELEMENTS(candidates) && !is_at_comment(&cursor); i++)
            if (line_has_unquoted(&cursor, candidates[i]))
                score[i] += candidates[i] == ',' ? 2 : 3;

    size_t best = 0;
    for (size_t i = 1; i < G_N_ELEMENTS(candidates); i++)
        if (score[i] > score[best])
            best = i;
    return (char)(score[best] > 0 ? candidates[best] : ',');
}

/* Excel's first line "sep=;" states the delimiter. */
static char take_delimiter(Cursor *cursor)
{
    const size_t length = strlen("sep=");
    if ((size_t)(end_of_line(cursor) - cursor->at) != length + 1 ||
        g_ascii_strncasecmp(cursor->at, "sep=", length) != 0)
        return find_delimiter(*cursor);
    const char delimiter = cursor->at[length];
    next_line(cursor);
    return delimiter;
}

/* Appends what stands between quotes, where "" is one quote. False where they do not close. */
static bool take_quoted(Cursor *cursor, GString *field)
{
    for (cursor->at++; cursor->at < cursor->end; cursor->at++) {
        if (*cursor->at == '"') {
            cursor->at++;
            if (!is_at(cursor, '"'))
                return true;
        }
        cursor->line += *cursor->at == '\n';
        g_string_append_c(field, *cursor->at);
    }
    return false;
}

static bool take_field(Cursor *cursor, char delimiter, GString *field)
{
    g_string_truncate(field, 0);
    while (!is_at(cursor, delimiter) && (is_at(cursor, ' ') || is_at(cursor, '\t')))
        cursor->at++;
    if (is_at(cursor, '"') && !take_quoted(cursor, field))
        return false;
    for (; cursor->at < cursor->end && *cursor->at != delimiter && *cursor->at != '\n';
         cursor->at++)
        g_string_append_c(field, *cursor->at);
    g_string_replace(field, "\u00a0", " ", 0);
    g_string_replace(field, "\u202f", " ", 0);
    g_strstrip(field->str);
    return true;
}

static bool take_row(KfTable *table, Cursor *cursor, GString *field, GError **error)
{
    KfRow row = {.line = cursor->line, .first = table->fields->len};
    for (int32_t n = 1;; n++, cursor->at++) {
        if (!take_field(cursor, table->delimiter, field))
            return kf_fail_at(error, table->name, row.line, _("A quotation mark is not closed."));
        if (table->fields->len == MAX_FIELDS)
            return kf_fail_at(error, table->name, row.line,
                              _("The table has too many fields: the limit is %d."), MAX_FIELDS);
        g_ptr_array_add(table->fields, g_string_chunk_insert(table->texts, field->str));
        if (*field->str)
            row.n_fields = n;
        if (!is_at(cursor, table->delimiter))
            break;
    }
    if (row.n_fields > 0)
        g_array_append_val(table->rows, row);
    return true;
}

/* Whether `at` is a thousands separator: exactly three digits follow it. */
static bool is_separator(const char *at, char decimal_mark)
{
    return *at != decimal_mark && strchr(".,' ", *at) && strspn(at + 1, "0123456789") == 3;
}

static bool parse_with_mark(const char *text, char decimal_mark, double *value)
{
    const char *digits = text + strspn(text, "+-");
    const size_t n_leading = strspn(digits, "0123456789");
    bool may_group = n_leading >= 1 && n_leading <= 3 && *digits != '0';
    may_group &= !strpbrk(text, "eE");

    char plain[MAX_NUMBER_LENGTH];
    size_t length = 0;
    for (const char *at = text; *at; at++) {
        if (may_group && is_separator(at, decimal_mark))
            continue;
        if (length == sizeof plain || (*at == '.' && decimal_mark != '.'))
            return false;
        may_group &= *at != decimal_mark;
        plain[length++] = (char)(*at == decimal_mark ? '.' : *at);
    }
    return length > 0 && kf_number_parse(plain, plain + length, value);
}

/* The mark shown by the numbers that can be read in one way only, if they agree. */
static char find_decimal_mark(const KfTable *table)
{
    bool has_point = false;
    bool has_comma = false;
    for (guint i = 0; i < table->fields->len; i++) {
        const char *text = g_ptr_array_index(table->fields, i);
        double value = 0;
        if (strpbrk(text, ".,")) {
            const bool with_point = parse_with_mark(text, '.', &value);
            const bool with_comma = parse_with_mark(text, ',', &value);
            has_point |= with_point && !with_comma;
            has_comma |= with_comma && !with_point;
        }
    }
    if (has_point == has_comma)
        return 0;
    return has_point ? '.' : ',';
}

KfTable *kf_table_parse(GBytes *bytes, const char *name, char delimiter, GError **error)
{
    g_autoptr(GBytes) text = kf_text_decode(bytes, name, NULL, error);
    if (!text)
        return NULL;
    const gsize size = g_bytes_get_size(text);
    const char *data = size > 0 ? g_bytes_get_data(text, NULL) : "";
    Cursor cursor = {data, data + size, 1};
    const char found = take_delimiter(&cursor);

    g_autoptr(KfTable) table = g_new(KfTable, 1);
    *table = (KfTable){.name = g_strdup(name),
                       .delimiter = (char)(delimiter ? delimiter : found),
                       .rows = g_array_new(FALSE, FALSE, sizeof(KfRow)),
                       .fields = g_ptr_array_new(),
                       .texts = g_string_chunk_new(1 << 16)};
    g_autoptr(GString) field = g_string_new(NULL);
    for (; cursor.at < cursor.end; next_line(&cursor))
        if (!is_at_comment(&cursor) && !take_row(table, &cursor, field, error))
            return NULL;
    table->decimal_mark = find_decimal_mark(table);
    return g_steal_pointer(&table);
}

void kf_table_free(KfTable *table)
{
    if (!table)
        return;
    g_free(table->name);
    g_array_unref(table->rows);
    g_ptr_array_unref(table->fields);
    g_string_chunk_free(table->texts);
    g_free(table);
}

const char *kf_table_get_field(const KfTable *table, const KfRow *row, int32_t column)
{
    if (column < 0 || column >= row->n_fields)
        return "";
    return g_ptr_array_index(table->fields, row->first + (gsize)column);
}

bool kf_table_reject(const KfTable *table, const KfRow *row, int32_t column, const char *format,
                     GError **error)
{
    const char *text = kf_table_get_field(table, row, column);
    g_autofree char *excerpt = kf_text_dup_excerpt(text, text + strlen(text));
    return kf_fail_at(error, table->name, row->line, format, excerpt);
}

bool kf_table_read_number(const KfTable *table, const KfRow *row, int32_t column, double *value,
                          GError **error)
{
    const char *text = kf_table_get_field(table, row, column);
    double with_point = 0;
    double with_comma = 0;
    const bool fits_point = parse_with_mark(text, '.', &with_point);
    const bool fits_comma = parse_with_mark(text, ',', &with_comma);
    if (!fits_point && !fits_comma)
        return kf_table_reject(table, row, column, _("“%s” is not a finite number."), error);
    if (!fits_point || !fits_comma || with_point == with_comma) {
        *value = fits_point ? with_point : with_comma;
        return true;
    }

    /* With nothing else to go by, the mark is decimal if it is the one usual with the delimiter. */
    const char usual = table->delimiter == ';' ? ',' : '.';
    if (!table->decimal_mark && !strchr(text, usual))
        return kf_table_reject(table, row, column,
                               _("“%s” could have a decimal mark or a thousands separator. Write "
                                 "it without the separator, or with one more decimal."),
                               error);
    *value = (table->decimal_mark ? table->decimal_mark : usual) == '.' ? with_point : with_comma;
    return true;
}
