/* The balance of a solute that is carried from an inlet to an outlet, and diffuses. In SI units.
 *
 * Every node of the subdivision has a concentration C, but the inlet side is one unknown, as is the
 * outlet side, and periodic copies share one. With W as in upwind.h and Q the flow rate, it solves
 *
 *     Σ W_ij (C_i − C_j) + sink_i C_i + (at the inlet) Q C_i = source_i.
 *
 * Injecting fluid of concentration 1 is thus a source Q at the inlet. */
#pragma once

#include "flow/solution.h"

typedef struct {
    int32_t count;
    int32_t inlet, outlet;
    int32_t *of_node; /* n_nodes of the subdivision: the unknown of each */
} KfSoluteUnknowns;

/* It keeps its orderings and its factor from one solve to the next. One thread uses it at a time,
 * and it stays usable after a cancelled solve. */
typedef struct KfSoluteSolver KfSoluteSolver;

/* The axis must be bounded. */
KfSoluteSolver *kf_solute_solver_new(const KfSubdivision *subdivision, KfAxis axis);
void kf_solute_solver_free(KfSoluteSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSoluteSolver, kf_solute_solver_free)

const KfSoluteUnknowns *kf_solute_solver_get_unknowns(const KfSoluteSolver *solver);

/* Takes the flow of `solution`, scaled to `flow_rate`. `diffusion` has each link's two-point
 * weight, in m³/s, or is NULL for none. Set the sinks next. */
void kf_solute_solver_set_flow(KfSoluteSolver *solver, const KfSolution *solution, double flow_rate,
                               const double *diffusion);

/* m³/s: all that reaches an unknown by flow and diffusion, which is Σ W_ij, plus Q at the inlet. */
double kf_solute_solver_get_inflow(const KfSoluteSolver *solver, int32_t unknown);

/* Vectors are per unknown. Sinks are in m³/s and not negative. */
void kf_solute_solver_set_sinks(KfSoluteSolver *solver, const double *sink);

/* `concentration` holds a guess, which is replaced by the answer. */
bool kf_solute_solver_solve(KfSoluteSolver *solver, const double *source,
                            const KfProgress *progress, double *concentration, GError **error);

/* Of the last solve. */
int32_t kf_solute_solver_get_iterations(const KfSoluteSolver *solver);
