#include "canvas/transient-plot.h"

#include "base/i18n.h"

/* After a jump in pressure, the first rates dwarf the rest. Beyond this many times the mean rate,
 * the axis is logarithmic, and ends this far below the mean. */
#define LINEAR_RANGE 5
#define LOGARITHMIC_DEPTH 100

enum {
    INFLOW_ACCENT = 0,
    OUTFLOW_ACCENT = 1,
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

KfPlot *kf_flow_series_plot_new(const KfFlowSeries *flow, double now)
{
    const KfTimeUnit unit = kf_time_unit_for(flow->timing.end_time);
    const double mean = fmax(flow->volume_in, flow->volume_out) / flow->timing.end_time;
    g_autofree char *x_title = g_strdup_printf(_("Time (%s)"), unit.symbol);
    KfPlot *plot = kf_plot_new(NULL, x_title, "m³/s");
    plot->x.tight = plot->x.from_zero = true;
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
    kf_series_add(kf_plot_add_series(plot, KF_SERIES_MARK, NULL, kf_colour(MARK_COLOUR)),
                  (KfPlotPoint){.x = now / unit.seconds});
    return plot;
}
