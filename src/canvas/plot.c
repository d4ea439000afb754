#include "canvas/plot.h"

#include "canvas/page.h"

static void series_free(void *data)
{
    KfSeries *series = data;
    g_free(series->label);
    g_array_unref(series->points);
    g_free(series);
}

KfPlot *kf_plot_new(const char *title, const char *x_title, const char *y_title)
{
    KfPlot *plot = g_new(KfPlot, 1);
    *plot = (KfPlot){
        .title = g_strdup(title),
        .x.title = g_strdup(x_title),
        .y.title = g_strdup(y_title),
        .series = g_ptr_array_new_with_free_func(series_free),
    };
    return plot;
}

void kf_plot_free(KfPlot *plot)
{
    g_free(plot->title);
    g_free(plot->x.title);
    g_free(plot->y.title);
    g_strfreev(plot->x.classes);
    g_strfreev(plot->y.classes);
    g_ptr_array_unref(plot->series);
    g_free(plot);
}

KfSeries *kf_plot_add_series(KfPlot *plot, KfSeriesKind kind, const char *label, KfColour colour)
{
    KfSeries *series = g_new(KfSeries, 1);
    *series = (KfSeries){.kind = kind,
                         .label = g_strdup(label),
                         .colour = colour,
                         .points = g_array_new(FALSE, FALSE, sizeof(KfPlotPoint))};
    g_ptr_array_add(plot->series, series);
    return series;
}

void kf_series_add(KfSeries *series, KfPlotPoint point)
{
    g_array_append_val(series->points, point);
}

KfPixel kf_plot_frame_locate(const KfPlotFrame *frame, double x, double y)
{
    /* Far outside the frame is as good as infinitely far, and Cairo's coordinates are bounded. */
    const double across = fmin(fmax(kf_scale_position(frame->x, x), -10), 10);
    const double up = fmin(fmax(kf_scale_position(frame->y, y), -10), 10);
    return (KfPixel){frame->left + frame->width * across, frame->top + frame->height * (1 - up)};
}

const KfPlotPoint *kf_plot_pick(const KfPlot *plot, const KfPlotFrame *frame, KfPixel pixel)
{
    const KfPlotPoint *nearest = NULL;
    double least = 9;
    for (guint s = 0; s < plot->series->len; s++) {
        const KfSeries *series = plot->series->pdata[s];
        for (guint i = 0; series->kind == KF_SERIES_DOTS && i < series->points->len; i++) {
            const KfPlotPoint *point = &g_array_index(series->points, KfPlotPoint, i);
            const double distance =
                kf_pixel_distance(pixel, kf_plot_frame_locate(frame, point->x, point->y));
            if (distance < least) {
                least = distance;
                nearest = point;
            }
        }
    }
    return nearest;
}

static void draw_page(const void *plot, const KfPalette *palette, double width, double height,
                      cairo_t *cr)
{
    kf_plot_draw(plot, palette, width, height, cr);
}

GBytes *kf_plot_encode(const KfPlot *plot, const char *name, GError **error)
{
    const KfPage page = {.width = 640, .height = 420, .png_scale = 3, draw_page, plot};
    return kf_page_encode(&page, name, error);
}
