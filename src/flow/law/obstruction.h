/* How cracks and channels of a poorly conducting fluid obstruct the grains around them. The
 * potential cannot jump across a crack, whose two sides share their nodes, so its resistance is
 * spread through the grains as a tensor. Private to this folder. */
#pragma once

#include "flow/law.h"

/* For each cell, fills `mean` with the mean eigenvalue of its conductivity tensor, and returns the
 * tensors as KfCoefficients.anisotropy has them. Pores are treated as unobstructed solid. */
KfMatrix3 *kf_obstruction_find(const KfFabric *fabric, double fluid, double solid, double *mean);
