#include "mesh/trail.h"

struct KfTrail {
    const KfMesh *mesh;
    GHashTable *members; /* a set of elements */
};

/* An element, as a search has come to it. */
typedef struct Step {
    int32_t element;
    double distance;
    const struct Step *before; /* NULL at the start */
} Step;

KfTrail *kf_trail_new(const KfMesh *mesh)
{
    KfTrail *trail = g_new(KfTrail, 1);
    *trail = (KfTrail){mesh, g_hash_table_new_full(g_int_hash, g_int_equal, g_free, NULL)};
    return trail;
}

void kf_trail_free(KfTrail *trail)
{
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
static bool look_around(const KfTrail *trail, const Step *step, GSequence *queue)
{
    const KfMesh *mesh = trail->mesh;
    const KfIncidence *down = &mesh->boundary;
    const KfIncidence *up = &mesh->coboundary;
    for (int32_t i = down->start[step->element]; i < down->start[step->element + 1]; i++) {
        const int32_t hinge = down->element[i];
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

/* Dijkstra's search. Every step stays in `queue`, behind those that are nearer. Returns the first
 * that touches the trail; or NULL. */
static const Step *find_chain(const KfTrail *trail, GSequence *queue)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
    for (GSequenceIter *at = g_sequence_get_begin_iter(queue); !g_sequence_iter_is_end(at);
         at = g_sequence_iter_next(at)) {
        Step *step = g_sequence_get(at);
        if (g_hash_table_add(seen, &step->element) && look_around(trail, step, queue))
            return step;
    }
    return NULL;
}

void kf_trail_extend(KfTrail *trail, int32_t element, GArray *selection)
{
    if (g_hash_table_contains(trail->members, &element))
        return;
    const Step start = {element, 0, NULL};
    g_autoptr(GSequence) queue = g_sequence_new(g_free);
    g_sequence_append(queue, g_memdup2(&start, sizeof start));
    const Step *end = g_hash_table_size(trail->members) > 0 ? find_chain(trail, queue) : NULL;
    for (const Step *step = end ? end : &start; step; step = step->before) {
        g_hash_table_add(trail->members, g_memdup2(&step->element, sizeof step->element));
        g_array_append_val(selection, step->element);
    }
}
