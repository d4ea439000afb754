#include "stokes/graph.h"

#include "base/forest.h"
#include "base/team.h"

#include <stdlib.h>
#include <string.h>

/* Two aggregates join where the weight between them is at least this share of their diagonals: the
 * quality of a pair by Napov and Notay (2012). In a uniform grid it is 1/12 or more. */
static const double least_quality = 0.08;

/* A node of the coarser graph, before it has its number. */
typedef struct {
    KfPlace place;
    int32_t root; /* the first of its members */
} Aggregate;

/* Sums over the members of an aggregate, in the lane of the pressure. */
typedef struct {
    float diagonal, leak;
} RowSums;

typedef struct {
    KfVoxelGraph *fine, *coarse;
    const KfLanes *weight, *leak;
    RowSums *sums;       /* for each root, where there are weights */
    int32_t *next;       /* for each fine node, another member of its aggregate; or −1 */
    GArray **aggregates; /* for each coarse strip */
    GArray **joined;     /* for each coarse strip, the neighbours of its nodes */
} Coarsening;

void kf_voxel_graph_clear(KfVoxelGraph *graph)
{
    g_free(graph->first);
    g_free(graph->row);
    g_free(graph->neighbour);
    g_free(graph->place);
    g_free(graph->parent);
}

static KfPlace coarser_place(KfPlace place)
{
    return (KfPlace){place.x / 2, place.y / 2};
}

static bool share_block(const KfVoxelGraph *fine, int32_t slab, int32_t node, int32_t other)
{
    const KfRange black = kf_voxel_graph_slab(fine, KF_BLACK, slab);
    const KfRange red = kf_voxel_graph_slab(fine, KF_RED, slab);
    if (other < black.first ? other >= red.end : other >= black.end)
        return false;
    const KfPlace here = coarser_place(fine->place[node]);
    const KfPlace there = coarser_place(fine->place[other]);
    return here.x == there.x && here.y == there.y;
}

/* Until the aggregates have their numbers, `parent` leads from each member to its root. */
static void start_aggregates(const Coarsening *work, KfRange nodes)
{
    const KfVoxelGraph *fine = work->fine;
    for (int32_t i = nodes.first; i < nodes.end; i++) {
        fine->parent[i] = i;
        if (!work->weight)
            continue;
        const float leak = work->leak[i][KF_LANE_PRESSURE];
        work->sums[i] = (RowSums){leak, leak};
        for (int64_t e = fine->row[i]; e < fine->row[i + 1]; e++)
            work->sums[i].diagonal += work->weight[e][KF_LANE_PRESSURE];
    }
}

static double in_series(double a, double b)
{
    return a > 0 ? a * b / (a + b) : 0;
}

static void try_to_join(const Coarsening *work, int32_t node, int64_t edge)
{
    int32_t *leader = work->fine->parent;
    const int32_t a = kf_forest_root(leader, node);
    const int32_t b = kf_forest_root(leader, work->fine->neighbour[edge]);
    if (a == b)
        return;
    if (work->weight) {
        const RowSums p = work->sums[a];
        const RowSums q = work->sums[b];
        if (work->weight[edge][KF_LANE_PRESSURE] + in_series(p.leak, q.leak) <
            least_quality * in_series(p.diagonal, q.diagonal))
            return;
        work->sums[MIN(a, b)] = (RowSums){p.diagonal + q.diagonal, p.leak + q.leak};
    }
    kf_forest_join_roots(leader, a, b);
}

static void join_within_blocks(const Coarsening *work, int32_t slab)
{
    const KfVoxelGraph *fine = work->fine;
    start_aggregates(work, kf_voxel_graph_slab(fine, KF_RED, slab));
    start_aggregates(work, kf_voxel_graph_slab(fine, KF_BLACK, slab));
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(fine, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++)
            for (int64_t e = kf_voxel_graph_row(fine, i); e < kf_voxel_graph_row(fine, i + 1); e++)
                if (fine->neighbour[e] > i && share_block(fine, slab, i, fine->neighbour[e]))
                    try_to_join(work, i, e);
    }
}

static int compare_aggregates(const void *first, const void *second)
{
    const Aggregate *a = first;
    const Aggregate *b = second;
    if (a->place.y != b->place.y)
        return a->place.y - b->place.y;
    return a->place.x != b->place.x ? a->place.x - b->place.x : a->root - b->root;
}

static void find_aggregates(int32_t slab, void *data)
{
    const Coarsening *work = data;
    const KfVoxelGraph *fine = work->fine;
    join_within_blocks(work, slab);
    GArray *aggregates[KF_N_COLOURS] = {g_array_new(FALSE, FALSE, sizeof(Aggregate)),
                                        g_array_new(FALSE, FALSE, sizeof(Aggregate))};
    for (KfNodeColour colour = KF_RED; colour <= KF_BLACK; colour++) {
        const KfRange nodes = kf_voxel_graph_slab(fine, colour, slab);
        for (int32_t i = nodes.first; i < nodes.end; i++) {
            const Aggregate aggregate = {coarser_place(fine->place[i]),
                                         kf_forest_root(fine->parent, i)};
            work->next[i] = -1;
            if (kf_voxel_graph_row(fine, i) == kf_voxel_graph_row(fine, i + 1)) {
                fine->parent[i] = -1;
            } else if (aggregate.root == i) {
                g_array_append_val(aggregates[(aggregate.place.x + aggregate.place.y + slab) % 2],
                                   aggregate);
            } else {
                work->next[i] = work->next[aggregate.root];
                work->next[aggregate.root] = i;
            }
        }
    }
    for (int colour = KF_RED; colour <= KF_BLACK; colour++) {
        g_array_sort(aggregates[colour], compare_aggregates);
        work->aggregates[colour * work->coarse->n_layers + slab] = aggregates[colour];
    }
}

static void number_aggregates(int32_t strip, void *data)
{
    const Coarsening *work = data;
    const KfRange nodes = kf_voxel_graph_strip(work->coarse, strip);
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        const Aggregate aggregate =
            g_array_index(work->aggregates[strip], Aggregate, node - nodes.first);
        work->coarse->place[node] = aggregate.place;
        for (int32_t i = aggregate.root; i >= 0; i = work->next[i])
            work->fine->parent[i] = node;
    }
}

static void append_once(GArray *list, guint from, int32_t node)
{
    for (guint i = from; i < list->len; i++)
        if (g_array_index(list, int32_t, i) == node)
            return;
    g_array_append_val(list, node);
}

/* The rows count from the start of their strip for now. */
static void link_aggregates(int32_t strip, void *data)
{
    const Coarsening *work = data;
    const KfVoxelGraph *fine = work->fine;
    const KfRange nodes = kf_voxel_graph_strip(work->coarse, strip);
    GArray *joined = work->joined[strip] = g_array_new(FALSE, FALSE, sizeof(int32_t));
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        const guint from = joined->len;
        work->coarse->row[node] = from;
        const Aggregate aggregate =
            g_array_index(work->aggregates[strip], Aggregate, node - nodes.first);
        for (int32_t i = aggregate.root; i >= 0; i = work->next[i])
            for (int64_t e = kf_voxel_graph_row(fine, i); e < kf_voxel_graph_row(fine, i + 1); e++)
                if (fine->neighbour[e] < fine->n_nodes && fine->parent[fine->neighbour[e]] != node)
                    append_once(joined, from, fine->parent[fine->neighbour[e]]);
    }
    g_array_unref(work->aggregates[strip]);
}

static void gather_rows(KfVoxelGraph *coarse, GArray **joined)
{
    int64_t n_edges = 0;
    for (int32_t strip = 0; strip < kf_voxel_graph_n_strips(coarse); strip++) {
        for (int32_t node = coarse->first[strip]; node < coarse->first[strip + 1]; node++)
            coarse->row[node] += n_edges;
        n_edges += joined[strip]->len;
    }
    coarse->row[coarse->n_nodes] = n_edges;
    coarse->neighbour = g_new(int32_t, n_edges);
    for (int32_t strip = 0; strip < kf_voxel_graph_n_strips(coarse); strip++) {
        if (joined[strip]->len > 0)
            memcpy(coarse->neighbour + coarse->row[coarse->first[strip]], joined[strip]->data,
                   joined[strip]->len * sizeof(int32_t));
        g_array_unref(joined[strip]);
    }
}

KfVoxelGraph kf_voxel_graph_coarsen(KfVoxelGraph *fine, const KfLanes *weight, const KfLanes *leak)
{
    KfVoxelGraph coarse = {.n_layers = kf_voxel_graph_n_slabs(fine)};
    const int32_t n_strips = kf_voxel_graph_n_strips(&coarse);
    g_autofree int32_t *next = g_new(int32_t, fine->n_nodes);
    g_autofree GArray **aggregates = g_new(GArray *, n_strips);
    g_autofree GArray **joined = g_new(GArray *, n_strips);
    g_autofree RowSums *sums = weight ? g_new(RowSums, fine->n_nodes) : NULL;
    Coarsening work = {fine, &coarse, weight, leak, sums, next, aggregates, joined};
    fine->parent = g_renew(int32_t, fine->parent, fine->n_nodes);
    kf_team_run(find_aggregates, &work, coarse.n_layers, fine->n_nodes);

    coarse.first = g_new0(int32_t, n_strips + 1);
    for (int32_t strip = 0; strip < n_strips; strip++)
        coarse.first[strip + 1] = coarse.first[strip] + (int32_t)aggregates[strip]->len;
    coarse.n_nodes = coarse.first[n_strips];
    coarse.place = g_new(KfPlace, coarse.n_nodes);
    coarse.row = g_new0(int64_t, coarse.n_nodes + 1);
    kf_team_run(number_aggregates, &work, n_strips, fine->n_nodes);
    kf_team_run(link_aggregates, &work, n_strips, fine->n_nodes);
    gather_rows(&coarse, joined);
    return coarse;
}
