/* Gives each Laguerre cell its volume, and makes the cells round. Private to this folder. */
#pragma once

#include "base/progress.h"
#include "generate/sites.h"

/* Sets the weights so that each cell is within `tolerance` of its target, as a share of it. Before
 * that, the sites move `n_moves` times to the centroids of their cells. The
 * targets must add up to the box. */
bool kf_sites_fit(KfSites *sites, int32_t n_moves, double tolerance, const KfProgress *progress,
                  GError **error);
