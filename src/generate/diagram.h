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
} KfDiagram;

KfDiagram *kf_diagram_new(int32_t n_sites);
void kf_diagram_free(KfDiagram *diagram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfDiagram, kf_diagram_free)

/* False only when it is cancelled. */
bool kf_diagram_measure(KfDiagram *diagram, KfSites *sites, GCancellable *cancellable,
                        GError **error);
