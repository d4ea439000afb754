/* Disjoint sets of nodes, each of which knows the differences in level between its members.
 * It is the forest of Galler and Fischer (1964), with an offset on each pointer. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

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
