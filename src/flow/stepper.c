#include "flow/stepper.h"

#include "flow/footprint.h"
#include "flow/forecast.h"
#include "flow/gauge.h"
#include "flow/model.h"
#include "flow/network.h"
#include "flow/order.h"

/* Errors add up over the steps, and rates are only first order in them. */
static const KfSolverLimits limits = {.tolerance = 1e-8, .max_iterations = 500};
static const KfSolverLimits close_limits = {.tolerance = 1e-13, .max_iterations = 500};

enum {
    STORE = KF_N_BOUNDARIES, /* the last ground, and so the head of its links */
    N_GROUNDS,
};

struct KfStepper {
    KfFlowProblem problem;
    double step;
    double datum; /* Pa: where potentials count from */
    KfMedium *medium;
    bool cap_is_settled;

    int32_t *node;    /* per node of the subdivision: the graph's */
    double *capacity; /* likewise: m³/Pa */
    KfGraph *graph;   /* its pairs are the subdivision's links and then, in time, its nodes */
    KfBlockBuffers block_buffers;
    KfBlocks blocks;
    KfSolver *solver;
    KfForecast *forecast;
    double *weight, *precond_weight, *bias; /* per link of the graph */
    double *potential, *source;             /* per node of the graph */
    KfLoad load;                            /* the bias and the source */

    double *share[KF_N_BOUNDARIES]; /* for each that there is, per node of the subdivision */
    KfGauge gauge[KF_N_BOUNDARIES]; /* for each that is held */
    GArray *storage;                /* of int32_t: the links to the store */
};

static double *dup_capacities(const KfFlowProblem *problem)
{
    const KfModelClass *model = kf_model_class(problem->settings->model);
    const double unit_volume = pow(problem->settings->unit, 3);
    double *capacity = g_new(double, problem->subdivision->n_nodes);
    for (int32_t a = 0; a < problem->subdivision->n_nodes; a++) {
        double fluid, solid;
        model->find_storage(problem->fabric, problem->subdivision, a, &fluid, &solid);
        capacity[a] = unit_volume * (fluid * problem->conditions->fluid_compressibility +
                                     solid * problem->conditions->solid_compressibility);
    }
    return capacity;
}

static KfGraph *graph_new(const KfStepper *stepper, const KfDissection *dissection)
{
    const int32_t n_free = kf_dissection_count_nodes(dissection);
    const KfSubdivision *subdivision = stepper->problem.subdivision;
    const int32_t n_links = subdivision->n_links;
    const int32_t n_pairs = n_links + (isinf(stepper->step) ? 0 : subdivision->n_nodes);
    g_autofree int32_t *one = g_new(int32_t, n_pairs);
    g_autofree int32_t *other = g_new(int32_t, n_pairs);
    for (int32_t pair = 0; pair < n_pairs; pair++) {
        one[pair] = stepper->node[pair < n_links ? subdivision->lower[pair] : pair - n_links];
        other[pair] = pair < n_links ? stepper->node[subdivision->upper[pair]] : n_free + STORE;
        if (one[pair] == other[pair] && one[pair] < n_free) /* within an end cap, it has no drop */
            one[pair] = other[pair] = n_free;
    }
    return kf_graph_new_dissected(dissection, N_GROUNDS, n_pairs, one, other);
}

static GArray *list_storage(const KfGraph *graph)
{
    GArray *links = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t link = 0; link < graph->n_links; link++)
        if (graph->head[link] == graph->n_free + STORE)
            g_array_append_val(links, link);
    return links;
}

/* `of_link` is per link of the subdivision. The result is per link of the graph. */
static double *dup_with_storage(const KfStepper *stepper, const double *of_link)
{
    const KfGraph *graph = stepper->graph;
    const int32_t n_links = stepper->problem.subdivision->n_links;
    double *weight = g_new(double, graph->n_links);
    for (int32_t link = 0; link < graph->n_links; link++) {
        const int32_t pair = graph->pair[link];
        weight[link] =
            pair < n_links ? of_link[pair] : stepper->capacity[pair - n_links] / stepper->step;
    }
    return weight;
}

static bool factorise(KfStepper *stepper, const KfProgress *progress, GError **error)
{
    const KfMedium *medium = stepper->medium;
    g_free(stepper->weight);
    g_free(stepper->precond_weight);
    stepper->weight = dup_with_storage(stepper, medium->weight);
    stepper->precond_weight =
        medium->precond_weight ? dup_with_storage(stepper, medium->precond_weight) : NULL;
    stepper->blocks =
        kf_place_blocks(stepper->medium, stepper->node, NULL, &stepper->block_buffers);
    kf_solver_set_energy(stepper->solver, stepper->weight, stepper->blocks);
    if (!kf_solver_factorise(stepper->solver,
                             stepper->precond_weight ? stepper->precond_weight : stepper->weight,
                             stepper->problem.settings->method, progress, error))
        return false;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (stepper->problem.conditions->on[b].kind == KF_PRESSURE &&
            !kf_gauge_find(&stepper->gauge[b], stepper->graph, stepper->graph->n_free + b,
                           stepper->solver, progress, error))
            return false;
    return true;
}

/* All of an end cap's flow goes to its one node, which any node of the subdivision in it stands
 * for. */
static double *dup_cap_share(const KfMesh *mesh, const uint8_t *marks, KfBoundary boundary)
{
    double *share = g_new0(double, mesh->n_elements);
    int32_t facet = mesh->first[mesh->dimension - 1];
    while (!(marks[facet] & kf_boundary_bit(boundary)))
        facet++;
    share[facet] = 1;
    return share;
}

static void lay_out(KfStepper *stepper)
{
    const KfMesh *mesh = stepper->problem.subdivision->mesh;
    const KfConditions *conditions = stepper->problem.conditions;
    const uint8_t held = kf_conditions_find(conditions, KF_PRESSURE);
    g_autofree uint8_t *marks = kf_boundary_dup_marks(mesh);
    const uint8_t capped = kf_conditions_find(conditions, KF_END_CAP);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++)
        if (capped & kf_boundary_bit(b))
            stepper->share[b] = dup_cap_share(mesh, marks, b);
        else if (kf_boundaries_of(mesh) & kf_boundary_bit(b))
            stepper->share[b] =
                kf_boundary_dup_shares(mesh, stepper->problem.settings->model, marks, b);

    stepper->datum = isinf(stepper->step) ? 0 : conditions->initial_pressure;
    stepper->capacity = dup_capacities(&stepper->problem);
    stepper->node = g_new(int32_t, mesh->n_elements);
    const KfDissection dissection = kf_order_nodes(mesh, marks, held, capped, stepper->node);
    stepper->graph = graph_new(stepper, &dissection);
    stepper->storage = list_storage(stepper->graph);
    stepper->bias = g_new0(double, stepper->graph->n_links);
    stepper->potential = g_new0(double, stepper->graph->n_nodes);
    stepper->source = g_new0(double, stepper->graph->n_nodes);
    stepper->load = (KfLoad){stepper->bias, stepper->source, .is_bias_at_grounds = true};
    stepper->forecast = kf_forecast_new(stepper->graph->n_free);
    stepper->solver = kf_solver_new(stepper->graph);
    kf_solver_set_limits(stepper->solver, limits);
}

KfStepper *kf_stepper_new(const KfFlowProblem *problem, double step, const KfProgress *progress,
                          GError **error)
{
    if (!kf_flow_check_memory(problem->subdivision, problem->settings->model,
                              KF_NEEDS_MEDIUM | KF_NEEDS_STEPPER, error))
        return NULL;
    g_autoptr(KfStepper) stepper = g_new0(KfStepper, 1);
    stepper->problem = *problem;
    stepper->step = step;
    stepper->medium =
        kf_medium_new(problem->subdivision, problem->fabric, problem->settings, error);
    if (!stepper->medium)
        return NULL;
    lay_out(stepper);
    return factorise(stepper, progress, error) ? g_steal_pointer(&stepper) : NULL;
}

void kf_stepper_free(KfStepper *stepper)
{
    if (!stepper)
        return;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        g_free(stepper->share[b]);
        kf_gauge_clear(&stepper->gauge[b]);
    }
    kf_medium_unref(stepper->medium);
    kf_block_buffers_clear(&stepper->block_buffers);
    kf_forecast_free(stepper->forecast);
    kf_solver_free(stepper->solver);
    kf_graph_free(stepper->graph);
    g_clear_pointer(&stepper->storage, g_array_unref);
    g_free(stepper->node);
    g_free(stepper->capacity);
    g_free(stepper->weight);
    g_free(stepper->precond_weight);
    g_free(stepper->bias);
    g_free(stepper->potential);
    g_free(stepper->source);
    g_free(stepper);
}

/* `amount` is per node of the subdivision. */
static void add_source(KfStepper *stepper, const double *amount, double factor)
{
    for (int32_t a = 0; a < stepper->problem.subdivision->n_nodes; a++)
        stepper->source[stepper->node[a]] += factor * amount[a];
}

/* Counting from a held pressure leaves all the digits for the differences from it, which are tiny
 * under a high ambient pressure and in a sample that has almost settled. */
static void move_datum(KfStepper *stepper, const double value[KF_N_BOUNDARIES])
{
    const uint8_t held = kf_conditions_find(stepper->problem.conditions, KF_PRESSURE);
    const double datum = held ? value[g_bit_nth_msf(held, -1)] : stepper->datum;
    for (int32_t node = 0; node < stepper->graph->n_free + STORE; node++)
        stepper->potential[node] += stepper->datum - datum;
    stepper->datum = datum;
}

static void impose(KfStepper *stepper, const double value[KF_N_BOUNDARIES])
{
    const KfGraph *graph = stepper->graph;
    move_datum(stepper, value);
    for (guint i = 0; i < stepper->storage->len; i++) {
        const int32_t link = g_array_index(stepper->storage, int32_t, i);
        stepper->bias[link] = stepper->potential[graph->tail[link]];
    }
    memset(stepper->source, 0, (size_t)graph->n_nodes * sizeof *stepper->source);
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        if (stepper->gauge[b].level)
            stepper->potential[graph->n_free + b] = value[b] - stepper->datum;
        else if (kf_condition_is_rate(stepper->problem.conditions->on[b].kind))
            add_source(stepper, stepper->share[b], value[b]);
    }
}

static double *dup_spread(const KfStepper *stepper)
{
    const int32_t n_nodes = stepper->problem.subdivision->n_nodes;
    double *value = g_new(double, n_nodes);
    for (int32_t a = 0; a < n_nodes; a++)
        value[a] = stepper->potential[stepper->node[a]];
    return value;
}

/* Whether the cap limits the flow is tested on the first step in which anything flows. It is not
 * changed after that. */
static bool cap_holds(KfStepper *stepper)
{
    if (stepper->cap_is_settled)
        return true;
    g_autofree double *pressure = dup_spread(stepper);
    if (kf_medium_cap_limits_flow(stepper->medium, pressure,
                                  kf_medium_product(stepper->medium, pressure, pressure)))
        return false;
    stepper->cap_is_settled =
        kf_graph_energy(stepper->graph, stepper->weight, stepper->potential) > 0;
    return true;
}

static bool solve(KfStepper *stepper, const KfProgress *progress, GError **error)
{
    const KfStart start = stepper->cap_is_settled ? KF_START_WARM : KF_START_COLD;
    while (kf_solver_solve(stepper->solver, &stepper->load, start, progress, stepper->potential,
                           error)) {
        if (cap_holds(stepper))
            return true;
        if (!kf_medium_raise_cap(&stepper->medium, stepper->problem.fabric, error) ||
            !factorise(stepper, progress, error))
            break;
    }
    return false;
}

static KfReading take_reading(const KfStepper *stepper, const double value[KF_N_BOUNDARIES])
{
    const KfGraph *graph = stepper->graph;
    const double lift = stepper->datum - stepper->problem.conditions->initial_pressure;
    KfReading reading = {0};
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        if (stepper->gauge[b].level)
            reading.rate[b] = kf_gauge_read(&stepper->gauge[b], graph, stepper->weight,
                                            &stepper->blocks, &stepper->load, stepper->potential);
        else if (kf_condition_is_rate(stepper->problem.conditions->on[b].kind))
            reading.rate[b] = value[b];
        reading.inflow += fmax(reading.rate[b], 0);
        reading.outflow -= fmin(reading.rate[b], 0);
    }
    for (guint i = 0; i < stepper->storage->len; i++) {
        const int32_t link = g_array_index(stepper->storage, int32_t, i);
        reading.storing +=
            kf_graph_flow(graph, stepper->weight, stepper->bias, stepper->potential, link);
        reading.stored +=
            stepper->weight[link] * stepper->step * (lift + stepper->potential[graph->tail[link]]);
    }
    return reading;
}

bool kf_stepper_advance(KfStepper *stepper, const double value[KF_N_BOUNDARIES],
                        const KfProgress *progress, KfReading *reading, GError **error)
{
    kf_forecast_learn(stepper->forecast, stepper->potential);
    impose(stepper, value);
    kf_forecast_guess(stepper->forecast, stepper->potential);
    if (!solve(stepper, progress, error))
        return false;
    *reading = take_reading(stepper, value);
    return true;
}

bool kf_stepper_refine(KfStepper *stepper, const double value[KF_N_BOUNDARIES],
                       const KfProgress *progress, KfReading *reading, GError **error)
{
    kf_solver_set_limits(stepper->solver, close_limits);
    const bool solved = solve(stepper, progress, error);
    kf_solver_set_limits(stepper->solver, limits);
    *reading = take_reading(stepper, value);
    return solved;
}

KfSolution *kf_stepper_dup_solution(const KfStepper *stepper, const KfReading *reading)
{
    const KfFlowKind kind = isinf(stepper->step) ? KF_FLOW_STEADY : KF_FLOW_MOMENT;
    KfSolution *solution =
        kf_solution_new(kind, stepper->medium, stepper->problem.fabric->revision);
    solution->open = kf_conditions_find_open(stepper->problem.conditions);
    solution->inflow = reading->inflow;
    solution->outflow = reading->outflow;
    solution->time = reading->time;
    solution->method = kf_solver_get_method(stepper->solver);
    solution->iterations = kf_solver_get_iterations(stepper->solver);

    double *pressure = solution->pressure;
    for (int32_t a = 0; a < solution->subdivision->n_nodes; a++)
        pressure[a] = stepper->datum + stepper->potential[stepper->node[a]];
    solution->dissipation = kf_medium_product(stepper->medium, pressure, pressure);
    return solution;
}

double kf_stepper_mean_pressure(const KfStepper *stepper, KfBoundary boundary)
{
    const double *share = stepper->share[boundary];
    if (!share)
        return NAN;
    double mean = 0;
    for (int32_t a = 0; a < stepper->problem.subdivision->n_nodes; a++)
        mean += share[a] * stepper->potential[stepper->node[a]];
    return stepper->datum + mean;
}

KfSolverMethod kf_stepper_get_method(const KfStepper *stepper)
{
    return kf_solver_get_method(stepper->solver);
}

/* Integrating the equation of flow over all time leaves a steady one with capacities as sources. */
double *kf_stepper_dup_lags(KfStepper *stepper, const KfProgress *progress, GError **error)
{
    add_source(stepper, stepper->capacity, 1);
    return solve(stepper, progress, error) ? dup_spread(stepper) : NULL;
}
