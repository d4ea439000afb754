#include "canvas/plot-axis.h"

/* Beyond this power of ten, the ticks of a linear axis leave their common power to its title. */
static const int plainest_exponent = 3;

static void widen(const KfPlotAxis *axis, double value, KfScale *range)
{
    if (!isfinite(value) || (axis->logarithmic && value <= 0))
        return;
    range->min = fmin(range->min, value);
    range->max = fmax(range->max, value);
}

static KfScale scaled(KfScale scale, double factor)
{
    return (KfScale){scale.min * factor, scale.max * factor, scale.logarithmic};
}

static KfScale with_margins(KfScale scale)
{
    const double margin = 0.06; /* of its length, at each end */
    return (KfScale){kf_scale_value(scale, -margin), kf_scale_value(scale, 1 + margin),
                     scale.logarithmic};
}

static KfScale within_limits(const KfPlotAxis *axis, KfScale scale)
{
    const KfPlotLimits *limits = &axis->limits;
    const bool has_min = limits->has_min && (!axis->logarithmic || limits->min > 0);
    const bool has_max = limits->has_max && (!axis->logarithmic || limits->max > 0);
    double min = has_min ? limits->min : scale.min;
    double max = has_max ? limits->max : scale.max;
    if (min >= max && has_min)
        max = axis->logarithmic ? 10 * min : min + (scale.max - scale.min);
    else if (min >= max)
        min = axis->logarithmic ? max / 10 : max - (scale.max - scale.min);
    return kf_scale_between(min, max, axis->logarithmic);
}

static void choose_unit(KfAxisLayout *layout, double magnitude)
{
    const KfPlotAxis *axis = layout->axis;
    const KfDisplayUnit *unit =
        axis->unit ? axis->unit : kf_display_unit_suited_to(axis->quantity, magnitude);
    const int exponent = 3 * (int)floor(log10(magnitude / unit->in_si) / 3);
    const bool is_plain = axis->logarithmic || abs(exponent) <= plainest_exponent;
    layout->unit = unit->in_si * (is_plain ? 1 : pow(10, exponent));
    g_snprintf(layout->symbol.text, sizeof layout->symbol.text, "%.24s%s%s",
               is_plain ? "" : kf_number_power_of_ten(exponent).text, is_plain ? "" : " ",
               unit->symbol);
}

static KfAxisLayout lay_out(const KfPlotAxis *axis, KfScale data)
{
    KfAxisLayout layout = {.axis = axis, .unit = 1};
    if (axis->classes) {
        layout.scale = (KfScale){-0.5, MAX(1, g_strv_length(axis->classes)) - 0.5, false};
        return layout;
    }
    if (axis->from_zero)
        widen(axis, 0, &data);
    data = within_limits(axis, kf_scale_between(data.min, data.max, axis->logarithmic));
    if (axis->has_quantity)
        choose_unit(&layout, fmax(fabs(data.min), fabs(data.max)));
    const KfScale round = scaled(kf_scale_round(scaled(data, 1 / layout.unit)), layout.unit);
    layout.scale =
        axis->tight ? data : within_limits(axis, axis->close ? with_margins(data) : round);
    return layout;
}

void kf_plot_lay_out_axes(const KfPlot *plot, KfAxisLayout *x, KfAxisLayout *y)
{
    KfScale across = {INFINITY, -INFINITY, false};
    KfScale up = across;
    for (guint s = 0; s < plot->series->len; s++) {
        const KfSeries *series = plot->series->pdata[s];
        const bool bars = series->kind == KF_SERIES_BARS;
        for (guint i = 0; i < 2 * series->points->len; i++) {
            const KfPlotPoint *point = &g_array_index(series->points, KfPlotPoint, i / 2);
            const double spread = i % 2 ? point->spread : -point->spread;
            if (series->kind != KF_SERIES_LEVEL)
                widen(&plot->x, point->x + (bars ? spread : 0), &across);
            if (series->kind != KF_SERIES_MARK)
                widen(&plot->y, bars ? i % 2 * point->y : point->y + spread, &up);
        }
    }
    *x = lay_out(&plot->x, across);
    *y = lay_out(&plot->y, up);
}

KfTicks kf_axis_layout_ticks(const KfAxisLayout *layout, int wanted)
{
    if (layout->axis->classes)
        return (KfTicks){0};
    return kf_scale_ticks_in_unit(layout->scale, layout->unit, wanted);
}

char *kf_axis_layout_dup_title(const KfAxisLayout *layout)
{
    const char *title = layout->axis->title ? layout->axis->title : "";
    if (!*layout->symbol.text)
        return g_strdup(title);
    return g_strdup_printf(*title ? "%s (%s)" : "%s%s", title, layout->symbol.text);
}
