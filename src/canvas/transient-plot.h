/* The plot of a transient series's inflow and outflow against time. */
#pragma once

#include "canvas/plot.h"
#include "flow/series.h"

/* Marks the time `now`, in s. The plot counts time in kf_time_unit_for() the end time. */
KfPlot *kf_flow_series_plot_new(const KfFlowSeries *series, double now);
