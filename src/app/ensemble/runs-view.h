/* The plot of the ensembles that are shown, in which a run is chosen by pointer or keyboard. */
#pragma once

#include "app/ensemble/ensemble-results.h"
#include "canvas/plot.h"

#include <adwaita.h>

#define KF_TYPE_RUNS_VIEW (kf_runs_view_get_type())
G_DECLARE_FINAL_TYPE(KfRunsView, kf_runs_view, KF, RUNS_VIEW, AdwBin)

/* The dots that do not answer `form`, which may be NULL, are hollow. The view emits "open"
 * (const KfEnsembleRun *) for a run of the selected ensemble that the user wants to see. */
void kf_runs_view_show(KfRunsView *self, KfEnsembleResults *results, const KfEnsemblePlan *form,
                       KfDisplayUnits units);

/* The same plot for a file, where no dot is hollow or chosen. */
KfPlot *kf_runs_view_dup_figure(KfRunsView *self);

/* CSV that sums up every ensemble, shown or hidden. */
GBytes *kf_runs_view_format_table(KfRunsView *self);

/* Those of the selected ensemble; none where there is none. */
const KfRuns *kf_runs_view_get_runs(KfRunsView *self);
