#include "canvas/transient-plot.h"

#include "base/i18n.h"

/* After a jump in pressure, the first rates dwarf the rest. Beyond this many times the mean rate,
 * the axis is logarithmic, and ends this far below the mean. */
#define LINEAR_RANGE 5
#define LOGARITHMIC_DEPTH 100

enum {
    INFLOW_ACCENT = 0,
    OUTFLOW_ACCENT = 1,
    HISTORY_ACCENT = 2,
    MARK_COLOUR = 0x888888,
};

static double peak_rate(const KfFlowSeries *flow)
{
    double peak = 0;
    for (guint i = 0; i < flow->readings->len; i++)
        peak = fmax(peak, fmax(kf_flow_series_get_reading(flow, i)->inflow,
                               kf_flow_series_get_reading(flow, i)->outflow));
    return peak;
}

static KfPlot *plot_against_time(KfTimeUnit unit, KfFlowQuantity quantity)
{
    g_autofree char *x_title = g_strdup_printf(_("Time (%s)"), unit.symbol);
    KfPlot *plot = kf_plot_new(NULL, x_title, NULL);
    kf_plot_axis_set_quantity(&plot->y, quantity);
    plot->x.tight = plot->x.from_zero = true;
    return plot;
}

static void mark_time(KfPlot *plot, KfTimeUnit unit, double now)
{
    kf_series_add(kf_plot_add_series(plot, KF_SERIES_MARK, NULL, kf_colour(MARK_COLOUR)),
                  (KfPlotPoint){.x = now / unit.seconds});
}

KfPlot *kf_flow_series_plot_new(const KfFlowSeries *flow, double now)
{
    const KfTimeUnit unit = kf_time_unit_for(flow->timing.end_time);
    const double mean = fmax(flow->volume_in, flow->volume_out) / flow->timing.end_time;
    KfPlot *plot = plot_against_time(unit, KF_QUANTITY_FLOW_RATE);
    plot->y.logarithmic =
        !kf_conditions_vary(&flow->conditions) && peak_rate(flow) > LINEAR_RANGE * mean;
    plot->y.from_zero = !plot->y.logarithmic;
    plot->y.tight = plot->y.logarithmic;

    const double least = plot->y.logarithmic ? mean / LOGARITHMIC_DEPTH : 0;
    KfSeries *inflow =
        kf_plot_add_series(plot, KF_SERIES_LINE, _("Inflow"), kf_colour_accent(INFLOW_ACCENT));
    KfSeries *outflow =
        kf_plot_add_series(plot, KF_SERIES_DASHED, _("Outflow"), kf_colour_accent(OUTFLOW_ACCENT));
    for (guint i = 0; i < flow->readings->len; i++) {
        const KfReading *reading = kf_flow_series_get_reading(flow, i);
        const double time = reading->time / unit.seconds;
        if (reading->inflow >= least)
            kf_series_add(inflow, (KfPlotPoint){.x = time, .y = reading->inflow});
        if (reading->outflow >= least)
            kf_series_add(outflow, (KfPlotPoint){.x = time, .y = reading->outflow});
    }
    mark_time(plot, unit, now);
    return plot;
}

KfPlot *kf_flow_series_history_new(const KfFlowSeries *series, int32_t node, const char *name,
                                   double now)
{
    const KfTimeUnit unit = kf_time_unit_for(series->timing.end_time);
    KfPlot *plot = plot_against_time(unit, KF_QUANTITY_PRESSURE);
    KfSeries *line =
        kf_plot_add_series(plot, KF_SERIES_LINE, name, kf_colour_accent(HISTORY_ACCENT));
    for (guint i = 0; i < series->frames->len; i++) {
        const KfSolution *moment = kf_flow_series_get_frame(series, i)->solution;
        kf_series_add(line,
                      (KfPlotPoint){.x = moment->time / unit.seconds, .y = moment->pressure[node]});
    }
    mark_time(plot, unit, now);
    return plot;
}
