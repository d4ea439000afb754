/* The plot and the summary table of ensembles, and the options that ask for them. */
#pragma once

#include "io/project/ensemble-set.h"

extern const GOptionEntry kf_runs_plot_options[];

/* What the call says to draw beside the runs. Read it first, so that no long ensemble ends in a
 * plot that fails. */
KfEnsembleSet *kf_runs_plot_read_others(GError **error);

/* Does nothing where the call asks for no plot and no table. */
bool kf_runs_plot_save(const KfRuns *runs, const KfEnsembleSet *others, GError **error);
