#include "io/table/columns.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/file/zip.h"
#include "io/table/xlsx.h"

#include <math.h>
#include <string.h>

enum {
    MAX_COLUMNS = 1000,
    MAX_LISTED = 12,
    ROWS_TO_SAMPLE = 100,
};

/* Patterns for a header in lower case, in which "³" has become "3". The first that fits decides. */
#define WORD(words) "(?<![a-zμ])(" words ")(?![a-z])"

static const struct {
    const char *pattern;
    KfColumnRole role;
} roles[] = {
    {"(?<![a-z])[ck]um|" WORD("cdf|cpf|finer|passing|percentile|quantile"), KF_COLUMN_CUMULATIVE},
    {WORD("voxels? ?count|(no|nr|number)\\.? of voxels|n ?voxels"), KF_COLUMN_VOLUME},
    {"^(no|nr|number|#)\\.? of ", KF_COLUMN_FREQUENCY},
    {WORD("index|id|label|no|nr|rank|(pore|void|grain|particle|object) ?number") "|^#$",
     KF_COLUMN_INDEX},
    {WORD("phase|type|kind|class|material") "$", KF_COLUMN_PHASE},
    {"freq|prob|fraction|percent|%|häufigkeit|" WORD(
         "counts?|share|pdf|anzahl") "|^(number|n|p)\\b",
     KF_COLUMN_FREQUENCY},
    {WORD("bins? ?cent(re|er)s?"), KF_COLUMN_SIZE},
    {"area|surface|ratio|centr|bary|bounding|convex|angle|orient|perim|dist(?!r)|posi|^[xyz]\\b",
     KF_COLUMN_UNRELATED},
    {"length|breadth|width|thickness|extent|longest|largest|intermediate|shortest|smallest|major|"
     "minor|feret|^[lis](?![a-z])",
     KF_COLUMN_EXTENT},
    {"diam|durchmesser|^(d|esd|ecd|deq)(?![a-z])", KF_COLUMN_DIAMETER},
    {"radius|radii|^r(?![a-z])", KF_COLUMN_RADIUS},
    {"volum|" WORD("vol") "|^v(?![a-z])", KF_COLUMN_VOLUME},
    {WORD("sizes?|bins?|from|to|lower|upper"), KF_COLUMN_SIZE},
};

static const struct {
    const char *pattern;
    double metres;
} units[] = {
    {WORD("nm|nanomet(er|re)s?"), 1e-9},  {WORD("[uμ]m|microns?|micromet(er|re)s?"), 1e-6},
    {WORD("mm|millimet(er|re)s?"), 1e-3}, {WORD("cm|centimet(er|re)s?"), 1e-2},
    {WORD("m|met(er|re)s?"), 1},
};

static bool matches(const char *text, const char *pattern)
{
    return g_regex_match_simple(pattern, text, 0, 0);
}

/* Lower case, with superscripts as digits, the micro sign as mu, and underscores as spaces. */
static char *fold(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)MIN(strlen(text), 200));
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    return g_strdelimit(g_utf8_strdown(normal, -1), "_", ' ');
}

/* The power of ten in a header such as "Volume (10^6 µm³)", or 1. */
static double find_factor(const char *header)
{
    g_autoptr(GRegex) regex =
        g_regex_new("[(\\[ x×*](?:10\\^?|1e\\+?)(-|−)?([1-9]\\d?) ?[nuμmc]?m", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, header, 0, &match))
        return 1;
    g_autofree char *sign = g_match_info_fetch(match, 1);
    g_autofree char *digits = g_match_info_fetch(match, 2);
    return pow(10, g_ascii_strtod(digits, NULL) * (*sign ? -1 : 1));
}

static void read_header(const char *text, KfColumn *column)
{
    g_autofree char *header = fold(text);
    for (size_t i = G_N_ELEMENTS(roles); i-- > 0;)
        if (matches(header, roles[i].pattern))
            column->role = roles[i].role;
    for (size_t i = 0; i < G_N_ELEMENTS(units) && column->unit == 0; i++)
        if (matches(header, units[i].pattern))
            column->unit = units[i].metres;
    column->in_voxels = column->unit == 0 && matches(header, "voxel|pixel|" WORD("px|vox"));
    column->is_cubic = matches(header, "(m|microns?|pixels?) ?(\\^|\\*\\*)?3|cubic");
    column->by_volume = matches(header, WORD("vol|volume"));
    column->is_count = matches(header, WORD("counts?|number|n|no|nr|anzahl"));
    column->is_lower = matches(header, WORD("from|lower|low|start|min|left"));
    column->is_upper = matches(header, WORD("to|upper|high|end|max|right"));
    if (column->is_cubic && (column->role == KF_COLUMN_OTHER || column->role == KF_COLUMN_SIZE))
        column->role = KF_COLUMN_VOLUME;
    if (column->unit > 0 && column->role == KF_COLUMN_OTHER && !matches(header, "m ?\\^?2"))
        column->role = KF_COLUMN_SIZE;
    const double factor = find_factor(header);
    column->unit *= column->role == KF_COLUMN_VOLUME ? cbrt(factor) : factor;
}

/* Also true of a number that is ambiguous, which is reported when it is read. */
static bool looks_like_number(const char *text)
{
    return text[strspn(text, "0123456789+-.,eE' %")] == '\0' && strpbrk(text, "0123456789");
}

static int32_t count_numbers(const KfTable *table, guint index)
{
    const KfRow *row = kf_table_get_row(table, index);
    int32_t count = 0;
    for (int32_t column = 0; column < row->n_fields; column++)
        count += looks_like_number(kf_table_get_field(table, row, column));
    return count;
}

static bool row_begins_with(const KfTable *table, guint index, const char *pattern)
{
    g_autofree char *first = fold(kf_table_get_field(table, kf_table_get_row(table, index), 0));
    return matches(first, pattern);
}

static bool is_summary(const KfTable *table, guint index)
{
    return row_begins_with(
        table, index,
        "^(total|sum|mean|average|median|min|max|minimum|maximum|sd|std|stdev|count)(?![a-z0-9])");
}

static bool names_a_measure(const KfTable *table, guint index)
{
    const KfRow *row = kf_table_get_row(table, index);
    for (int32_t i = 0; i < MIN(row->n_fields, MAX_COLUMNS); i++) {
        KfColumn column = {0};
        read_header(kf_table_get_field(table, row, i), &column);
        if (column.role > KF_COLUMN_UNRELATED)
            return true;
    }
    return false;
}

/* The data begin at the first number, unless that is in a preamble, such as "Voxel size, 3", with a
 * header further down. */
static void find_data(KfColumns *columns)
{
    const KfTable *table = columns->table;
    columns->end = table->rows->len;
    while (columns->first < columns->end && count_numbers(table, columns->first) == 0)
        columns->first++;
    for (guint i = columns->first; i + 1 < MIN(columns->end, ROWS_TO_SAMPLE); i++) {
        const bool has_numbers = count_numbers(table, i) > 0;
        if (has_numbers && row_begins_with(table, i, "^[-+.,]?\\d|^$"))
            break;
        if (!has_numbers && count_numbers(table, i + 1) > 0 && names_a_measure(table, i))
            columns->first = i + 1;
    }
    while (columns->end > columns->first && is_summary(table, columns->end - 1))
        columns->end--;
    columns->has_header = columns->first > 0;
}

static char *dup_letter(int32_t column)
{
    GString *letter = g_string_new(NULL);
    for (column++; column > 0; column = (column - 1) / 26)
        g_string_prepend_c(letter, (char)('A' + (column - 1) % 26));
    return g_string_free(letter, FALSE);
}

/* Whether the row above the data gives nothing but units, for a header above it. */
static bool has_row_of_units(const KfColumns *columns)
{
    if (columns->first < 2)
        return false;
    const KfRow *row = kf_table_get_row(columns->table, columns->first - 1);
    for (int32_t i = 0; i < MIN(row->n_fields, MAX_COLUMNS); i++) {
        g_autofree char *text = fold(kf_table_get_field(columns->table, row, i));
        if (!matches(text, "^[(\\[]?([nuμmc]?m\\^?[23]?|voxels?|%|-|)[)\\]]?$"))
            return false;
    }
    return true;
}

static char *dup_header(const KfColumns *columns, bool has_units, int32_t column)
{
    const KfTable *table = columns->table;
    if (!columns->has_header)
        return g_strdup("");
    const char *last =
        kf_table_get_field(table, kf_table_get_row(table, columns->first - 1), column);
    const char *above =
        has_units ? kf_table_get_field(table, kf_table_get_row(table, columns->first - 2), column)
                  : "";
    return g_strstrip(g_strjoin(" ", above, last, NULL));
}

static void describe_columns(KfColumns *columns)
{
    const KfTable *table = columns->table;
    const guint end = MIN(columns->end, columns->first + ROWS_TO_SAMPLE);
    for (guint i = columns->first; i < end; i++)
        columns->count =
            MAX(columns->count, MIN(kf_table_get_row(table, i)->n_fields, MAX_COLUMNS));
    columns->at = g_new0(KfColumn, columns->count);
    const bool has_units = has_row_of_units(columns);
    for (int32_t c = 0; c < columns->count; c++) {
        KfColumn *column = &columns->at[c];
        g_autofree char *header = dup_header(columns, has_units, c);
        column->title = *header ? kf_text_dup_excerpt(header, strchr(header, '\0')) : dup_letter(c);
        column->has_header = *header != '\0';
        if (*header)
            read_header(header, column);
        for (guint i = columns->first; i < end; i++)
            column->has_numbers |=
                looks_like_number(kf_table_get_field(table, kf_table_get_row(table, i), c));
    }
}

/* In a single column of numbers such as 1,5 the comma is no delimiter, as its header shows. */
static bool has_decimal_commas(const KfColumns *columns)
{
    const KfTable *table = columns->table;
    if (table->delimiter != ',' || table->decimal_mark == '.' || !columns->has_header ||
        kf_table_get_row(table, columns->first - 1)->n_fields > 1)
        return false;
    for (guint i = columns->first; i < columns->end; i++)
        if (kf_table_get_row(table, i)->n_fields > 1)
            return true;
    return false;
}

static KfColumns *columns_new(KfTable *table)
{
    if (!table)
        return NULL;
    KfColumns *columns = g_new0(KfColumns, 1);
    columns->table = table;
    find_data(columns);
    describe_columns(columns);
    return columns;
}

static KfColumns *parse_text(GBytes *bytes, const char *name, GError **error)
{
    if (g_bytes_get_size(bytes) > 4 &&
        !memcmp(g_bytes_get_data(bytes, NULL), "\xd0\xcf\x11\xe0", 4)) {
        kf_fail_at(error, name, 0,
                   _("This is an old or protected Excel workbook. Save it as xlsx or CSV."));
        return NULL;
    }
    g_autoptr(KfColumns) columns = columns_new(kf_table_parse(bytes, name, 0, error));
    if (columns && has_decimal_commas(columns))
        return columns_new(kf_table_parse(bytes, name, '\t', error));
    return g_steal_pointer(&columns);
}

KfColumns *kf_columns_parse(GBytes *bytes, const char *name, const char *sheet, GError **error)
{
    g_autoptr(KfColumns) columns = kf_zip_recognise(bytes)
                                       ? columns_new(kf_xlsx_parse(bytes, name, sheet, error))
                                       : parse_text(bytes, name, error);
    if (columns && columns->first == columns->end) {
        kf_fail_at(error, name, 0, _("The table holds no numbers."));
        return NULL;
    }
    return g_steal_pointer(&columns);
}

void kf_columns_free(KfColumns *columns)
{
    for (int32_t i = 0; i < columns->count; i++)
        g_free(columns->at[i].title);
    g_free(columns->at);
    kf_table_free(columns->table);
    g_free(columns);
}

int32_t kf_columns_find_role(const KfColumns *columns, KfColumnRole role)
{
    for (int32_t i = 0; i < columns->count; i++)
        if (columns->at[i].role == role && columns->at[i].has_numbers == (role != KF_COLUMN_PHASE))
            return i;
    return -1;
}

bool kf_columns_ask(const KfColumns *columns, const char *question, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int32_t i = 0, listed = 0; i < columns->count && listed < MAX_LISTED; i++)
        if (columns->at[i].has_numbers)
            g_string_append_printf(list, listed++ ? ", “%s”" : "“%s”", columns->at[i].title);
    g_set_error(error, KF_SIZES_ERROR, KF_SIZES_ERROR_COLUMN,
                _("%s: %s The columns of numbers are %s."), columns->table->name, question,
                list->str);
    return false;
}

static bool is_called(const KfColumns *columns, int32_t column, const char *choice, int way)
{
    g_autofree char *title = fold(columns->at[column].title);
    g_autofree char *letter = dup_letter(column);
    g_autofree char *number = g_strdup_printf("%d", column + 1);
    if (way == 0)
        return g_str_equal(title, choice);
    if (way == 1)
        return g_ascii_strcasecmp(letter, choice) == 0 || g_str_equal(number, choice);
    return g_str_has_prefix(title, choice);
}

int32_t kf_columns_choose(const KfColumns *columns, const char *choice, GError **error)
{
    g_autofree char *folded = g_strstrip(fold(choice));
    for (int way = 0; way < 3; way++)
        for (int32_t i = 0; i < columns->count; i++)
            if (columns->at[i].has_numbers && is_called(columns, i, folded, way))
                return i;
    g_autofree char *question = g_strdup_printf(_("There is no column “%s” of numbers."), choice);
    kf_columns_ask(columns, question, error);
    return -1;
}

bool kf_columns_find_unit(const KfColumns *columns, int32_t column, const KfSizeHints *hints,
                          double *unit, GError **error)
{
    const KfColumn *own = &columns->at[column];
    *unit = own->in_voxels ? hints->voxel : own->unit;
    if (hints->unit > 0)
        *unit = hints->unit;
    if (*unit == 0 && own->in_voxels) {
        g_set_error(error, KF_SIZES_ERROR, KF_SIZES_ERROR_VOXEL,
                    _("%s: “%s” is given in voxels, so the side of a voxel is needed."),
                    columns->table->name, own->title);
        return false;
    }
    if (*unit == 0)
        *unit = 1e-6;
    return true;
}

bool kf_columns_read(const KfColumns *columns, guint row, int32_t column, double *value,
                     GError **error)
{
    const KfTable *table = columns->table;
    const KfRow *fields = kf_table_get_row(table, row);
    const char *text = kf_table_get_field(table, fields, column);
    g_autofree char *percentage =
        g_str_has_suffix(text, "%") ? g_strndup(text, strlen(text) - 1) : NULL;
    *value = NAN;
    if (!*text)
        return true;
    if (!(percentage && kf_number_parse_typed(percentage, value)) &&
        !kf_table_read_number(table, fields, column, value, error))
        return false;
    return *value >= 0 || kf_table_reject(table, fields, column, _("“%s” is negative."), error);
}
