/* The damped Newton method of Kitagawa, Mérigot and Thibert (2019), between Lloyd steps as in
 * Bourne, Kok, Roper and Spanjer (2020). */
#include "generate/fit.h"

#include "base/error.h"
#include "base/i18n.h"
#include "generate/diagram.h"
#include "solver/solver.h"

/* Volumes need only be roughly right while the sites are still to move. */
#define ROUGH_TOLERANCE 0.2
#define SHORTEST_STEP 1e-9

enum {
    MAX_NEWTON_STEPS = 1000
};

typedef struct {
    KfSites *sites;
    KfDiagram *diagram;
    double *start, *step; /* per site: its weight before a Newton step, and the whole step */
    const KfProgress *progress;
    GError **error;
} Fit;

static bool measure(const Fit *fit)
{
    return kf_diagram_measure(fit->diagram, fit->sites,
                              fit->progress ? fit->progress->cancellable : NULL, fit->error);
}

typedef struct {
    double worst, norm, least;
} Misfit;

static Misfit misfit_of(const Fit *fit)
{
    Misfit misfit = {.least = INFINITY};
    for (int32_t i = 0; i < fit->sites->count; i++) {
        const double target = fit->sites->at[i].target;
        const double volume = fit->diagram->volume[i];
        misfit.worst = MAX(misfit.worst, fabs(volume / target - 1));
        misfit.norm += (volume - target) * (volume - target);
        misfit.least = MIN(misfit.least, MIN(volume, target));
    }
    misfit.norm = sqrt(misfit.norm);
    return misfit;
}

/* The volumes' derivative by the weights is the Laplacian of a graph. The last site is its ground.
 */
static bool find_step(const Fit *fit)
{
    const KfDiagram *diagram = fit->diagram;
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

    const KfProgress quiet = {.cancellable = fit->progress ? fit->progress->cancellable : NULL};
    g_autoptr(KfSolver) solver = kf_solver_new(graph);
    fit->step[n_free] = 0;
    return kf_solver_factorise(solver, rate, KF_SOLVER_PCG, &quiet, fit->error) &&
           kf_solver_solve(solver, &(KfLoad){.source = lack}, KF_START_COLD, &quiet, fit->step,
                           fit->error);
}

static bool fail_to_fit(const Fit *fit)
{
    return kf_fail(fit->error, KF_ERROR_SOLVER,
                   _("The cells could not be given their volumes. Try sizes that differ less."));
}

static bool take_step(const Fit *fit, double floor, double *length)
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
        if (after.least >= floor && after.norm <= (1 - *length / 2) * before.norm)
            return true;
        *length /= 2;
    }
    return fail_to_fit(fit);
}

static bool fit_weights(const Fit *fit, double tolerance)
{
    for (int32_t i = 0; i < fit->sites->count; i++)
        fit->sites->at[i].weight = 0;
    if (!measure(fit))
        return false;
    const double floor = misfit_of(fit).least / 2;
    double length = 1;
    for (int32_t n_steps = 0; misfit_of(fit).worst > tolerance; n_steps++) {
        if (n_steps == MAX_NEWTON_STEPS)
            return fail_to_fit(fit);
        length = MIN(1, 2 * length);
        if (!find_step(fit) || !take_step(fit, floor, &length))
            return false;
    }
    return true;
}

static void move_to_centroids(const Fit *fit)
{
    for (int32_t i = 0; i < fit->sites->count; i++)
        fit->sites->at[i].position = fit->diagram->centroid[i];
    kf_sites_sort(fit->sites);
}

bool kf_sites_fit(KfSites *sites, int32_t n_moves, double tolerance, const KfProgress *progress,
                  GError **error)
{
    g_autoptr(KfDiagram) diagram = kf_diagram_new(sites->count);
    g_autofree double *start = g_new(double, sites->count);
    g_autofree double *step = g_new(double, sites->count);
    const Fit fit = {sites, diagram, start, step, progress, error};
    for (int32_t move = 0; move <= n_moves; move++) {
        if (move > 0)
            move_to_centroids(&fit);
        if (!kf_progress_step(progress, _("Fitting the cells"), move / (n_moves + 1.0), error) ||
            !fit_weights(&fit, move < n_moves ? ROUGH_TOLERANCE : tolerance))
            return false;
    }
    return true;
}
