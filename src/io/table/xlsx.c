#include "io/table/xlsx.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/table/package.h"

#include <string.h>

enum {
    MAX_ROWS = 1 << 20, /* Excel's own limits */
    MAX_COLUMNS = 1 << 14,
    MAX_SHEETS = 1 << 16,
    MAX_SHEETS_TRIED = 16,
    MAX_TEXT = 1024, /* bytes of a cell that are kept: no number or heading is longer */
};

typedef struct {
    const char *name, *id;
    bool is_hidden;
} Sheet;

typedef enum {
    CELL_NUMBER,
    CELL_SHARED, /* an index into the shared strings */
    CELL_BOOLEAN,
    CELL_TEXT,
} CellType;

/* One parser serves every part, since their elements differ. */
typedef struct {
    KfPackage *package;
    GHashTable *paths; /* the workbook's relationships */
    GArray *sheets;
    GPtrArray *strings;
    KfTable *table; /* of the sheet being read; it also holds the texts of all the above */
    KfRow row;
    int32_t column; /* of the cell being read, from 1 */
    int32_t n_rows_of_numbers;
    CellType type;
    GString *text;
    bool in_data, in_text, in_phonetics, has_formula, row_is_hidden, row_has_number;
} Book;

static void book_clear(Book *book)
{
    kf_package_free(book->package);
    g_clear_pointer(&book->paths, g_hash_table_unref);
    g_array_unref(book->sheets);
    g_ptr_array_unref(book->strings);
    kf_table_free(book->table);
    g_string_free(book->text, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Book, book_clear)

static bool begin_row(Book *book, const char *number, const char *hidden, GError **error)
{
    int32_t line = (int32_t)book->row.line + 1;
    if ((*number && !kf_integer_parse(number, strchr(number, '\0'), &line)) ||
        line <= book->row.line || line > MAX_ROWS)
        return kf_package_fail_damaged(error);
    book->row = (KfRow){.line = line};
    book->column = 0;
    book->row_is_hidden = g_str_equal(hidden, "1") || g_str_equal(hidden, "true");
    book->row_has_number = false;
    return true;
}

static void end_row(Book *book)
{
    if (book->row.n_cells > 0)
        g_array_append_val(book->table->rows, book->row);
    book->n_rows_of_numbers += book->row_has_number;
    book->table->n_hidden_rows += book->row_has_number && book->row_is_hidden;
}

static CellType parse_type(const char *type)
{
    if (!*type || g_str_equal(type, "n"))
        return CELL_NUMBER;
    if (g_str_equal(type, "s"))
        return CELL_SHARED;
    return g_str_equal(type, "b") ? CELL_BOOLEAN : CELL_TEXT;
}

static bool begin_cell(Book *book, const char *reference, const char *type, GError **error)
{
    int32_t column = *reference ? 0 : book->column + 1;
    for (; g_ascii_isupper(*reference) && column <= MAX_COLUMNS; reference++)
        column = column * 26 + *reference - 'A' + 1;
    if (column <= book->column || column > MAX_COLUMNS)
        return kf_package_fail_damaged(error);
    book->column = column;
    book->type = parse_type(type);
    book->has_formula = false;
    g_string_truncate(book->text, 0);
    return true;
}

static bool end_cell(Book *book, GError **error)
{
    const char *text = kf_field_keep(book->text, book->table->texts);
    int32_t index = 0;
    if (*text && book->type == CELL_SHARED) {
        if (!kf_integer_parse(text, strchr(text, '\0'), &index) ||
            (guint)index >= book->strings->len)
            return kf_package_fail_damaged(error);
        text = book->strings->pdata[index];
    } else if (*text && book->type == CELL_BOOLEAN) {
        text = *text == '0' ? "false" : "true";
    } else if (!*text && book->has_formula && book->type == CELL_NUMBER) {
        text = kf_field_uncalculated();
    }
    book->row_has_number = book->row_has_number || kf_field_is_number(text);
    const KfTableCell cell = {text, book->column - 1, book->type == CELL_NUMBER};
    return cell.column >= book->row.width ? kf_table_add_cell(book->table, &book->row, cell, error)
                                          : kf_package_fail_damaged(error);
}

static bool add_sheet(Book *book, const char **names, const char **values, GError **error)
{
    GStringChunk *texts = book->table->texts;
    const char *state = kf_xml_get_attribute(names, values, "state");
    const Sheet sheet = {g_string_chunk_insert(texts, kf_xml_get_attribute(names, values, "name")),
                         g_string_chunk_insert(texts, kf_xml_get_attribute(names, values, "id")),
                         *state && !g_str_equal(state, "visible")};
    g_array_append_val(book->sheets, sheet);
    return book->sheets->len <= MAX_SHEETS || kf_package_fail_damaged(error);
}

static void on_start(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                     const char **names, const char **values, void *data, GError **error)
{
    Book *book = data;
    const char *reference = kf_xml_get_attribute(names, values, "r");
    book->in_text =
        !book->in_phonetics && (kf_xml_is_named(element, "v") || kf_xml_is_named(element, "t"));
    book->in_data |= kf_xml_is_named(element, "sheetData");
    book->in_phonetics |= kf_xml_is_named(element, "rPh");
    book->has_formula |= kf_xml_is_named(element, "f");
    if (book->in_data && kf_xml_is_named(element, "c"))
        begin_cell(book, reference, kf_xml_get_attribute(names, values, "t"), error);
    else if (book->in_data && kf_xml_is_named(element, "row"))
        begin_row(book, reference, kf_xml_get_attribute(names, values, "hidden"), error);
    else if (kf_xml_is_named(element, "si"))
        g_string_truncate(book->text, 0);
    else if (kf_xml_is_named(element, "sheet"))
        add_sheet(book, names, values, error);
}

static void on_end(G_GNUC_UNUSED GMarkupParseContext *context, const char *element, void *data,
                   GError **error)
{
    Book *book = data;
    book->in_text = false;
    book->in_data &= !kf_xml_is_named(element, "sheetData");
    book->in_phonetics &= !kf_xml_is_named(element, "rPh");
    if (book->in_data && kf_xml_is_named(element, "c"))
        end_cell(book, error);
    else if (book->in_data && kf_xml_is_named(element, "row"))
        end_row(book);
    else if (kf_xml_is_named(element, "si"))
        g_ptr_array_add(book->strings, (char *)kf_field_keep(book->text, book->table->texts));
}

static void on_text(G_GNUC_UNUSED GMarkupParseContext *context, const char *text, gsize length,
                    void *data, G_GNUC_UNUSED GError **error)
{
    Book *book = data;
    if (!book->in_text)
        return;
    const char *end = NULL;
    g_utf8_validate_len(text, MIN(length, MAX_TEXT - book->text->len), &end);
    g_string_append_len(book->text, text, end - text);
}

static bool parse_part(Book *book, const char *path, GError **error)
{
    static const GMarkupParser parser = {on_start, on_end, on_text, NULL, NULL};
    return kf_package_parse(book->package, path, &parser, book, error);
}

static bool parse_sheet(Book *book, Sheet sheet, GError **error)
{
    const char *path = g_hash_table_lookup(book->paths, sheet.id);
    KfTable *table = book->table;
    g_array_set_size(table->rows, 0);
    g_array_set_size(table->cells, 0);
    g_free(table->sheet);
    table->sheet = kf_text_dup_excerpt(sheet.name, strchr(sheet.name, '\0'));
    table->n_hidden_rows = book->n_rows_of_numbers = 0;
    book->row = (KfRow){0};
    return path ? parse_part(book, path, error) : kf_package_fail_damaged(error);
}

static Sheet get_sheet(const Book *book, guint index)
{
    return g_array_index(book->sheets, Sheet, index);
}

/* Numbers count hidden sheets too, but only a name chooses one. */
static bool parse_chosen_sheet(Book *book, const char *choice, GError **error)
{
    for (guint i = 0; i < book->sheets->len; i++)
        if (g_ascii_strcasecmp(get_sheet(book, i).name, choice) == 0)
            return parse_sheet(book, get_sheet(book, i), error);
    int32_t number = 0;
    const bool is_number = kf_integer_parse(choice, strchr(choice, '\0'), &number);
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < book->sheets->len; i++) {
        if (get_sheet(book, i).is_hidden)
            continue;
        if (is_number && i + 1 == (guint)number)
            return parse_sheet(book, get_sheet(book, i), error);
        g_string_append_printf(names, names->len ? ", “%s”" : "“%s”", get_sheet(book, i).name);
    }
    return kf_fail(error, KF_ERROR_VALUE, _("The workbook has no sheet “%s”. It shows %s."), choice,
                   names->str);
}

/* A cover with a date on it is passed over, unless no sheet has more. */
static bool parse_likeliest_sheet(Book *book, GError **error)
{
    Sheet best = {0};
    int32_t most = -1;
    for (guint i = 0, n_tried = 0; i < book->sheets->len && n_tried < MAX_SHEETS_TRIED; i++) {
        const Sheet sheet = get_sheet(book, i);
        if (sheet.is_hidden)
            continue;
        n_tried++;
        if (!parse_sheet(book, sheet, error))
            return false;
        if (book->n_rows_of_numbers > 1)
            return true;
        if (book->n_rows_of_numbers > most) {
            best = sheet;
            most = book->n_rows_of_numbers;
        }
    }
    return best.name ? parse_sheet(book, best, error)
                     : kf_fail(error, KF_ERROR_FORMAT, _("Every sheet of the workbook is hidden."));
}

static const char *path_or(GHashTable *paths, const char *type, const char *usual)
{
    const char *path = g_hash_table_lookup(paths, type);
    return path ? path : usual;
}

static bool parse_book(Book *book, const char *sheet, GError **error)
{
    g_autoptr(GHashTable) roots = kf_package_dup_relationships(book->package, "/", error);
    if (!roots)
        return false;
    const char *path = path_or(roots, "/officeDocument", "/xl/workbook.xml");
    if (!g_str_has_suffix(path, ".bin") && !parse_part(book, path, error))
        return false;
    if (book->sheets->len == 0)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("This archive is not an xlsx workbook. Save the table as xlsx or CSV."));
    book->paths = kf_package_dup_relationships(book->package, path, error);
    return book->paths &&
           parse_part(book, path_or(book->paths, "/sharedStrings", "/xl/sharedStrings.xml"),
                      error) &&
           (sheet ? parse_chosen_sheet(book, sheet, error) : parse_likeliest_sheet(book, error));
}

KfTable *kf_xlsx_parse(GBytes *bytes, const char *name, const char *sheet, GError **error)
{
    g_auto(Book) book = {
        .package = kf_package_new(bytes),
        .sheets = g_array_new(FALSE, FALSE, sizeof(Sheet)),
        .strings = g_ptr_array_new(),
        .table = kf_table_new(name, 0),
        .text = g_string_new(NULL),
    };
    if (!parse_book(&book, sheet, error)) {
        kf_error_locate(error, name, 0);
        return NULL;
    }
    kf_table_find_decimal_mark(book.table);
    return g_steal_pointer(&book.table);
}
