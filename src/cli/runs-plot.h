/* The plot and the summary table of ensembles, and the options that ask for them. */
#pragma once

#include "io/project/ensemble-set.h"

extern const GOptionEntry kf_runs_plot_options[];

/* What the call says to draw beside the runs. Read it first, so that no long ensemble ends in a
 * plot that fails. */
KfEnsembleSet *kf_runs_plot_read_others(GError **error);

/* What the runs must have for the plot that the call asks for, once the others have been read. */
KfRunDetail kf_runs_plot_detail(void);

/* Does nothing where the call asks for no plot and no table. */
bool kf_runs_plot_save(const KfRuns *runs, const KfEnsembleSet *others, GError **error);
