/* The permeability's flows along several axes, at once where the machine has room. */
#pragma once

#include "flow/solution.h"

/* How many solves of this size the cores and the memory can take at once. One takes two cores. */
int32_t kf_count_solves_at_once(const KfSubdivision *subdivision);

typedef struct {
    int count;
    KfAxis axis[KF_N_AXES];
    KfSolution *along[KF_N_AXES]; /* owned; of each of those in turn, or NULL */
} KfAxes;

void kf_axes_clear(KfAxes *axes);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfAxes, kf_axes_clear)

/* Solves those that have no solution yet, as kf_steady_solver_solve() would. */
bool kf_axes_solve(KfAxes *axes, const KfSubdivision *subdivision, const KfFabric *fabric,
                   const KfFlowSettings *settings, int32_t at_once, const KfProgress *progress,
                   GError **error);
