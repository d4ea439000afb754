/* Exports a plot, after asking for its title, size, ranges, unit and background. */
#pragma once

#include "app/model/document.h"
#include "canvas/plot.h"

#include <adwaita.h>

#define KF_TYPE_PLOT_DIALOG (kf_plot_dialog_get_type())
G_DECLARE_FINAL_TYPE(KfPlotDialog, kf_plot_dialog, KF, PLOT_DIALOG, AdwWindow)

/* Opens over the window of `parent`. The plot is copied, and `suggested` is a name for its file. */
void kf_plot_dialog_present(GtkWidget *parent, KfDocument *document, const KfPlot *plot,
                            const char *suggested);
