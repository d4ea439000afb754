#include "fabric/clusters.h"

#include "fabric/permeability.h"

typedef struct {
    const KfMesh *mesh;
    KfAxis axis;
    double *opening;
    int32_t *period; /* n_elements: how many periods along the axis the search has come */
    GArray *queue;
    KfVoidClusters *clusters;
    bool wraps; /* the present cluster has met itself a period away */
} Search;

static void reach(Search *search, int32_t element, int32_t period)
{
    if (search->clusters->of_element[element] >= 0) {
        search->wraps |= search->period[element] != period;
        return;
    }
    search->clusters->of_element[element] = search->clusters->count;
    search->period[element] = period;
    g_array_append_val(search->queue, element);
}

/* A link conducts where its upper element is open. */
static void spread(Search *search, int32_t element)
{
    const KfMesh *mesh = search->mesh;
    const int32_t period = search->period[element];
    for (int32_t i = mesh->boundary.start[element]; i < mesh->boundary.start[element + 1]; i++)
        reach(search, mesh->boundary.element[i], period);
    for (int32_t i = mesh->coboundary.start[element]; i < mesh->coboundary.start[element + 1]; i++)
        if (search->opening[mesh->coboundary.element[i]] > 0)
            reach(search, mesh->coboundary.element[i], period);
    if (mesh->copy) {
        const int32_t twin = kf_mesh_next_copy(mesh, element);
        reach(search, twin,
              period + mesh->copy[element].shift[search->axis] -
                  mesh->copy[twin].shift[search->axis]);
    }
}

/* Gathers the cluster of `seed`, and tells whether it percolates. */
static bool gather(Search *search, int32_t seed)
{
    const unsigned both_ends = 3U << (2 * search->axis);
    unsigned sides = 0;
    search->wraps = false;
    g_array_set_size(search->queue, 0);
    reach(search, seed, 0);
    for (guint next = 0; next < search->queue->len; next++) {
        const int32_t element = g_array_index(search->queue, int32_t, next);
        sides |= search->mesh->sides[element];
        spread(search, element);
    }
    if (search->mesh->axis_kind[search->axis] == KF_AXIS_BOUNDED)
        return (sides & both_ends) == both_ends;
    return search->wraps;
}

KfVoidClusters *kf_void_clusters_new(const KfFabric *fabric, KfAxis axis)
{
    const KfMesh *mesh = fabric->mesh;
    KfVoidClusters *clusters = g_new(KfVoidClusters, 1);
    *clusters =
        (KfVoidClusters){0, g_new0(int32_t, mesh->n_elements), g_new(bool, mesh->n_elements)};
    for (int32_t a = 0; a < mesh->n_elements; a++)
        clusters->of_element[a] = -1;

    g_autofree double *opening = g_new(double, mesh->n_elements);
    g_autofree int32_t *period = g_new(int32_t, mesh->n_elements);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(int32_t));
    kf_fabric_openings(fabric, opening);
    Search search = {mesh, axis, opening, period, queue, clusters, false};
    for (int32_t a = mesh->n_elements - 1; a >= 0; a--) {
        if (opening[a] > 0 && clusters->of_element[a] < 0) {
            clusters->percolates[clusters->count] = gather(&search, a);
            clusters->count++;
        }
    }
    return clusters;
}

void kf_void_clusters_free(KfVoidClusters *clusters)
{
    g_free(clusters->of_element);
    g_free(clusters->percolates);
    g_free(clusters);
}
