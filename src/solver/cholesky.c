#include "solver/cholesky.h"

#include "base/i18n.h"
#include "solver/backlog.h"
#include "solver/star.h"

#include <string.h>

/* Arms that together have less than this share of a node's weight count as if they left from its
 * heaviest neighbour. That changes far less than the sampling does, and needs no entry. */
#define NEGLIGIBLE_SHARE 0.02

enum {
    NODES_PER_REPORT = 4096,
    LANES = 4,
};

/* Neighbours at the time of elimination, and their parts of the node's total weight. They come in
 * fours, padded with shares of 0, because mispredicted ends of loops cost more than arithmetic. */
typedef struct {
    int32_t node[LANES];
    float share[LANES];
} Quad;

/* The heaviest neighbour takes whatever share the others leave. The shares thus add up to one in
 * double precision: otherwise their rounding would act as a leak from every strong cluster. */
typedef struct {
    double inverse_pivot; /* 0 where the node had no neighbour left */
    int32_t heaviest;     /* the node itself, in that case */
    int32_t n_quads;
} Column;

struct KfCholesky {
    int32_t n_free, n_nodes;
    Column *column; /* n_free */
    Quad *quad;     /* column after column */
    size_t n_quads, capacity;
};

static Quad *append_quads(KfCholesky *factor, size_t count)
{
    factor->n_quads += count;
    if (factor->n_quads > factor->capacity) {
        factor->capacity = 2 * factor->n_quads;
        factor->quad = g_renew(Quad, factor->quad, factor->capacity);
    }
    return factor->quad + factor->n_quads - count;
}

/* Enough for every arm that is neither negligible nor the heaviest. */
static int32_t count_quads(const KfStar *star)
{
    const double most = (1 - NEGLIGIBLE_SHARE) * star->onward[0];
    int32_t n_quads = 0;
    for (int32_t first = star->n_arms - 1; first > 0 && star->onward[first] < most; first -= LANES)
        n_quads++;
    return n_quads;
}

static void record_column(KfCholesky *factor, int32_t node, const KfStar *star)
{
    if (star->n_arms == 0) {
        factor->column[node] = (Column){.heaviest = node};
        return;
    }
    int32_t arm = star->n_arms - 1;
    const Column column = {1 / star->onward[0], star->node[arm], count_quads(star)};
    factor->column[node] = column;

    Quad *quad = append_quads(factor, (size_t)column.n_quads);
    for (const Quad *end = quad + column.n_quads; quad < end; quad++) {
        *quad = (Quad){.node = {node, node, node, node}};
        for (int lane = 0; lane < LANES && arm > 0; lane++) {
            arm--;
            quad->node[lane] = star->node[arm];
            quad->share[lane] = (float)(star->weight[arm] * column.inverse_pivot);
        }
    }
}

/* Steps of the golden ratio round [0, 1). They spread a star's links more evenly over its heavy
 * arms than independent draws do, which makes a closer factor. */
static double next_draw(uint64_t *phase)
{
    *phase += UINT64_C(0x9e3779b97f4a7c15);
    return (double)(*phase >> 11) * 0x1p-53;
}

/* Links each arm but the heaviest to one heavier arm. */
static void sample_clique(const KfStar *star, double inverse_pivot, int32_t n_free, uint64_t *phase,
                          KfBacklog *backlog)
{
    for (int32_t arm = 0; arm < star->n_arms - 1; arm++) {
        const int32_t one = star->node[arm];
        const int32_t other = star->node[kf_star_draw_after(star, arm, next_draw(phase))];
        const double weight = star->weight[arm] * (star->onward[arm + 1] * inverse_pivot);
        if (MIN(one, other) < n_free)
            kf_backlog_add(backlog, MIN(one, other), MAX(one, other), weight);
    }
}

static bool eliminate(const KfGraph *graph, const double *weight, const KfProgress *progress,
                      KfStar *star, KfBacklog *backlog, KfCholesky *factor, GError **error)
{
    uint64_t phase = 0;
    for (int32_t node = 0; node < graph->n_free; node++) {
        if (node % NODES_PER_REPORT == 0 &&
            !kf_progress_step(progress, _("Factorising"), (double)node / graph->n_free, error))
            return false;

        for (int32_t link = graph->start[node]; link < graph->start[node + 1]; link++)
            kf_star_add(star, graph->head[link], weight[link]);
        kf_backlog_take(backlog, node, star);
        kf_star_sort(star);
        record_column(factor, node, star);
        sample_clique(star, factor->column[node].inverse_pivot, graph->n_free, &phase, backlog);
    }
    return true;
}

KfCholesky *kf_cholesky_new(const KfGraph *graph, const double *weight, const KfProgress *progress,
                            GError **error)
{
    const size_t capacity = (size_t)graph->n_links + 1;
    g_autoptr(KfCholesky) factor = g_new(KfCholesky, 1);
    *factor = (KfCholesky){
        .n_free = graph->n_free,
        .n_nodes = graph->n_nodes,
        .column = g_new(Column, graph->n_free),
        .quad = g_new(Quad, capacity),
        .capacity = capacity,
    };

    KfStar star;
    KfBacklog backlog;
    kf_star_init(&star, graph->n_nodes);
    kf_backlog_init(&backlog, graph->n_nodes);
    const bool done = eliminate(graph, weight, progress, &star, &backlog, factor, error);
    kf_backlog_clear(&backlog);
    kf_star_clear(&star);
    return done ? g_steal_pointer(&factor) : NULL;
}

void kf_cholesky_free(KfCholesky *factor)
{
    if (!factor)
        return;
    g_free(factor->column);
    g_free(factor->quad);
    g_free(factor);
}

static inline double hand_on(const Quad *quad, int lane, double excess, double *vector)
{
    const double part = quad->share[lane] * excess;
    vector[quad->node[lane]] += part;
    return part;
}

/* Each node hands its excess flow on to its neighbours, and keeps the rise that this takes. */
static void substitute_forward(const KfCholesky *factor, double *vector)
{
    const Quad *quad = factor->quad;
    for (int32_t node = 0; node < factor->n_free; node++) {
        const Column column = factor->column[node];
        const double excess = vector[node];
        double rest = excess;
        for (const Quad *end = quad + column.n_quads; quad < end; quad++)
            rest -= (hand_on(quad, 0, excess, vector) + hand_on(quad, 1, excess, vector)) +
                    (hand_on(quad, 2, excess, vector) + hand_on(quad, 3, excess, vector));
        vector[column.heaviest] += rest;
        vector[node] = excess * column.inverse_pivot;
    }
}

static inline double pull(const Quad *quad, int lane, double base, const double *vector)
{
    return quad->share[lane] * (vector[quad->node[lane]] - base);
}

/* Each node adds the weighted mean of its neighbours to its rise. */
static void substitute_back(const KfCholesky *factor, double *vector)
{
    const Quad *quad = factor->quad + factor->n_quads;
    for (int32_t node = factor->n_free - 1; node >= 0; node--) {
        const Column column = factor->column[node];
        const double base = vector[column.heaviest];
        double rise = vector[node];
        for (const Quad *first = quad - column.n_quads; quad > first;) {
            quad--;
            rise += (pull(quad, 0, base, vector) + pull(quad, 1, base, vector)) +
                    (pull(quad, 2, base, vector) + pull(quad, 3, base, vector));
        }
        vector[node] = base + rise;
    }
}

void kf_cholesky_apply(const KfCholesky *factor, double *vector)
{
    substitute_forward(factor, vector);
    memset(vector + factor->n_free, 0, (size_t)(factor->n_nodes - factor->n_free) * sizeof *vector);
    substitute_back(factor, vector);
}

void kf_cholesky_interpolate(const KfCholesky *factor, double *potential)
{
    memset(potential, 0, (size_t)factor->n_free * sizeof *potential);
    substitute_back(factor, potential);
}
