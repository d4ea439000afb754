/* Nodes are sorted by part, then by priority, then along a Morton curve, on which neighbours in
 * space are mostly close. The leading bits of a place on the curve name a leaf of the
 * dissection. */
#include "flow/order.h"

enum {
    NOT_FREE = -1,
    AXIS_STEPS = 1024,
    BITS_IN_PART = 9, /* of the place, that order the nodes within a part */
    LEAF_BITS = 12,   /* a leaf has about 2 to this power of nodes */
};

/* Eliminating the nodes with the fewest links first keeps the factor small. */
static const uint32_t priority_of[KF_N_DIMENSIONS] = {
    [KF_EDGE] = 0,
    [KF_VERTEX] = 1,
    [KF_FACE] = 2,
    [KF_POLYHEDRON] = 3,
};

typedef struct {
    const KfMesh *mesh;
    int32_t height;           /* of the dissection */
    uint8_t *held;            /* per primary: the held or joined sides on which it or a copy lies */
    uint32_t *place;          /* per element: of its primary, in height + BITS_IN_PART bits */
    uint32_t *differing_bits; /* per primary: between its place and its neighbours' */
    uint32_t curve[KF_N_AXES]
                  [AXIS_STEPS]; /* the bits of a place that each step along an axis sets */
} Order;

/* Each bit of a place, from the top, halves the longest side that is left. So a slab or a rod is
 * cut across, and its separators stay small. */
static void lay_curve(Order *order)
{
    const int n_axes = (int)order->mesh->dimension;
    KfVec3 side = kf_box_size(order->mesh->bounds);
    int32_t stride[KF_N_AXES] = {AXIS_STEPS, AXIS_STEPS, AXIS_STEPS};
    for (int32_t bit = order->height + BITS_IN_PART - 1; bit >= 0; bit--) {
        int longest = 0;
        for (int axis = 1; axis < n_axes; axis++)
            longest = side.at[axis] > side.at[longest] ? axis : longest;
        stride[longest] /= 2;
        side.at[longest] = stride[longest] > 1 ? side.at[longest] / 2 : 0;
        for (int32_t step = 0; step < AXIS_STEPS; step++)
            order->curve[longest][step] |= step & stride[longest] ? 1U << bit : 0;
    }
}

static void find_places(int half, void *data)
{
    const Order *order = data;
    const KfMesh *mesh = order->mesh;
    const KfVec3 size = kf_box_size(mesh->bounds);
    const KfRange elements = kf_range_half((KfRange){0, mesh->n_elements}, half);
    for (int32_t element = elements.first; element < elements.end; element++) {
        const KfVec3 *point = &mesh->centroid[kf_mesh_primary_of(mesh, element)];
        uint32_t place = 0;
        for (int axis = 0; axis < (int)mesh->dimension; axis++) {
            const double step =
                AXIS_STEPS * (point->at[axis] - mesh->bounds.min.at[axis]) / size.at[axis];
            place |= order->curve[axis][step > 0 ? (int)MIN(step, AXIS_STEPS - 1) : 0];
        }
        order->place[element] = place;
    }
}

/* Of a link between two leaves, the end that is eliminated later moves up to the separator above
 * both. */
static void find_differing_bits(const Order *order)
{
    const KfMesh *mesh = order->mesh;
    for (int32_t upper = mesh->first[KF_EDGE]; upper < mesh->n_elements; upper++) {
        for (int32_t i = mesh->boundary.start[upper]; i < mesh->boundary.start[upper + 1]; i++) {
            const int32_t lower = mesh->boundary.element[i];
            const uint32_t differ = order->place[lower] ^ order->place[upper];
            if (differ >> BITS_IN_PART)
                order->differing_bits[kf_mesh_primary_of(
                    mesh, upper < mesh->first[KF_FACE] ? lower : upper)] |= differ;
        }
    }
}

static int32_t bin_of(const Order *order, int32_t element)
{
    const uint32_t place = order->place[element];
    int32_t part = kf_dissection_count(order->height) - 1;
    int32_t height = order->height;
    for (; height > 0 && order->differing_bits[element] >> (height + BITS_IN_PART - 1) == 0;
         height--)
        part = kf_dissection_child(part, height, (int)(place >> (height + BITS_IN_PART - 1) & 1));

    const uint32_t turn = priority_of[kf_mesh_dimension_of(order->mesh, element)];
    return (int32_t)(((uint32_t)part * KF_N_DIMENSIONS + turn) << BITS_IN_PART |
                     (place >> height) % (1 << BITS_IN_PART));
}

/* Numbers the free primaries, with a counting sort. */
static KfDissection number_free_nodes(const Order *order, int32_t *node)
{
    const KfMesh *mesh = order->mesh;
    const int32_t n_parts = kf_dissection_count(order->height);
    const int32_t bins_in_part = KF_N_DIMENSIONS << BITS_IN_PART;
    g_autofree int32_t *next = g_new0(int32_t, n_parts * bins_in_part + 1);
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        const bool is_free = !order->held[element] && kf_mesh_primary_of(mesh, element) == element;
        node[element] = is_free ? bin_of(order, element) : NOT_FREE;
        next[node[element] + 1] += is_free;
    }
    for (int32_t bin = 0; bin < n_parts * bins_in_part; bin++)
        next[bin + 1] += next[bin];

    KfDissection dissection = {.height = order->height};
    for (int32_t part = 0; part <= n_parts; part++)
        dissection.start[part] = next[part * bins_in_part];
    for (int32_t element = 0; element < mesh->n_elements; element++)
        if (node[element] != NOT_FREE)
            node[element] = next[node[element]]++;
    return dissection;
}

KfDissection kf_order_nodes(const KfMesh *mesh, const uint8_t *sides, uint8_t held_sides,
                            uint8_t joined_sides, int32_t *node)
{
    g_autofree uint8_t *held = g_new0(uint8_t, mesh->n_elements);
    g_autofree uint32_t *place = g_new(uint32_t, mesh->n_elements);
    g_autofree uint32_t *differing_bits = g_new0(uint32_t, mesh->n_elements);
    const int32_t height = (int32_t)g_bit_storage((gulong)mesh->n_elements) - 1 - LEAF_BITS;
    Order order = {mesh, CLAMP(height, 0, KF_MAX_DISSECTION_HEIGHT), held, place, differing_bits,
                   {{0}}};
    for (int32_t element = 0; element < mesh->n_elements; element++)
        held[kf_mesh_primary_of(mesh, element)] |= sides[element] & (held_sides | joined_sides);
    lay_curve(&order);
    kf_halves_run(find_places, &order, mesh->n_elements);
    find_differing_bits(&order);

    KfDissection dissection = number_free_nodes(&order, node);

    /* A joined side comes last in the root part, to which any node may have a link. */
    int32_t *n_free = &dissection.start[kf_dissection_count(dissection.height)];
    int32_t joined[CHAR_BIT];
    for (int side = 0; side < CHAR_BIT; side++)
        joined[side] = joined_sides >> side & 1 ? (*n_free)++ : NOT_FREE;
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        const int32_t primary = kf_mesh_primary_of(mesh, element);
        if (held[primary] & held_sides)
            node[element] = *n_free + g_bit_nth_lsf(held[primary] & held_sides, -1);
        else
            node[element] =
                held[primary] ? joined[g_bit_nth_lsf(held[primary], -1)] : node[primary];
    }
    return dissection;
}
