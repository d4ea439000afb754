/* The options of KF_OPTIONS_PLOT, which style every plot that a command saves. */
#pragma once

#include "canvas/plot.h"

extern const GOptionEntry kf_plot_options[];

/* Call it first, so that no long run ends in a plot that has no format. `path` may be NULL. */
bool kf_check_plot_path(const char *path, GError **error);

/* Likewise for the options, given a plot with the axes that the real one will have. */
bool kf_check_plot_options(const KfPlot *plot, GError **error);

/* Does nothing where `path` is NULL. */
bool kf_save_plot(const char *path, const KfPlot *plot, GError **error);
