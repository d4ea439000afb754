/* The damped Newton method of Kitagawa, Mérigot and Thibert (2019), between Lloyd steps as in
 * Bourne, Kok, Roper and Spanjer (2020). */
#include "generate/fit.h"

#include "base/error.h"
#include "base/i18n.h"
#include "generate/diagram.h"
#include "solver/solver.h"

#define SHORTEST_STEP 1e-9

/* Errors in volume below this, in mean cells, may be rounding, which no step can reduce. */
#define NOISE 1e-11

enum {
    MAX_NEWTON_STEPS = 1000
};

typedef struct {
    KfSites *sites;
    KfLaguerreDiagram *diagram;
    double *start, *step; /* per site: its weight before a Newton step, and the whole step */
    KfProgress quiet;     /* for cancellation alone */
    GError **error;
} Fit;

/* How far the volumes are from their targets. */
typedef struct {
    double worst, typical; /* the largest relative error, and their root mean square */
    double norm;           /* of the absolute errors */
    double least_volume, least_target;
} Misfit;

/* Volumes need only be roughly right while the sites are still to move. */
static const Misfit rough_goal = {.worst = INFINITY, .typical = 0.25};

static bool measure(const Fit *fit)
{
    return kf_laguerre_diagram_measure(fit->diagram, fit->sites, fit->quiet.cancellable,
                                       fit->error);
}

static Misfit misfit_of(const Fit *fit)
{
    Misfit misfit = {.least_volume = INFINITY, .least_target = INFINITY};
    for (int32_t i = 0; i < fit->sites->count; i++) {
        const double target = fit->sites->at[i].target;
        const double volume = fit->diagram->volume[i];
        const double relative = volume / target - 1;
        misfit.worst = MAX(misfit.worst, fabs(relative));
        misfit.typical += relative * relative;
        misfit.norm += (volume - target) * (volume - target);
        misfit.least_volume = MIN(misfit.least_volume, volume);
        misfit.least_target = MIN(misfit.least_target, target);
    }
    misfit.typical = sqrt(misfit.typical / fit->sites->count);
    misfit.norm = sqrt(misfit.norm);
    return misfit;
}

/* The volumes' derivative by the weights is the Laplacian of a graph. The last site is its ground.
 */
static bool find_step(const Fit *fit)
{
    const KfLaguerreDiagram *diagram = fit->diagram;
    const int32_t n_free = fit->sites->count - 1;
    g_autoptr(KfGraph) graph = kf_graph_new(n_free, 1, (int32_t)diagram->rate->len,
                                            &g_array_index(diagram->one, int32_t, 0),
                                            &g_array_index(diagram->other, int32_t, 0));
    g_autofree double *rate = g_new(double, graph->n_links);
    for (int32_t link = 0; link < graph->n_links; link++)
        rate[link] = g_array_index(diagram->rate, double, graph->pair[link]);
    g_autofree double *lack = g_new(double, n_free);
    for (int32_t i = 0; i < n_free; i++)
        lack[i] = fit->sites->at[i].target - diagram->volume[i];

    g_autoptr(KfSolver) solver = kf_solver_new(graph);
    fit->step[n_free] = 0;
    return kf_solver_factorise(solver, rate, KF_SOLVER_PCG, &fit->quiet, fit->error) &&
           kf_solver_solve(solver, &(KfLoad){.source = lack}, KF_START_COLD, &fit->quiet, fit->step,
                           fit->error);
}

static bool fail_to_fit(const Fit *fit)
{
    return kf_fail(fit->error, KF_ERROR_SOLVER,
                   _("The cells could not be given their volumes. Try sizes that differ less."));
}

/* Halves the step's `length` until no cell is left under `least_volume`, and the error falls. */
static bool take_step(const Fit *fit, double least_volume, double *length)
{
    const Misfit before = misfit_of(fit);
    KfSite *sites = fit->sites->at;
    for (int32_t i = 0; i < fit->sites->count; i++)
        fit->start[i] = sites[i].weight;
    while (*length >= SHORTEST_STEP) {
        for (int32_t i = 0; i < fit->sites->count; i++)
            sites[i].weight = fit->start[i] + *length * fit->step[i];
        if (!measure(fit))
            return false;
        const Misfit after = misfit_of(fit);
        if (after.least_volume >= least_volume &&
            after.norm <= (1 - *length / 2) * before.norm + NOISE * sqrt(fit->sites->count))
            return true;
        *length /= 2;
    }
    return fail_to_fit(fit);
}

static bool fit_weights(const Fit *fit, Misfit goal)
{
    Misfit misfit = misfit_of(fit);
    const double least_volume = MIN(misfit.least_volume, misfit.least_target) / 2;
    double length = 1;
    for (int32_t n = 0; misfit.worst > goal.worst || misfit.typical > goal.typical; n++) {
        if (n == MAX_NEWTON_STEPS)
            return fail_to_fit(fit);
        length = MIN(1, 2 * length);
        if (!find_step(fit) || !take_step(fit, least_volume, &length))
            return false;
        misfit = misfit_of(fit);
    }
    return true;
}

/* Each weight becomes a share of the squared radius of the ball with the target's volume. */
static bool guess_weights(const Fit *fit, double share)
{
    for (int32_t i = 0; i < fit->sites->count; i++) {
        KfSite *site = &fit->sites->at[i];
        site->weight =
            share * (fit->sites->dimension == KF_FACE ? site->target / G_PI
                                                      : pow(0.75 * site->target / G_PI, 2.0 / 3));
    }
    return measure(fit);
}

static void move_to_centroids(const Fit *fit)
{
    for (int32_t i = 0; i < fit->sites->count; i++)
        fit->sites->at[i].position = kf_sites_wrap(fit->sites, fit->diagram->centroid[i]);
}

/* Round cells are nearly those of touching balls, but Newton's method cannot start where that guess
 * leaves a cell empty, or nearly. Equal weights never do. */
static bool take_lloyd_step(const Fit *fit)
{
    static const double shares[] = {0.9, 0.6, 0.3};
    move_to_centroids(fit);
    for (size_t i = 0; i < G_N_ELEMENTS(shares); i++) {
        if (!guess_weights(fit, shares[i]))
            return false;
        const Misfit misfit = misfit_of(fit);
        if (misfit.least_volume > misfit.least_target / 10)
            return true;
    }
    return guess_weights(fit, 0);
}

/* Random sites come in close pairs, which would keep the first Newton steps short. */
static bool start(const Fit *fit, bool may_move)
{
    if (!guess_weights(fit, 0))
        return false;
    if (may_move)
        move_to_centroids(fit);
    return !may_move || measure(fit);
}

bool kf_sites_fit(KfSites *sites, int32_t n_moves, double tolerance, const KfProgress *progress,
                  GError **error)
{
    g_autoptr(KfLaguerreDiagram) diagram = kf_laguerre_diagram_new(sites->count);
    g_autofree double *weights = g_new(double, sites->count);
    g_autofree double *step = g_new(double, sites->count);
    const Fit fit = {
        sites, diagram, weights, step, {.cancellable = progress ? progress->cancellable : NULL},
        error};
    const Misfit goal = {.worst = tolerance, .typical = tolerance};
    for (int32_t move = 0; move <= n_moves; move++)
        if (!kf_progress_step(progress, _("Fitting the cells"), move / (n_moves + 1.0), error) ||
            !(move == 0 ? start(&fit, n_moves > 0) : take_lloyd_step(&fit)) ||
            !fit_weights(&fit, move < n_moves ? rough_goal : goal))
            return false;
    return true;
}
