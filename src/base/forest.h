/* Union–find: disjoint sets as trees (Galler and Fischer 1964), with path halving.
 *
 * A forest is an array that gives each member's parent. A root is its own parent, and stands for
 * its set. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* `count` members, each in a set of its own. For g_free(). */
int32_t *kf_forest_new(int32_t count);

typedef struct {
    int32_t root;
    int32_t rise; /* of the member above the root */
} KfClimb;

/* Climbs from a member to its root, and halves the path on the way. `rise` gives each member's
 * level above its parent, and is kept up to date; it may be NULL. */
static inline KfClimb kf_forest_climb(int32_t *parent, int32_t *rise, int32_t member)
{
    int32_t total = 0;
    while (parent[member] != member) {
        if (rise) {
            rise[member] += rise[parent[member]];
            total += rise[member];
        }
        member = parent[member] = parent[parent[member]];
    }
    return (KfClimb){member, total};
}

static inline int32_t kf_forest_root(int32_t *parent, int32_t member)
{
    return kf_forest_climb(parent, NULL, member).root;
}

/* Joins the sets of two roots, and returns the lower, which stays a root. In a forest that is only
 * joined in this way, no parent comes after its child. */
static inline int32_t kf_forest_join_roots(int32_t *parent, int32_t one, int32_t other)
{
    return parent[MAX(one, other)] = MIN(one, other);
}

/* Sets that know the differences in level between their members, such as the number of periods
 * that lie between two voids. */
typedef struct KfClusters KfClusters;

/* Every node starts alone. */
KfClusters *kf_clusters_new(int32_t n_nodes);
void kf_clusters_free(KfClusters *clusters);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfClusters, kf_clusters_free)

/* The highest-numbered node of the cluster that holds `node`. */
int32_t kf_clusters_find(KfClusters *clusters, int32_t node);

/* Joins two nodes, with `one` lying `rise` levels above `other`. False where they were already
 * joined with another difference: the new link then closes a loop that does not come back level. */
bool kf_clusters_join(KfClusters *clusters, int32_t one, int32_t other, int32_t rise);
