/* The plot of a transient run's inflow and outflow against time. */
#pragma once

#include "canvas/plot.h"
#include "flow/run.h"

/* Marks the time `now`, in s. The plot counts time in kf_time_unit_for() the end time. */
KfPlot *kf_run_plot_new(const KfRun *run, double now);
