/* Steady flow along an axis, which gives the permeability or, for conduction, the conductivity. */
#pragma once

#include "fabric/fabric.h"
#include "flow/solution.h"

/* Solves one subdivision again and again, keeping whatever makes the next solve faster.
 * One thread uses it at a time. It stays usable after a failed or cancelled solve. */
typedef struct KfSteadySolver KfSteadySolver;

/* Cheap: the first solve along an axis does the preparing. */
KfSteadySolver *kf_steady_solver_new(const KfSubdivision *subdivision);
void kf_steady_solver_free(KfSteadySolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSteadySolver, kf_steady_solver_free)

/* Spares the next solve of this fabric from making the medium that kf_medium_new() gave. */
void kf_steady_solver_offer(KfSteadySolver *solver, const KfMedium *medium, const KfFabric *fabric);

/* The answer depends on the arguments alone, to the last bit, whatever was solved before. */
KfSolution *kf_steady_solver_solve(KfSteadySolver *solver, const KfFabric *fabric,
                                   const KfFlowSettings *settings, KfAxis axis,
                                   const KfProgress *progress, GError **error);

/* The same answer to the solver's tolerance, and sooner where the fabric differs little from the
 * last one solved along this axis, as after a stroke. */
KfSolution *kf_steady_solver_update(KfSteadySolver *solver, const KfFabric *fabric,
                                    const KfFlowSettings *settings, KfAxis axis,
                                    const KfProgress *progress, GError **error);

/* A first answer after a stroke, with `is_estimate` set, whose permeability is within 0.5% of the
 * true one. An update then goes on from it. It is NULL where there is no quick answer: before the
 * first update, where the voids do not percolate, and after any failure or cancellation. */
KfSolution *kf_steady_solver_estimate(KfSteadySolver *solver, const KfFabric *fabric,
                                      const KfFlowSettings *settings, KfAxis axis,
                                      const KfProgress *progress);

/* For a fabric that changes in similar steps. Call it before each update, which then starts from a
 * linear extrapolation of the last two solutions. */
void kf_steady_solver_extrapolate(KfSteadySolver *solver, KfAxis axis);
