#include "flow/paths.h"

#include "base/random.h"

/* The net flow out of each node at which paths may begin or end, and 0 elsewhere. */
static double *find_sources(const KfSolution *solution)
{
    const KfSubdivision *subdivision = solution->subdivision;
    const KfMesh *mesh = subdivision->mesh;
    double *source = g_new0(double, mesh->n_elements);
    for (int32_t link = 0; link < subdivision->n_links; link++) {
        source[subdivision->lower[link]] += kf_solution_link_flow(solution, link);
        source[subdivision->upper[link]] -= kf_solution_link_flow(solution, link);
    }
    for (int32_t a = 0; a < mesh->n_elements; a++)
        if (!(mesh->sides[a] >> (2 * solution->axis) & 3) && kf_mesh_next_copy(mesh, a) == a)
            source[a] = 0;
    return source;
}

/* Picks among a stream of candidates, each with a chance in proportion to its flow. */
typedef struct {
    KfRandom *random;
    double total;
    int32_t node;
} Lottery;

static void enter(Lottery *lottery, int32_t node, double flow)
{
    if (!(flow > 0))
        return;
    lottery->total += flow;
    if (kf_random_uniform(lottery->random) * lottery->total < flow)
        lottery->node = node;
}

/* KF_NO_ELEMENT where the path leaves the sample. */
static int32_t next_node(const KfSolution *solution, int32_t node, double source, KfRandom *random)
{
    const KfIncidence *down = &solution->subdivision->mesh->boundary;
    const KfIncidence *up = &solution->subdivision->mesh->coboundary;
    Lottery lottery = {random, fmax(-source, 0), KF_NO_ELEMENT};
    for (int32_t link = down->start[node]; link < down->start[node + 1]; link++)
        enter(&lottery, down->element[link], -kf_solution_link_flow(solution, link));
    for (int32_t i = up->start[node]; i < up->start[node + 1]; i++) {
        const int32_t upper = up->element[i];
        for (int32_t link = down->start[upper]; link < down->start[upper + 1]; link++)
            if (down->element[link] == node)
                enter(&lottery, upper, kf_solution_link_flow(solution, link));
    }
    return lottery.node;
}

static void append_between(const KfSolution *solution, int32_t a, int32_t b, GArray *points)
{
    const KfVec3 *centroid = solution->subdivision->mesh->centroid;
    const KfPathPoint point = {kf_vec3_lerp(centroid[a], centroid[b], 0.5),
                               (solution->pressure[a] + solution->pressure[b]) / 2};
    g_array_append_val(points, point);
}

/* Pressure falls with every step, so the walk ends. */
static void walk(const KfSolution *solution, const double *source, int32_t node, KfRandom *random,
                 GArray *points)
{
    for (int32_t next = node; next != KF_NO_ELEMENT;
         next = next_node(solution, node, source[node], random)) {
        append_between(solution, node, next, points);
        node = next;
    }
    append_between(solution, node, node, points);
}

KfPaths *kf_paths_trace(const KfSolution *solution, int32_t count)
{
    const int32_t n_nodes = solution->subdivision->n_nodes;
    g_autofree double *source = find_sources(solution);
    double inflow = 0;
    for (int32_t a = 0; a < n_nodes; a++)
        inflow += fmax(source[a], 0);

    KfPaths *paths = g_new(KfPaths, 1);
    *paths = (KfPaths){.start = g_new0(int32_t, count + 1)};
    GArray *points = g_array_new(FALSE, FALSE, sizeof(KfPathPoint));
    double passed = 0;
    for (int32_t a = 0; a < n_nodes; a++) {
        passed += fmax(source[a], 0);
        while (paths->count < count && (paths->count + 0.5) / count * inflow < passed) {
            KfRandom random = kf_random_stream(0, (uint64_t)paths->count);
            walk(solution, source, a, &random, points);
            paths->start[++paths->count] = (int32_t)points->len;
        }
    }
    paths->point = (void *)g_array_free(points, FALSE);
    return paths;
}

void kf_paths_free(KfPaths *paths)
{
    g_free(paths->start);
    g_free(paths->point);
    g_free(paths);
}
