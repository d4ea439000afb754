/* What a user may choose when a plot is exported. */
#pragma once

#include "canvas/page.h"
#include "canvas/plot.h"

enum {
    KF_MIN_PLOT_MILLIMETRES = 40,
    KF_MAX_PLOT_MILLIMETRES = 600,
};

typedef enum {
    KF_AXIS_SCALE_AUTOMATIC,
    KF_AXIS_SCALE_LINEAR,
    KF_AXIS_SCALE_LOGARITHMIC,
} KfAxisScaleChoice;

/* All zeros leave the plot as it is. */
typedef struct {
    const char *title;    /* borrowed; NULL keeps the plot's own, and "" removes it */
    double width, height; /* mm */
    KfPlotLimits x, y;
    const KfDisplayUnit *unit; /* for whichever axis has its quantity */
    KfAxisScaleChoice y_scale;
    bool transparent;
    bool without_notes;
} KfPlotStyle;

/* A copy of the plot with the style's title, limits, unit, scale and notes. */
KfPlot *kf_plot_dup_styled(const KfPlot *plot, const KfPlotStyle *style);

/* Fails, saying why, where the style's limits or unit do not suit the plot. */
bool kf_plot_style_check(const KfPlotStyle *style, const KfPlot *plot, GError **error);

/* The page for a plot that has been styled, which it borrows. Text grows with the page, and is
 * never smaller than 8 points. */
KfPage kf_plot_page(const KfPlot *styled, const KfPlotStyle *style);

/* The bytes of an SVG, PDF or PNG file, by the ending of `name`. */
GBytes *kf_plot_encode_styled(const KfPlot *plot, const KfPlotStyle *style, const char *name,
                              GError **error);

/* Reads a limit as a person typed it for `axis`. A bare number is in the axis's `unit`, or in SI
 * where it has none. An empty text is no limit. */
bool kf_plot_limit_parse(const KfPlotAxis *axis, const char *text, bool *has_limit, double *limit,
                         GError **error);
