/* Grids of boxes or rectangles. */
#pragma once

#include "base/progress.h"
#include "mesh/mesh.h"

typedef struct {
    int32_t n_cells;     /* 0 along z makes a 2D grid */
    const double *lines; /* n_cells + 1, increasing; NULL means 0, 1, 2 … */
    bool periodic;
} KfGridAxis;

/* Cells are numbered along x first, then y, then z. */
KfMesh *kf_mesh_new_grid(const KfGridAxis axes[KF_N_AXES], const KfProgress *progress,
                         GError **error);
