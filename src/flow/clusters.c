#include "flow/clusters.h"

#include "base/forest.h"
#include "flow/model.h"

/* What is known of a cluster, or of one of its primaries. */
enum {
    AT_INLET = 1,
    AT_OUTLET = 2,
    WRAPS = 4, /* has met itself a period away */
    IS_VOID = 8,
};

static uint8_t marks_of(const KfMesh *mesh, int32_t element, KfAxis axis)
{
    return IS_VOID | (mesh->sides[element] >> (2 * axis) & (AT_INLET | AT_OUTLET));
}

static void join(const KfMesh *mesh, int32_t lower, int32_t upper, KfAxis axis, KfClusters *sets,
                 uint8_t *marks)
{
    const int32_t one = kf_mesh_primary_of(mesh, lower);
    const int32_t other = kf_mesh_primary_of(mesh, upper);
    const int32_t periods =
        mesh->copy ? mesh->copy[lower].shift[axis] - mesh->copy[upper].shift[axis] : 0;
    marks[one] |= marks_of(mesh, lower, axis);
    marks[other] |= marks_of(mesh, upper, axis);
    if (!kf_clusters_join(sets, one, other, periods))
        marks[one] |= WRAPS;
}

static bool crosses(const KfMesh *mesh, KfAxis axis, uint8_t marks)
{
    const uint8_t needed = mesh->axis_kind[axis] == KF_AXIS_BOUNDED ? AT_INLET | AT_OUTLET : WRAPS;
    return (marks & needed) == needed;
}

KfVoidClusters *kf_void_clusters_new(const KfFabric *fabric, const KfSubdivision *subdivision,
                                     KfModel model, KfAxis axis)
{
    const KfMesh *mesh = fabric->mesh;
    g_autofree bool *in_void = g_new(bool, subdivision->n_links);
    g_autofree uint8_t *marks = g_new0(uint8_t, mesh->n_elements);
    g_autoptr(KfClusters) sets = kf_clusters_new(mesh->n_elements);
    kf_model_class(model)->find_void_links(fabric, subdivision, in_void);
    for (int32_t link = 0; link < subdivision->n_links; link++)
        if (in_void[link])
            join(mesh, subdivision->lower[link], subdivision->upper[link], axis, sets, marks);
    for (int32_t a = 0; a < mesh->n_elements; a++)
        marks[kf_clusters_find(sets, a)] |= marks[a];

    KfVoidClusters *clusters = g_new(KfVoidClusters, 1);
    *clusters =
        (KfVoidClusters){0, g_new(int32_t, mesh->n_elements), g_new(bool, mesh->n_elements)};
    for (int32_t a = mesh->n_elements - 1; a >= 0; a--) {
        const bool is_root = marks[a] && kf_clusters_find(sets, a) == a;
        if (is_root)
            clusters->percolates[clusters->count] = crosses(mesh, axis, marks[a]);
        clusters->of_element[a] = is_root ? clusters->count++ : -1;
    }
    for (int32_t a = 0; a < mesh->n_elements; a++)
        clusters->of_element[a] =
            clusters->of_element[kf_clusters_find(sets, kf_mesh_primary_of(mesh, a))];
    return clusters;
}

void kf_void_clusters_free(KfVoidClusters *clusters)
{
    if (!clusters)
        return;
    g_free(clusters->of_element);
    g_free(clusters->percolates);
    g_free(clusters);
}
