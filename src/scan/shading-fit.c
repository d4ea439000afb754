/* Values are negated here where the pores are bright, so that pores are always the low values. */
#include "scan/shading-fit.h"

#include <math.h>

#define LEAST_DRIFT 0.3  /* of the contrast; less hardly moves the walls of pores */
#define SHARPER 1.2      /* the grains' peak after a correction, over the highest peak before */
#define PEAK_REACH 0.1   /* of the contrast, to each side of a peak */
#define LEAST_GRAINS 0.2 /* of the samples in each block, or the fit is a guess there */
#define MOST_MINERAL 0.1 /* of the samples */
#define PURE_PHASE 0.25  /* of the contrast; a value further from its phase is a mixture */
#define MINERAL 0.5      /* of the contrast; a value further above the grains is another solid */
#define NOISE_REACH 3    /* standard deviations of the grains, that the pores must lie below them */
#define OUTLIERS 0.01    /* of the samples, at each end of the drift */

/* Quantiles of the values about the fit, between which neither pores nor minerals are expected. */
#define LOWEST_GRAIN 0.45
#define HIGHEST_GRAIN 0.85

enum {
    GRID = 28,          /* samples along an axis */
    SHORTEST_SIDE = 32, /* along a shorter one, a single pore would pass for a drift */
    BLOCKS = 3,         /* along an axis */
    FEWEST_PORES = 30,
    ROUGH_FITS = 8,
    FINE_FITS = 3,
    N_TERMS = KF_SHADING_TERMS,
};

typedef struct {
    int32_t count;
    double (*term)[N_TERMS];
    uint8_t *block;
    float *value;
    float *residual; /* the value less the fitted grey of the grains */
    double factor[N_TERMS];
} Samples;

static void samples_clear(Samples *samples)
{
    g_free(samples->term);
    g_free(samples->block);
    g_free(samples->value);
    g_free(samples->residual);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Samples, samples_clear)

static Samples gather(const KfSurvey *survey, float sign)
{
    const int32_t *size = survey->size;
    const int32_t n[3] = {MIN(size[0], GRID), MIN(size[1], GRID), MIN(size[2], GRID)};
    const int32_t most = n[0] * n[1] * n[2];
    Samples samples = {.term = g_malloc_n(most, sizeof *samples.term),
                       .block = g_new0(uint8_t, most),
                       .value = g_new(float, most),
                       .residual = g_new0(float, most)};
    for (int32_t i = 0; i < most; i++) {
        const int32_t at[3] = {kf_spread(i % n[0], n[0], size[0]),
                               kf_spread(i / n[0] % n[1], n[1], size[1]),
                               kf_spread(i / n[0] / n[1], n[2], size[2])};
        double place[3];
        int block = 0;
        for (int axis = 0; axis < 3; axis++) {
            place[axis] = size[axis] < SHORTEST_SIDE ? 0 : kf_survey_place(survey, axis, at[axis]);
            block = block * BLOCKS + (int)((place[axis] + 1) / 2 * BLOCKS);
        }
        samples.block[samples.count] = (uint8_t)block;
        kf_shading_list_terms(place, samples.term[samples.count]);
        samples.value[samples.count] = sign * kf_survey_at(survey, at);
        samples.count += isfinite(samples.value[samples.count]) != 0;
    }
    return samples;
}

/* Gaussian elimination, for normal equations with their right side as the last column. Only the
 * upper triangle is read. A term that the samples do not determine gets the factor 0. */
static void solve(double equations[N_TERMS][N_TERMS + 1], double factor[N_TERMS])
{
    const double least_pivot = 1e-9 * equations[0][0];
    for (int i = 0; i < N_TERMS; i++)
        for (int row = i + 1; row < N_TERMS && equations[i][i] > least_pivot; row++)
            for (int column = row; column <= N_TERMS; column++)
                equations[row][column] -=
                    equations[i][row] / equations[i][i] * equations[i][column];
    for (int i = N_TERMS - 1; i >= 0; i--) {
        double rest = equations[i][N_TERMS];
        for (int column = i + 1; column < N_TERMS; column++)
            rest -= equations[i][column] * factor[column];
        factor[i] = equations[i][i] > least_pivot ? rest / equations[i][i] : 0;
    }
}

/* Fits anew, by least squares, to the samples whose residuals lie from `low` to `high`. */
static void refit(Samples *samples, double low, double high)
{
    double equations[N_TERMS][N_TERMS + 1] = {0};
    for (int32_t i = 0; i < samples->count; i++) {
        if (samples->residual[i] < low || samples->residual[i] > high)
            continue;
        const double *term = samples->term[i];
        for (int row = 0; row < N_TERMS; row++) {
            for (int column = row; column < N_TERMS; column++)
                equations[row][column] += term[row] * term[column];
            equations[row][N_TERMS] += term[row] * samples->value[i];
        }
    }
    solve(equations, samples->factor);
    for (int32_t i = 0; i < samples->count; i++) {
        double residual = samples->value[i];
        for (int k = 0; k < N_TERMS; k++)
            residual -= samples->factor[k] * samples->term[i][k];
        samples->residual[i] = (float)residual;
    }
}

static double find_quantile(const float *values, int32_t count, double share)
{
    KfValueHistogram histogram;
    kf_value_histogram_fill(&histogram, values, count, INFINITY);
    return kf_value_histogram_find_quantile(&histogram, share);
}

/* Otsu's, of the values up to `limit`. */
static double find_threshold(const float *values, int32_t count, double limit)
{
    KfValueHistogram histogram;
    kf_value_histogram_fill(&histogram, values, count, (float)limit);
    return kf_value_histogram_find_threshold(&histogram);
}

typedef struct {
    double count, sum, squares;
} Moments;

static void add(Moments *moments, double value)
{
    moments->count++;
    moments->sum += value;
    moments->squares += value * value;
}

static double get_mean(const Moments *moments)
{
    return moments->sum / fmax(moments->count, 1);
}

/* The sum of the squared distances from the mean. */
static double get_scatter(const Moments *moments)
{
    return moments->squares - moments->sum * get_mean(moments);
}

/* The grey of the grains, where a sample lies. */
static double get_fitted(const Samples *samples, int32_t i)
{
    return (double)samples->value[i] - samples->residual[i];
}

/* The residual below which a sample is pore. */
static double find_pore_limit(const Samples *samples)
{
    return find_threshold(samples->residual, samples->count,
                          find_quantile(samples->residual, samples->count, HIGHEST_GRAIN));
}

static void fit_grains(Samples *samples)
{
    refit(samples, -INFINITY, INFINITY);
    for (int i = 0; i < ROUGH_FITS; i++)
        refit(samples, find_quantile(samples->residual, samples->count, LOWEST_GRAIN),
              find_quantile(samples->residual, samples->count, HIGHEST_GRAIN));
    for (int i = 0; i < FINE_FITS; i++) {
        const double contrast = -2 * find_pore_limit(samples);
        refit(samples, -PURE_PHASE * contrast, PURE_PHASE * contrast);
    }
}

/* The pores' grey is a straight line over the grains'. False where they have no grey of their own.
 */
static bool fit_pores(const Samples *samples, KfShading *shading)
{
    const double limit = find_pore_limit(samples);
    Moments everywhere = {0}, noise = {0}, pores = {0}, beside_pores = {0};
    double products = 0;
    for (int32_t i = 0; i < samples->count; i++) {
        const double fitted = get_fitted(samples, i);
        add(&everywhere, fitted);
        if (fabsf(samples->residual[i]) < -limit)
            add(&noise, samples->residual[i]);
        if (samples->residual[i] > limit)
            continue;
        add(&pores, samples->value[i]);
        add(&beside_pores, fitted);
        products += fitted * samples->value[i];
    }
    if (pores.count < FEWEST_PORES || noise.count < pores.count || get_scatter(&beside_pores) <= 0)
        return false;
    const double slope =
        (products - beside_pores.sum * get_mean(&pores)) / get_scatter(&beside_pores);
    const double grain = get_mean(&everywhere);
    shading->pore_drift = CLAMP(slope, 0, 1);
    shading->pore = get_mean(&pores) + shading->pore_drift * (grain - get_mean(&beside_pores));
    shading->contrast = grain - shading->pore;
    for (int k = 0; k < N_TERMS; k++)
        shading->factor[k] = samples->factor[k] - (k == 0 ? grain : 0);
    return shading->contrast > NOISE_REACH * sqrt(get_scatter(&noise) / noise.count);
}

/* The most values that lie within `reach` of any one grey. */
static int64_t measure_peak(const float *values, int32_t count, double reach)
{
    KfValueHistogram histogram;
    kf_value_histogram_fill(&histogram, values, count, INFINITY);
    int64_t highest = 0, held = 0;
    for (int first = 0, last = 0; last < KF_HISTOGRAM_BINS; last++) {
        held += histogram.count[last];
        while (kf_value_histogram_get_centre(&histogram, last) -
                   kf_value_histogram_get_centre(&histogram, first) >
               2 * reach)
            held -= histogram.count[first++];
        highest = MAX(highest, held);
    }
    return highest;
}

/* A polynomial also bends towards air, or a layer of another rock, but then misses the values. */
static bool has_grains_throughout(const Samples *samples, double contrast)
{
    int32_t count[BLOCKS * BLOCKS * BLOCKS] = {0}, n_grains[BLOCKS * BLOCKS * BLOCKS] = {0};
    int32_t n_minerals = 0;
    for (int32_t i = 0; i < samples->count; i++) {
        count[samples->block[i]]++;
        n_grains[samples->block[i]] += fabsf(samples->residual[i]) < PURE_PHASE * contrast;
        n_minerals += samples->residual[i] > MINERAL * contrast;
    }
    for (size_t block = 0; block < G_N_ELEMENTS(count); block++)
        if (n_grains[block] < LEAST_GRAINS * count[block])
            return false;
    return n_minerals <= MOST_MINERAL * samples->count;
}

/* A porosity that varies also makes the mean grey drift. But then the grains have a sharp peak
 * already, which a correction only blurs. Returns as kf_shading_fit() does. */
static double check_correction(const Samples *samples, const KfShading *shading)
{
    const int32_t count = samples->count;
    g_autofree float *drift = g_new0(float, count);
    for (int32_t i = 0; i < count; i++) {
        drift[i] = (float)(get_fitted(samples, i) - shading->pore - shading->contrast);
        if (kf_shading_get_gain(shading, drift[i]) < KF_SHADING_LEAST_GAIN)
            return 0;
    }
    const double range =
        find_quantile(drift, count, 1 - OUTLIERS) - find_quantile(drift, count, OUTLIERS);
    const double reach = PEAK_REACH * shading->contrast;
    const bool is_sharper = (double)measure_peak(samples->residual, count, reach) >
                            SHARPER * (double)measure_peak(samples->value, count, reach);
    return range > LEAST_DRIFT * shading->contrast && is_sharper &&
                   has_grains_throughout(samples, shading->contrast)
               ? range / shading->contrast
               : 0;
}

double kf_shading_fit(const KfSurvey *survey, bool has_bright_pores, KfShading *shading)
{
    int n_long_sides = 0;
    for (int axis = 0; axis < 3; axis++)
        n_long_sides += survey->size[axis] >= SHORTEST_SIDE;
    if (n_long_sides < 2)
        return 0;
    const float sign = has_bright_pores ? -1 : 1;
    g_auto(Samples) samples = gather(survey, sign);
    fit_grains(&samples);
    KfShading found = {0};
    const double drift = fit_pores(&samples, &found) ? check_correction(&samples, &found) : 0;
    if (drift == 0)
        return 0;
    found.pore *= sign;
    found.contrast *= sign;
    for (int k = 0; k < N_TERMS; k++)
        found.factor[k] *= sign;
    *shading = found;
    return drift;
}
