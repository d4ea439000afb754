/* Permeabilities as CSV, a row for each axis. */
#pragma once

#include "fabric/fabric.h"
#include "flow/solution.h"

/* Appends a name from the user as one field, which stays text in a spreadsheet. */
void kf_csv_append_text(const char *name, GString *text);

/* `sample` is a name from the user. */
GBytes *kf_results_format(const char *sample, const KfFabric *fabric,
                          const KfSolution *const *solutions, int n_solutions);
