#include "io/table/columns.h"

#include "base/i18n.h"
#include "base/number.h"
#include "io/file/text.h"
#include "io/table/frame.h"

#include <math.h>
#include <string.h>

enum {
    MAX_LISTED = 12,
    FEWEST_BINS_IN_A_ROW = 6,
};

/* The Statoil format of pore networks, which pnextract writes, has fixed columns and no header. */
static const struct {
    const char *ending;
    int32_t count;
    const char *headers[8];
} networks[] = {
    {"node2.dat", 5, {"index", "volume (m³)", "radius (m)", "shape factor", "clay volume (m³)"}},
    {"link1.dat",
     6,
     {"index", "pore 1 index", "pore 2 index", "throat radius (m)", "shape factor",
      "total length (m)"}},
    {"link2.dat",
     8,
     {"index", "pore 1 index", "pore 2 index", "pore 1 length (m)", "pore 2 length (m)",
      "throat length (m)", "throat volume (m³)", "clay volume (m³)"}},
};

static char *dup_letter(int32_t column)
{
    GString *letter = g_string_new(NULL);
    for (column++; column > 0; column = (column - 1) / 26)
        g_string_prepend_c(letter, (char)('A' + (column - 1) % 26));
    return g_string_free(letter, FALSE);
}

static char *dup_header(const KfColumns *columns, const KfTableFrame *frame, int32_t column)
{
    const KfTable *table = columns->table;
    g_autofree char *file = g_ascii_strdown(table->name, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(networks) && frame->names.n_cells == 0; i++)
        if (g_str_has_suffix(file, networks[i].ending) && columns->count == networks[i].count)
            return g_strdup(networks[i].headers[column]);
    const char *name = kf_table_get_field(table, &frame->names, column - frame->indent);
    const char *unit = kf_table_get_field(table, &frame->units, column - frame->indent);
    const bool is_bare = *name && *unit && !strpbrk(unit, "([");
    return g_strstrip(g_strdup_printf(is_bare ? "%s (%s)" : "%s %s", name, unit));
}

static void describe_column(KfColumns *columns, const KfTableFrame *frame, int32_t index)
{
    const KfTable *table = columns->table;
    KfColumn *column = &columns->at[index];
    g_autofree char *header = dup_header(columns, frame, index);
    column->letter = dup_letter(index);
    column->title =
        *header ? kf_text_dup_excerpt(header, strchr(header, '\0')) : g_strdup(column->letter);
    column->has_header = *header != '\0';
    column->heading = *header ? kf_heading_read(header) : (KfHeading){.factor = 1};
    columns->has_header |= column->has_header;

    guint n_ranges = 0;
    const guint n_sampled = MIN(table->rows->len, KF_ROWS_TO_SAMPLE);
    for (guint i = 0; i < n_sampled; i++) {
        const char *text = kf_table_get_field(table, kf_table_get_row(table, i), index);
        g_auto(GStrv) ends = kf_field_is_number(text) ? NULL : kf_field_split_range(text);
        n_ranges += ends != NULL;
        column->has_numbers |= kf_field_is_measurement(text) ||
                               (column->has_header && text == kf_field_uncalculated());
    }
    KfHeading *heading = &column->heading;
    column->has_ranges = 2 * n_ranges > n_sampled;
    heading->is_bin |= column->has_ranges;
    if (column->has_ranges && (!column->has_header || heading->role == KF_COLUMN_PHASE))
        heading->role = KF_COLUMN_SIZE;
}

/* Whether each number exceeds the one before by the same factor, to a tenth, or the same amount. A
 * row that merely numbers the columns does not count. */
static bool are_bin_edges(const double *numbers, int32_t count)
{
    const double even_tolerance = 1e-3, geometric_tolerance = 0.1;
    bool is_geometric = numbers[0] > 0, is_even = numbers[1] - numbers[0] != 1;
    for (int32_t i = 1; i < count; i++) {
        if (numbers[i] <= numbers[i - 1])
            return false;
        is_even &= fabs(numbers[i] - numbers[i - 1] - (numbers[1] - numbers[0])) <=
                   even_tolerance * (numbers[1] - numbers[0]);
        is_geometric = is_geometric &&
                       fabs(log(numbers[i] / numbers[i - 1]) / log(numbers[1] / numbers[0]) - 1) <
                           geometric_tolerance;
    }
    return is_even || is_geometric;
}

/* Laser granulometers write the sizes along the first row, and a row of shares for each sample. */
static bool has_sizes_along_row(const KfTable *table)
{
    const KfRow *row = kf_table_get_row(table, 0);
    double numbers[KF_MAX_COLUMNS];
    int32_t count = 0;
    for (int32_t i = 0; i < MIN(row->n_fields, KF_MAX_COLUMNS); i++)
        count += kf_field_is_number(kf_table_get_field(table, row, i)) &&
                 kf_table_read_number(table, row, i, &numbers[count], NULL);
    return table->rows->len > 1 && count >= FEWEST_BINS_IN_A_ROW && are_bin_edges(numbers, count);
}

static bool check_frame(const KfColumns *columns, const KfTableFrame *frame, GError **error)
{
    const KfTable *table = columns->table;
    const KfRow *split = kf_table_find_split(table, &frame->names, 0);
    if (table->rows->len == 0)
        return kf_fail_at(error, table->name, 0,
                          frame->has_faulty_values
                              ? _("The table holds no plain numbers. A unit belongs in the header.")
                              : _("The table holds no numbers."));
    if (has_sizes_along_row(table))
        return kf_fail_at(error, table->name, kf_table_get_row(table, 0)->line,
                          _("The sizes run along this row. Turn the rows into columns, as a "
                            "spreadsheet does with Paste Special and Transpose, and keep the sizes "
                            "and the shares of one sample."));
    if (g_str_has_suffix(table->name, "node1.dat") && frame->names.n_cells == 0)
        return kf_fail_at(error, table->name, 0,
                          _("This file of a pore network holds the places of its pores. Their "
                            "sizes are in the file that ends in node2.dat."));
    if (split)
        return kf_table_reject_split(table, split, error);
    if (table->delimiter == ' ' && frame->names.n_cells > 0 &&
        frame->names.n_fields + frame->indent != columns->count)
        return kf_fail_at(error, table->name, frame->names.line,
                          _("This line does not have one heading for each column below it. Put "
                            "two spaces between headings, or a # before a title."));
    return true;
}

static void note_empty_columns(KfColumns *columns, const KfTableFrame *frame)
{
    for (int32_t i = 0; i < MIN(frame->names.n_fields, KF_MAX_COLUMNS); i++) {
        const char *name = kf_table_get_field(columns->table, &frame->names, i);
        const int32_t column = i + frame->indent;
        if (!*name || frame->names.n_cells == 1 ||
            (column < columns->count && columns->at[column].has_numbers))
            continue;
        const KfColumnRole role = kf_heading_read(name).role;
        g_autofree char *title = kf_text_dup_excerpt(name, strchr(name, '\0'));
        if (role >= KF_COLUMN_VOLUME && role <= KF_COLUMN_DENSITY)
            kf_columns_note(columns, _("“%s” holds no numbers."), title);
    }
}

static KfColumns *columns_new(KfTable *table, const KfTableFrame *frame)
{
    KfColumns *columns = g_new(KfColumns, 1);
    *columns = (KfColumns){.table = table, .notes = g_string_new(NULL)};
    for (guint i = 0; i < MIN(table->rows->len, KF_ROWS_TO_SAMPLE); i++)
        columns->count =
            MAX(columns->count, MIN(kf_table_get_row(table, i)->n_fields, KF_MAX_COLUMNS));
    columns->at = g_new0(KfColumn, columns->count);
    for (int32_t i = 0; i < columns->count; i++)
        describe_column(columns, frame, i);

    if (table->sheet)
        kf_columns_note(columns, _("The sheet is “%s”."), table->sheet);
    note_empty_columns(columns, frame);
    if (table->n_hidden_rows > 0)
        kf_columns_note(columns,
                        ngettext("%d hidden row is read too.", "%d hidden rows are read too.",
                                 table->n_hidden_rows),
                        table->n_hidden_rows);
    if (frame->n_summaries > 0)
        kf_columns_note(columns,
                        ngettext("%d row of totals or statistics is left out.",
                                 "%d rows of totals or statistics are left out.",
                                 frame->n_summaries),
                        frame->n_summaries);
    return columns;
}

KfColumns *kf_columns_parse(GBytes *bytes, const char *name, const char *sheet, GError **error)
{
    KfTable *table = kf_table_parse_any(bytes, name, sheet, error);
    if (!table)
        return NULL;
    KfTableFrame frame = kf_table_frame_take(table);
    /* In a single column of numbers such as 1,5 the comma is no delimiter, as its header shows. */
    if (frame.names.width == 1 && kf_table_find_split(table, &frame.names, 0)) {
        kf_table_free(table);
        table = kf_table_parse(bytes, name, '\t', error);
        if (!table)
            return NULL;
        frame = kf_table_frame_take(table);
    }
    g_autoptr(KfColumns) columns = columns_new(table, &frame);
    if (check_frame(columns, &frame, error))
        return g_steal_pointer(&columns);
    kf_table_name_sheet(table, error);
    return NULL;
}

void kf_columns_free(KfColumns *columns)
{
    if (!columns)
        return;
    for (int32_t i = 0; i < columns->count; i++) {
        g_free(columns->at[i].letter);
        g_free(columns->at[i].title);
    }
    g_free(columns->at);
    g_string_free(columns->notes, TRUE);
    kf_table_free(columns->table);
    g_free(columns);
}

char *kf_columns_dup_titles(const KfColumns *columns, const bool *is_marked, int most)
{
    g_autoptr(GString) list = g_string_new(NULL);
    int count = 0;
    for (int32_t i = 0; i < columns->count; i++)
        if (is_marked[i] && count++ < most)
            g_string_append_printf(list, list->len ? ", “%s”" : "“%s”", columns->at[i].title);
    return count > most ? g_strdup_printf(_("%s and %d more"), list->str, count - most)
                        : g_strdup(list->str);
}

bool kf_columns_ask(const KfColumns *columns, KfSizesErrorCode hint, GError **error,
                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *question = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    bool has_numbers[KF_MAX_COLUMNS] = {false};
    for (int32_t i = 0; i < columns->count; i++)
        has_numbers[i] = columns->at[i].has_numbers;
    g_autofree char *titles = kf_columns_dup_titles(columns, has_numbers, MAX_LISTED);
    if (hint == KF_SIZES_ERROR_COLUMN)
        g_set_error(error, KF_SIZES_ERROR, (int)hint, _("%s: %s The columns of numbers are %s."),
                    columns->table->name, question, titles);
    else
        g_set_error(error, KF_SIZES_ERROR, (int)hint, "%s: %s", columns->table->name, question);
    return false;
}

void kf_columns_note(KfColumns *columns, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_append_c(columns->notes, ' ');
    g_string_append_vprintf(columns->notes, format, arguments);
    va_end(arguments);
}

bool kf_columns_find_unit(const KfColumns *columns, int32_t column, bool is_volume,
                          const KfSizeHints *hints, double *unit, GError **error)
{
    const KfHeading *own = &columns->at[column].heading;
    const char *title = columns->at[column].title;
    if (own->unit == KF_UNIT_FOREIGN || own->unit == KF_UNIT_PER_MASS)
        return kf_fail_at(error, columns->table->name, 0, _("The unit of “%s” is no unit of size."),
                          title);
    if (hints->unit > 0) {
        *unit = hints->unit;
        return true;
    }
    const bool in_voxels = hints->in_voxels || own->unit == KF_UNIT_VOXELS;
    if (in_voxels && hints->voxel == 0)
        return kf_columns_ask(columns, KF_SIZES_ERROR_VOXEL, error,
                              _("“%s” is given in voxels, so the side of a voxel is needed."),
                              title);
    if (!in_voxels && own->unit == KF_UNIT_UNKNOWN)
        return kf_columns_ask(columns, KF_SIZES_ERROR_UNIT, error,
                              _("The unit of “%s” is not known."), title);
    if (!in_voxels && (own->unit == KF_UNIT_AREA || (own->unit == KF_UNIT_VOLUME && !is_volume)))
        return kf_columns_ask(columns, KF_SIZES_ERROR_UNIT, error,
                              is_volume ? _("The unit of “%s” is not one of volume.")
                                        : _("The unit of “%s” is not one of length."),
                              title);
    *unit = own->length > 0 ? own->length : 1e-6;
    if (in_voxels)
        *unit = hints->voxel;
    *unit *= is_volume ? cbrt(own->factor) : own->factor;
    return true;
}

static bool read_end(const KfColumns *columns, guint row, int32_t column, bool is_upper,
                     double *value, GError **error)
{
    const KfTable *table = columns->table;
    const KfRow *fields = kf_table_get_row(table, row);
    const char *text = kf_table_get_field(table, fields, column);
    *value = NAN;
    if (!*text)
        return true;
    if (columns->at[column].has_ranges) {
        g_auto(GStrv) ends = kf_field_split_range(text);
        return ends ? kf_table_read_piece(table, fields, ends[is_upper], value, error)
                    : kf_table_reject(table, fields, column,
                                      _("“%s” is not a bin with two edges, such as 20-40."), error);
    }
    g_autofree char *percentage =
        g_str_has_suffix(text, "%") ? g_strndup(text, strlen(text) - 1) : NULL;
    if (!(percentage && kf_number_parse_typed(percentage, value)) &&
        !kf_table_read_number(table, fields, column, value, error))
        return false;
    return *value >= 0 || columns->at[column].heading.is_logarithm ||
           kf_table_reject(table, fields, column, _("“%s” is negative."), error);
}

bool kf_columns_read(const KfColumns *columns, guint row, int32_t column, double *value,
                     GError **error)
{
    return read_end(columns, row, column, false, value, error);
}

bool kf_columns_read_upper(const KfColumns *columns, guint row, int32_t column, double *value,
                           GError **error)
{
    return read_end(columns, row, column, true, value, error);
}
