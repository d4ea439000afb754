/* Plots of a flow in time. Each marks the time `now`, in s, and counts time in kf_time_unit_for()
 * the end time. */
#pragma once

#include "canvas/plot.h"
#include "flow/series.h"

/* Its inflow and outflow. */
KfPlot *kf_flow_series_plot_new(const KfFlowSeries *flow, double now);

/* The pressure at one node, which the key calls `name`. */
KfPlot *kf_flow_series_history_new(const KfFlowSeries *series, int32_t node, const char *name,
                                   double now);
