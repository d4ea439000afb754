/* Flow along one axis through the cracks of a twin alone, as the consistent model has it, and how
 * that flow depends on each crack's transmissivity. Without the matrix, fluid flow and conduction
 * differ only in the transmissivities, so this serves both.
 *
 * The mean gradient and the viscosity are 1, and lengths are in file units. An array "per face" has
 * an entry for each face of the mesh in turn. One thread uses a network at a time. */
#pragma once

#include "base/progress.h"
#include "fabric/fabric.h"
#include "forman/subdivision.h"

typedef struct KfCrackNetwork KfCrackNetwork;

/* Per face. */
typedef struct {
    double dissipation;
    double pressure; /* at its centre; NAN where its crack is not joined to both sides */
} KfCrackFlow;

/* NULL where the cracks do not join the two sides of `axis`. */
KfCrackNetwork *kf_crack_network_new(const KfSubdivision *subdivision, const KfFabric *twin,
                                     KfAxis axis);
void kf_crack_network_free(KfCrackNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfCrackNetwork, kf_crack_network_free)

/* The relative error, in the energy norm, of the solves that follow. */
void kf_crack_network_set_tolerance(KfCrackNetwork *network, double tolerance);

/* `transmissivity` is per face, and positive on every crack. Each solve starts from the last. */
bool kf_crack_network_solve(KfCrackNetwork *network, const double *transmissivity,
                            const KfProgress *progress, GError **error);

/* Of the last solve. The permeability is the dissipation over the volume of the box. */
const KfCrackFlow *kf_crack_network_get_flows(const KfCrackNetwork *network);
double kf_crack_network_get_permeability(const KfCrackNetwork *network);

/* Given the partial derivatives of some function of the last solve's flows (per face), fills
 * `gradient` (per face) with its derivatives by the logarithms of the transmissivities. That takes
 * one adjoint solve. */
bool kf_crack_network_find_gradient(KfCrackNetwork *network, const KfCrackFlow *partials,
                                    double *gradient, const KfProgress *progress, GError **error);
