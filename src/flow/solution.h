/* A steady flow along one axis. Immutable, and shared by reference count. In SI units.
 * A 2D sample is a sheet, one unit of the file deep. */
#pragma once

#include "flow/settings.h"
#include "forman/subdivision.h"

typedef struct {
    KfSubdivision *subdivision;
    KfFlowSettings settings;
    uint64_t revision; /* of the fabric that it answers */
    KfAxis axis;

    double permeability;    /* m² */
    double inflow, outflow; /* m³/s, both positive */
    double dissipation;     /* W */
    bool percolates;        /* where false, the permeability is the matrix's, not the voids' */

    KfSolverMethod method; /* the one that gave the answer; never KF_SOLVER_AUTO */
    int32_t iterations;

    double *pressure;    /* n_nodes, Pa; a periodic copy differs from its primary by the drop */
    double *conductance; /* n_links, m³/(Pa·s), as capped */
} KfSolution;

/* For a solver to fill in: the arrays have their room, and no values yet. */
KfSolution *kf_solution_new(const KfSubdivision *subdivision, const KfFlowSettings *settings,
                            uint64_t revision, KfAxis axis);
KfSolution *kf_solution_ref(const KfSolution *solution);
void kf_solution_unref(KfSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSolution, kf_solution_unref)

/* Darcy's law: the permeability at which this solution's pressure gradient drives `flow`, in m³/s,
 * through the cross-section normal to `across`. */
double kf_solution_permeability_of(const KfSolution *solution, KfAxis across, double flow);

/* m³/s along a link, from its lower node to its upper one. */
static inline double kf_solution_link_flow(const KfSolution *solution, int32_t link)
{
    const KfSubdivision *subdivision = solution->subdivision;
    return solution->conductance[link] * (solution->pressure[subdivision->lower[link]] -
                                          solution->pressure[subdivision->upper[link]]);
}
