/* Values are negated here where the pores are bright, so that pores are always the low values. */
#include "scan/threshold.h"

#include "base/i18n.h"
#include "scan/brightness.h"

#include <math.h>

/* The share of the variance that Otsu's threshold explains is 0.64 for one Gaussian peak, and 0.75
 * for values that are spread evenly. Above this, there are two phases. */
#define TWO_PHASES 0.69

#define VALLEY_DEPTH 0.6   /* the height of a valley, over that of the lower peak beside it */
#define NOISE_REACH 4      /* standard deviations from a peak, beyond which a value is not noise */
#define ONE_DEVIATION 0.84 /* the share of a Gaussian peak up to one deviation above its middle */
#define MOST_MINERAL 0.1   /* of the voxels; more may be the solid of a foam, with dark fringes */
#define SPLITS_NOISE 0.3   /* of the values, below a threshold that lies inside a single peak */
#define MOSTLY_LOW 0.75    /* of a split that has only cut off a few high values */

enum {
    MOST_VALUES = 1 << 20, /* that the checks look at */
    FEWEST_IN_PEAK = 30,
    MOST_SPLITS = 4,
    LONGER_TAIL = 10, /* times as many values as lie equally far on the other side of a peak */
};

/* A threshold, and what it makes of the values but for their tail. */
typedef struct {
    double threshold, start_of_tail;
    double low_share;
    double contrast;  /* between the means of the two sides */
    double explained; /* the share of the variance that lies between the two sides */
    bool has_valley;  /* the histogram dips there, between two peaks */
} Split;

typedef enum {
    VERDICT_SOUND,
    VERDICT_ONE_PEAK,
    VERDICT_TAIL,        /* one peak, but with pores in a tail beyond the alternative */
    VERDICT_FEW_PORES,   /* Otsu's threshold split the noise, and a lower one is taken */
    VERDICT_MINERAL,     /* it split off a dense mineral, and a lower one is taken */
    VERDICT_THREE_PEAKS, /* it is kept, though a lower one may be right */
} Verdict;

typedef struct {
    Verdict verdict;
    Split chosen;
    double alternative; /* the threshold that is not taken */
} Choice;

static double count_near(const KfValueHistogram *histogram, double value, double reach)
{
    double count = 0;
    for (int bin = 0; bin < KF_HISTOGRAM_BINS; bin++)
        if (fabs(kf_value_histogram_get_centre(histogram, bin) - value) <= reach)
            count += (double)histogram->count[bin];
    return count;
}

/* The filter smears a dense mineral into a long tail of high values. This is where the peak above
 * `threshold` ends, and that tail begins. */
static double find_start_of_tail(const KfValueHistogram *histogram, double threshold)
{
    const double low_share = count_near(histogram, histogram->least, threshold - histogram->least) /
                             fmax(1, count_near(histogram, histogram->least, INFINITY));
    const double peak = kf_value_histogram_find_quantile(histogram, (1 + low_share) / 2);
    return peak + 2 * (peak - threshold);
}

static Split split_at(const KfValueHistogram *histogram, double threshold)
{
    const double tail = find_start_of_tail(histogram, threshold) - threshold;
    double count[2] = {0}, sum[2] = {0}, squares = 0;
    for (int bin = 0; bin < KF_HISTOGRAM_BINS; bin++) {
        const double offset = kf_value_histogram_get_centre(histogram, bin) - threshold;
        const double n = offset <= tail ? (double)histogram->count[bin] : 0;
        count[offset > 0] += n;
        sum[offset > 0] += n * offset;
        squares += n * offset * offset;
    }
    const double total = count[0] + count[1];
    Split split = {.threshold = threshold,
                   .start_of_tail = threshold + tail,
                   .low_share = count[0] / fmax(total, 1)};
    if (count[0] == 0 || count[1] == 0)
        return split;

    const double low = sum[0] / count[0], high = sum[1] / count[1];
    const double variance = squares / total - pow((sum[0] + sum[1]) / total, 2);
    split.contrast = high - low;
    split.explained = split.low_share * (1 - split.low_share) * pow(split.contrast, 2) / variance;

    const double reach = split.contrast / 8;
    const double peak = fmin(count_near(histogram, threshold + low, reach),
                             count_near(histogram, threshold + high, reach));
    split.has_valley =
        peak >= FEWEST_IN_PEAK && count_near(histogram, threshold, reach) < VALLEY_DEPTH * peak;
    return split;
}

static void fill(KfValueHistogram *histogram, const GArray *values, double limit)
{
    kf_value_histogram_fill(histogram, (const float *)values->data, (int32_t)values->len,
                            (float)limit);
}

static Split split_below(const GArray *values, double limit)
{
    KfValueHistogram histogram;
    fill(&histogram, values, limit);
    return split_at(&histogram, kf_value_histogram_find_threshold(&histogram));
}

static bool has_two_phases(const Split *split)
{
    return split->has_valley || split->explained >= TWO_PHASES;
}

/* Where the noise of a single peak ends. Its high side gives its width, since no pores lie there.
 */
static double find_end_of_noise(const KfValueHistogram *histogram)
{
    const double middle = kf_value_histogram_find_quantile(histogram, 0.5);
    const double deviation = kf_value_histogram_find_quantile(histogram, ONE_DEVIATION) - middle;
    return kf_value_histogram_round(histogram, middle - NOISE_REACH * deviation);
}

/* Whether the values below `split` hold pores and grains, once any further minerals are cut off. */
static bool find_rock_below(const GArray *values, Split *split)
{
    for (int i = 0; i < MOST_SPLITS && (i == 0 || split->low_share > MOSTLY_LOW); i++) {
        *split = split_below(values, split->threshold);
        if (split->low_share < 0.5 && has_two_phases(split)) {
            *split = split_below(values, split->start_of_tail);
            return true;
        }
    }
    return false;
}

/* Whether a peak of its own lies somewhere below `split`. */
static bool find_valley_below(const GArray *values, Split *split)
{
    for (int i = 0; i < MOST_SPLITS && !split->has_valley; i++)
        *split = split_below(values, split->threshold);
    return split->has_valley;
}

/* Noise is symmetric, so values far below a single peak, with none as far above it, are pores.
 * Otsu's threshold is kept where it lies among them already. */
static Choice check_single_peak(const KfValueHistogram *histogram, const Split *first)
{
    const double end = find_end_of_noise(histogram);
    const double mirrored = 2 * kf_value_histogram_find_quantile(histogram, 0.5) - end;
    const double n_below = count_near(histogram, histogram->least, end - histogram->least);
    const double n_above =
        count_near(histogram, histogram->greatest, histogram->greatest - mirrored);
    const bool has_tail =
        first->low_share > SPLITS_NOISE && n_below >= fmax(FEWEST_IN_PEAK, LONGER_TAIL * n_above);
    return (Choice){has_tail ? VERDICT_TAIL : VERDICT_ONE_PEAK, *first, end};
}

static Choice check(const GArray *values, double otsu)
{
    KfValueHistogram histogram;
    fill(&histogram, values, INFINITY);
    const Split first = split_at(&histogram, otsu);

    Split lower = first;
    if (first.low_share > 0.5 && find_rock_below(values, &lower))
        return first.low_share >= 1 - MOST_MINERAL
                   ? (Choice){VERDICT_MINERAL, lower, otsu}
                   : (Choice){VERDICT_THREE_PEAKS, first, lower.threshold};
    lower = first;
    if (!has_two_phases(&first))
        return find_valley_below(values, &lower) ? (Choice){VERDICT_FEW_PORES, lower, otsu}
                                                 : check_single_peak(&histogram, &first);
    lower = split_below(values, otsu);
    return (Choice){lower.has_valley ? VERDICT_THREE_PEAKS : VERDICT_SOUND, first, lower.threshold};
}

/* Evenly spaced samples, without the share `margin` at each end of each axis. */
static GArray *gather(const KfSurvey *survey, double margin, float sign)
{
    int32_t first[3], length[3];
    for (int axis = 0; axis < 3; axis++) {
        first[axis] = (int32_t)(margin * survey->size[axis]);
        length[axis] = survey->size[axis] - 2 * first[axis];
    }
    const int32_t count = length[0] * length[1] * length[2];
    const int32_t step = (count / MOST_VALUES) | 1;
    GArray *values = g_array_sized_new(FALSE, FALSE, sizeof(float), count / step + 1);
    for (int32_t i = 0; i < count; i += step) {
        const int32_t at[3] = {first[0] + i % length[0], first[1] + i / length[0] % length[1],
                               first[2] + i / length[0] / length[1]};
        const float value = sign * kf_survey_at(survey, at);
        g_array_append_val(values, value);
    }
    return values;
}

double kf_threshold_choose_in_middle(const KfSurvey *survey, bool is_bright)
{
    const float sign = is_bright ? -1 : 1;
    g_autoptr(GArray) values = gather(survey, 0.25, sign);
    return sign * check(values, split_below(values, INFINITY).threshold).chosen.threshold;
}

static const char *get_threshold_format(Verdict verdict, bool is_bright)
{
    if (verdict == VERDICT_TAIL)
        return is_bright ? _("Values above %s (after a filter of σ = %s) are taken as pore.")
                         : _("Values up to %s (after a filter of σ = %s) are taken as pore.");
    return is_bright ? _("Values above %s (Otsu’s threshold, after a filter of σ = %s) are taken "
                         "as pore.")
                     : _("Values up to %s (Otsu’s threshold, after a filter of σ = %s) are taken "
                         "as pore.");
}

static void note_threshold(const KfPoreRule *rule, double smooth, Verdict verdict, GPtrArray *notes)
{
    const bool is_bright = rule->is_bright;
    KfScanNote *note = kf_scan_notes_add(
        notes, KF_NOTE_GUESS, get_threshold_format(verdict, is_bright),
        kf_number_brief(rule->threshold, 7).text, kf_number_brief(smooth, 3).text);
    kf_scan_note_advise(
        note,
        (KfAdvice){.command_line =
                       is_bright ? _("Set these with --threshold, --smooth and --pore dark.")
                                 : _("Set these with --threshold, --smooth and --pore bright.")});
}

static KfScanNote *note_verdict(Verdict verdict, const char *alternative, GPtrArray *notes)
{
    switch (verdict) {
    case VERDICT_ONE_PEAK:
        return kf_scan_notes_add(
            notes, KF_NOTE_WARNING,
            _("The histogram has only one peak, so the threshold splits noise and the porosity "
              "means little. The pores are too few or too small for this scan; the noise ends "
              "near %s."),
            alternative);
    case VERDICT_TAIL:
        return kf_scan_notes_add(
            notes, KF_NOTE_WARNING,
            _("The histogram has only one peak, and the usual threshold, %s, would split the noise "
              "in the grains. Only the values beyond that noise are taken as pore, so the porosity "
              "is a rough one."),
            alternative);
    case VERDICT_FEW_PORES:
        return kf_scan_notes_add(
            notes, KF_NOTE_WARNING,
            _("The pores are so few that the usual threshold, %s, would split the noise in the "
              "grains. The threshold is set beside the small peak of the pores instead."),
            alternative);
    case VERDICT_MINERAL:
        return kf_scan_notes_add(
            notes, KF_NOTE_WARNING,
            _("The histogram has three peaks. The values beyond %s are taken to be a dense "
              "mineral, and the threshold is set between the other two peaks."),
            alternative);
    case VERDICT_THREE_PEAKS:
        return kf_scan_notes_add(
            notes, KF_NOTE_WARNING,
            _("The histogram has three peaks, and two of them are taken as pore. If the middle "
              "one is clay or another solid, the threshold should be near %s."),
            alternative);
    default:
        return NULL;
    }
}

double kf_threshold_choose(const KfSurvey *survey, bool is_bright, GPtrArray *notes)
{
    const float sign = is_bright ? -1 : 1;
    g_autoptr(GArray) values = gather(survey, 0, sign);
    Choice choice = check(values, sign * kf_value_histogram_find_threshold(&survey->histogram));
    KfPoreRule rule = {.threshold = sign * choice.chosen.threshold, .is_bright = is_bright};

    /* Uneven brightness also merges the peaks, and is then the cause to name. */
    if (kf_brightness_check(survey, &rule, choice.chosen.contrast, notes) &&
        (choice.verdict == VERDICT_ONE_PEAK || choice.verdict == VERDICT_TAIL))
        choice.verdict = VERDICT_SOUND;
    if (choice.verdict == VERDICT_TAIL) {
        rule.threshold = sign * choice.alternative;
        choice.alternative = choice.chosen.threshold;
    }
    note_threshold(&rule, survey->slicing.smooth, choice.verdict, notes);
    KfScanNote *warning =
        note_verdict(choice.verdict, kf_number_brief(sign * choice.alternative, 5).text, notes);
    if (warning)
        kf_scan_note_advise(
            warning, (KfAdvice){_("Look at a slice, and give the threshold with --threshold."),
                                _("Check the slices, and drag the threshold if need be.")});
    return rule.threshold;
}
