#include "ensemble/regression.h"

#include "base/i18n.h"
#include "fabric/archie.h"
#include "structure/voxel-shape.h"

const char *const kf_predictor_names[KF_N_PREDICTORS + 1] = {
    "porosity", "formation-factor", "tortuosity", "surface", "kozeny-carman", "b0", "b1", "b2",
};

const char *kf_predictor_title(KfPredictor predictor)
{
    static const char *const titles[KF_N_PREDICTORS] = {
        N_("Porosity"),
        N_("Formation factor F"),
        N_("Tortuosity factor F φ"),
        N_("Specific surface"),
        N_("Kozeny–Carman estimate"),
        N_("Pieces (Betti number b₀)"),
        N_("Loops (Betti number b₁)"),
        N_("Cavities (Betti number b₂)"),
    };
    return _(titles[predictor]);
}

double kf_run_predictor(const KfEnsembleRun *run, KfPredictor predictor)
{
    const double formation_factor = run->has_structure ? run->formation_factor : NAN;
    const double surface = run->has_structure ? run->specific_surface : NAN;
    switch (predictor) {
    case KF_PREDICTOR_POROSITY:
        return run->porosity;
    case KF_PREDICTOR_FORMATION_FACTOR:
        return formation_factor;
    case KF_PREDICTOR_TORTUOSITY:
        return kf_tortuosity(formation_factor, run->porosity);
    case KF_PREDICTOR_SURFACE:
        return surface;
    case KF_PREDICTOR_KOZENY_CARMAN:
        return kf_kozeny_carman(run->porosity, surface);
    default:
        return run->has_betti ? (double)run->void_betti.of[predictor - KF_PREDICTOR_PIECES] : NAN;
    }
}

/* The columns of an observation: a constant, the predictors, and last ln k. */
enum {
    POROSITY = 1,
    N_WITHOUT_BETTI = 4,
    N_WITH_BETTI = 7,
    TARGET = N_WITH_BETTI,
    N_COLUMNS,
};

/* A column whose logarithm varies less than this is taken as constant, as is a fixed porosity. */
static const double least_deviation = 1e-5;

/* Gives a predictor that repeats others, or is constant, no weight of its own. For each run. */
static const double ridge = 1e-9;

typedef struct {
    int32_t realisation;
    double at[N_COLUMNS];
} Observation;

/* Sums of the products of each two columns. */
typedef struct {
    double at[N_COLUMNS][N_COLUMNS];
} Moments;

static GArray *dup_observations(const KfRuns *runs)
{
    GArray *observations = g_array_new(FALSE, FALSE, sizeof(Observation));
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        const Observation row = {
            run->realisation,
            {1, log(run->porosity), log(kf_run_predictor(run, KF_PREDICTOR_TORTUOSITY)),
             log(kf_run_predictor(run, KF_PREDICTOR_SURFACE)),
             log1p(kf_run_predictor(run, KF_PREDICTOR_PIECES)),
             log1p(kf_run_predictor(run, KF_PREDICTOR_LOOPS)),
             log1p(kf_run_predictor(run, KF_PREDICTOR_CAVITIES)), log(run->permeability)}};
        bool is_whole = run->percolates;
        for (int column = 0; column < N_COLUMNS; column++)
            is_whole = is_whole && isfinite(row.at[column]);
        if (is_whole)
            g_array_append_val(observations, row);
    }
    return observations;
}

/* To a mean of 0 and a deviation of 1. This changes no prediction, and keeps the sums accurate.
 * Returns whether the column varies. */
static bool standardise(Observation *rows, guint count, int column)
{
    double mean = 0;
    double variance = 0;
    for (guint i = 0; i < count; i++)
        mean += rows[i].at[column] / count;
    for (guint i = 0; i < count; i++)
        variance += pow(rows[i].at[column] - mean, 2) / count;
    const double scale = sqrt(variance) > least_deviation ? 1 / sqrt(variance) : 0;
    for (guint i = 0; i < count; i++)
        rows[i].at[column] = scale * (rows[i].at[column] - mean);
    return scale > 0;
}

static void add_moments(Moments *moments, const Observation *rows, guint count, double weight)
{
    for (guint i = 0; i < count; i++)
        for (int a = 0; a < N_COLUMNS; a++)
            for (int b = 0; b < N_COLUMNS; b++)
                moments->at[a][b] += weight * rows[i].at[a] * rows[i].at[b];
}

/* Solves the normal equations of the first `n` columns by Gauss and Jordan's elimination. They are
 * positive definite, so they need no pivoting. The coefficients end in the column TARGET. */
static void fit(Moments *moments, int n)
{
    for (int a = 1; a < n; a++)
        moments->at[a][a] += ridge * moments->at[0][0];
    for (int pivot = 0; pivot < n; pivot++) {
        const double diagonal = moments->at[pivot][pivot];
        for (int b = 0; b < N_COLUMNS; b++)
            moments->at[pivot][b] /= diagonal;
        for (int a = 0; a < n; a++) {
            const double factor = a == pivot ? 0 : moments->at[a][pivot];
            for (int b = 0; b < N_COLUMNS; b++)
                moments->at[a][b] -= factor * moments->at[pivot][b];
        }
    }
}

/* The runs of one realisation are alike, so they are left out together. */
static double cross_validate(const Observation *rows, guint count, int n_columns)
{
    Moments all = {0};
    add_moments(&all, rows, count, 1);
    double squared_error = 0;
    for (guint first = 0, end = 0; first < count; first = end) {
        while (end < count && rows[end].realisation == rows[first].realisation)
            end++;
        Moments others = all;
        add_moments(&others, rows + first, end - first, -1);
        fit(&others, n_columns);
        for (guint i = first; i < end; i++) {
            double error = rows[i].at[TARGET];
            for (int column = 0; column < n_columns; column++)
                error -= others.at[column][TARGET] * rows[i].at[column];
            squared_error += error * error;
        }
    }
    return all.at[TARGET][TARGET] > 0 ? 1 - squared_error / all.at[TARGET][TARGET] : NAN;
}

KfRegression kf_runs_regress(const KfRuns *runs)
{
    g_autoptr(GArray) observations = dup_observations(runs);
    Observation *rows = (void *)observations->data;
    const guint count = observations->len;
    KfRegression regression = {(int32_t)count, 0, NAN, NAN, false};
    for (guint i = 0; i < count; i++)
        regression.n_realisations += i == 0 || rows[i].realisation != rows[i - 1].realisation;
    if (regression.n_realisations < KF_LEAST_REGRESSED_REALISATIONS)
        return regression;
    regression.porosity_varies = standardise(rows, count, POROSITY);
    for (int column = POROSITY + 1; column < N_COLUMNS; column++)
        standardise(rows, count, column);
    regression.explained = cross_validate(rows, count, N_WITHOUT_BETTI);
    regression.explained_with_betti = cross_validate(rows, count, N_WITH_BETTI);
    return regression;
}

char *kf_runs_dup_regression_text(const KfRuns *runs)
{
    const double least_printed_gain = 0.05; /* per cent; less would print as 0.0 */
    if (kf_runs_count_done(runs, KF_DETAIL_STRUCTURE) == 0)
        return NULL;
    const KfRegression regression = kf_runs_regress(runs);
    if (regression.n_realisations < KF_LEAST_REGRESSED_REALISATIONS)
        return g_strdup_printf(
            _("To judge how much the structure explains takes %d realisations that "
              "conduct both fluid and current. This ensemble has %d."),
            KF_LEAST_REGRESSED_REALISATIONS, regression.n_realisations);
    if (isnan(regression.explained))
        return g_strdup(_("The permeability does not vary, so there is nothing to explain."));
    const double without = 100 * fmax(regression.explained, 0);
    const double gain = 100 * regression.explained_with_betti - without;
    g_autofree char *of_betti =
        gain >= least_printed_gain
            ? g_strdup_printf(_("The Betti numbers explain another %.1f%%."), gain)
            : g_strdup(_("The Betti numbers explain no more."));
    if (!regression.porosity_varies)
        return g_strdup_printf(
            _("The porosity is fixed. Tortuosity and surface explain %.1f%% of the variance of "
              "ln k. %s Each of %d percolating realisations was predicted by a fit to the others."),
            without, of_betti, regression.n_realisations);
    return g_strdup_printf(
        _("Porosity, tortuosity and surface explain %.1f%% of the variance of ln k. %s Each of %d "
          "percolating realisations was predicted by a fit to the others."),
        without, of_betti, regression.n_realisations);
}
