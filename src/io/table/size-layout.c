#include "io/table/size-layout.h"

#include "base/i18n.h"
#include "io/file/text.h"
#include "io/table/frame.h"
#include "io/table/trend.h"

#include <math.h>

enum {
    LONGEST_CHANCE_RUN = 5, /* more values than this do not rise steadily by chance */
    FEWEST_BINS = 4,
    MAX_NOTED = 4,
};

typedef struct {
    KfColumns *columns;
    const KfSizeHints *hints;
    KfSizeLayout *layout;
    GError **error;
} Finder;

static const KfHeading *heading_of(const Finder *finder, int32_t column)
{
    return &finder->columns->at[column].heading;
}

static bool holds_shares(const KfColumn *column)
{
    const KfColumnRole role = column->heading.role;
    return column->has_numbers && role >= KF_COLUMN_CUMULATIVE && role <= KF_COLUMN_DENSITY;
}

/* Numbers that no header explains, and that do not merely number the rows. */
static bool is_unexplained(const KfColumns *columns, int32_t column)
{
    return kf_column_is(&columns->at[column], KF_COLUMN_OTHER) &&
           (columns->count == 1 || !kf_trend_of(columns, column).counts_rows);
}

static int32_t next_unexplained(const KfColumns *columns, int32_t after)
{
    for (int32_t i = after + 1; i < columns->count; i++)
        if (is_unexplained(columns, i))
            return i;
    return -1;
}

/* The first column of shares with a role, and if possible with the basis that the user asks for. */
static int32_t find_shares(const Finder *finder, KfColumnRole role)
{
    const KfShareBasis basis = finder->hints->basis;
    for (int32_t i = 0; i < finder->columns->count && basis != KF_BASIS_AUTO; i++)
        if (kf_column_is(&finder->columns->at[i], role) && heading_of(finder, i)->basis == basis)
            return i;
    return kf_columns_find_role(finder->columns, role);
}

/* A curve is the most exact, and a density the least. */
static int32_t find_named_shares(const Finder *finder)
{
    static const KfColumnRole for_curve[] = {KF_COLUMN_CUMULATIVE, KF_COLUMN_FREQUENCY,
                                             KF_COLUMN_DENSITY};
    static const KfColumnRole for_histogram[] = {KF_COLUMN_FREQUENCY, KF_COLUMN_DENSITY,
                                                 KF_COLUMN_CUMULATIVE};
    const KfColumnRole *roles =
        finder->hints->form == KF_FORM_HISTOGRAM ? for_histogram : for_curve;
    int32_t found = -1;
    for (size_t i = 0; i < G_N_ELEMENTS(for_curve) && found < 0; i++)
        found = find_shares(finder, roles[i]);
    return found;
}

/* Whether the sizes run as those of bins do: in order, and evenly or beside just one column. */
static bool may_be_bins(const KfColumns *columns, int32_t size)
{
    const KfTrend trend = kf_trend_of(columns, size);
    int n_columns = 0;
    for (int32_t i = 0; i < columns->count; i++)
        n_columns += columns->at[i].has_numbers;
    return columns->at[size].heading.is_bin ||
           (trend.count >= FEWEST_BINS && trend.rises != trend.falls && !trend.repeats &&
            (trend.is_even || n_columns == 2));
}

static bool ask_if_bins(const Finder *finder, int32_t size, int32_t beside)
{
    return kf_columns_ask(finder->columns, KF_SIZES_ERROR_FORM, finder->error,
                          _("“%s” could hold the shares of the sizes in “%s”. Say whether this is "
                            "a list, a cumulative curve or a histogram."),
                          finder->columns->at[beside].title, finder->columns->at[size].title);
}

/* Two columns of one quantity are the edges of bins, the same sizes in two units, or an ambiguity
 * for the user to settle. */
static bool take_best(const Finder *finder, KfColumnRole role)
{
    int32_t rival = -1;
    const int32_t best = finder->layout->size = kf_columns_find_best(finder->columns, role, &rival);
    if (rival < 0)
        return true;
    const KfHeading *one = heading_of(finder, best);
    const KfHeading *other = heading_of(finder, rival);
    if ((one->is_lower && other->is_upper) || (one->is_upper && other->is_lower)) {
        finder->layout->size = one->is_lower ? best : rival;
        finder->layout->upper = one->is_lower ? rival : best;
        return true;
    }
    return (one->length > 0 && other->length != one->length &&
            g_str_equal(one->name.text, other->name.text)) ||
           kf_columns_ask(finder->columns, KF_SIZES_ERROR_COLUMN, finder->error,
                          _("Several columns could hold the sizes."));
}

/* KF_COLUMN_OTHER where no column holds lengths. */
static KfColumnRole find_role_of_lengths(const Finder *finder)
{
    const bool wants_radii = finder->hints->quantity == KF_QUANTITY_RADIUS;
    const KfColumnRole roles[] = {wants_radii ? KF_COLUMN_RADIUS : KF_COLUMN_DIAMETER,
                                  KF_COLUMN_DIAMETER, KF_COLUMN_RADIUS, KF_COLUMN_SIZE};
    for (size_t i = 0; i < G_N_ELEMENTS(roles); i++)
        if (kf_columns_find_role(finder->columns, roles[i]) >= 0)
            return roles[i];
    return KF_COLUMN_OTHER;
}

/* Beside lengths, a volume is that of one void, or else that of all the voids in a bin. */
static bool choose_length_or_volume(const Finder *finder, KfColumnRole lengths)
{
    const KfColumns *columns = finder->columns;
    const KfTableForm form = finder->hints->form;
    int32_t rival = -1;
    const int32_t length = kf_columns_find_best(columns, lengths, &rival);
    const int32_t volume = kf_columns_find_best(columns, KF_COLUMN_VOLUME, &rival);
    const bool has_shares = find_named_shares(finder) >= 0;
    const bool is_cube = kf_columns_spread_of_ratio(columns, length, 3, volume) < 2;
    const bool is_said = form > KF_FORM_LIST || heading_of(finder, length)->is_bin;
    if (form == KF_FORM_LIST || (is_cube && (has_shares || form == KF_FORM_AUTO)) ||
        !(is_said || may_be_bins(finder->columns, length)))
        return take_best(finder,
                         finder->hints->quantity > KF_QUANTITY_VOLUME && lengths != KF_COLUMN_SIZE
                             ? lengths
                             : KF_COLUMN_VOLUME);
    if (!has_shares && !is_said)
        return finder->hints->quantity > KF_QUANTITY_VOLUME ? take_best(finder, lengths)
                                                            : ask_if_bins(finder, length, volume);
    if (!has_shares)
        finder->layout->share = volume;
    return take_best(finder, lengths);
}

static bool choose_unnamed_sizes(const Finder *finder)
{
    const KfColumns *columns = finder->columns;
    KfSizeLayout *layout = finder->layout;
    layout->size = next_unexplained(columns, -1);
    const int32_t other = next_unexplained(columns, layout->size);
    if (other >= 0 && kf_trend_ends_as_probability(kf_trend_of(columns, layout->size)) &&
        !kf_trend_ends_as_probability(kf_trend_of(columns, other))) {
        layout->share = layout->size;
        layout->size = other;
    }
    bool is_plain = other < 0 && columns->count <= 2;
    for (int32_t i = 0; i < columns->count; i++) {
        if (columns->at[i].has_numbers && heading_of(finder, i)->unit == KF_UNIT_FOREIGN)
            return kf_columns_ask(columns, KF_SIZES_ERROR_COLUMN, finder->error,
                                  _("No header names a volume or a diameter, and the unit of “%s” "
                                    "is no unit of size."),
                                  columns->at[i].title);
        is_plain &= !kf_column_is(&columns->at[i], KF_COLUMN_EXTENT) &&
                    heading_of(finder, i)->unit != KF_UNIT_LENGTH;
    }
    return (layout->size >= 0 && (is_plain || !columns->has_header)) ||
           kf_columns_ask(columns, KF_SIZES_ERROR_COLUMN, finder->error,
                          _("No header names a volume or a diameter."));
}

static bool choose_sizes(const Finder *finder)
{
    if (finder->hints->column) {
        int32_t chosen[] = {-1, -1};
        if (!kf_columns_choose(finder->columns, finder->hints->column, chosen, 2, finder->error))
            return false;
        finder->layout->size = chosen[0];
        finder->layout->share = chosen[1];
        return true;
    }
    const KfColumnRole lengths = find_role_of_lengths(finder);
    if (kf_columns_find_role(finder->columns, KF_COLUMN_VOLUME) < 0)
        return lengths == KF_COLUMN_OTHER ? choose_unnamed_sizes(finder)
                                          : take_best(finder, lengths);
    return lengths == KF_COLUMN_OTHER ? take_best(finder, KF_COLUMN_VOLUME)
                                      : choose_length_or_volume(finder, lengths);
}

/* Where no header explains the numbers beside the sizes, only they can tell what they are. */
static bool guess_form(const Finder *finder, bool is_chosen)
{
    KfSizeLayout *layout = finder->layout;
    const KfTrend trend = kf_trend_of(finder->columns, layout->share);
    const KfTrend sizes = kf_trend_of(finder->columns, layout->size);
    const bool are_sorted = sizes.rises || sizes.falls;
    const bool is_bin = heading_of(finder, layout->size)->is_bin;
    const bool has_header = finder->columns->at[layout->share].has_header && !is_chosen;
    const bool is_aside =
        finder->columns->has_header && !has_header && layout->share > layout->size + 1;
    if (are_sorted && kf_trend_ends_as_probability(trend) &&
        (!has_header || trend.count > LONGEST_CHANCE_RUN))
        layout->form = KF_FORM_CUMULATIVE;
    else if (((is_bin || is_chosen) && !trend.rises && !trend.falls) ||
             (are_sorted && !has_header && (kf_is_about(trend.sum, 1) || trend.sum == 100)))
        layout->form = KF_FORM_HISTOGRAM;
    else if (!is_chosen && !is_bin &&
             (finder->hints->column || is_aside ||
              (has_header && !may_be_bins(finder->columns, layout->size))))
        layout->form = KF_FORM_LIST;
    else if (!finder->columns->at[layout->share].has_header &&
             finder->columns->table->delimiter == ',')
        return kf_columns_ask(finder->columns, KF_SIZES_ERROR_FORM, finder->error,
                              _("Without a header, the second column could hold counts, decimals "
                                "after a comma, or nothing that matters. Add a header, or say "
                                "whether this is a list, a cumulative curve or a histogram."));
    else
        return ask_if_bins(finder, layout->size, layout->share);
    return true;
}

/* Headers such as "Probability" and "Number" can mean several things. Avizo adds to a list each
 * row's share of the volume. */
static KfTableForm form_of_frequencies(const Finder *finder)
{
    const double most_ratio_spread = 1.04; /* for shares to be proportional to volumes */
    const double rounding_allowance = 1.02;
    const KfColumns *columns = finder->columns;
    const KfSizeLayout *layout = finder->layout;
    const KfHeading *heading = heading_of(finder, layout->share);
    const KfTrend trend = kf_trend_of(columns, layout->share);
    const KfTrend sizes = kf_trend_of(columns, layout->size);
    const double power = heading_of(finder, layout->size)->role == KF_COLUMN_VOLUME ? 1 : 3;
    const bool describes_voids = !sizes.rises && !sizes.falls && columns->count > 2;
    if (!heading_of(finder, layout->size)->is_bin && !heading->is_intrusion &&
        (describes_voids || (trend.counts_rows && trend.count > LONGEST_CHANCE_RUN) ||
         (heading->basis == KF_BASIS_VOLUME &&
          kf_columns_spread_of_ratio(columns, layout->size, power, layout->share) <
              most_ratio_spread)))
        return KF_FORM_LIST;
    if (kf_heading_words_match(&heading->words,
                               "incr|delta|δ|" KF_WORD("counts?|number|n|no|nr|anzahl|satn")))
        return KF_FORM_HISTOGRAM;
    const bool fills_up =
        (heading->is_intrusion || kf_heading_words_match(&heading->words, "saturation")) &&
        trend.rises != trend.falls;
    const bool exceeds_whole = trend.sum > rounding_allowance * fmax(trend.first, trend.last);
    return fills_up || (kf_trend_ends_as_probability(trend) && exceeds_whole) ? KF_FORM_CUMULATIVE
                                                                              : KF_FORM_HISTOGRAM;
}

static bool choose_form(const Finder *finder)
{
    KfColumns *columns = finder->columns;
    KfSizeLayout *layout = finder->layout;
    const bool is_chosen = finder->hints->column && layout->share >= 0;
    if (layout->share < 0)
        layout->share = find_named_shares(finder);
    if (layout->share < 0)
        layout->share = next_unexplained(columns, layout->size);
    layout->form = finder->hints->form;
    if (layout->share < 0 && (layout->form > KF_FORM_LIST || columns->at[layout->size].has_ranges))
        return kf_columns_ask(columns, KF_SIZES_ERROR_COLUMN, finder->error,
                              _("There is no column of frequencies beside the sizes."));
    if (layout->share < 0 || layout->form == KF_FORM_LIST) {
        layout->form = KF_FORM_LIST;
        return true;
    }

    const KfHeading *heading = heading_of(finder, layout->share);
    if (heading->is_intrusion)
        kf_columns_drop_extrusion(columns, layout->size);
    kf_columns_drop_sum(columns, layout->share, false);
    if (layout->form != KF_FORM_AUTO)
        return true;
    if (heading->role == KF_COLUMN_CUMULATIVE)
        layout->form = KF_FORM_CUMULATIVE;
    else if (heading->role == KF_COLUMN_FREQUENCY)
        layout->form = form_of_frequencies(finder);
    else if (heading->role == KF_COLUMN_DENSITY || heading->role == KF_COLUMN_VOLUME)
        layout->form = KF_FORM_HISTOGRAM;
    else
        return guess_form(finder, is_chosen);
    return true;
}

bool kf_size_layout_find(KfColumns *columns, const KfSizeHints *hints, KfSizeLayout *layout,
                         GError **error)
{
    const Finder finder = {columns, hints, layout, error};
    *layout = (KfSizeLayout){-1, -1, -1, KF_FORM_AUTO};
    if (!choose_sizes(&finder) || !choose_form(&finder))
        return false;
    if (columns->at[layout->size].has_ranges)
        layout->upper = layout->size;
    if (layout->form != KF_FORM_LIST)
        return true;
    layout->share = -1;
    kf_columns_drop_sum(columns, layout->size, true);
    return layout->upper < 0 || kf_columns_ask(columns, KF_SIZES_ERROR_COLUMN, error,
                                               _("Several columns could hold the sizes."));
}

/* A column such as "Cumulative %" adds up the one beside it, and has its basis. */
KfShareBasis kf_size_layout_get_basis(const KfColumns *columns, const KfSizeLayout *layout)
{
    KfShareBasis basis = columns->at[layout->share].heading.basis;
    if (basis != KF_BASIS_AUTO)
        return basis;
    for (int32_t i = 0; i < columns->count; i++) {
        const KfShareBasis other = columns->at[i].heading.basis;
        if (!holds_shares(&columns->at[i]) || other == KF_BASIS_AUTO)
            continue;
        if (basis != KF_BASIS_AUTO && basis != other)
            return KF_BASIS_AUTO;
        basis = other;
    }
    return basis;
}

void kf_size_layout_note_unused(KfColumns *columns, const KfSizeLayout *layout)
{
    const bool is_doubtful = layout->form == KF_FORM_LIST && may_be_bins(columns, layout->size);
    bool is_unused[KF_MAX_COLUMNS] = {false};
    for (int32_t i = 0; i < columns->count; i++)
        is_unused[i] = i != layout->size && i != layout->share &&
                       (holds_shares(&columns->at[i]) || is_unexplained(columns, i) ||
                        (is_doubtful && kf_column_is(&columns->at[i], KF_COLUMN_UNRELATED)));
    g_autofree char *titles = kf_columns_dup_titles(columns, is_unused, MAX_NOTED);
    if (*titles)
        kf_columns_note(columns, _("Not used: %s."), titles);
}
