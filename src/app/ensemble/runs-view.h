/* An ensemble's plot and summary, in which a run is chosen by pointer or keyboard. */
#pragma once

#include "ensemble/runs.h"

#include <adwaita.h>

#define KF_TYPE_RUNS_VIEW (kf_runs_view_get_type())
G_DECLARE_FINAL_TYPE(KfRunsView, kf_runs_view, KF, RUNS_VIEW, AdwBin)

/* Takes the runs. It emits "open" (const KfEnsembleRun *) for the one that the user wants to see.
 */
void kf_runs_view_set_runs(KfRunsView *self, KfRuns *runs);
const KfRuns *kf_runs_view_get_runs(KfRunsView *self);
