/* How a fabric conducts under one law and one model: all that steady flow, steps in time, fields
 * and exports know of the model. Immutable, and shared by reference count. In SI units.
 *
 * The dissipation is Σ weight · δp² over the links, plus the energy of the blocks. Voids may
 * conduct so much better than grains that rounding would spoil the solve, so no link of a void gets
 * more than the conductance `cap`. If that limits the flow, the cap is raised and the flow solved
 * again. */
#pragma once

#include "flow/law.h"

typedef struct {
    KfSubdivision *subdivision;
    KfFlowSettings settings;
    double cap;     /* m³/(Pa·s): narrows the range of the weights; infinite with no voids */
    double *weight; /* n_links, m³/(Pa·s) */
    double *precond_weight; /* n_links: for the preconditioner; NULL where `weight` serves */
    bool *in_void;          /* n_links */
    KfBlocks blocks;        /* on the subdivision's nodes; none in the paper's model */
    GArray *capped;         /* of int32_t: the model's own list of what the cap has weakened */
    KfMatrix3 *anisotropy; /* as KfCoefficients has it. With any, the blocks' spokes are its own. */
} KfMedium;

/* Fails where a void is too wide to compute with. */
KfMedium *kf_medium_new(const KfSubdivision *subdivision, const KfFabric *fabric,
                        const KfFlowSettings *settings, GError **error);
KfMedium *kf_medium_ref(const KfMedium *medium);
void kf_medium_unref(KfMedium *medium);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfMedium, kf_medium_unref)

/* Below, a pressure is n_nodes values. */

/* Σ flow · δq over the links, for the flow of `pressure`. With q the pressure, the dissipation. */
double kf_medium_product(const KfMedium *medium, const double *pressure, const double *q);

/* The part of the dissipation that lies in what the cap has weakened. */
double kf_medium_capped_dissipation(const KfMedium *medium, const double *pressure);

/* Whether the cap has limited this flow noticeably, so that it must be solved again. */
bool kf_medium_cap_limits_flow(const KfMedium *medium, const double *pressure, double dissipation);

/* Replaces the medium by one of the same fabric under a higher cap. */
bool kf_medium_raise_cap(KfMedium **medium, const KfFabric *fabric, GError **error);

/* Fills `flow` (n_links): m³/s from each link's lower node to its upper one. */
void kf_medium_find_flows(const KfMedium *medium, const double *pressure, double *flow);

typedef enum {
    KF_AMONG_ALL,
    KF_AMONG_VOIDS, /* the grains may be left out, which is several times faster */
} KfShareAmong;

/* Adds to `power` (n_elements) the dissipation that each primary accounts for. A void has that of
 * all whose conductance it sets, and any other element that of its own part of the matrix. */
void kf_medium_share_dissipation(const KfMedium *medium, const KfFabric *fabric,
                                 const double *pressure, KfShareAmong among, double *power);
