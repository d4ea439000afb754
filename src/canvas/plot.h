/* Plots of lines, dots and bars, drawn with Cairo for the screen or for a file. */
#pragma once

#include "canvas/camera.h"
#include "canvas/colour.h"
#include "canvas/scale.h"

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
} KfSeries;

typedef struct {
    char *title;
    bool logarithmic; /* points that are not positive are then left out */
    bool from_zero;
    bool tight;    /* ends at the data, not at round numbers */
    GStrv classes; /* names for the positions 0, 1, …, in place of numbers; or NULL */
} KfPlotAxis;

typedef struct {
    char *title; /* may be NULL */
    KfPlotAxis x, y;
    GPtrArray *series; /* of KfSeries, drawn in order */
} KfPlot;

/* The plot owns every text in it; these are copied. All text is plain, never markup. */
KfPlot *kf_plot_new(const char *title, const char *x_title, const char *y_title);
void kf_plot_free(KfPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfPlot, kf_plot_free)

KfSeries *kf_plot_add_series(KfPlot *plot, KfSeriesKind kind, const char *label, KfColour colour);
void kf_series_add(KfSeries *series, KfPlotPoint point);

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

/* The bytes of an SVG, PDF or PNG file, by the ending of `name`, on a white ground. */
GBytes *kf_plot_encode(const KfPlot *plot, const char *name, GError **error);
