/* The Laguerre tessellation of a box, from sites that are given. */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

/* Its cell has the points p for which |p − centre|² − radius² is least. */
typedef struct {
    KfVec3 centre;
    double radius;
} KfSphere;

/* The box begins at the origin. Spheres whose cells are empty are taken out of `spheres`, which
 * must not be empty, and cell i is that of sphere i of those that stay. */
KfMesh *kf_mesh_new_laguerre(GArray *spheres, KfVec3 size, const KfProgress *progress,
                             GError **error);
