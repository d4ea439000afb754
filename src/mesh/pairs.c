/* Two elements are copies where their vertices are copies of the same primaries, shifted alike. */
#include "mesh/pairs.h"

#include <stdlib.h>

typedef struct {
    KfRecords *records;
    KfImage *image;   /* per vertex, from 1 */
    bool *has_copies; /* likewise */
    GArray *corners;  /* KfImage: of the current element */
} Pairing;

struct KfPairs {
    KfRecords *records;
    KfDimension dimension;
    GHashTable *primaries; /* sorted images, relative to the last → the id and that one's shift */
};

KfPairs *kf_pairs_new(KfRecords *records, KfDimension dimension)
{
    KfPairs *pairs = g_new(KfPairs, 1);
    *pairs = (KfPairs){
        records, dimension,
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free)};
    return pairs;
}

void kf_pairs_free(KfPairs *pairs)
{
    if (!pairs)
        return;
    g_hash_table_unref(pairs->primaries);
    g_free(pairs);
}

/* An order that a common shift does not change. */
static int compare_images(const void *a, const void *b)
{
    const KfImage *one = a;
    const KfImage *other = b;
    int32_t difference = one->of - other->of;
    for (int axis = 0; axis < KF_N_AXES && difference == 0; axis++)
        difference = one->shift[axis] - other->shift[axis];
    return difference;
}

void kf_pairs_add(KfPairs *pairs, int32_t id, KfImage *images, int32_t n_images)
{
    qsort(images, (size_t)n_images, sizeof *images, compare_images);
    KfImage place = images[n_images - 1];
    place.of = id;
    for (int32_t i = 0; i < n_images; i++)
        for (int axis = 0; axis < KF_N_AXES && images[i].of >= 0; axis++)
            images[i].shift[axis] -= place.shift[axis];

    g_autoptr(GBytes) key = g_bytes_new(images, (size_t)n_images * sizeof *images);
    const KfImage *primary = g_hash_table_lookup(pairs->primaries, key);
    if (!primary) {
        g_hash_table_insert(pairs->primaries, g_steal_pointer(&key),
                            g_memdup2(&place, sizeof place));
        return;
    }
    KfCopyRecord copy = {.dimension = pairs->dimension, .id = id, .primary = primary->of};
    for (int axis = 0; axis < KF_N_AXES; axis++)
        copy.shift[axis] = place.shift[axis] - primary->shift[axis];
    kf_records_add_copy(pairs->records, copy);
}

/* Drops all other copies. */
static void note_vertices(const Pairing *pairing)
{
    GArray *copies = pairing->records->copies;
    for (int32_t id = 1; id <= kf_records_count(pairing->records, KF_VERTEX); id++)
        pairing->image[id].of = id;
    guint n_kept = 0;
    for (guint i = 0; i < copies->len; i++) {
        const KfCopyRecord copy = g_array_index(copies, KfCopyRecord, i);
        if (copy.dimension != KF_VERTEX)
            continue;
        g_array_index(copies, KfCopyRecord, n_kept++) = copy;
        pairing->image[copy.id] =
            (KfImage){copy.primary, {copy.shift[0], copy.shift[1], copy.shift[2]}};
        pairing->has_copies[copy.id] = pairing->has_copies[copy.primary] = true;
    }
    g_array_set_size(copies, n_kept);
}

/* Lists where each of these signed edges begins. False where one of them has no copy. */
static bool list_corners(const Pairing *pairing, const int32_t *edges, int32_t n)
{
    g_array_set_size(pairing->corners, 0);
    for (int32_t i = 0; i < n; i++) {
        const int32_t vertex = g_array_index(pairing->records->edges, int32_t,
                                             2 * (size_t)(abs(edges[i]) - 1) + (edges[i] < 0));
        if (!pairing->has_copies[vertex])
            return false;
        g_array_append_val(pairing->corners, pairing->image[vertex]);
    }
    return true;
}

static void pair_elements(const Pairing *pairing, KfDimension dimension)
{
    g_autoptr(KfPairs) pairs = kf_pairs_new(pairing->records, dimension);
    for (int32_t id = 1; id <= kf_records_count(pairing->records, dimension); id++) {
        const int32_t there_and_back[] = {id, -id};
        int32_t n = G_N_ELEMENTS(there_and_back);
        const int32_t *edges = dimension == KF_EDGE
                                   ? there_and_back
                                   : kf_id_lists_get(&pairing->records->face_edges, id - 1, &n);
        if (list_corners(pairing, edges, n))
            kf_pairs_add(pairs, id, &g_array_index(pairing->corners, KfImage, 0), n);
    }
}

void kf_records_pair_by_vertices(KfRecords *records)
{
    const int32_t n_vertices = kf_records_count(records, KF_VERTEX);
    g_autofree KfImage *image = g_new0(KfImage, n_vertices + 1);
    g_autofree bool *has_copies = g_new0(bool, n_vertices + 1);
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(KfImage));
    const Pairing pairing = {records, image, has_copies, corners};
    note_vertices(&pairing);
    for (KfDimension dimension = KF_EDGE; dimension < records->dimension; dimension++)
        pair_elements(&pairing, dimension);
}

KfMesh *kf_mesh_new_repairing_pairs(KfRecords *records, const KfProgress *progress, KfFault *fault,
                                    GError **error)
{
    KfMesh *mesh = kf_mesh_new(records, progress, fault, error);
    if (mesh || fault->kind != KF_RECORD_COPY ||
        g_array_index(records->copies, KfCopyRecord, fault->index).dimension != KF_EDGE)
        return mesh;
    kf_records_pair_by_vertices(records);
    mesh = kf_mesh_new(records, progress, NULL, NULL);
    if (mesh)
        g_clear_error(error);
    return mesh;
}
