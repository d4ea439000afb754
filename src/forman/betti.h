/* Betti numbers, over the reals. The tessellation and its subdivision have the same. */
#pragma once

#include "base/number.h"
#include "base/progress.h"
#include "mesh/mesh.h"

/* By dimension: pieces, loops, cavities, and 1 for a 3D sample that has no surface. */
typedef struct {
    int32_t of[KF_N_DIMENSIONS];
} KfBetti;

/* Of the elements where `chosen` (n_elements) is positive, with all that bounds them; NULL chooses
 * the whole mesh. Periodic copies are glued. Fails only when cancelled. */
bool kf_betti_count(const KfMesh *mesh, const double *chosen, KfBetti *betti,
                    const KfProgress *progress, GError **error);

/* "1, 3, 3, 1", up to the mesh's dimension. */
KfText kf_betti_readable(KfBetti betti, KfDimension dimension);
