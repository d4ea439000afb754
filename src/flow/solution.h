/* A flow through a fabric: that of the permeability along an axis, a steady one under the user's
 * conditions, or one moment in time. Immutable, and shared by reference count. In SI units.
 * A 2D sample is a sheet, one unit of the file deep. */
#pragma once

#include "flow/medium.h"

typedef enum {
    KF_FLOW_PERMEABILITY,
    KF_FLOW_STEADY,
    KF_FLOW_MOMENT,
} KfFlowKind;

typedef struct {
    KfFlowKind kind;
    KfMedium *medium;
    KfSubdivision *subdivision; /* the medium's */
    KfFlowSettings settings;
    uint64_t revision; /* of the fabric that was solved */

    double *pressure;       /* n_nodes, Pa; a periodic copy differs from its primary by the drop */
    double lowest, highest; /* Pa: the range to colour by, the same for all moments of a series */
    uint8_t open;           /* the bits of the boundaries that are not sealed */
    double inflow, outflow; /* m³/s, both positive */
    double dissipation;     /* W */

    KfSolverMethod method; /* the one that gave the answer; never KF_SOLVER_AUTO */
    int32_t iterations;

    double time; /* s, of a moment */

    /* Of the permeability's flow alone. */
    KfAxis axis;
    double permeability; /* m² */
    double conductivity; /* in its place, under KF_LAW_CONDUCTION; 0 where nothing conducts */
    bool percolates;     /* where false, the permeability is the matrix's, not the voids' */
    bool is_estimate;    /* good only to look at: see kf_steady_solver_estimate() */
} KfSolution;

/* For a solver to fill in: the pressure is allocated, but has no values yet. */
KfSolution *kf_solution_new(KfFlowKind kind, const KfMedium *medium, uint64_t revision);
KfSolution *kf_solution_ref(const KfSolution *solution);
void kf_solution_unref(KfSolution *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfSolution, kf_solution_unref)

/* Darcy's law: the permeability at which this solution's pressure gradient drives `flow`, in m³/s,
 * through the cross-section normal to `across`. For conduction, it gives the conductivity. */
double kf_solution_permeability_of(const KfSolution *solution, KfAxis across, double flow);

/* m³/s along each link, from its lower node to its upper one. */
double *kf_solution_dup_link_flows(const KfSolution *solution);
