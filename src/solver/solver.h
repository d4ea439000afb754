/* Finds the potentials at which the flows of a weighted graph balance at every free node.
 *
 * The answer depends on the arguments alone, to the last bit. One thread uses a solver at a time,
 * and any number of solvers may share a graph. */
#pragma once

#include "base/progress.h"
#include "solver/blocks.h"
#include "solver/method.h"

typedef struct KfSolver KfSolver;

typedef enum {
    KF_START_COLD, /* the free nodes' potentials are ignored */
    KF_START_WARM, /* they are a guess */
} KfStart;

typedef struct {
    double tolerance;       /* of the relative error in the energy norm */
    int32_t max_iterations; /* for each method that is tried */
} KfSolverLimits;

/* They give the dissipation to about 10⁻¹². */
#define KF_SOLVER_USUAL_LIMITS ((KfSolverLimits){.tolerance = 1e-6, .max_iterations = 500})

/* The graph must outlive the solver, which keeps its symbolic work from one factor to the next. */
KfSolver *kf_solver_new(const KfGraph *graph);
void kf_solver_free(KfSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSolver, kf_solver_free)

/* A new solver has the usual limits. */
void kf_solver_set_limits(KfSolver *solver, KfSolverLimits limits);

/* The numeric work, good for any number of solves. `weight` (n_links, finite and not negative) is
 * borrowed, and must stay as it is until the last of them. */
bool kf_solver_factorise(KfSolver *solver, const double *weight, KfSolverMethod method,
                         const KfProgress *progress, GError **error);

/* The same, but it keeps those parts of the last approximate factor whose weights have hardly
 * changed. The answers then depend on what came before, though only within the tolerance. */
bool kf_solver_refactorise(KfSolver *solver, const double *weight, KfSolverMethod method,
                           const KfProgress *progress, GError **error);

/* Makes the energy of the solves that follow that of other weights, or of the factor's where
 * `weight` is NULL, and of blocks. The factor then only preconditions. All is borrowed. */
void kf_solver_set_energy(KfSolver *solver, const double *weight, KfBlocks blocks);

/* Stops borrowing `weight`, and frees all of the factor that refactorising cannot use. */
void kf_solver_rest(KfSolver *solver);

/* Frees the whole factor and keeps the symbolic work. */
void kf_solver_release(KfSolver *solver);

/* Reads the grounds of `potential` (per node) and fills in the rest. In a part of the graph that
 * reaches no ground the sources must cancel, and the level is arbitrary. `load` may be NULL.
 * Under KF_SOLVER_AUTO, a failure of pcg hands this solve and the later ones to UMFPACK. */
bool kf_solver_solve(KfSolver *solver, const KfLoad *load, KfStart start,
                     const KfProgress *progress, double *potential, GError **error);

/* Of the last solve. The method is never KF_SOLVER_AUTO. */
KfSolverMethod kf_solver_get_method(const KfSolver *solver);
int32_t kf_solver_get_iterations(const KfSolver *solver);
