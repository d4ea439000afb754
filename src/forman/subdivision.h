/* The nodes and 1-cells of the Forman subdivision, with their inner products: all that flow needs.
 * Immutable, and shared by reference count. forman/complex.h has the cells of every dimension.
 *
 * Node a is element a of the mesh, at its centroid. A 1-cell is called a link. Link l is entry l
 * of the mesh's boundary: the pair (lower[l] ≤ upper[l]). */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

typedef enum {
    KF_WEIGHTS_PAPER,
    KF_WEIGHTS_CURVATURE,
} KfWeights;

typedef struct KfShapes KfShapes;

typedef struct {
    KfMesh *mesh;
    KfWeights weights;
    int32_t count[KF_N_DIMENSIONS]; /* of p-cells */
    int32_t n_nodes, n_links;

    const int32_t *lower; /* n_links */
    int32_t *upper;       /* n_links */

    /* In file units. Periodic copies each hold their own part: identified ones add. */
    double *weight;      /* n_links */
    double *node_volume; /* n_nodes; they add up to the mesh's volume */

    GMutex shapes_lock; /* these two are for forman/shapes.h */
    KfShapes *shapes;
} KfSubdivision;

/* Fails only when cancelled. */
KfSubdivision *kf_subdivision_new(const KfMesh *mesh, KfWeights weights, const KfProgress *progress,
                                  GError **error);
KfSubdivision *kf_subdivision_ref(const KfSubdivision *subdivision);
void kf_subdivision_unref(KfSubdivision *subdivision);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSubdivision, kf_subdivision_unref)

static inline double kf_subdivision_link_length(const KfSubdivision *subdivision, int32_t link)
{
    const KfVec3 *centroid = subdivision->mesh->centroid;
    return kf_vec3_distance(centroid[subdivision->lower[link]], centroid[subdivision->upper[link]]);
}

/* "paper" or "curvature", as in files and on the command line. */
const char *kf_weights_name(KfWeights weights);
