#include "base/forest.h"

int32_t *kf_forest_new(int32_t count)
{
    int32_t *parent = g_new(int32_t, count);
    for (int32_t member = 0; member < count; member++)
        parent[member] = member;
    return parent;
}

struct KfClusters {
    int32_t *parent, *rise;
};

KfClusters *kf_clusters_new(int32_t n_nodes)
{
    KfClusters *clusters = g_new(KfClusters, 1);
    *clusters = (KfClusters){kf_forest_new(n_nodes), g_new0(int32_t, n_nodes)};
    return clusters;
}

void kf_clusters_free(KfClusters *clusters)
{
    if (!clusters)
        return;
    g_free(clusters->parent);
    g_free(clusters->rise);
    g_free(clusters);
}

int32_t kf_clusters_find(KfClusters *clusters, int32_t node)
{
    return kf_forest_climb(clusters->parent, clusters->rise, node).root;
}

bool kf_clusters_join(KfClusters *clusters, int32_t one, int32_t other, int32_t rise)
{
    const KfClimb first = kf_forest_climb(clusters->parent, clusters->rise, one);
    const KfClimb second = kf_forest_climb(clusters->parent, clusters->rise, other);
    const int32_t between_roots = rise - first.rise + second.rise;
    if (first.root == second.root)
        return between_roots == 0;

    const int32_t lower = MIN(first.root, second.root);
    clusters->parent[lower] = MAX(first.root, second.root);
    clusters->rise[lower] = lower == first.root ? between_roots : -between_roots;
    return true;
}
