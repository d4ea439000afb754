#include "mesh/trail.h"

struct KfTrail {
    const KfMesh *mesh;
    const bool *preferred;
    GHashTable *members; /* a set of elements */
};

/* An element, as a search has come to it. */
typedef struct Step {
    int32_t element;
    double distance;
    const struct Step *before; /* NULL at the start */
} Step;

KfTrail *kf_trail_new(const KfMesh *mesh, const bool *preferred)
{
    KfTrail *trail = g_new(KfTrail, 1);
    *trail =
        (KfTrail){mesh, preferred, g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL)};
    return trail;
}

void kf_trail_free(KfTrail *trail)
{
    if (!trail)
        return;
    g_hash_table_unref(trail->members);
    g_free(trail);
}

static int compare_steps(const void *a, const void *b, G_GNUC_UNUSED void *data)
{
    const double x = ((const Step *)a)->distance;
    const double y = ((const Step *)b)->distance;
    return (x > y) - (x < y);
}

static bool is_on_surface(const KfMesh *mesh, int32_t element)
{
    return kf_mesh_dimension_of(mesh, element) + 1 == mesh->dimension &&
           kf_incidence_count(&mesh->coboundary, element) == 1;
}

/* Queues the neighbours of a step, unless one of them is on the trail. Returns whether one is. */
static bool look_around(const KfTrail *trail, const bool *usable, const Step *step,
                        GSequence *queue)
{
    const KfMesh *mesh = trail->mesh;
    const KfIncidence *down = &mesh->boundary;
    const KfIncidence *up = &mesh->coboundary;
    for (int32_t i = down->start[step->element]; i < down->start[step->element + 1]; i++) {
        const int32_t hinge = down->element[i];
        if (usable && !usable[hinge])
            continue;
        const KfVec3 through = mesh->centroid[hinge];
        const double so_far =
            step->distance + kf_vec3_distance(mesh->centroid[step->element], through);
        for (int32_t j = up->start[hinge]; j < up->start[hinge + 1]; j++) {
            const int32_t other = up->element[j];
            if (g_hash_table_contains(trail->members, &other))
                return true;
            const Step next = {other, so_far + kf_vec3_distance(through, mesh->centroid[other]),
                               step};
            if (!is_on_surface(mesh, other))
                g_sequence_insert_sorted(queue, g_memdup2(&next, sizeof next), compare_steps, NULL);
        }
    }
    return false;
}

static void add(KfTrail *trail, int32_t element, GArray *selection)
{
    g_hash_table_add(trail->members, g_memdup2(&element, sizeof element));
    g_array_append_val(selection, element);
}

/* Dijkstra's search, from the element until a step touches the trail. Every step stays in the
 * queue, behind those that are nearer. */
static bool add_chain(KfTrail *trail, const bool *usable, int32_t element, GArray *selection)
{
    const Step start = {element, 0, NULL};
    g_autoptr(GSequence) queue = g_sequence_new(g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
    for (GSequenceIter *at = g_sequence_append(queue, g_memdup2(&start, sizeof start));
         !g_sequence_iter_is_end(at); at = g_sequence_iter_next(at)) {
        Step *end = g_sequence_get(at);
        if (!g_hash_table_add(seen, &end->element) || !look_around(trail, usable, end, queue))
            continue;
        for (const Step *step = end; step; step = step->before)
            add(trail, step->element, selection);
        return true;
    }
    return false;
}

void kf_trail_extend(KfTrail *trail, int32_t element, GArray *selection)
{
    if (g_hash_table_contains(trail->members, &element))
        return;
    const bool joined =
        g_hash_table_size(trail->members) > 0 &&
        ((trail->preferred && add_chain(trail, trail->preferred, element, selection)) ||
         add_chain(trail, NULL, element, selection));
    if (!joined)
        add(trail, element, selection);
}

static bool opens_on(const KfMesh *mesh, int32_t element, KfSide side)
{
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
        if (mesh->sides[mesh->boundary.element[i]] >> side & 1)
            return !is_on_surface(mesh, element);
    return false;
}

void kf_trail_reach_side(KfTrail *trail, KfDimension dimension, KfSide side, KfVec3 near,
                         GArray *selection)
{
    const KfMesh *mesh = trail->mesh;
    int32_t nearest = KF_NO_ELEMENT;
    double least = INFINITY;
    for (int32_t a = mesh->first[dimension]; a < mesh->first[dimension + 1]; a++) {
        if (!opens_on(mesh, a, side))
            continue;
        if (g_hash_table_contains(trail->members, &a))
            return;
        const double distance = kf_vec3_distance(mesh->centroid[a], near);
        nearest = distance < least ? a : nearest;
        least = fmin(least, distance);
    }
    if (nearest != KF_NO_ELEMENT)
        kf_trail_extend(trail, nearest, selection);
}
