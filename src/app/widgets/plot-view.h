/* Shows a plot. */
#pragma once

#include "canvas/plot.h"

#include <gtk/gtk.h>

#define KF_TYPE_PLOT_VIEW (kf_plot_view_get_type())
G_DECLARE_FINAL_TYPE(KfPlotView, kf_plot_view, KF, PLOT_VIEW, GtkDrawingArea)

/* Takes the plot, which may be NULL. */
void kf_plot_view_set_plot(KfPlotView *self, KfPlot *plot);
const KfPlot *kf_plot_view_get_plot(KfPlotView *self);

/* As last drawn. */
const KfPlotFrame *kf_plot_view_get_frame(KfPlotView *self);

/* The dot at a point of the widget, or NULL. */
const KfPlotPoint *kf_plot_view_pick(KfPlotView *self, double x, double y);
