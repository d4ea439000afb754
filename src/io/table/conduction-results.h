/* Conductivities as CSV, a row for each axis. */
#pragma once

#include "flow/cautions.h"

/* `sample` is a name from the user. `cautions` are added to those of each solution. */
GBytes *kf_conduction_results_format(const char *sample, const KfFabric *fabric,
                                     const KfSolution *const *solutions, int n_solutions,
                                     KfCautions cautions);
