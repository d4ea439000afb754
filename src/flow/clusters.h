/* Which voids are joined to each other, and which of those clusters cross the sample. */
#pragma once

#include "flow/medium.h"

typedef struct {
    int32_t count;
    int32_t *of_element; /* n_elements: the cluster, or −1 away from every void */
    bool *percolates;    /* count */
} KfVoidClusters;

KfVoidClusters *kf_void_clusters_new(const KfFabric *fabric, const KfSubdivision *subdivision,
                                     KfModel model, KfAxis axis);
void kf_void_clusters_free(KfVoidClusters *clusters);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfVoidClusters, kf_void_clusters_free)
