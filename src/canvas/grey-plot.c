#include "canvas/grey-plot.h"

#include "base/i18n.h"

enum {
    N_BARS = 64
};

KfPlot *kf_grey_plot_new(const KfSurvey *survey, const KfPoreRule *rule, const KfPalette *palette)
{
    /* By whether they are pore. */
    double count[2][N_BARS] = {{0}}, total = 0;
    const KfValueHistogram *histogram = &survey->histogram;
    const double range = histogram->greatest - histogram->least, width = range / KF_HISTOGRAM_BINS;
    for (int bin = 0; bin < KF_HISTOGRAM_BINS; bin++) {
        const double middle = kf_value_histogram_get_centre(histogram, bin);
        bool is_pore = rule->labels.count == 0 && kf_pore_rule_holds(rule, (float)middle);
        for (int i = 0; i < rule->labels.count; i++)
            is_pore |= fabs(rule->labels.value[i] - middle) <= 0.501 * width;
        count[is_pore][bin * N_BARS / KF_HISTOGRAM_BINS] += (double)histogram->count[bin];
        total += (double)histogram->count[bin];
    }

    KfPlot *plot = kf_plot_new(NULL, _("Value"), _("Voxels (%)"));
    plot->x.tight = plot->y.from_zero = true;
    KfSeries *solid = kf_plot_add_series(plot, KF_SERIES_BARS, NULL, palette->faint);
    KfSeries *pores = kf_plot_add_series(plot, KF_SERIES_BARS, NULL, palette->of_void[KF_PORE]);
    for (int bar = 0; bar < N_BARS; bar++) {
        const double sum = count[false][bar] + count[true][bar];
        const KfPlotPoint point = {.x = histogram->least + (bar + 0.5) * range / N_BARS,
                                   .y = 100 * sum / total,
                                   .spread = range / N_BARS / 2};
        if (sum > 0)
            kf_series_add(count[true][bar] > count[false][bar] ? pores : solid, point);
    }
    if (rule->labels.count == 0)
        kf_series_add(kf_plot_add_series(plot, KF_SERIES_MARK, NULL, palette->text),
                      (KfPlotPoint){.x = rule->threshold});
    return plot;
}
