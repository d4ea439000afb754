#include "flow/paths.h"

#include "base/random.h"
#include "flow/boundary.h"

enum {
    MOST_STEPS_PER_NODE = 4, /* a longer walk is circling on rounding errors */
    MOST_TRIES = 100,
};

typedef struct {
    const KfSolution *solution;
    const double *flow;   /* n_links */
    const double *source; /* n_nodes */
    int32_t *place;       /* n_nodes: of a node in the trail, if it is there */
    GArray *trail;        /* of int32_t: the nodes of the walk in hand */
} Walker;

/* The net flow out of each node at which paths may begin or end, and 0 elsewhere. In time that is
 * every node, since each stores fluid. */
static double *find_sources(const KfSolution *solution, const double *flow)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const KfMesh *mesh = subdivision->mesh;
    double *source = g_new0(double, mesh->n_elements);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        source[subdivision->lower[link]] += flow[link];
        source[subdivision->upper[link]] -= flow[link];
    }
    g_autofree uint8_t *marks = kf_boundary_dup_marks(mesh);
    for (int32_t a = 0; solution->kind != KF_FLOW_MOMENT && a < mesh->n_elements; a++)
        if (!(marks[a] & solution->open) && kf_mesh_next_copy(mesh, a) == a)
            source[a] = 0;
    return source;
}

/* Reservoir sampling: picks one of a stream of candidates, each with a chance in proportion to its
 * flow. */
typedef struct {
    KfRandom *random;
    double total;
    int32_t node;
} Reservoir;

static void enter(Reservoir *reservoir, int32_t node, double flow)
{
    if (!(flow > 0))
        return;
    reservoir->total += flow;
    if (kf_random_uniform(reservoir->random) * reservoir->total < flow)
        reservoir->node = node;
}

/* KF_NO_ELEMENT where the path leaves the sample. */
static int32_t next_node(const Walker *walker, int32_t node, KfRandom *random)
{
    const KfIncidence *down = &walker->solution->subdivision->mesh->boundary;
    const KfIncidence *up = &walker->solution->subdivision->mesh->coboundary;
    Reservoir reservoir = {random, fmax(-walker->source[node], 0), KF_NO_ELEMENT};
    for (int32_t link = down->start[node]; link < down->start[node + 1]; link++)
        enter(&reservoir, down->element[link], -walker->flow[link]);
    for (int32_t i = up->start[node]; i < up->start[node + 1]; i++) {
        const int32_t upper = up->element[i];
        for (int32_t link = down->start[upper]; link < down->start[upper + 1]; link++)
            if (down->element[link] == node)
                enter(&reservoir, upper, walker->flow[link]);
    }
    return reservoir.node;
}

static void append_between(const KfSolution *solution, int32_t a, int32_t b, GArray *points)
{
    const KfVec3 *centroid = solution->subdivision->mesh->centroid;
    const KfPathPoint point = {kf_vec3_lerp(centroid[a], centroid[b], 0.5),
                               (solution->pressure[a] + solution->pressure[b]) / 2};
    g_array_append_val(points, point);
}

/* Flow can circle in a model with no maximum principle. Loops are cut out of the trail. */
static void walk(const Walker *walker, int32_t node, KfRandom *random)
{
    GArray *trail = walker->trail;
    g_array_set_size(trail, 0);
    int64_t steps_left = (int64_t)MOST_STEPS_PER_NODE * walker->solution->subdivision->n_nodes;
    for (; node != KF_NO_ELEMENT && steps_left-- > 0; node = next_node(walker, node, random)) {
        const guint place = (guint)walker->place[node];
        if (place < trail->len && g_array_index(trail, int32_t, place) == node)
            g_array_set_size(trail, place);
        walker->place[node] = (int32_t)trail->len;
        g_array_append_val(trail, node);
    }
}

static void append_trail(const Walker *walker, GArray *points)
{
    const int32_t *node = (const void *)walker->trail->data;
    const guint last = walker->trail->len - 1;
    for (guint i = 0; i <= last; i++)
        append_between(walker->solution, node[i > 0 ? i - 1 : 0], node[i], points);
    append_between(walker->solution, node[last], node[last], points);
}

/* The first node at which the running sum of the sources passes `flow`. */
static int32_t find_start(const double *passed, int32_t n_nodes, double flow)
{
    int32_t first = 0;
    for (int32_t count = n_nodes; count > 1; count -= count / 2)
        first += passed[first + count / 2 - 1] <= flow ? count / 2 : 0;
    return first;
}

/* Some flow leaves an inlet only to come back to it. Such a walk is tried again from elsewhere. */
static bool walk_downhill(const Walker *walker, const double *passed, double share, KfRandom random)
{
    const int32_t n_nodes = walker->solution->subdivision->n_nodes;
    const double *pressure = walker->solution->pressure;
    for (int try = 0; try < MOST_TRIES; try++) {
        const int32_t start = find_start(passed, n_nodes, share * passed[n_nodes - 1]);
        walk(walker, start, &random);
        if (pressure[g_array_index(walker->trail, int32_t, walker->trail->len - 1)] <
            pressure[start])
            return true;
        share = kf_random_uniform(&random);
    }
    return false;
}

KfPaths *kf_paths_trace(const KfSolution *solution, int32_t count)
{
    const int32_t n_nodes = solution->subdivision->n_nodes;
    g_autofree double *flow = kf_solution_dup_link_flows(solution);
    g_autofree double *source = find_sources(solution, flow);
    g_autofree int32_t *place = g_new0(int32_t, n_nodes);
    g_autoptr(GArray) trail = g_array_new(FALSE, FALSE, sizeof(int32_t));
    const Walker walker = {solution, flow, source, place, trail};
    g_autofree double *passed = g_new(double, n_nodes);
    double inflow = 0;
    for (int32_t a = 0; a < n_nodes; a++)
        passed[a] = inflow += fmax(source[a], 0);

    KfPaths *paths = g_new(KfPaths, 1);
    *paths = (KfPaths){.start = g_new0(int32_t, count + 1)};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(KfPathPoint));
    for (int32_t p = 0; p < count && inflow > 0; p++) {
        if (walk_downhill(&walker, passed, (p + 0.5) / count, kf_random_stream(0, (uint64_t)p))) {
            append_trail(&walker, points);
            paths->start[++paths->count] = (int32_t)points->len;
        }
    }
    paths->point = (void *)g_array_free(points, FALSE);
    return paths;
}

void kf_paths_free(KfPaths *paths)
{
    if (!paths)
        return;
    g_free(paths->start);
    g_free(paths->point);
    g_free(paths);
}
