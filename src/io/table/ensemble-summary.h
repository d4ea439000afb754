/* Several ensembles as one CSV table, with a row for each, or for each porosity of a sweep. */
#pragma once

#include "ensemble/runs.h"

/* `measured` is the user's own permeability in m², or 0. */
GBytes *kf_ensemble_summary_format(const KfNamedRuns *ensembles, guint count, double measured);
