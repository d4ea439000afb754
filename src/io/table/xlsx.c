#include "io/table/xlsx.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/archive.h"
#include "io/file/text.h"

#include <string.h>

enum {
    MAX_BYTES = KF_MAX_XLSX_MIB << 20,
    MAX_ROWS = 1 << 20, /* Excel's own limits */
    MAX_COLUMNS = 1 << 14,
    MAX_SHEETS_TRIED = 16,
};

/* One parser serves every part, since their elements differ. A sheet is rewritten as TSV. */
typedef struct {
    KfArchive *zip;
    GPtrArray *sheet_names, *sheet_ids, *strings;
    GHashTable *targets; /* the path of each relationship's id */
    GString *text, *tsv;
    bool in_text, in_phonetics, is_shared, has_number, is_number;
    int32_t row, column, tabs; /* of the cell being read, from 1; and the tabs in its line */
} Book;

static void book_clear(Book *book)
{
    g_clear_pointer(&book->zip, kf_archive_free);
    g_ptr_array_unref(book->sheet_names);
    g_ptr_array_unref(book->sheet_ids);
    g_ptr_array_unref(book->strings);
    g_hash_table_unref(book->targets);
    g_string_free(book->text, TRUE);
    g_string_free(book->tsv, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Book, book_clear)

static bool fail_damaged(GError **error)
{
    return kf_fail(error, KF_ERROR_FORMAT, _("The workbook is damaged or incomplete."));
}

static bool fail_too_large(GError **error)
{
    return kf_fail(error, KF_ERROR_LIMIT, _("The workbook unpacks to more than %d MiB."),
                   KF_MAX_XLSX_MIB);
}

static bool is_named(const char *qualified, const char *name)
{
    const char *colon = strchr(qualified, ':');
    return g_str_equal(colon ? colon + 1 : qualified, name);
}

static const char *attribute(const char **names, const char **values, const char *name)
{
    for (; *names; names++, values++)
        if (is_named(*names, name))
            return *values;
    return "";
}

static bool begin_row(Book *book, const char *number, GError **error)
{
    int32_t row = book->row + 1;
    if ((*number && !kf_integer_parse(number, number + strlen(number), &row)) || row <= book->row ||
        row > MAX_ROWS)
        return fail_damaged(error);
    for (book->row = MAX(book->row, 1); book->row < row; book->row++)
        g_string_append_c(book->tsv, '\n');
    book->column = book->tabs = 0;
    return true;
}

static bool begin_cell(Book *book, const char *reference, const char *type, GError **error)
{
    int32_t column = *reference ? 0 : book->column + 1;
    for (; g_ascii_isupper(*reference) && column <= MAX_COLUMNS; reference++)
        column = column * 26 + *reference - 'A' + 1;
    if (column <= book->column || column > MAX_COLUMNS)
        return fail_damaged(error);
    book->column = column;
    book->is_shared = g_str_equal(type, "s");
    book->is_number = !*type || g_str_equal(type, "n");
    g_string_truncate(book->text, 0);
    return true;
}

static void on_start(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                     const char **names, const char **values, void *data, GError **error)
{
    Book *book = data;
    book->in_text = !book->in_phonetics && (is_named(element, "v") || is_named(element, "t"));
    if (is_named(element, "c")) {
        begin_cell(book, attribute(names, values, "r"), attribute(names, values, "t"), error);
    } else if (is_named(element, "row")) {
        begin_row(book, attribute(names, values, "r"), error);
    } else if (is_named(element, "si")) {
        g_string_truncate(book->text, 0);
    } else if (is_named(element, "rPh")) {
        book->in_phonetics = true;
    } else if (is_named(element, "sheet")) {
        g_ptr_array_add(book->sheet_names, g_strdup(attribute(names, values, "name")));
        g_ptr_array_add(book->sheet_ids, g_strdup(attribute(names, values, "id")));
    } else if (is_named(element, "Relationship")) {
        const char *target = attribute(names, values, "Target");
        g_hash_table_insert(book->targets, g_strdup(attribute(names, values, "Id")),
                            *target == '/' ? g_strdup(target + 1)
                                           : g_strconcat("xl/", target, NULL));
    }
}

static void append_quoted(GString *tsv, const char *text)
{
    g_string_append_c(tsv, '"');
    for (; *text; text++) {
        if (*text == '"')
            g_string_append_c(tsv, '"');
        g_string_append_c(tsv, g_ascii_iscntrl(*text) ? ' ' : *text);
    }
    g_string_append_c(tsv, '"');
}

static bool end_cell(Book *book, GError **error)
{
    const char *text = book->text->str;
    int32_t index = 0;
    if (!*text)
        return true;
    if (book->is_shared) {
        if (!kf_integer_parse(text, text + strlen(text), &index) ||
            (guint)index >= book->strings->len)
            return fail_damaged(error);
        text = book->strings->pdata[index];
    }
    for (; book->tabs < book->column - 1; book->tabs++)
        g_string_append_c(book->tsv, '\t');
    append_quoted(book->tsv, text);
    book->has_number |= book->is_number;
    return book->tsv->len <= MAX_BYTES || fail_too_large(error);
}

static void on_end(G_GNUC_UNUSED GMarkupParseContext *context, const char *element, void *data,
                   GError **error)
{
    Book *book = data;
    book->in_text = false;
    if (is_named(element, "c"))
        end_cell(book, error);
    else if (is_named(element, "si"))
        g_ptr_array_add(book->strings, g_strdup(book->text->str));
    else if (is_named(element, "rPh"))
        book->in_phonetics = false;
}

static void on_text(G_GNUC_UNUSED GMarkupParseContext *context, const char *text, gsize length,
                    void *data, G_GNUC_UNUSED GError **error)
{
    Book *book = data;
    if (book->in_text)
        g_string_append_len(book->text, text, (gssize)length);
}

static bool parse_entry(Book *book, GError **error)
{
    static const GMarkupParser parser = {on_start, on_end, on_text, NULL, NULL};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, book, NULL);
    g_autoptr(GError) cause = NULL;
    char buffer[1 << 14];
    for (int64_t total = 0; total <= MAX_BYTES;) {
        const gssize length = kf_archive_read(book->zip, buffer, sizeof buffer, NULL);
        if (length <= 0)
            return (length == 0 && g_markup_parse_context_end_parse(context, NULL)) ||
                   fail_damaged(error);
        const int mark = total == 0 && length >= 3 && memcmp(buffer, "\ufeff", 3) == 0 ? 3 : 0;
        if (!g_markup_parse_context_parse(context, buffer + mark, length - mark, &cause))
            return g_error_matches(cause, KF_ERROR, KF_ERROR_LIMIT) ? fail_too_large(error)
                                                                    : fail_damaged(error);
        total += length;
    }
    return fail_too_large(error);
}

/* A part that is not there counts as empty. */
static bool parse_part(Book *book, const char *path, GError **error)
{
    const KfMember *part = NULL;
    if (!book->zip || !kf_archive_find(book->zip, path, &part, NULL))
        return fail_damaged(error);
    return !part || parse_entry(book, error);
}

static bool parse_sheet(Book *book, guint index, GError **error)
{
    g_autofree char *path =
        g_strdup(g_hash_table_lookup(book->targets, book->sheet_ids->pdata[index]));
    g_string_truncate(book->tsv, 0);
    book->row = book->column = book->tabs = 0;
    return path ? parse_part(book, path, error) : fail_damaged(error);
}

static bool parse_chosen_sheet(Book *book, const char *sheet, GError **error)
{
    const guint count = book->sheet_names->len;
    int32_t number = 0;
    for (guint i = 0; i < count; i++)
        if (g_ascii_strcasecmp(book->sheet_names->pdata[i], sheet) == 0)
            return parse_sheet(book, i, error);
    if (kf_integer_parse(sheet, sheet + strlen(sheet), &number) && (guint)number - 1 < count)
        return parse_sheet(book, (guint)number - 1, error);
    return kf_fail(error, KF_ERROR_VALUE, _("The workbook has no sheet “%s”."), sheet);
}

static bool parse_book(Book *book, const char *sheet, GError **error)
{
    if (!parse_part(book, "xl/workbook.xml", error) ||
        !parse_part(book, "xl/_rels/workbook.xml.rels", error) ||
        !parse_part(book, "xl/sharedStrings.xml", error))
        return false;
    if (book->sheet_names->len == 0)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("This archive is not an xlsx workbook. Save the table as xlsx or CSV."));
    if (sheet)
        return parse_chosen_sheet(book, sheet, error);
    for (guint i = 0; i < MIN(book->sheet_names->len, MAX_SHEETS_TRIED) && !book->has_number; i++)
        if (!parse_sheet(book, i, error))
            return false;
    return book->has_number || parse_sheet(book, 0, error);
}

KfTable *kf_xlsx_parse(GBytes *bytes, const char *name, const char *sheet, GError **error)
{
    g_auto(Book) book = {
        .zip = kf_archive_open_bytes(bytes, NULL, NULL),
        .sheet_names = g_ptr_array_new_with_free_func(g_free),
        .sheet_ids = g_ptr_array_new_with_free_func(g_free),
        .strings = g_ptr_array_new_with_free_func(g_free),
        .targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .text = g_string_new(NULL),
        .tsv = g_string_new(NULL),
    };
    if (!parse_book(&book, sheet, error)) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    g_autoptr(GBytes) tsv = g_bytes_new_static(book.tsv->str, book.tsv->len);
    KfTable *table = kf_table_parse(tsv, name, '\t', error);
    if (table && book.has_number)
        table->decimal_mark = '.';
    return table;
}
