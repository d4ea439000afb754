/* How an axis of a plot is laid out: its range, its unit and its ticks. Private to this folder. */
#pragma once

#include "canvas/plot.h"

typedef struct {
    const KfPlotAxis *axis;
    KfScale scale; /* in the unit of the points */
    double unit;   /* the size of one unit of the ticks, in that of the points */
    KfText symbol; /* of that unit; empty where the axis has no quantity */
} KfAxisLayout;

void kf_plot_lay_out_axes(const KfPlot *plot, KfAxisLayout *x, KfAxisLayout *y);

/* About `wanted` round values, in the unit of the points. An axis of classes has none. */
KfTicks kf_axis_layout_ticks(const KfAxisLayout *layout, int wanted);

/* With the unit. */
char *kf_axis_layout_dup_title(const KfAxisLayout *layout);
