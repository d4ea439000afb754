/* The conductances of a subdivision's links, and the cap that narrows their range. In m³/(Pa·s). */
#pragma once

#include "fabric/fabric.h"
#include "flow/settings.h"
#include "forman/subdivision.h"

typedef struct {
    const KfSubdivision *subdivision; /* borrowed */
    double *uncapped;                 /* n_links */
    bool *in_void;                    /* n_links */
    double cap;                       /* infinite where there are no voids */
} KfConductance;

/* Fails where a void is too wide to compute with. */
KfConductance *kf_conductance_new(const KfSubdivision *subdivision, const KfFabric *fabric,
                                  const KfFlowSettings *settings, GError **error);
void kf_conductance_free(KfConductance *conductance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfConductance, kf_conductance_free)

/* Fills `capped` (n_links). */
void kf_conductance_apply_cap(const KfConductance *conductance, double *capped);

/* Given the pressures (n_nodes) found under the cap, raises it if it held the flow back.
 * True means that it did, and that the flow must be solved again. */
bool kf_conductance_relax_cap(KfConductance *conductance, const double *pressure);
