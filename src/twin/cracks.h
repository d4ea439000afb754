/* Which crack of a twin each pore voxel of its scan belongs to. */
#pragma once

#include "base/progress.h"
#include "fabric/fabric.h"
#include "scan/scan.h"

/* Each pore voxel belongs to the nearest face that is not on the box. Immutable. */
typedef struct {
    KfScan *pores;
    KfMesh *mesh;
    int32_t *face;   /* the element of each pore voxel in turn, x fastest */
    int64_t *before; /* for each word of `pores`, how many pore voxels come before it */
} KfPoreFaces;

/* The mesh is in voxels, and fills the box of `pores`. Fails for lack of memory, or where the mesh
 * cannot be that of a twin. */
KfPoreFaces *kf_pore_faces_new(const KfScan *pores, const KfMesh *mesh, const KfProgress *progress,
                               GError **error);

/* The same for the open pores of `scan`, which are those that its twin has. */
KfPoreFaces *kf_pore_faces_new_for_twin(const KfScan *scan, const KfMesh *mesh,
                                        const KfProgress *progress, GError **error);
void kf_pore_faces_free(KfPoreFaces *faces);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPoreFaces, kf_pore_faces_free)

/* KF_NO_ELEMENT for a voxel that is not among the pores. */
static inline int32_t kf_pore_faces_at(const KfPoreFaces *faces, int32_t x, int32_t y, int32_t z)
{
    const uint64_t *word = kf_scan_row(faces->pores, y, z) + x / 64;
    const uint64_t bit = UINT64_C(1) << x % 64;
    if (!(*word & bit))
        return KF_NO_ELEMENT;
    return faces
        ->face[faces->before[word - faces->pores->bits] + __builtin_popcountll(*word & (bit - 1))];
}

/* The twin before any edit: the crack on each face has the volume of its voxels. */
KfFabric *kf_fabric_new_from_pores(const KfPoreFaces *faces);
