#include "io/table/sizes.h"

#include "base/i18n.h"
#include "base/units.h"
#include "io/file/text.h"
#include "io/table/columns.h"

#include <math.h>
#include <stdlib.h>

G_DEFINE_QUARK(kf - sizes - error, kf_sizes_error)

enum {
    LONGEST_CHANCE_RUN = 5 /* more values than this do not rise steadily by chance */
};

typedef struct {
    double size, upper; /* as written; `upper` is the far edge of a bin, where the table has one */
    double weight;
} Entry;

typedef struct {
    const KfColumns *columns;
    const KfSizeHints *hints;
    int32_t size, upper, weight; /* columns, or −1 */
    KfSizeTable *result;
    GError **error;
} Reader;

static bool is_size(const KfColumn *column)
{
    return column->role >= KF_COLUMN_VOLUME && column->role <= KF_COLUMN_SIZE;
}

/* How the numbers of a column run. */
typedef struct {
    bool counts_rows, rises, falls, is_whole;
    double first, last, sum;
    int32_t count;
} Trend;

static Trend trend_of(const KfColumns *columns, int32_t column)
{
    Trend trend = {true, true, true, true, 0, 0, 0, 0};
    for (guint row = columns->first; row < columns->end; row++) {
        double value = 0;
        if (!kf_columns_read(columns, row, column, &value, NULL) || isnan(value))
            continue;
        trend.counts_rows &= trend.count == 0 ? value <= 1 : value == trend.last + 1;
        trend.rises &= value >= trend.last;
        trend.falls &= trend.count == 0 || value <= trend.last;
        trend.first = trend.count == 0 ? value : trend.first;
        trend.is_whole &= value == floor(value);
        trend.last = value;
        trend.sum += value;
        trend.count++;
    }
    trend.counts_rows &= trend.count > 1 && trend.is_whole;
    return trend;
}

static bool is_about(double value, double expected)
{
    return fabs(value - expected) <= 0.02 * expected;
}

/* Whether it runs steadily up to 1 or 100, or down from there. */
static bool ends_as_probability(Trend trend)
{
    const double top = fmax(trend.first, trend.last);
    return (trend.rises != trend.falls) && (is_about(top, 1) || top == 100);
}

/* A column of numbers that no header explains, and that does not merely number the rows. */
static int32_t next_unnamed(const KfColumns *columns, int32_t after)
{
    for (int32_t i = after + 1; i < columns->count; i++)
        if (columns->at[i].has_numbers && columns->at[i].role == KF_COLUMN_OTHER &&
            (columns->count == 1 || !trend_of(columns, i).counts_rows))
            return i;
    return -1;
}

/* Of two columns of one quantity, that in real units is taken before that in voxels. Otherwise they
 * are the edges of bins, or a question for the user. */
static bool take_named(Reader *reader, int32_t first)
{
    const KfColumns *columns = reader->columns;
    reader->size = first;
    for (int32_t i = first + 1; i < columns->count; i++) {
        if (columns->at[i].role != columns->at[first].role || !columns->at[i].has_numbers)
            continue;
        if (columns->at[reader->size].in_voxels != columns->at[i].in_voxels)
            reader->size = columns->at[i].in_voxels ? reader->size : i;
        else if (columns->at[first].is_lower && columns->at[i].is_upper)
            reader->upper = i;
        else
            return kf_columns_ask(columns, _("Several columns could hold the sizes."),
                                  reader->error);
    }
    return true;
}

static bool choose_size_column(Reader *reader)
{
    const KfColumns *columns = reader->columns;
    if (reader->hints->column) {
        reader->size = kf_columns_choose(columns, reader->hints->column, reader->error);
        return reader->size >= 0;
    }
    const int asked = KF_COLUMN_VOLUME + MAX((int)reader->hints->quantity - KF_QUANTITY_VOLUME, 0);
    const KfColumnRole wanted[] = {asked, KF_COLUMN_VOLUME, KF_COLUMN_DIAMETER, KF_COLUMN_RADIUS,
                                   KF_COLUMN_SIZE};
    for (size_t i = 0; i < G_N_ELEMENTS(wanted); i++)
        if (kf_columns_find_role(columns, wanted[i]) >= 0)
            return take_named(reader, kf_columns_find_role(columns, wanted[i]));

    reader->size = next_unnamed(columns, -1);
    const int32_t other = next_unnamed(columns, reader->size);
    if (other >= 0 && ends_as_probability(trend_of(columns, reader->size)) &&
        !ends_as_probability(trend_of(columns, other))) {
        reader->weight = reader->size;
        reader->size = other;
    }
    const bool is_plain = !columns->has_header || (other < 0 && columns->count <= 2);
    return (reader->size >= 0 && is_plain) ||
           kf_columns_ask(columns, _("No header names a volume or a diameter."), reader->error);
}

static bool ask_form(const Reader *reader, const char *question)
{
    g_set_error(reader->error, KF_SIZES_ERROR, KF_SIZES_ERROR_FORM, "%s: %s",
                reader->columns->table->name, question);
    return false;
}

/* Where no header explains the numbers beside the sizes, only they can tell what they are. */
static bool guess_form(Reader *reader)
{
    const Trend trend = trend_of(reader->columns, reader->weight);
    const Trend sizes = trend_of(reader->columns, reader->size);
    const bool are_sorted = sizes.rises || sizes.falls;
    const bool has_header = reader->columns->at[reader->weight].has_header;
    if (are_sorted && ends_as_probability(trend) &&
        (!has_header || trend.count > LONGEST_CHANCE_RUN))
        reader->result->form = KF_FORM_CUMULATIVE;
    else if (are_sorted && !has_header && (is_about(trend.sum, 1) || trend.sum == 100))
        reader->result->form = KF_FORM_HISTOGRAM;
    else if (reader->hints->column || has_header)
        reader->result->form = KF_FORM_LIST;
    else
        return ask_form(reader,
                        _("Without a header, the second column could hold counts, decimals after a "
                          "comma, or nothing that matters. Add a header, or say whether this is a "
                          "list, a cumulative curve or a histogram."));
    return true;
}

/* Whether each frequency is just its row's share of the volume, as Avizo adds to a list. */
static bool is_proportional(const Reader *reader)
{
    const KfColumns *columns = reader->columns;
    const double ratio =
        trend_of(columns, reader->weight).sum / trend_of(columns, reader->size).sum;
    for (guint row = columns->first; row < columns->end; row++) {
        double size = 0;
        double weight = 0;
        if (!kf_columns_read(columns, row, reader->size, &size, NULL) ||
            !kf_columns_read(columns, row, reader->weight, &weight, NULL) ||
            !is_about(weight, size * ratio))
            return false;
    }
    return true;
}

/* Headers such as "Probability" and "Number" can mean several things. */
static KfTableForm form_of_frequencies(const Reader *reader)
{
    const KfColumn *column = &reader->columns->at[reader->weight];
    const Trend trend = trend_of(reader->columns, reader->weight);
    const Trend sizes = trend_of(reader->columns, reader->size);
    const bool describes_voids = !sizes.rises && !sizes.falls && reader->columns->count > 2;
    if (describes_voids || (trend.counts_rows && trend.count > LONGEST_CHANCE_RUN) ||
        (column->by_volume && is_proportional(reader)))
        return KF_FORM_LIST;
    const bool exceeds_whole = trend.sum > 1.02 * fmax(trend.first, trend.last);
    return ends_as_probability(trend) && exceeds_whole && !column->is_count ? KF_FORM_CUMULATIVE
                                                                            : KF_FORM_HISTOGRAM;
}

static bool choose_form(Reader *reader)
{
    const KfColumns *columns = reader->columns;
    const int32_t cumulative = kf_columns_find_role(columns, KF_COLUMN_CUMULATIVE);
    const int32_t frequency = kf_columns_find_role(columns, KF_COLUMN_FREQUENCY);
    KfTableForm *form = &reader->result->form;
    *form = reader->hints->form;
    if (cumulative >= 0 || frequency >= 0) {
        const bool counts = frequency >= 0 && (cumulative < 0 || *form == KF_FORM_HISTOGRAM);
        reader->weight = counts ? frequency : cumulative;
        if (*form == KF_FORM_AUTO)
            *form = counts ? form_of_frequencies(reader) : KF_FORM_CUMULATIVE;
        return true;
    }
    if (reader->weight < 0)
        reader->weight = next_unnamed(columns, reader->size);
    if (*form != KF_FORM_AUTO)
        return *form == KF_FORM_LIST || reader->weight >= 0 ||
               ask_form(reader, _("There is no column of frequencies beside the sizes."));
    *form = KF_FORM_LIST;
    return reader->weight < 0 || guess_form(reader);
}

static bool choose_measure(Reader *reader)
{
    const KfColumn *column = &reader->columns->at[reader->size];
    KfSizeTable *result = reader->result;
    const bool is_named = is_size(column) && column->role != KF_COLUMN_SIZE;
    const bool is_length = column->role == KF_COLUMN_EXTENT || column->unit > 0;
    result->column = g_strdup(column->title);
    result->quantity = reader->hints->quantity;
    result->quantity_is_assumed = result->quantity == KF_QUANTITY_AUTO && !is_named;
    result->unit_is_assumed = reader->hints->unit == 0 && column->unit == 0 && !column->in_voxels;
    if (result->quantity_is_assumed)
        result->quantity = is_length ? KF_QUANTITY_DIAMETER : KF_QUANTITY_VOLUME;
    else if (result->quantity == KF_QUANTITY_AUTO)
        result->quantity = (KfQuantity)(KF_QUANTITY_VOLUME + column->role - KF_COLUMN_VOLUME);
    return kf_columns_find_unit(reader->columns, reader->size, reader->hints, &result->unit,
                                reader->error);
}

static double volume_of(const KfSizeTable *sizes, double size)
{
    if (sizes->quantity == KF_QUANTITY_VOLUME)
        return size * sizes->unit * sizes->unit * sizes->unit;
    return kf_sphere_volume(size * sizes->unit * (sizes->quantity == KF_QUANTITY_RADIUS ? 2 : 1));
}

static bool read_entry(const Reader *reader, guint row, GArray *entries)
{
    const KfColumns *columns = reader->columns;
    const bool is_list = reader->result->form == KF_FORM_LIST;
    const KfRow *fields = kf_table_get_row(columns->table, row);
    Entry entry = {.weight = 1};
    if (!kf_columns_read(columns, row, reader->size, &entry.size, reader->error) ||
        (reader->upper >= 0 &&
         !kf_columns_read(columns, row, reader->upper, &entry.upper, reader->error)) ||
        (!is_list && !kf_columns_read(columns, row, reader->weight, &entry.weight, reader->error)))
        return false;
    if (isnan(entry.size))
        return is_list || !(entry.weight > 0) ||
               kf_table_reject(columns->table, fields, reader->weight,
                               _("The size is missing beside “%s”."), reader->error);
    if (isnan(entry.weight) || isnan(entry.upper))
        return kf_table_reject(columns->table, fields, reader->size,
                               _("A value is missing beside the size “%s”."), reader->error);
    if (is_list && entry.size == 0)
        return kf_table_reject(columns->table, fields, reader->size,
                               _("A size must be positive, not “%s”."), reader->error);
    g_array_append_val(entries, entry);
    return true;
}

/* An edge of bin i, which is centred on its size unless the table gives its edges. */
static double bin_edge(const Reader *reader, const GArray *entries, guint i, bool high)
{
    const Entry *bin = &g_array_index(entries, Entry, i);
    const KfColumn *column = &reader->columns->at[reader->size];
    if (reader->upper >= 0)
        return high ? bin->upper : bin->size;
    if (entries->len == 1 || (high ? column->is_upper : column->is_lower))
        return bin->size;
    const double reach = column->is_lower || column->is_upper ? 1 : 0.5;
    if (high ? i + 1 < entries->len : i > 0)
        return bin->size * (1 - reach) + bin[high ? 1 : -1].size * reach;
    const double mirrored = bin->size + (bin->size - bin[high ? -1 : 1].size) * reach;
    return mirrored > 0 ? mirrored : bin->size / 2;
}

/* A frequency by volume becomes one by number. */
static void weigh_by_number(GArray *curve)
{
    KfQuantile last = {0, 0};
    double total = 0;
    for (guint i = 0; i < curve->len; i++) {
        KfQuantile *point = &g_array_index(curve, KfQuantile, i);
        const double mean = i > 0 ? (last.volume + point->volume) / 2 : point->volume;
        total += (point->probability - last.probability) / mean;
        last = *point;
        point->probability = total;
    }
}

static void add_point(const Reader *reader, double size, double probability, GArray *curve)
{
    /* Curves and bins often begin at 0, which no void can be. */
    const KfQuantile point = {fmax(volume_of(reader->result, size), 1e-45), probability};
    g_array_append_val(curve, point);
}

static KfDistribution *build_curve(const Reader *reader, const GArray *entries)
{
    const Entry *entry = (const void *)entries->data;
    const double first = entry[0].weight;
    const bool counts_larger = first > entry[entries->len - 1].weight;
    g_autoptr(GArray) curve = g_array_new(FALSE, FALSE, sizeof(KfQuantile));
    double total = 0;
    for (guint i = 0; i < entries->len; i++) {
        if (reader->result->form == KF_FORM_CUMULATIVE) {
            add_point(reader, reader->upper >= 0 ? entry[i].upper : entry[i].size,
                      counts_larger ? first - entry[i].weight : entry[i].weight, curve);
        } else {
            add_point(reader, bin_edge(reader, entries, i, false), total, curve);
            total += entry[i].weight;
            add_point(reader, bin_edge(reader, entries, i, true), total, curve);
        }
    }
    if (reader->columns->at[reader->weight].by_volume)
        weigh_by_number(curve);
    return kf_distribution_new_curve((const void *)curve->data, (int32_t)curve->len, reader->error);
}

/* A curve that gives each row an equal step is a sorted list, whose total is therefore known. */
static bool has_equal_steps(const GArray *entries)
{
    const Entry *entry = (const void *)entries->data;
    const double step = (entry[entries->len - 1].weight - entry[0].weight) / (entries->len - 1);
    for (guint i = 1; i < entries->len; i++)
        if (!is_about(entry[i].weight - entry[i - 1].weight, step))
            return false;
    return entries->len > 101 && step > 0;
}

static KfDistribution *build_list(const Reader *reader, const GArray *entries)
{
    g_autofree double *volumes = g_new(double, entries->len);
    for (guint i = 0; i < entries->len; i++) {
        volumes[i] = volume_of(reader->result, g_array_index(entries, Entry, i).size);
        reader->result->total += volumes[i];
    }
    return kf_distribution_new_list(volumes, (int32_t)entries->len, reader->error);
}

static int compare_entries(const void *a, const void *b)
{
    const int order = kf_compare_doubles(a, b);
    return order ? order
                 : kf_compare_doubles(&((const Entry *)a)->weight, &((const Entry *)b)->weight);
}

static bool read_sizes(const Reader *reader)
{
    const KfColumns *columns = reader->columns;
    KfSizeTable *result = reader->result;
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint row = columns->first; row < columns->end; row++)
        if (!read_entry(reader, row, entries))
            return false;
    g_array_sort(entries, compare_entries);
    result->count = (int32_t)entries->len;
    if (result->count == 0 || (result->form == KF_FORM_CUMULATIVE &&
                               reader->hints->form == KF_FORM_AUTO && has_equal_steps(entries)))
        result->form = KF_FORM_LIST;
    result->distribution =
        result->form == KF_FORM_LIST ? build_list(reader, entries) : build_curve(reader, entries);
    if (!result->distribution)
        kf_error_locate(reader->error, columns->table->name, 0);
    return result->distribution != NULL;
}

KfSizeTable *kf_size_table_parse(GBytes *bytes, const char *name, const KfSizeHints *hints,
                                 GError **error)
{
    static const KfSizeHints none = {0};
    hints = hints ? hints : &none;
    g_autoptr(KfColumns) columns = kf_columns_parse(bytes, name, hints->sheet, error);
    g_autoptr(KfSizeTable) sizes = g_new0(KfSizeTable, 1);
    Reader reader = {columns, hints, -1, -1, -1, sizes, error};
    const bool read = columns && choose_size_column(&reader) && choose_form(&reader) &&
                      choose_measure(&reader) && read_sizes(&reader);
    return read ? g_steal_pointer(&sizes) : NULL;
}

KfSizeTable *kf_size_table_read(GFile *file, const KfSizeHints *hints, GError **error)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    return bytes ? kf_size_table_parse(bytes, name, hints, error) : NULL;
}

void kf_size_table_free(KfSizeTable *sizes)
{
    g_clear_pointer(&sizes->distribution, kf_distribution_unref);
    g_free(sizes->column);
    g_free(sizes);
}

char *kf_size_table_describe(const KfSizeTable *sizes)
{
    const char *const forms[] = {NULL, _("a list"), _("a cumulative curve"), _("a histogram")};
    const char *const quantities[] = {NULL, _("volumes"), _("equivalent diameters"),
                                      _("equivalent radii")};
    g_autofree char *quantity = g_strdup_printf(
        sizes->quantity_is_assumed ? _("%s (assumed)") : "%s", quantities[sizes->quantity]);
    g_autofree char *length =
        g_strdup_printf(sizes->quantity == KF_QUANTITY_VOLUME ? "(%s)³" : "%s",
                        kf_length_readable(sizes->unit).text);
    g_autofree char *unit =
        g_strdup_printf(sizes->unit_is_assumed ? _("%s (assumed)") : "%s", length);
    /* Translators: the column's name, "a list" or the like, what it holds, its unit, its rows. */
    return g_strdup_printf(ngettext("Column “%s” is read as %s of %s in units of %s, with %d row.",
                                    "Column “%s” is read as %s of %s in units of %s, with %d rows.",
                                    sizes->count),
                           sizes->column, forms[sizes->form], quantity, unit, sizes->count);
}
