#include "solver/pcg.h"

#include "base/error.h"
#include "base/i18n.h"
#include "solver/balance.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The energy norm hardly sees nodes with weak links alone. So each node's error must also be
 * within this many tolerances of the largest potential. */
#define NODE_TOLERANCES 100

/* The blocks' flows are recomputed exactly once the squared error has fallen by this factor. */
#define RECOMPUTE_FACTOR 1e-8

enum {
    STEPS_IN_NOISE = 12 /* to try once the error may be nothing but the potentials' rounding */
};

typedef struct {
    double error;      /* squared, in the energy norm */
    double node_error; /* the largest */
    double old_slope;  /* of the energy along the last direction: 0 but for rounding */
} Estimate;

typedef struct {
    const KfGraph *graph;
    KfBalance balance;
    double error_when_exact;                               /* when the balance was last exact */
    double *potential, *residual, *correction, *direction; /* per node */
    double dissipation;                                    /* when the balance was last exact */
    Estimate of_half[2], estimate;
    double beta, length; /* of the current step */
} State;

/* The second half takes the separator too. */
static KfRange free_nodes(const KfGraph *graph, int half)
{
    const int32_t middle = kf_graph_half(graph, 1).first;
    return half == 0 ? (KfRange){0, middle} : (KfRange){middle, graph->n_free};
}

static void run_halves(KfHalfFunc work, State *state)
{
    kf_halves_run(work, state, kf_graph_separator(state->graph).first);
}

static void measure_correction(int half, void *data)
{
    State *state = data;
    const KfRange nodes = free_nodes(state->graph, half);
    Estimate sum = {0};
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        sum.error += state->residual[node] * state->correction[node];
        sum.old_slope += state->residual[node] * state->direction[node];
        sum.node_error = MAX(sum.node_error, fabs(state->correction[node]));
    }
    state->of_half[half] = sum;
}

static void estimate_error(const KfPcg *pcg, State *state)
{
    const double dissipation =
        kf_balance_residual(&state->balance, state->potential, state->correction, state->residual);
    pcg->precondition(pcg->factor, state->residual, state->correction);
    run_halves(measure_correction, state);
    const Estimate *half = state->of_half;
    state->estimate = (Estimate){
        .error = half[0].error + half[1].error,
        .node_error = fmax(half[0].node_error, half[1].node_error),
        .old_slope = half[0].old_slope + half[1].old_slope,
    };
    if (state->balance.is_exact) {
        state->dissipation = dissipation;
        state->error_when_exact = fabs(state->estimate.error);
    }
}

static void turn(int half, void *data)
{
    const State *state = data;
    const KfRange nodes = free_nodes(state->graph, half);
    const double beta = state->beta;
    for (int32_t node = nodes.first; node < nodes.end; node++)
        state->direction[node] = state->correction[node] + beta * state->direction[node];
}

static void advance(int half, void *data)
{
    const State *state = data;
    const KfRange nodes = free_nodes(state->graph, half);
    const double length = state->length;
    for (int32_t node = nodes.first; node < nodes.end; node++)
        state->potential[node] += length * state->direction[node];
}

/* One step of conjugate gradients: the new direction is the correction plus `beta` times the last
 * one, and the potentials move to the least energy along it. */
static void descend(double beta, State *state)
{
    state->beta = beta;
    run_halves(turn, state);
    const double slope = state->estimate.error + beta * state->estimate.old_slope;
    const double curvature =
        kf_balance_set_direction(&state->balance, state->direction, state->estimate.node_error);
    state->length = curvature > 0 ? slope / curvature : 0;
    run_halves(advance, state);
    kf_balance_move(&state->balance, state->length);
}

static double largest_magnitude(const double *value, int32_t count)
{
    double largest = 0;
    for (int32_t i = 0; i < count; i++)
        largest = MAX(largest, fabs(value[i]));
    return largest;
}

/* How large the answer's potentials are. With sources, only the first estimate can tell. */
static double potential_scale(const State *state, const KfLoad *load)
{
    const KfGraph *graph = state->graph;
    const double of_start = largest_magnitude(state->potential, graph->n_nodes);
    const double of_bias = load->bias ? largest_magnitude(load->bias, graph->n_links) : 0;
    return fmax(fmax(of_start, of_bias), load->source ? state->estimate.node_error : 0);
}

static double total_weight(const KfPcg *pcg)
{
    double total = 0;
    for (int32_t link = 0; link < pcg->graph->n_links; link++)
        total += pcg->weight[link];
    return total;
}

/* Estimates the error after a step. The residual is recomputed exactly if that is due, or if the
 * step may be the last. */
static void review(const KfPcg *pcg, double expected_error, double goal, State *state)
{
    if (expected_error <= fmax(goal, RECOMPUTE_FACTOR * state->error_when_exact))
        kf_balance_recompute(&state->balance, state->potential);
    estimate_error(pcg, state);
}

static bool iterate(const KfPcg *pcg, const KfLoad *load, const KfProgress *progress, State *state,
                    int32_t *iterations, GError **error)
{
    review(pcg, 0, 0, state);
    const double first = fabs(state->estimate.error);
    const double scale = potential_scale(state, load);
    const double noise = total_weight(pcg) * (DBL_EPSILON * scale) * (DBL_EPSILON * scale);
    const double node_goal = NODE_TOLERANCES * pcg->tolerance * scale;
    double last = INFINITY;
    double fraction = 0;
    int32_t steps_in_noise = 0;

    for (int32_t step = 0; isfinite(state->estimate.error);) {
        const double now = fabs(state->estimate.error);
        const double goal = pcg->tolerance * pcg->tolerance * state->dissipation;
        if ((now <= goal && state->estimate.node_error <= node_goal) || now == 0 ||
            (now <= noise && ++steps_in_noise > STEPS_IN_NOISE)) {
            if (state->balance.is_exact)
                return true;
            review(pcg, 0, 0, state);
            continue;
        }
        if (step++ == pcg->max_iterations)
            break;

        fraction = fmin(fmax(fraction, log(first / now) / log(first / goal)), 1);
        if (!kf_progress_step(progress, _("Solving"), fraction, error))
            return false;

        descend(now / last, state);
        review(pcg, isinf(last) ? now : now * fmin(now / last, 1), fmax(goal, noise), state);
        last = now;
        ++*iterations;
    }
    return kf_fail(
        error, KF_ERROR_SOLVER,
        _("The solver did not converge, probably because the voids conduct too much better than "
          "the matrix. Check the length unit, or raise the matrix permeability."));
}

bool kf_pcg_solve(const KfPcg *pcg, const KfLoad *load, const KfProgress *progress,
                  double *potential, int32_t *iterations, GError **error)
{
    const size_t n_nodes = (size_t)pcg->graph->n_nodes;
    g_autofree double *residual = g_new(double, n_nodes);
    g_autofree double *correction = g_new(double, n_nodes);
    g_autofree double *direction = g_new0(double, n_nodes);
    State state = {
        .graph = pcg->graph,
        .balance = kf_balance_init(pcg->graph, pcg->weight, &pcg->blocks, load),
        .residual = residual,
        .correction = correction,
        .direction = direction,
    };
    state.potential = potential;
    const bool solved = iterate(pcg, load, progress, &state, iterations, error);
    kf_balance_clear(&state.balance);
    return solved;
}
