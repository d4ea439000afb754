#include "scan/brightness.h"

#include "base/i18n.h"

#include <math.h>

#define MOST_DRIFT 0.3     /* of the contrast; at 0.5 a whole region crosses the threshold */
#define LARGEST_STEP 0.6   /* of the drift; a larger one is the edge of a fracture or a vug */
#define MOST_WANDER 1.25   /* the sum of the steps' sizes, over the drift */
#define BRIGHT_PHASE 0.85  /* a quantile of a zone's greys that few pores cannot reach */
#define OUTERMOST_RING 1.2 /* in half sides from the axis; the last zone also takes the corners */

enum {
    N_ZONES = 6,
    GRID = 32, /* samples along an axis */
    FEWEST_IN_ZONE = 100,
};

/* A way to divide the scan into zones: rings around an axis, or layers along it. */
typedef struct {
    int axis;
    bool is_radial;
} Zoning;

static int find_zone(const KfSurvey *survey, Zoning zoning, const int32_t at[3])
{
    double place[3]; /* from −1 to 1 */
    for (int axis = 0; axis < 3; axis++)
        place[axis] = (2 * at[axis] + 1.0) / survey->size[axis] - 1;
    const double radius = hypot(place[(zoning.axis + 1) % 3], place[(zoning.axis + 2) % 3]);
    const double share = zoning.is_radial ? radius / OUTERMOST_RING : (place[zoning.axis] + 1) / 2;
    return MIN((int)(share * N_ZONES), N_ZONES - 1);
}

static int compare_values(const void *first, const void *second)
{
    const float *a = first, *b = second;
    return (*a > *b) - (*a < *b);
}

/* The grey at `quantile` in each zone; NAN in a zone with too few samples. */
static void measure_zones(const KfSurvey *survey, Zoning zoning, double quantile,
                          double grey[N_ZONES])
{
    GArray *values[N_ZONES];
    for (int zone = 0; zone < N_ZONES; zone++)
        values[zone] = g_array_new(FALSE, FALSE, sizeof(float));
    const int32_t *size = survey->size;
    const int32_t n[3] = {MIN(size[0], GRID), MIN(size[1], GRID), MIN(size[2], GRID)};
    for (int32_t i = 0; i < n[0] * n[1] * n[2]; i++) {
        const int32_t at[3] = {kf_spread(i % n[0], n[0], size[0]),
                               kf_spread(i / n[0] % n[1], n[1], size[1]),
                               kf_spread(i / n[0] / n[1], n[2], size[2])};
        const float value = kf_survey_at(survey, at);
        if (isfinite(value))
            g_array_append_val(values[find_zone(survey, zoning, at)], value);
    }
    for (int zone = 0; zone < N_ZONES; zone++) {
        g_autoptr(GArray) sorted = values[zone];
        g_array_sort(sorted, compare_values);
        grey[zone] = sorted->len < FEWEST_IN_ZONE
                         ? NAN
                         : g_array_index(sorted, float, (guint)(quantile * sorted->len));
    }
}

/* From the first zone to the last; 0 unless the grey changes steadily. */
static double measure_drift(const KfSurvey *survey, Zoning zoning, double quantile)
{
    /* In a smaller scan, one pore can fill a zone. */
    for (int axis = 0; axis < 3; axis++)
        if ((axis == zoning.axis) != zoning.is_radial && survey->size[axis] < GRID)
            return 0;
    double grey[N_ZONES];
    measure_zones(survey, zoning, quantile, grey);
    double wander = 0, largest = 0;
    for (int zone = 1; zone < N_ZONES; zone++) {
        wander += fabs(grey[zone] - grey[zone - 1]);
        largest = fmax(largest, fabs(grey[zone] - grey[zone - 1]));
    }
    const double drift = fabs(grey[N_ZONES - 1] - grey[0]);
    return wander <= MOST_WANDER * drift && largest <= LARGEST_STEP * drift ? drift : 0;
}

bool kf_brightness_check(const KfSurvey *survey, const KfPoreRule *rule, double contrast,
                         GPtrArray *notes)
{
    const double porosity = kf_survey_porosity(survey, rule);
    const double dark = rule->is_bright ? 1 - porosity : porosity;
    const double quantile = dark > 0.5 ? dark / 2 : BRIGHT_PHASE;

    Zoning worst = {0};
    double most = 0;
    for (int i = 0; i < 6; i++) {
        const Zoning zoning = {i % 3, i < 3};
        const double drift = measure_drift(survey, zoning, quantile);
        worst = drift > most ? zoning : worst;
        most = fmax(most, drift);
    }
    if (contrast <= 0 || most <= MOST_DRIFT * contrast)
        return false;
    KfScanNote *warning = kf_scan_notes_add(
        notes, KF_NOTE_WARNING,
        worst.is_radial
            ? _("The brightness is uneven, as by beam hardening: from the %c axis outwards it "
                "changes by %s%% of the contrast, so no single threshold fits.")
            : _("The brightness is uneven: along %c it changes by %s%% of the contrast, so no "
                "single threshold fits."),
        "xyz"[worst.axis], kf_number_brief(100 * most / contrast, 2).text);
    const char *advice = _("Crop the scan to an even part, or flatten its background first.");
    kf_scan_note_advise(warning, (KfAdvice){advice, advice});
    return true;
}
