#include "canvas/plot.h"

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
        .notes = g_ptr_array_new_with_free_func(g_free),
    };
    return plot;
}

static KfPlotAxis copy_axis(KfPlotAxis axis)
{
    axis.title = g_strdup(axis.title);
    axis.classes = g_strdupv(axis.classes);
    axis.parts = g_strdupv(axis.parts);
    return axis;
}

KfPlot *kf_plot_copy(const KfPlot *plot)
{
    KfPlot *copy = kf_plot_new(plot->title, NULL, NULL);
    copy->x = copy_axis(plot->x);
    copy->y = copy_axis(plot->y);
    for (guint i = 0; i < plot->series->len; i++) {
        KfSeries *series = g_memdup2(plot->series->pdata[i], sizeof *series);
        series->label = g_strdup(series->label);
        series->points = g_array_copy(series->points);
        g_ptr_array_add(copy->series, series);
    }
    copy->caption = g_strdup(plot->caption);
    for (guint i = 0; i < plot->notes->len; i++)
        kf_plot_add_note(copy, plot->notes->pdata[i]);
    return copy;
}

static void clear_axis(KfPlotAxis *axis)
{
    g_free(axis->title);
    g_strfreev(axis->classes);
    g_strfreev(axis->parts);
}

void kf_plot_free(KfPlot *plot)
{
    if (!plot)
        return;
    g_free(plot->title);
    clear_axis(&plot->x);
    clear_axis(&plot->y);
    g_ptr_array_unref(plot->series);
    g_free(plot->caption);
    g_ptr_array_unref(plot->notes);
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

void kf_plot_axis_set_quantity(KfPlotAxis *axis, KfFlowQuantity quantity)
{
    axis->has_quantity = true;
    axis->quantity = quantity;
}

void kf_plot_set_units(KfPlot *plot, KfDisplayUnits units)
{
    if (plot->x.has_quantity)
        plot->x.unit = kf_display_units_get(units, plot->x.quantity);
    if (plot->y.has_quantity)
        plot->y.unit = kf_display_units_get(units, plot->y.quantity);
}

void kf_plot_add_note(KfPlot *plot, const char *note)
{
    if (!g_ptr_array_find_with_equal_func(plot->notes, note, g_str_equal, NULL))
        g_ptr_array_add(plot->notes, g_strdup(note));
}

void kf_plot_add_cautions(KfPlot *plot, KfCautions cautions)
{
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++)
        if (cautions >> caution & 1)
            kf_plot_add_note(plot, kf_caution_text(caution));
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
