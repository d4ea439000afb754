#include "solver/cholesky.h"

#include "base/i18n.h"
#include "base/random.h"
#include "solver/backlog.h"
#include "solver/star.h"

#include <string.h>

enum {
    NODES_PER_REPORT = 4096
};

/* A neighbour at the time of elimination, and its part of the node's total weight. */
typedef struct {
    int32_t node;
    float share;
} Entry;

/* The heaviest neighbour takes whatever share the entries leave. The shares thus add up to one in
 * double precision: otherwise their rounding would act as a leak from every strong cluster. */
typedef struct {
    double inverse_pivot; /* 0 where the node had no neighbour left */
    int32_t heaviest;     /* the node itself, in that case */
    int32_t n_entries;
} Column;

struct KfCholesky {
    int32_t n_free, n_nodes;
    Column *column; /* n_free */
    Entry *entry;   /* column after column */
    size_t n_entries, capacity;
};

static void record_column(KfCholesky *factor, int32_t node, const KfStar *star)
{
    if (star->n_arms == 0) {
        factor->column[node] = (Column){.heaviest = node};
        return;
    }
    const int32_t count = star->n_arms - 1;
    if (factor->n_entries + (size_t)count > factor->capacity) {
        factor->capacity = 2 * factor->capacity + (size_t)count;
        factor->entry = g_renew(Entry, factor->entry, factor->capacity);
    }

    const double inverse_pivot = 1 / star->onward[0];
    Entry *entry = factor->entry + factor->n_entries;
    for (int32_t arm = 0; arm < count; arm++)
        entry[arm] = (Entry){star->node[arm], (float)(star->weight[arm] * inverse_pivot)};
    factor->column[node] = (Column){inverse_pivot, star->node[count], count};
    factor->n_entries += (size_t)count;
}

/* Links each arm but the heaviest to one heavier arm. */
static void sample_clique(const KfStar *star, double inverse_pivot, int32_t n_free,
                          KfRandom *random, KfBacklog *backlog)
{
    for (int32_t arm = 0; arm < star->n_arms - 1; arm++) {
        const int32_t one = star->node[arm];
        const int32_t other = star->node[kf_star_draw_after(star, arm, kf_random_uniform(random))];
        const double weight = star->weight[arm] * (star->onward[arm + 1] * inverse_pivot);
        if (MIN(one, other) < n_free)
            kf_backlog_add(backlog, MIN(one, other), MAX(one, other), weight);
    }
}

static bool eliminate(const KfGraph *graph, const double *weight, const KfProgress *progress,
                      KfStar *star, KfBacklog *backlog, KfCholesky *factor, GError **error)
{
    KfRandom random = kf_random_stream(0, 0);
    for (int32_t node = 0; node < graph->n_free; node++) {
        if (node % NODES_PER_REPORT == 0 &&
            !kf_progress_step(progress, _("Factorising"), (double)node / graph->n_free, error))
            return false;

        for (int32_t link = graph->start[node]; link < graph->start[node + 1]; link++)
            kf_star_add(star, graph->head[link], weight[link]);
        kf_backlog_take(backlog, node, star);
        kf_star_sort(star);
        record_column(factor, node, star);
        sample_clique(star, factor->column[node].inverse_pivot, graph->n_free, &random, backlog);
    }
    return true;
}

KfCholesky *kf_cholesky_new(const KfGraph *graph, const double *weight, const KfProgress *progress,
                            GError **error)
{
    const size_t capacity = 3 * (size_t)graph->n_links + 1;
    g_autoptr(KfCholesky) factor = g_new(KfCholesky, 1);
    *factor = (KfCholesky){
        .n_free = graph->n_free,
        .n_nodes = graph->n_nodes,
        .column = g_new(Column, graph->n_free),
        .entry = g_new(Entry, capacity),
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
    g_free(factor->entry);
    g_free(factor);
}

/* Each node hands its excess flow on to its neighbours, and keeps the rise that this takes. */
static void substitute_forward(const KfCholesky *factor, double *vector)
{
    const Entry *entry = factor->entry;
    for (int32_t node = 0; node < factor->n_free; node++) {
        const Column column = factor->column[node];
        const double excess = vector[node];
        double rest = excess;
        for (const Entry *end = entry + column.n_entries; entry < end; entry++) {
            const double part = entry->share * excess;
            vector[entry->node] += part;
            rest -= part;
        }
        vector[column.heaviest] += rest;
        vector[node] = excess * column.inverse_pivot;
    }
}

/* Each node adds the weighted mean of its neighbours to its rise. */
static void substitute_back(const KfCholesky *factor, double *vector)
{
    const Entry *entry = factor->entry + factor->n_entries;
    for (int32_t node = factor->n_free - 1; node >= 0; node--) {
        const Column column = factor->column[node];
        const double base = vector[column.heaviest];
        double rise = vector[node];
        for (const Entry *first = entry - column.n_entries; entry > first;) {
            entry--;
            rise += entry->share * (vector[entry->node] - base);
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
