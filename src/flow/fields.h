/* Quantities of a flow on the elements of the mesh. Each function fills n_elements values. */
#pragma once

#include "fabric/fabric.h"
#include "flow/solution.h"

/* κ/μ in m²/(Pa·s), before any cap. This one fills n_links values. */
void kf_link_conductivities(const KfFabric *fabric, const KfSubdivision *subdivision,
                            const KfFlowSettings *settings, double *conductivity);

/* Their weighted mean over the links from an element to its boundary. A vertex has no such links,
 * and gets NAN. */
void kf_element_conductivities(const KfFabric *fabric, const KfSubdivision *subdivision,
                               const KfFlowSettings *settings, double *conductivity);

/* m³/s through each element's own node. */
void kf_element_flow_rates(const KfSolution *solution, double *flow_rate);

/* Each element's share of the dissipation, which in the permeability's flow is ∂ ln k / ∂ ln g.
 * The shares of the primaries add up to 1, or to 0 where nothing flows. A periodic copy repeats its
 * primary's. */
void kf_element_sensitivities(const KfFabric *fabric, const KfSolution *solution, double *share);

/* The same, but faster, since only the shares of the voids can be relied on. */
void kf_void_sensitivities(const KfFabric *fabric, const KfSolution *solution, double *share);

typedef struct {
    int32_t element;
    double sensitivity;
} KfBottleneck;

/* Fills in the voids of greatest sensitivity, the greatest first, and returns how many. */
int kf_find_bottlenecks(const KfFabric *fabric, const KfSolution *solution, int most,
                        KfBottleneck *bottlenecks);
