/* Joins the Laguerre cells, each found on its own, into one complex. Private to this folder. */
#pragma once

#include "base/progress.h"
#include "base/random.h"
#include "generate/sites.h"

/* Cell i is that of site i, and the box is stretched to `size`. Where sites are so nearly tied for
 * a vertex that their cells disagree about it, as in a lattice, all are nudged at random. */
KfMesh *kf_sites_stitch(KfSites *sites, KfVec3 size, KfRandom *random, const KfProgress *progress,
                        GError **error);
