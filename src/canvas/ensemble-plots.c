#include "canvas/ensemble-plots.h"

#include "base/i18n.h"

enum {
    BLUE,
    ORANGE,
    GREEN,
};

static const uint32_t grey = 0x808080;

static void add_level(KfPlot *plot, const char *label, double value, KfColour colour)
{
    if (value > 0)
        kf_series_add(kf_plot_add_series(plot, KF_SERIES_LEVEL, label, colour),
                      (KfPlotPoint){.y = value});
}

static void add_references(KfPlot *plot, const KfReference *reference, double unit)
{
    add_level(plot, _("CFD"), reference->cfd / unit, kf_colour_accent(ORANGE));
    add_level(plot, _("Measured"), reference->measured / unit, kf_colour_accent(GREEN));
}

/* From −½ to ½, evenly spread for any count, and fixed so that dots stay put as others come. */
static double jitter(int32_t realisation)
{
    const double golden_ratio = 0.6180339887498949;
    return fmod(0.5 + (realisation - 1) * golden_ratio, 1) - 0.5;
}

static int column_of(unsigned axes, int axis)
{
    return kf_axes_count(axes & ((1U << axis) - 1));
}

/* Near the threshold the deviation exceeds the mean, so the lower whisker stops at 0. */
static void add_mean(KfPlot *plot, int column, KfSummary summary, double unit)
{
    const double mean = summary.mean / unit;
    const double deviation = summary.count > 1 ? summary.deviation / unit : 0;
    const char *label = column == 0 ? _("Mean and standard deviation") : NULL;
    kf_series_add(kf_plot_add_series(plot, KF_SERIES_MEANS, label, kf_colour(grey)),
                  (KfPlotPoint){.x = column, .y = mean});
    KfSeries *whiskers = kf_plot_add_series(plot, KF_SERIES_LINE, NULL, kf_colour(grey));
    kf_series_add(whiskers, (KfPlotPoint){.x = column, .y = fmax(0, mean - deviation)});
    kf_series_add(whiskers, (KfPlotPoint){.x = column, .y = mean + deviation});
}

static void add_columns(KfPlot *plot, const KfRuns *runs, double unit)
{
    const unsigned axes = kf_runs_axes(runs);
    KfSeries *dots = kf_plot_add_series(plot, KF_SERIES_DOTS, _("Runs"), kf_colour_accent(BLUE));
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        const double x = column_of(axes, (int)run->axis) + 0.6 * jitter(run->realisation);
        kf_series_add(dots, (KfPlotPoint){x, run->permeability / unit, 0, i});
    }
    plot->x.classes = g_new0(char *, KF_N_AXES + 2);
    for (int axis = 0; axis < KF_N_AXES; axis++) {
        if (axes >> axis & 1) {
            plot->x.classes[column_of(axes, axis)] = g_strdup(kf_axis_name(axis));
            add_mean(plot, column_of(axes, axis), kf_runs_summarise(runs, 1U << axis, 0), unit);
        }
    }
    const int last = column_of(axes, KF_N_AXES);
    if (last > 1) {
        plot->x.classes[last] = g_strdup(C_("axes", "all"));
        add_mean(plot, last, kf_runs_summarise(runs, axes, 0), unit);
    }
}

static KfPlot *plot_by_axis(const KfRuns *runs, const char *title)
{
    const double greatest = fmax(kf_runs_summarise(runs, KF_ALL_AXES, 0).max, 1e-30);
    const int exponent = runs->list->len > 0 ? 3 * (int)floor(log10(greatest) / 3) : -12;
    const double unit = pow(10, exponent);
    g_autofree char *y_title =
        g_strdup_printf(_("Permeability (%s m²)"), kf_number_power_of_ten(exponent).text);
    KfPlot *plot = kf_plot_new(title, _("Direction of flow"), y_title);
    plot->y.from_zero = true;
    add_references(plot, &runs->label.reference, unit);
    add_columns(plot, runs, unit);
    return plot;
}

static void add_sweep_dots(KfPlot *plot, const KfRuns *runs, bool percolating)
{
    KfSeries *dots = kf_plot_add_series(plot, KF_SERIES_DOTS,
                                        percolating ? _("Percolating") : _("Not percolating"),
                                        percolating ? kf_colour_accent(BLUE) : kf_colour(grey));
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        if (run->percolates == percolating)
            kf_series_add(dots, (KfPlotPoint){run->porosity, run->permeability, 0, i});
    }
}

static KfPlot *plot_by_porosity(const KfRuns *runs, const GArray *targets, const char *title)
{
    KfPlot *plot = kf_plot_new(title, _("Porosity"), _("Permeability (m²)"));
    plot->x.from_zero = plot->y.logarithmic = true;
    add_references(plot, &runs->label.reference, 1);
    KfSeries *curve = kf_plot_add_series(plot, KF_SERIES_LINE, _("Median"), kf_colour_accent(BLUE));
    for (guint i = 0; i < targets->len; i++) {
        const KfSummary step =
            kf_runs_summarise(runs, KF_ALL_AXES, g_array_index(targets, double, i));
        kf_series_add(curve, (KfPlotPoint){.x = step.porosity, .y = step.median});
    }
    add_sweep_dots(plot, runs, false);
    add_sweep_dots(plot, runs, true);
    const double threshold = kf_runs_percolation_threshold(runs);
    if (isfinite(threshold))
        kf_series_add(
            kf_plot_add_series(plot, KF_SERIES_MARK, _("Percolation threshold"), kf_colour(grey)),
            (KfPlotPoint){.x = threshold});
    return plot;
}

KfPlot *kf_plot_runs(const KfRuns *runs)
{
    g_autofree char *title = kf_rock_dup_title(runs->label.rock, runs->label.has_stand_in);
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    return targets->len > 1 ? plot_by_porosity(runs, targets, title) : plot_by_axis(runs, title);
}

void kf_plot_mark_run(KfPlot *plot, int64_t tag, KfColour colour)
{
    for (guint s = 0; s < plot->series->len; s++) {
        const KfSeries *series = plot->series->pdata[s];
        for (guint i = 0; series->kind == KF_SERIES_DOTS && i < series->points->len; i++) {
            const KfPlotPoint dot = g_array_index(series->points, KfPlotPoint, i);
            if (dot.tag == tag) {
                kf_series_add(kf_plot_add_series(plot, KF_SERIES_DOTS, _("Chosen"), colour), dot);
                return;
            }
        }
    }
}
