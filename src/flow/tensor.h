/* The permeability tensor of a sample that is periodic along every axis. */
#pragma once

#include "flow/solution.h"

/* m². at[i][j] is the mean flux along i under a gradient along j. In 2D, the z terms are 0. */
typedef struct {
    double at[KF_N_AXES][KF_N_AXES];
} KfTensor;

/* Whether every axis of the mesh is periodic. */
bool kf_tensor_is_defined(const KfMesh *mesh);

/* From the solutions of one fabric along x, y and, in 3D, z. Each term off the diagonal is measured
 * on its own, so the tensor is symmetric only as far as the solutions are accurate. */
KfTensor kf_tensor_from_solutions(KfSolution *const *along);
