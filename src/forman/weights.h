/* The inner products of nodes and links. Private to this folder. */
#pragma once

#include "base/halves.h"
#include "forman/subdivision.h"

/* Adds the paper's weights and the node volumes to the zeroed arrays. Fails only when cancelled. */
bool kf_weights_paper(KfSubdivision *subdivision, const KfProgress *progress, GError **error);

/* Replaces the weights by the curvature weights of the node volumes. Fails only when cancelled. */
bool kf_weights_curvature(KfSubdivision *subdivision, const KfProgress *progress, GError **error);

/* Call for each of `cells` in turn. False means cancelled. */
bool kf_weights_report(KfRange cells, int32_t cell, const KfProgress *progress, GError **error);
