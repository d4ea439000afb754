#include "solver/elimination.h"

#include "solver/backlog.h"

/* Arms that together have less than this share of a node's weight count as if they left from its
 * heaviest neighbour. That changes far less than the sampling does, and needs no entry. */
#define NEGLIGIBLE_SHARE 0.05

/* An arm with more than this share gets two new links in place of one. That adds a quarter to the
 * factor, and more than halves the iterations. */
#define WEIGHTY_SHARE 0.01

enum {
    FIRST_ROOM = 64
};

struct KfEliminationWorkspace {
    KfStar star;
    KfBacklog backlog; /* by the nodes of the current part, from its first */
};

typedef struct {
    KfFactorPart *part;
    KfRange nodes;
    int32_t n_free;
    int32_t
        end_at[KF_MAX_DISSECTION_HEIGHT + 1]; /* of the nodes of the part above at each height */
    KfStar *star;
    KfBacklog *backlog;
    uint64_t phase;
} Elimination;

KfEliminationWorkspace *kf_elimination_workspace_new(const KfGraph *graph)
{
    int32_t largest = 0;
    for (int32_t part = 0; part <= kf_dissection_root(&graph->dissection); part++) {
        const KfRange nodes = kf_dissection_nodes(&graph->dissection, part);
        largest = MAX(largest, nodes.end - nodes.first);
    }
    KfEliminationWorkspace *workspace = g_new(KfEliminationWorkspace, 1);
    kf_star_init(&workspace->star, graph->n_nodes);
    kf_backlog_init(&workspace->backlog, largest);
    return workspace;
}

void kf_elimination_workspace_free(KfEliminationWorkspace *workspace)
{
    if (!workspace)
        return;
    kf_backlog_clear(&workspace->backlog);
    kf_star_clear(&workspace->star);
    g_free(workspace);
}

static KfQuad *append_quads(KfFactorPart *part, size_t count)
{
    part->n_quads += count;
    if (part->n_quads >= part->quad_room) {
        part->quad_room = 2 * part->n_quads + FIRST_ROOM;
        part->quad = g_renew(KfQuad, part->quad, part->quad_room);
    }
    return part->quad + part->n_quads - count;
}

static void pass_on(const Elimination *work, KfLink link)
{
    int32_t height = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(work->end_at); i++)
        height += link.tail >= work->end_at[i];
    KfLinks *links = &work->part->passed[height];
    if (links->count == links->room) {
        links->room = 2 * links->count + FIRST_ROOM;
        links->at = g_renew(KfLink, links->at, links->room);
    }
    links->at[links->count++] = link;
}

static inline void add_link(const Elimination *work, int32_t one, int32_t other, double weight)
{
    const KfLink link = {MIN(one, other), MAX(one, other), weight};
    if (link.tail < work->nodes.end)
        kf_backlog_add(work->backlog, link.tail - work->nodes.first, link.head, weight);
    else if (link.tail < work->n_free)
        pass_on(work, link);
}

/* Enough for every arm that is neither negligible nor the heaviest. */
static int32_t count_quads(const KfStar *star)
{
    const double most = (1 - NEGLIGIBLE_SHARE) * star->onward[0];
    int32_t n_quads = 0;
    for (int32_t arm = star->n_arms - 1; arm > 0 && star->onward[arm] < most; arm -= KF_LANES)
        n_quads++;
    return n_quads;
}

static KfFactorColumn record_column(KfFactorPart *part, int32_t node, const KfStar *star)
{
    if (star->n_arms == 0)
        return (KfFactorColumn){.heaviest = node};
    int32_t arm = star->n_arms - 1;
    const KfFactorColumn column = {1 / star->onward[0], star->node[arm], count_quads(star)};

    KfQuad *quad = append_quads(part, (size_t)column.n_quads);
    for (const KfQuad *end = quad + column.n_quads; quad < end; quad++) {
        *quad = (KfQuad){.node = {node, node, node, node}};
        for (int lane = 0; lane < KF_LANES && arm > 0; lane++) {
            arm--;
            quad->node[lane] = star->node[arm];
            quad->share[lane] = (float)(star->weight[arm] * column.inverse_pivot);
        }
    }
    return column;
}

/* Steps of the golden ratio round [0, 1). They spread a star's links more evenly over its heavy
 * arms than independent draws do, which makes a closer factor. */
static double next_draw(Elimination *work)
{
    work->phase += UINT64_C(0x9e3779b97f4a7c15);
    return (double)(work->phase >> 11) * 0x1p-53;
}

/* Stands in for the links of the clique from an arm to the heavier ones, and weighs as much. */
static void link_arm(Elimination *work, int32_t arm, double share)
{
    const KfStar *star = work->star;
    const int32_t node = star->node[arm];
    const double total = share * star->onward[arm + 1];
    if (share <= WEIGHTY_SHARE || arm == star->n_arms - 2) {
        add_link(work, node, star->node[kf_star_draw_after(star, arm, next_draw(work))], total);
    } else if (arm == star->n_arms - 3) {
        add_link(work, node, star->node[arm + 1], share * star->weight[arm + 1]);
        add_link(work, node, star->node[arm + 2], share * star->weight[arm + 2]);
    } else {
        const double draw = next_draw(work) / 2;
        add_link(work, node, star->node[kf_star_draw_after(star, arm, draw)], total / 2);
        add_link(work, node, star->node[kf_star_draw_after(star, arm, draw + 0.5)], total / 2);
    }
}

static void inherit(const Elimination *work, const KfLinks *links)
{
    for (size_t i = 0; i < links->count; i++)
        add_link(work, links->at[i].tail, links->at[i].head, links->at[i].weight);
}

static KfFactorColumn eliminate_node(Elimination *work, const KfGraph *graph, const double *weight,
                                     int32_t node)
{
    KfStar *star = work->star;
    for (int32_t link = graph->start[node]; link < graph->start[node + 1]; link++)
        kf_star_add(star, graph->head[link], weight[link]);
    kf_backlog_take(work->backlog, node - work->nodes.first, star);
    kf_star_sort(star);
    const KfFactorColumn column = record_column(work->part, node, star);
    for (int32_t arm = 0; arm < star->n_arms - 1; arm++)
        link_arm(work, arm, star->weight[arm] * column.inverse_pivot);
    return column;
}

void kf_eliminate_part(KfCholesky *factor, const double *weight, int32_t height, int32_t index,
                       KfEliminationWorkspace *workspace)
{
    const KfDissection *dissection = &factor->graph->dissection;
    const int32_t part = kf_dissection_find(dissection, height, index);
    /* The other thread's counters may lie in the same cache lines, so these are copies. */
    KfFactorPart made = factor->part[part];
    KfEliminationWorkspace room = *workspace;
    Elimination work = {
        .part = &made,
        .nodes = kf_dissection_nodes(dissection, part),
        .n_free = factor->graph->n_free,
        .star = &room.star,
        .backlog = &room.backlog,
    };
    made.n_quads = 0;
    for (int32_t above = height + 1; above <= KF_MAX_DISSECTION_HEIGHT; above++) {
        work.end_at[above] =
            dissection->start[kf_dissection_find(dissection, above, index >> (above - height)) + 1];
        made.passed[above].count = 0;
    }

    for (int32_t under = part + 1 - kf_dissection_count(height); under < part; under++)
        inherit(&work, &factor->part[under].passed[height]);
    for (int32_t node = work.nodes.first; node < work.nodes.end; node++)
        factor->column[node] = eliminate_node(&work, factor->graph, weight, node);
    factor->part[part] = made;
    *workspace = room;
}
