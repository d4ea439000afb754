#include "io/table/intrusion-table.h"

#include "base/i18n.h"
#include "io/file/text.h"
#include "io/table/columns.h"

#include <math.h>

enum {
    NO_COLUMN = -1,
    MAX_POINTS = 100000,
};

/* Laboratories give no pressure in millipascals, so the letter case does not matter. */
static const struct {
    const char *pattern;
    double pascals;
} pressure_units[] = {
    {KF_WORD("psi[ag]?"), 6894.757293168},
    {KF_WORD("mpa"), 1e6},
    {KF_WORD("kpa"), 1e3},
    {KF_WORD("hpa|mbar"), 100},
    {KF_WORD("bar[ag]?"), 1e5},
    {KF_WORD("atm"), 101325},
    {KF_WORD("pa"), 1},
};

static const char pressure_words[] = "pressure|druck|^pc?(?![a-z])";
static const char saturation_words[] =
    "satur|sättigung|percent|%|fraction|share|" KF_WORD("s ?(hg|n?w)|satn");
static const char wetting_words[] =
    KF_WORD("s ?w|wetting|water|air") "(?<!non-wetting)(?<!non wetting)";
static const char increment_words[] = "incr|" KF_WORD("inc|delta");

/* Which columns to read, and how. */
typedef struct {
    KfColumns *columns;
    int32_t entry, amount;
    bool is_pressure; /* else the entry is a size */
    double factor;    /* to Pa, or to a diameter in m */
} Layout;

KfMeasuredIntrusion *kf_measured_intrusion_new(const char *name, const char *reading, GArray *curve)
{
    KfMeasuredIntrusion *measured = g_new(KfMeasuredIntrusion, 1);
    *measured = (KfMeasuredIntrusion){g_strdup(name), g_strdup(reading), g_array_ref(curve)};
    return measured;
}

KfMeasuredIntrusion *kf_measured_intrusion_copy(const KfMeasuredIntrusion *measured)
{
    return measured ? kf_measured_intrusion_new(measured->name, measured->reading, measured->curve)
                    : NULL;
}

void kf_measured_intrusion_free(KfMeasuredIntrusion *measured)
{
    if (!measured)
        return;
    g_free(measured->name);
    g_free(measured->reading);
    g_array_unref(measured->curve);
    g_free(measured);
}

static bool is_headed(const KfColumn *column, const char *pattern)
{
    return column->has_numbers && kf_heading_words_match(&column->heading.words, pattern);
}

static bool find_pressures(Layout *layout)
{
    for (int32_t column = 0; column < layout->columns->count; column++)
        for (size_t i = 0; i < G_N_ELEMENTS(pressure_units); i++)
            if (is_headed(&layout->columns->at[column], pressure_units[i].pattern)) {
                layout->entry = column;
                layout->is_pressure = true;
                layout->factor =
                    pressure_units[i].pascals * layout->columns->at[column].heading.factor;
                return true;
            }
    return false;
}

/* Pressures are preferred, since a table's diameters depend on the contact angle that it assumed.
 */
static bool find_entry(Layout *layout, GError **error)
{
    const KfColumns *columns = layout->columns;
    if (find_pressures(layout))
        return true;
    for (int32_t i = 0; i < columns->count; i++) {
        const KfColumn *column = &columns->at[i];
        const bool is_size = kf_column_is(column, KF_COLUMN_DIAMETER) ||
                             kf_column_is(column, KF_COLUMN_RADIUS) ||
                             kf_column_is(column, KF_COLUMN_SIZE);
        if (is_size && column->heading.unit == KF_UNIT_LENGTH && !column->heading.is_logarithm) {
            layout->entry = i;
            layout->factor =
                column->heading.length * column->heading.factor * (column->heading.is_half ? 2 : 1);
            return true;
        }
    }
    for (int32_t i = 0; i < columns->count; i++)
        if (is_headed(&columns->at[i], pressure_words))
            return kf_fail_at(
                error, columns->table->name, 0,
                _("“%s” has no known unit of pressure. Add one to its heading, such as "
                  "(psi), (MPa) or (bar)."),
                columns->at[i].title);
    return kf_fail_at(
        error, columns->table->name, 0,
        _("No column has pressures or diameters with a unit. Head one “Pressure (MPa)” "
          "or “Diameter (µm)”."));
}

/* How well a column suits as the amount of mercury; 0 where it does not. */
static int rank_amount(const KfColumn *column)
{
    const KfHeading *heading = &column->heading;
    if (!column->has_numbers || heading->role == KF_COLUMN_DENSITY ||
        is_headed(column, "area|extru|diff"))
        return 0;
    if (is_headed(column, increment_words))
        return 1;
    if (is_headed(column, saturation_words))
        return is_headed(column, wetting_words) ? 3 : 4;
    return heading->role == KF_COLUMN_CUMULATIVE || heading->role == KF_COLUMN_VOLUME ||
                   heading->is_intrusion
               ? 2
               : 0;
}

static bool find_amount(Layout *layout, GError **error)
{
    int best = 0;
    for (int32_t i = 0; i < layout->columns->count; i++) {
        const KfColumn *column = &layout->columns->at[i];
        const int rank =
            i == layout->entry || is_headed(column, pressure_words) ? 0 : rank_amount(column);
        layout->amount = rank > best ? i : layout->amount;
        best = MAX(best, rank);
    }
    return best > 0 ||
           kf_fail_at(error, layout->columns->table->name, 0,
                      _("No column says how much mercury has entered. Head one “Mercury "
                        "saturation (%%)” or “Cumulative intrusion (mL/g)”."));
}

/* In the order of the rows, with the amounts as they stand. A pressure of 0 has no diameter. */
static GArray *read_points(const Layout *layout, GError **error)
{
    g_autoptr(GArray) points = kf_size_curve_new();
    for (guint row = 0; row < MIN(kf_columns_count_rows(layout->columns), MAX_POINTS); row++) {
        double entry = 0;
        KfSizePoint point = {0};
        if (!kf_columns_read(layout->columns, row, layout->entry, &entry, error) ||
            !kf_columns_read(layout->columns, row, layout->amount, &point.share, error))
            return NULL;
        point.diameter =
            layout->is_pressure ? kf_washburn(entry * layout->factor) : entry * layout->factor;
        if (point.diameter > 0 && isfinite(point.diameter) && !isnan(point.share))
            g_array_append_val(points, point);
    }
    return g_steal_pointer(&points);
}

/* After the highest pressure the mercury leaves again, unless the table runs the other way. */
static void drop_extrusion(KfColumns *columns, GArray *points)
{
    guint last = 0;
    for (guint i = 1; i < points->len; i++)
        if (kf_size_curve_at(points, i).diameter < kf_size_curve_at(points, last).diameter)
            last = i;
    if (last == 0 || last + 1 == points->len)
        return;
    kf_columns_note(columns, "%s", _("The extrusion, after the highest pressure, is left out."));
    g_array_set_size(points, last + 1);
}

/* The amount that stands for all of the pore volume. */
static double find_whole(const Layout *layout, double most)
{
    const double largest_fraction = 1.5; /* anything larger must be a percentage */
    const KfColumn *column = &layout->columns->at[layout->amount];
    if (rank_amount(column) >= 3)
        return most > largest_fraction || is_headed(column, "percent|%") ? 100 : 1;
    kf_columns_note(layout->columns, "%s",
                    _("The most that entered counts as all of the pore volume."));
    return most;
}

/* Turns the amounts of sorted points into shares of the pore volume. */
static bool normalise(const Layout *layout, GArray *curve, GError **error)
{
    const double most_overshoot = 1.05;   /* the largest amount, over the pore volume */
    const double least_final_share = 0.9; /* the amount at the smallest size, over the largest */
    const KfColumn *column = &layout->columns->at[layout->amount];
    KfSizePoint *points = &g_array_index(curve, KfSizePoint, 0);
    double most = 0;
    for (guint i = curve->len; i-- > 0;) {
        if (is_headed(column, increment_words) && i + 1 < curve->len)
            points[i].share += points[i + 1].share;
        most = fmax(most, points[i].share);
    }
    const double whole = find_whole(layout, most);
    const bool is_wetting =
        rank_amount(column) == 3 || (rank_amount(column) == 4 && is_headed(column, "^satur") &&
                                     points[0].share < points[curve->len - 1].share);
    if (is_wetting)
        kf_columns_note(layout->columns, "%s",
                        _("That saturation is of the phase that the mercury displaces."));
    for (guint i = 0; i < curve->len; i++)
        points[i].share =
            is_wetting ? fmax(1 - points[i].share / whole, 0) : points[i].share / whole;
    if (most <= most_overshoot * whole &&
        points[0].share >= least_final_share * (is_wetting ? 0 : most / whole) &&
        points[0].share > points[curve->len - 1].share)
        return true;
    return kf_fail_at(
        error, layout->columns->table->name, 0,
        _("“%s” does not rise with the pressure to at most 100%%, as an intrusion curve "
          "does. If it gives each step alone, put “incremental” in its heading."),
        column->title);
}

KfMeasuredIntrusion *kf_measured_intrusion_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(KfColumns) columns = kf_columns_parse(bytes, name, NULL, error);
    Layout layout = {columns, NO_COLUMN, NO_COLUMN, false, 1};
    g_autoptr(GArray) curve = columns && find_entry(&layout, error) && find_amount(&layout, error)
                                  ? read_points(&layout, error)
                                  : NULL;
    if (!curve)
        return NULL;
    if (curve->len < 2 || kf_columns_count_rows(columns) > MAX_POINTS) {
        kf_fail_at(error, name, 0,
                   _("An intrusion curve takes from 2 to %d rows with both numbers."), MAX_POINTS);
        return NULL;
    }
    drop_extrusion(columns, curve);
    kf_size_curve_sort(curve);
    if (!normalise(&layout, curve, error))
        return NULL;
    g_autofree char *short_name = g_path_get_basename(name);
    g_autofree char *reading =
        g_strdup_printf(_("“%s” against “%s”.%s"), columns->at[layout.amount].title,
                        columns->at[layout.entry].title, columns->notes->str);
    return kf_measured_intrusion_new(short_name, reading, curve);
}

KfMeasuredIntrusion *kf_measured_intrusion_read(GFile *file, GError **error)
{
    g_autofree char *name = kf_file_dup_name(file);
    g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
    return bytes ? kf_measured_intrusion_parse(bytes, name, error) : NULL;
}
