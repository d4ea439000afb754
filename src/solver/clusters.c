#include "solver/clusters.h"

typedef struct {
    int32_t parent;
    int32_t rise; /* above the parent */
} Member;

struct KfClusters {
    Member *member;
};

KfClusters *kf_clusters_new(int32_t n_nodes)
{
    KfClusters *clusters = g_new(KfClusters, 1);
    clusters->member = g_new(Member, n_nodes);
    for (int32_t node = 0; node < n_nodes; node++)
        clusters->member[node] = (Member){node, 0};
    return clusters;
}

void kf_clusters_free(KfClusters *clusters)
{
    if (!clusters)
        return;
    g_free(clusters->member);
    g_free(clusters);
}

/* The root, and the node's rise above it. Halves the path on the way. */
static Member climb(Member *member, int32_t node)
{
    int32_t rise = 0;
    while (member[node].parent != node) {
        const Member parent = member[member[node].parent];
        member[node] = (Member){parent.parent, member[node].rise + parent.rise};
        rise += member[node].rise;
        node = parent.parent;
    }
    return (Member){node, rise};
}

int32_t kf_clusters_find(KfClusters *clusters, int32_t node)
{
    return climb(clusters->member, node).parent;
}

bool kf_clusters_join(KfClusters *clusters, int32_t one, int32_t other, int32_t rise)
{
    const Member first = climb(clusters->member, one);
    const Member second = climb(clusters->member, other);
    const int32_t between_roots = rise - first.rise + second.rise;
    if (first.parent == second.parent)
        return between_roots == 0;

    if (first.parent < second.parent)
        clusters->member[first.parent] = (Member){second.parent, between_roots};
    else
        clusters->member[second.parent] = (Member){first.parent, -between_roots};
    return true;
}
