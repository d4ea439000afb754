/* The measures of all the Laguerre cells, and how they change with the weights. Private. */
#pragma once

#include "base/progress.h"
#include "generate/sites.h"

typedef struct {
    double *volume;   /* per site */
    KfVec3 *centroid; /* per site */

    /* For each face between two sites: the two (int32_t), and the volume that passes from `other`
     * to `one` for each unit by which the weight of `one` grows (double). */
    GArray *one, *other, *rate;
} KfLaguerreDiagram;

KfLaguerreDiagram *kf_laguerre_diagram_new(int32_t n_sites);
void kf_laguerre_diagram_free(KfLaguerreDiagram *diagram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfLaguerreDiagram, kf_laguerre_diagram_free)

/* False only when it is cancelled. */
bool kf_laguerre_diagram_measure(KfLaguerreDiagram *diagram, KfSites *sites,
                                 GCancellable *cancellable, GError **error);
