/* Splits delimited text, as spreadsheets, programs and people write it. */
#include "base/i18n.h"
#include "io/file/text.h"
#include "io/file/zip.h"
#include "io/table/table.h"
#include "io/table/xlsx.h"

#include <string.h>

enum {
    LINES_TO_SNIFF = 100,
    BYTES_TO_SNIFF = 4096, /* of one line */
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
static bool is_at_comment(const Cursor *line)
{
    Cursor indented = *line;
    while (is_at(&indented, ' '))
        indented.at++;
    const Cursor *cursor = &indented;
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

static char *dup_line(const Cursor *cursor)
{
    return g_strndup(cursor->at, (gsize)MIN(end_of_line(cursor) - cursor->at, BYTES_TO_SNIFF));
}

typedef struct {
    int pieces, numbers;
} Tally;

static Tally tally_line(const Cursor *cursor, const char *delimiters)
{
    g_autofree char *line = dup_line(cursor);
    g_auto(GStrv) pieces = g_strsplit_set(line, delimiters, -1);
    Tally tally = {0};
    for (char **piece = pieces; *piece; piece++) {
        tally.pieces += *g_strstrip(*piece) != '\0';
        tally.numbers += kf_field_is_number(*piece);
    }
    return tally;
}

/* Whether most lines of numbers have several between blanks, and `delimiter` fails on one of them:
 * "1 234" alone is one number. */
static bool is_parted_by_blanks(Cursor cursor, char delimiter)
{
    int votes = 0;
    bool is_needed = false;
    for (int n = 0; n < LINES_TO_SNIFF && cursor.at < cursor.end; n++, next_line(&cursor)) {
        if (is_at_comment(&cursor))
            continue;
        const Tally words = tally_line(&cursor, " \t");
        const Tally fields = tally_line(&cursor, (const char[]){delimiter, '\0'});
        if (words.numbers >= 2 && (words.numbers == words.pieces || fields.pieces == 1)) {
            votes++;
            is_needed |= fields.numbers < fields.pieces;
        } else if (fields.numbers > 0) {
            votes--;
        }
    }
    return is_needed && votes > 0;
}

/* Excel's first line "sep=;" states the delimiter. */
static char take_delimiter(Cursor *cursor)
{
    const size_t length = strlen("sep=");
    if ((size_t)(end_of_line(cursor) - cursor->at) != length + 1 ||
        g_ascii_strncasecmp(cursor->at, "sep=", length) != 0) {
        const char likeliest = find_delimiter(*cursor);
        return (char)(is_parted_by_blanks(*cursor, likeliest) ? ' ' : likeliest);
    }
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

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

typedef struct {
    KfTable *table;
    Cursor cursor;
    GString *field;
    bool has_phrases; /* in this line, a single space is part of a field */
    int depth;        /* of the brackets that are open in this field */
} Splitter;

/* A heading of several words shows by the wider gaps around it. */
static bool has_phrases(const Cursor *cursor)
{
    if (tally_line(cursor, " \t").numbers > 0)
        return false;
    g_autofree char *line = g_strstrip(dup_line(cursor));
    return strstr(line, "  ") || strchr(line, '\t');
}

/* Between blanks, a unit in brackets stays with its heading. */
static bool is_at_delimiter(const Splitter *splitter)
{
    const Cursor *cursor = &splitter->cursor;
    if (splitter->table->delimiter != ' ')
        return is_at(cursor, splitter->table->delimiter);
    if (cursor->at == cursor->end || !is_blank(*cursor->at))
        return false;
    const char next = (char)(cursor->at + 1 < cursor->end ? cursor->at[1] : ' ');
    return *cursor->at == '\t' || is_blank(next) ||
           !(splitter->has_phrases || splitter->depth > 0 || next == '(' || next == '[');
}

static bool take_field(Splitter *splitter)
{
    Cursor *cursor = &splitter->cursor;
    g_string_truncate(splitter->field, 0);
    while (is_at(cursor, ' ') || (is_at(cursor, '\t') && splitter->table->delimiter != '\t'))
        cursor->at++;
    if (is_at(cursor, '"') && !take_quoted(cursor, splitter->field))
        return false;
    for (splitter->depth = 0;
         cursor->at < cursor->end && *cursor->at != '\n' && !is_at_delimiter(splitter);
         cursor->at++) {
        splitter->depth +=
            (*cursor->at == '(' || *cursor->at == '[') - (*cursor->at == ')' || *cursor->at == ']');
        g_string_append_c(splitter->field, *cursor->at);
    }
    return true;
}

static bool take_row(Splitter *splitter, KfRow *row, GError **error)
{
    KfTable *table = splitter->table;
    *row = (KfRow){.line = splitter->cursor.line};
    splitter->has_phrases = table->delimiter == ' ' && has_phrases(&splitter->cursor);
    for (int32_t column = 0;; column++, splitter->cursor.at++) {
        if (!take_field(splitter))
            return kf_fail(error, KF_ERROR_FORMAT, _("A quotation mark is not closed."));
        const KfTableCell cell = {kf_field_keep(splitter->field, table->texts), column, false};
        if (!kf_table_add_cell(table, row, cell, error))
            return false;
        if (!is_at_delimiter(splitter))
            return true;
    }
}

/* A comment's own numbers must not speak for the decimal mark, so this comes last. */
static void take_legend(Splitter *splitter, Cursor comment)
{
    while (is_at(&comment, ' '))
        comment.at++;
    splitter->cursor = (Cursor){comment.at + 1, end_of_line(&comment), comment.line};
    if (!take_row(splitter, &splitter->table->legend, NULL))
        splitter->table->legend = (KfRow){0};
}

static bool split(Splitter *splitter, GError **error)
{
    KfTable *table = splitter->table;
    Cursor comment = {0};
    bool has_numbers = false;
    for (Cursor *cursor = &splitter->cursor; cursor->at < cursor->end; next_line(cursor)) {
        KfRow row = {0};
        if (is_at_comment(cursor)) {
            comment = has_numbers ? comment : *cursor;
        } else if (!take_row(splitter, &row, error)) {
            kf_error_locate(error, table->name, row.line);
            return false;
        }
        if (row.n_cells == 0)
            continue;
        g_array_append_val(table->rows, row);
        has_numbers = has_numbers || kf_field_is_number(kf_table_get_cell(table, &row, 0)->text);
        if (!has_numbers)
            comment.at = NULL;
    }
    kf_table_find_decimal_mark(table);
    if (comment.at)
        take_legend(splitter, comment);
    return true;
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

    g_autoptr(KfTable) table = kf_table_new(name, (char)(delimiter ? delimiter : found));
    g_autoptr(GString) field = g_string_new(NULL);
    Splitter splitter = {.table = table, .cursor = cursor, .field = field};
    return split(&splitter, error) ? g_steal_pointer(&table) : NULL;
}

KfTable *kf_table_parse_any(GBytes *bytes, const char *name, const char *sheet, GError **error)
{
    if (kf_zip_recognise(bytes))
        return kf_xlsx_parse(bytes, name, sheet, error);
    if (g_bytes_get_size(bytes) > 4 &&
        !memcmp(g_bytes_get_data(bytes, NULL), "\xd0\xcf\x11\xe0", 4)) {
        kf_fail_at(error, name, 0,
                   _("This is an old or protected Excel workbook. Save it as xlsx or CSV."));
        return NULL;
    }
    return kf_table_parse(bytes, name, 0, error);
}
