/* Applies an approximate Cholesky factor: up the dissection, and down again. */
#include "solver/factor.h"

#include <string.h>

typedef struct {
    const KfCholesky *factor;
    const double *residual;
    double *excess[2]; /* per node: where each half gathers what is handed on */
    double *vector;
} Substitution;

static inline double hand_on(const KfQuad *quad, int lane, double flow, double *excess)
{
    const double part = quad->share[lane] * flow;
    excess[quad->node[lane]] += part;
    return part;
}

/* Forward substitution: each node passes its excess flow on to its neighbours, and keeps the rise
 * in potential that this takes. */
static void go_forward(const KfCholesky *factor, int32_t part, double *excess, double *rise)
{
    const KfRange nodes = kf_dissection_nodes(&factor->graph->dissection, part);
    const KfQuad *quad = factor->part[part].quad;
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        const KfFactorColumn column = factor->column[node];
        const double flow = excess[node];
        double rest = flow;
        for (int32_t i = 0; i < column.n_quads; i++, quad++)
            rest -= (hand_on(quad, 0, flow, excess) + hand_on(quad, 1, flow, excess)) +
                    (hand_on(quad, 2, flow, excess) + hand_on(quad, 3, flow, excess));
        excess[column.heaviest] += rest;
        rise[node] = flow * column.inverse_pivot;
    }
}

static inline double pull(const KfQuad *quad, int lane, double base, const double *vector)
{
    return quad->share[lane] * (vector[quad->node[lane]] - base);
}

/* Back substitution: each node adds the weighted mean of its neighbours to its rise. */
static void go_back(const KfCholesky *factor, int32_t part, double *vector)
{
    const KfRange nodes = kf_dissection_nodes(&factor->graph->dissection, part);
    const KfQuad *quads = factor->part[part].quad;
    size_t left = factor->part[part].n_quads;
    for (int32_t node = nodes.end - 1; node >= nodes.first; node--) {
        const KfFactorColumn column = factor->column[node];
        const double base = vector[column.heaviest];
        double rise = vector[node];
        for (int32_t i = 0; i < column.n_quads; i++) {
            const KfQuad *quad = &quads[--left];
            rise += (pull(quad, 0, base, vector) + pull(quad, 1, base, vector)) +
                    (pull(quad, 2, base, vector) + pull(quad, 3, base, vector));
        }
        vector[node] = base + rise;
    }
}

static void clear(KfRange nodes, double *vector)
{
    memset(vector + nodes.first, 0, (size_t)(nodes.end - nodes.first) * sizeof *vector);
}

static void go_forward_in_half(int half, void *data)
{
    const Substitution *work = data;
    const KfGraph *graph = work->factor->graph;
    const KfRange nodes = kf_graph_half(graph, half);
    double *excess = work->excess[half];
    memcpy(excess + nodes.first, work->residual + nodes.first,
           (size_t)(nodes.end - nodes.first) * sizeof *excess);
    clear(kf_graph_separator(graph), excess);

    const KfRange parts = kf_dissection_half(&graph->dissection, half);
    for (int32_t part = parts.first; part < parts.end; part++)
        go_forward(work->factor, part, excess, work->vector);
}

static void go_back_in_half(int half, void *data)
{
    const Substitution *work = data;
    const KfRange parts = kf_dissection_half(&work->factor->graph->dissection, half);
    for (int32_t part = parts.end - 1; part >= parts.first; part--)
        go_back(work->factor, part, work->vector);
}

static void go_back_from_root(Substitution *work)
{
    const KfGraph *graph = work->factor->graph;
    go_back(work->factor, kf_dissection_root(&graph->dissection), work->vector);
    kf_halves_run(go_back_in_half, work, kf_graph_separator(graph).first);
}

void kf_cholesky_apply(KfCholesky *factor, const double *residual, double *correction)
{
    const KfGraph *graph = factor->graph;
    const KfRange separator = kf_graph_separator(graph);
    Substitution work = {factor, residual, {correction, factor->scratch}, correction};
    kf_halves_run(go_forward_in_half, &work, separator.first);
    for (int32_t node = separator.first; node < graph->n_free; node++)
        correction[node] += factor->scratch[node] + residual[node];
    go_forward(factor, kf_dissection_root(&graph->dissection), correction, correction);
    clear((KfRange){graph->n_free, graph->n_nodes}, correction);
    go_back_from_root(&work);
}

void kf_cholesky_interpolate(const KfCholesky *factor, double *potential)
{
    clear((KfRange){0, factor->graph->n_free}, potential);
    go_back_from_root(&(Substitution){.factor = factor, .vector = potential});
}
