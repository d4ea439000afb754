/* Plots of lines, dots and bars, drawn with Cairo for the screen or for a file. */
#pragma once

#include "base/display-unit.h"
#include "canvas/camera.h"
#include "canvas/colour.h"
#include "canvas/scale.h"
#include "flow/cautions.h"

typedef enum {
    KF_SERIES_LINE,
    KF_SERIES_DASHED,
    KF_SERIES_DOTS,
    KF_SERIES_RINGS, /* each large enough to go around a dot */
    KF_SERIES_BARS,  /* from 0 up to y, between x − spread and x + spread */
    KF_SERIES_MEANS, /* a tick at y, with whiskers to y − spread and y + spread */
    KF_SERIES_BAND,  /* a shaded ribbon between y − spread and y + spread */
    KF_SERIES_LEVEL, /* a dashed line across the plot at each y */
    KF_SERIES_MARK,  /* a dashed line up the plot at each x */
} KfSeriesKind;

typedef struct {
    double x, y, spread;
    int64_t tag; /* the caller's, to know a picked dot by */
} KfPlotPoint;

typedef struct {
    KfSeriesKind kind;
    char *label; /* for the key; or NULL */
    KfColour colour;
    GArray *points; /* of KfPlotPoint */
    bool hollow;    /* of dots */
    bool unlisted;  /* left out of the key, because the axis names it */
} KfSeries;

/* Ends of an axis that hold whatever the data are. In the unit of the points. */
typedef struct {
    bool has_min, has_max;
    double min, max;
} KfPlotLimits;

typedef struct {
    char *title;
    bool logarithmic; /* points that are not positive are then left out */
    bool from_zero;
    bool tight; /* ends at the data, not at round numbers */
    bool close; /* ends a little beyond the data, where whole decades would leave it mostly empty */
    KfPlotLimits limits;

    /* Of the horizontal axis: names for the columns at 0, 1, …, in place of numbers, and for the
     * equal parts of every column. Either may be NULL. */
    GStrv classes, parts;

    /* See kf_plot_axis_set_quantity(). Without a `unit`, one is chosen to suit the data. */
    bool has_quantity;
    KfFlowQuantity quantity;
    const KfDisplayUnit *unit;
} KfPlotAxis;

typedef struct {
    char *title; /* may be NULL */
    KfPlotAxis x, y;
    GPtrArray *series; /* of KfSeries, drawn in order */
    char *caption;     /* drawn below the plot; may be NULL */
    GPtrArray *notes;  /* of cautions, drawn below that */
} KfPlot;

/* The plot owns every text in it; these are copied. All text is plain, never markup. */
KfPlot *kf_plot_new(const char *title, const char *x_title, const char *y_title);
KfPlot *kf_plot_copy(const KfPlot *plot);
void kf_plot_free(KfPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPlot, kf_plot_free)

KfSeries *kf_plot_add_series(KfPlot *plot, KfSeriesKind kind, const char *label, KfColour colour);
void kf_series_add(KfSeries *series, KfPlotPoint point);

/* Says that the points are in SI, and that the axis adds a unit to its title. */
void kf_plot_axis_set_quantity(KfPlotAxis *axis, KfFlowQuantity quantity);

/* Shows each axis that has a quantity in the user's unit for it. */
void kf_plot_set_units(KfPlot *plot, KfDisplayUnits units);

/* Adds a caution that must stay with the plot, unless it has that one already. */
void kf_plot_add_note(KfPlot *plot, const char *note);
void kf_plot_add_cautions(KfPlot *plot, KfCautions cautions);

/* Where part `index` of `count` has its middle, from 0 to 1 across its column. */
static inline double kf_plot_part_centre(guint index, guint count)
{
    return 0.05 + 0.9 * (index + 0.5) / count;
}

/* Where a plot's data lie in a picture of some size. */
typedef struct {
    KfScale x, y;
    double left, top, width, height;
} KfPlotFrame;

/* Draws over whatever ground is there. */
KfPlotFrame kf_plot_draw(const KfPlot *plot, const KfPalette *palette, double width, double height,
                         cairo_t *cr);

KfPixel kf_plot_frame_locate(const KfPlotFrame *frame, double x, double y);

/* The dot at a pixel, or NULL. */
const KfPlotPoint *kf_plot_pick(const KfPlot *plot, const KfPlotFrame *frame, KfPixel pixel);
