#include "solver/pcg.h"

#include "base/error.h"
#include "base/i18n.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The energy norm hardly sees nodes with weak links alone. So each node's error must also be
 * within this many tolerances of the largest potential. */
#define NODE_TOLERANCES 100

enum {
    STEPS_IN_NOISE = 12 /* to try once the error may be nothing but the potentials' rounding */
};

typedef struct {
    double *residual, *correction, *direction; /* per node */
    double dissipation;
    double error;      /* squared, in the energy norm */
    double node_error; /* the largest */
} State;

static void estimate_error(const KfPcg *pcg, const KfLoad *load, const double *potential,
                           State *state)
{
    const KfGraph *graph = pcg->graph;
    state->dissipation = kf_graph_residual(graph, pcg->weight, load, potential, state->residual);
    memcpy(state->correction, state->residual, (size_t)graph->n_nodes * sizeof(double));
    pcg->precondition(pcg->factor, state->correction);

    double error = 0;
    double node_error = 0;
    for (int32_t node = 0; node < graph->n_free; node++) {
        error += state->residual[node] * state->correction[node];
        node_error = MAX(node_error, fabs(state->correction[node]));
    }
    state->error = fabs(error);
    state->node_error = node_error;
}

/* Turns the direction, keeping `memory` of the last, and moves to the least energy along it. */
static void descend(const KfPcg *pcg, double memory, State *state, double *potential)
{
    const int32_t n_free = pcg->graph->n_free;
    double slope = 0;
    for (int32_t node = 0; node < n_free; node++) {
        state->direction[node] = state->correction[node] + memory * state->direction[node];
        slope += state->residual[node] * state->direction[node];
    }
    const double curvature = kf_graph_energy(pcg->graph, pcg->weight, state->direction);
    const double length = curvature > 0 ? slope / curvature : 0;
    for (int32_t node = 0; node < n_free; node++)
        potential[node] += length * state->direction[node];
}

static double largest_magnitude(const double *value, int32_t count)
{
    double largest = 0;
    for (int32_t i = 0; i < count; i++)
        largest = MAX(largest, fabs(value[i]));
    return largest;
}

/* How large the answer's potentials are. With sources, only the first estimate can tell. */
static double potential_scale(const KfGraph *graph, const KfLoad *load, const double *potential,
                              const State *state)
{
    const double of_start = largest_magnitude(potential, graph->n_nodes);
    const double of_bias = load->bias ? largest_magnitude(load->bias, graph->n_links) : 0;
    return fmax(fmax(of_start, of_bias), load->source ? state->node_error : 0);
}

static double total_weight(const KfPcg *pcg)
{
    double total = 0;
    for (int32_t link = 0; link < pcg->graph->n_links; link++)
        total += pcg->weight[link];
    return total;
}

static bool iterate(const KfPcg *pcg, const KfLoad *load, const KfProgress *progress, State *state,
                    double *potential, int32_t *iterations, GError **error)
{
    estimate_error(pcg, load, potential, state);
    const double first_error = state->error;
    const double scale = potential_scale(pcg->graph, load, potential, state);
    const double noise = total_weight(pcg) * (DBL_EPSILON * scale) * (DBL_EPSILON * scale);
    double last_error = INFINITY;
    double fraction = 0;
    int32_t steps_in_noise = 0;

    for (int32_t step = 0; isfinite(state->error); step++) {
        const double goal = pcg->tolerance * pcg->tolerance * state->dissipation;
        if (state->error <= goal && state->node_error <= NODE_TOLERANCES * pcg->tolerance * scale)
            return true;
        if (state->error == 0 || (state->error <= noise && ++steps_in_noise > STEPS_IN_NOISE))
            return true;
        if (step == pcg->max_iterations)
            break;

        fraction =
            fmin(fmax(fraction, log(first_error / state->error) / log(first_error / goal)), 1);
        if (!kf_progress_step(progress, _("Solving"), fraction, error))
            return false;

        descend(pcg, state->error / last_error, state, potential);
        last_error = state->error;
        estimate_error(pcg, load, potential, state);
        ++*iterations;
    }
    return kf_fail(error, KF_ERROR_SOLVER, _("The solver did not converge."));
}

bool kf_pcg_solve(const KfPcg *pcg, const KfLoad *load, const KfProgress *progress,
                  double *potential, int32_t *iterations, GError **error)
{
    const size_t n_nodes = (size_t)pcg->graph->n_nodes;
    g_autofree double *vectors = g_new0(double, 3 * n_nodes);
    State state = {
        .residual = vectors,
        .correction = vectors + n_nodes,
        .direction = vectors + 2 * n_nodes,
    };
    return iterate(pcg, load, progress, &state, potential, iterations, error);
}
