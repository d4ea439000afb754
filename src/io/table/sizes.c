#include "io/table/sizes.h"

#include "base/advice.h"
#include "base/i18n.h"
#include "io/file/text.h"
#include "io/table/size-layout.h"
#include "io/table/trend.h"

#include <math.h>

G_DEFINE_QUARK(kf - sizes - error, kf_sizes_error)

/* m³. Curves and bins often begin at 0, which no void can be. */
static const double least_volume = 1e-45;

/* m. Sizes below this were not meant in µm. */
static const double molecule = 1e-9;

typedef struct {
    double size, upper; /* as written; `upper` is the far edge of a bin, where the table has one */
    double share;
    guint row;
} Entry;

typedef struct {
    KfColumns *columns;
    const KfSizeHints *hints;
    KfSizeLayout layout;
    GArray *entries;
    KfSizeTable *result;
    GError **error;
} Reader;

static const KfHeading *heading_of(const Reader *reader, int32_t column)
{
    return &reader->columns->at[column].heading;
}

static KfQuantity named_quantity(const KfHeading *heading)
{
    if (heading->role == KF_COLUMN_VOLUME)
        return KF_QUANTITY_VOLUME;
    if (heading->role == KF_COLUMN_DIAMETER)
        return KF_QUANTITY_DIAMETER;
    return heading->role == KF_COLUMN_RADIUS || heading->is_half ? KF_QUANTITY_RADIUS
                                                                 : KF_QUANTITY_AUTO;
}

/* scikit-image calls the volume of a region in three dimensions its "area", in lower case. */
static bool check_area(const Reader *reader)
{
    KfColumns *columns = reader->columns;
    const KfColumn *column = &columns->at[reader->layout.size];
    if (!reader->result->quantity_is_assumed ||
        !kf_heading_words_match(&column->heading.words, "area|surface|fläche"))
        return true;
    if (g_str_has_prefix(column->title, "area") && column->heading.unit != KF_UNIT_AREA) {
        kf_columns_note(columns,
                        _("“%s” is taken to hold volumes, as scikit-image writes them for a 3D "
                          "image. That is wrong if the image was 2D."),
                        column->title);
        return true;
    }
    kf_fail_at(reader->error, columns->table->name, 0,
               _("“%s” holds areas, but sizes must be volumes, diameters or radii. Add a column of "
                 "equivalent diameters, 2 √(area / π)."),
               column->title);
    return kf_error_advise(reader->error,
                           (KfAdvice){_("If the numbers are volumes after all, say so with "
                                        "--quantity volume."),
                                      _("If the numbers are volumes after all, choose that as "
                                        "their quantity.")});
}

static bool choose_measure(const Reader *reader)
{
    const KfSizeHints *hints = reader->hints;
    const KfHeading *heading = heading_of(reader, reader->layout.size);
    KfSizeTable *result = reader->result;
    const bool is_length =
        heading->role == KF_COLUMN_EXTENT || heading->unit == KF_UNIT_LENGTH ||
        (reader->layout.share >= 0 && heading_of(reader, reader->layout.share)->is_intrusion);
    result->quantity = hints->quantity ? hints->quantity : named_quantity(heading);
    result->quantity_is_assumed = result->quantity == KF_QUANTITY_AUTO;
    result->unit_is_assumed =
        hints->unit == 0 && !hints->in_voxels && heading->unit == KF_UNIT_NONE;
    if (result->quantity_is_assumed)
        result->quantity = is_length ? KF_QUANTITY_DIAMETER : KF_QUANTITY_VOLUME;
    return check_area(reader) && kf_columns_find_unit(reader->columns, reader->layout.size,
                                                      result->quantity == KF_QUANTITY_VOLUME, hints,
                                                      &result->unit, reader->error);
}

static double volume_of(const Reader *reader, double written)
{
    const KfSizeTable *sizes = reader->result;
    const double size =
        heading_of(reader, reader->layout.size)->is_logarithm ? pow(10, written) : written;
    if (sizes->quantity == KF_QUANTITY_VOLUME)
        return size * sizes->unit * sizes->unit * sizes->unit;
    return kf_sphere_volume(size * sizes->unit * (sizes->quantity == KF_QUANTITY_RADIUS ? 2 : 1));
}

static bool reject(const Reader *reader, guint row, int32_t column, const char *format)
{
    const KfTable *table = reader->columns->table;
    return kf_table_reject(table, kf_table_get_row(table, row), column, format, reader->error);
}

static bool read_entry(const Reader *reader, guint row)
{
    const KfColumns *columns = reader->columns;
    const KfSizeLayout *at = &reader->layout;
    const bool is_list = at->form == KF_FORM_LIST;
    Entry entry = {.share = 1, .row = row};
    if (!kf_columns_read(columns, row, at->size, &entry.size, reader->error) ||
        (at->upper >= 0 &&
         !kf_columns_read_upper(columns, row, at->upper, &entry.upper, reader->error)) ||
        (!is_list && !kf_columns_read(columns, row, at->share, &entry.share, reader->error)))
        return false;
    if (isnan(entry.size))
        return is_list || !(entry.share > 0) ||
               reject(reader, row, at->share, _("The size is missing beside “%s”."));
    if (isnan(entry.share) || isnan(entry.upper))
        return reject(reader, row, at->size, _("A value is missing beside the size “%s”."));
    if (is_list && volume_of(reader, entry.size) == 0)
        return reject(reader, row, at->size, _("A size must be positive, not “%s”."));
    if (at->upper >= 0 && entry.upper < entry.size)
        entry = (Entry){entry.upper, entry.size, entry.share, row};
    g_array_append_val(reader->entries, entry);
    return true;
}

static int compare_entries(const void *a, const void *b)
{
    const int order = kf_compare_doubles(a, b);
    return order ? order
                 : kf_compare_doubles(&((const Entry *)a)->share, &((const Entry *)b)->share);
}

/* A curve that gives each row an equal step is a sorted list, whose total is therefore known. */
static bool is_ranked_list(const Reader *reader)
{
    const guint percentile_rows = 101; /* a table of percentiles has equal steps too */
    const Entry *entry = (const void *)reader->entries->data;
    const guint count = reader->entries->len;
    if (reader->layout.form != KF_FORM_CUMULATIVE || reader->hints->form != KF_FORM_AUTO ||
        reader->result->basis == KF_BASIS_VOLUME || count <= percentile_rows)
        return false;
    const double step = (entry[count - 1].share - entry[0].share) / (count - 1);
    for (guint i = 1; i < count; i++)
        if (!kf_is_about(entry[i].share - entry[i - 1].share, step))
            return false;
    return step > 0;
}

/* Shares by volume are given against a length, and are not whole numbers unless they are per cent.
 * So only a curve of lengths with fractions or percentages leaves the question open. */
static bool assume_basis(const Reader *reader)
{
    KfSizeTable *result = reader->result;
    const KfTrend trend = kf_trend_of(reader->columns, reader->layout.share);
    const double whole =
        result->form == KF_FORM_CUMULATIVE ? fmax(trend.first, trend.last) : trend.sum;
    const bool are_counts =
        trend.is_whole && !kf_is_about(whole, 100) &&
        !kf_heading_words_match(&heading_of(reader, reader->layout.share)->words, "%");
    result->basis = KF_BASIS_NUMBER;
    result->basis_is_assumed = true;
    return result->quantity == KF_QUANTITY_VOLUME || are_counts ||
           kf_columns_ask(
               reader->columns, KF_SIZES_ERROR_BASIS, reader->error,
               _("Does “%s” give shares by number or by volume? Its header does not say."),
               result->shares);
}

static void add_point(const Reader *reader, double size, double probability, GArray *curve)
{
    const KfQuantile point = {fmax(volume_of(reader, size), least_volume), probability};
    g_array_append_val(curve, point);
}

/* A curve may also give the share that is larger than each size. */
static bool trace_cumulative(const Reader *reader, GArray *curve)
{
    Entry *entry = (void *)reader->entries->data;
    const guint count = reader->entries->len;
    const bool counts_larger = entry[0].share > entry[count - 1].share;
    double top = 0;
    for (guint i = 0; i < count; i++)
        top = fmax(top, entry[i].share);
    for (guint i = 0; i < count && counts_larger; i++)
        entry[i].share = top - entry[i].share;
    g_array_sort(reader->entries, compare_entries);
    const bool at_upper = reader->layout.upper >= 0 && !counts_larger;
    for (guint i = 0; i < count; i++) {
        if (i > 0 && entry[i].share < entry[i - 1].share)
            return reject(reader, entry[i].row, reader->layout.share,
                          counts_larger
                              ? _("This curve falls as the size grows, but rises again at “%s”.")
                              : _("A cumulative curve must not fall as the size grows, as it does "
                                  "at “%s”."));
        add_point(reader, at_upper ? entry[i].upper : entry[i].size, entry[i].share, curve);
    }
    return true;
}

static bool is_per_logarithm(const Reader *reader)
{
    const KfHeading *heading = heading_of(reader, reader->layout.share);
    return heading->role == KF_COLUMN_DENSITY &&
           kf_heading_words_match(&heading->words, "log|d ?ln") &&
           !heading_of(reader, reader->layout.size)->is_logarithm;
}

/* An edge of bin i, which is centred on its size unless the table gives its edges. */
static double bin_edge(const Reader *reader, guint i, bool high, bool is_geometric)
{
    const GArray *entries = reader->entries;
    const Entry *bin = &g_array_index(entries, Entry, i);
    const KfHeading *heading = heading_of(reader, reader->layout.size);
    if (reader->layout.upper >= 0)
        return high ? bin->upper : bin->size;
    if (entries->len == 1 || (high ? heading->is_upper : heading->is_lower))
        return bin->size;
    const double reach = heading->is_lower || heading->is_upper ? 1 : 0.5;
    const bool is_inner = high ? i + 1 < entries->len : i > 0;
    const double other = bin[high == is_inner ? 1 : -1].size;
    if (is_geometric && is_inner)
        return pow(bin->size, 1 - reach) * pow(other, reach);
    if (is_geometric)
        return bin->size * pow(bin->size / other, reach);
    if (is_inner)
        return bin->size * (1 - reach) + other * reach;
    const double mirrored = bin->size + (bin->size - other) * reach;
    return mirrored > 0 || heading->is_logarithm ? mirrored : bin->size / 2;
}

static bool trace_histogram(const Reader *reader, GArray *curve)
{
    const bool is_density = heading_of(reader, reader->layout.share)->role == KF_COLUMN_DENSITY;
    const bool is_geometric = is_per_logarithm(reader);
    double total = 0;
    for (guint i = 0; i < reader->entries->len; i++) {
        const Entry *bin = &g_array_index(reader->entries, Entry, i);
        const double low = bin_edge(reader, i, false, is_geometric);
        const double high = bin_edge(reader, i, true, is_geometric);
        const double width = is_geometric ? log(high / low) : high - low;
        if (!isfinite(width))
            return reject(reader, bin->row, reader->layout.size,
                          _("A size must be positive, not “%s”."));
        if (i > 0 && reader->layout.upper >= 0 && low < bin[-1].upper)
            return reject(reader, bin->row, reader->layout.size,
                          _("The bin at “%s” overlaps the one before it."));
        add_point(reader, low, total, curve);
        total += is_density && reader->entries->len > 1 ? bin->share * width : bin->share;
        add_point(reader, high, total, curve);
    }
    return true;
}

/* Shares by volume become shares by number. */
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

static KfDistribution *located(const Reader *reader, KfDistribution *distribution)
{
    if (!distribution)
        kf_error_locate(reader->error, reader->columns->table->name, 0);
    return distribution;
}

static KfDistribution *build_curve(const Reader *reader)
{
    KfSizeTable *result = reader->result;
    g_autoptr(GArray) curve = g_array_new(FALSE, FALSE, sizeof(KfQuantile));
    result->shares = g_strdup(reader->columns->at[reader->layout.share].title);
    if (!(result->form == KF_FORM_CUMULATIVE ? trace_cumulative : trace_histogram)(reader, curve) ||
        (result->basis == KF_BASIS_AUTO && !assume_basis(reader)))
        return NULL;
    if (result->basis == KF_BASIS_VOLUME)
        weigh_by_number(curve);
    return located(reader, kf_distribution_new_curve((const void *)curve->data, (int32_t)curve->len,
                                                     reader->error));
}

static KfDistribution *build_list(const Reader *reader)
{
    const GArray *entries = reader->entries;
    g_autofree double *volumes = g_new(double, entries->len);
    for (guint i = 0; i < entries->len; i++) {
        volumes[i] = volume_of(reader, g_array_index(entries, Entry, i).size);
        reader->result->total += volumes[i];
    }
    reader->result->basis = KF_BASIS_NUMBER;
    return located(reader, kf_distribution_new_list(volumes, (int32_t)entries->len, reader->error));
}

static bool read_sizes(const Reader *reader)
{
    KfSizeTable *result = reader->result;
    for (guint row = 0; row < kf_columns_count_rows(reader->columns); row++)
        if (!read_entry(reader, row))
            return false;
    g_array_sort(reader->entries, compare_entries);
    result->count = (int32_t)reader->entries->len;
    result->basis = reader->hints->basis;
    if (result->basis == KF_BASIS_AUTO && reader->layout.share >= 0)
        result->basis = kf_size_layout_get_basis(reader->columns, &reader->layout);
    result->form =
        result->count == 0 || is_ranked_list(reader) ? KF_FORM_LIST : reader->layout.form;
    result->distribution = result->form == KF_FORM_LIST ? build_list(reader) : build_curve(reader);
    if (!result->distribution)
        return false;
    return !result->unit_is_assumed ||
           kf_distribution_quantile(result->distribution, 0.5) > kf_sphere_volume(molecule) ||
           kf_columns_ask(reader->columns, KF_SIZES_ERROR_UNIT, reader->error,
                          _("“%s” names no unit, and in µm its sizes would be those of "
                            "molecules."),
                          result->column);
}

static void add_notes(const Reader *reader)
{
    KfColumns *columns = reader->columns;
    const KfSizeLayout *layout = &reader->layout;
    if (kf_heading_words_match(&heading_of(reader, layout->size)->words, "throat") ||
        (layout->share >= 0 && heading_of(reader, layout->share)->is_intrusion))
        kf_columns_note(columns, _("These look like throats, which is what mercury intrusion "
                                   "measures: the voids behind them are larger."));
    if (reader->result->unit_is_assumed && reader->hints->voxel > 0)
        kf_columns_note(columns,
                        _("The side of the voxel is not used, as the header names no "
                          "voxels. If the sizes are in voxels, choose that as their unit."));
    kf_size_layout_note_unused(columns, layout);
    reader->result->notes = g_strdup(columns->notes->str);
}

static bool read_table(Reader *reader)
{
    if (!kf_size_layout_find(reader->columns, reader->hints, &reader->layout, reader->error))
        return false;
    reader->result->column = g_strdup(reader->columns->at[reader->layout.size].title);
    if (!choose_measure(reader) || !read_sizes(reader))
        return false;
    add_notes(reader);
    return true;
}

KfSizeTable *kf_size_table_parse(GBytes *bytes, const char *name, const KfSizeHints *hints,
                                 GError **error)
{
    static const KfSizeHints none = {0};
    hints = hints ? hints : &none;
    g_autoptr(KfColumns) columns = kf_columns_parse(bytes, name, hints->sheet, error);
    if (!columns)
        return NULL;
    g_autoptr(KfSizeTable) sizes = g_new0(KfSizeTable, 1);
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    Reader reader = {columns, hints, .entries = entries, sizes, error};
    if (read_table(&reader))
        return g_steal_pointer(&sizes);
    kf_table_name_sheet(columns->table, error);
    return NULL;
}

KfSizeTable *kf_size_table_read(GFile *file, const KfSizeHints *hints, GError **error)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    return bytes ? kf_size_table_parse(bytes, name, hints, error) : NULL;
}

void kf_size_table_free(KfSizeTable *sizes)
{
    if (!sizes)
        return;
    g_clear_pointer(&sizes->distribution, kf_distribution_unref);
    g_free(sizes->column);
    g_free(sizes->shares);
    g_free(sizes->notes);
    g_free(sizes);
}
