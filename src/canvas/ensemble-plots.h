/* Plots of an ensemble's runs. */
#pragma once

#include "canvas/plot.h"
#include "ensemble/runs.h"

/* A dot for each run, by axis; or, where the porosity is swept, over the porosity. A dot's tag is
 * the index of its run. */
KfPlot *kf_plot_runs(const KfRuns *runs);

/* Draws the dot of one run in another colour. */
void kf_plot_mark_run(KfPlot *plot, int64_t tag, KfColour colour);
