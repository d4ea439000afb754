/* Permeabilities as CSV, a row for each axis. */
#pragma once

#include "fabric/fabric.h"
#include "flow/solution.h"

/* `sample` is a name from the user, which stays text in a spreadsheet. */
GBytes *kf_results_format(const char *sample, const KfFabric *fabric,
                          const KfSolution *const *solutions, int n_solutions);
