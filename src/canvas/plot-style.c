#include "canvas/plot-style.h"

#include "base/error.h"
#include "base/i18n.h"

static const double points_per_millimetre = 72 / 25.4;

/* The page of a plot with no size of its own, in points. Its text has 14 of them. */
static const double usual_width = 640, usual_height = 420;
static const double least_zoom = 8.0 / 14;
static const double usual_pixels_per_point = 3, printed_pixels_per_point = 300.0 / 72;

static void style_axis(const KfPlotStyle *style, KfPlotLimits limits, KfPlotAxis *axis)
{
    if (limits.has_min || limits.has_max)
        axis->limits = limits;
    if (style->unit && axis->has_quantity && axis->quantity == style->unit->quantity)
        axis->unit = style->unit;
}

KfPlot *kf_plot_dup_styled(const KfPlot *plot, const KfPlotStyle *style)
{
    KfPlot *styled = kf_plot_copy(plot);
    if (style->title) {
        g_free(styled->title);
        styled->title = *style->title ? g_strdup(style->title) : NULL;
    }
    style_axis(style, style->x, &styled->x);
    style_axis(style, style->y, &styled->y);
    if (style->y_scale != KF_AXIS_SCALE_AUTOMATIC)
        styled->y.logarithmic = style->y_scale == KF_AXIS_SCALE_LOGARITHMIC;
    if (style->without_notes)
        g_ptr_array_set_size(styled->notes, 0);
    return styled;
}

static bool check_limits(const KfPlotAxis *axis, GError **error)
{
    const KfPlotLimits *limits = &axis->limits;
    if (axis->classes && (limits->has_min || limits->has_max))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The horizontal axis of this plot has columns, so it takes no range."));
    if (limits->has_min && limits->has_max && limits->min >= limits->max)
        return kf_fail(error, KF_ERROR_VALUE, _("A range must start below its end."));
    if (axis->logarithmic &&
        ((limits->has_min && limits->min <= 0) || (limits->has_max && limits->max <= 0)))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The range of a logarithmic axis must lie above zero."));
    return true;
}

bool kf_plot_style_check(const KfPlotStyle *style, const KfPlot *plot, GError **error)
{
    g_autoptr(KfPlot) styled = kf_plot_dup_styled(plot, style);
    if (style->unit && styled->x.unit != style->unit && styled->y.unit != style->unit)
        return kf_fail(error, KF_ERROR_VALUE, _("No axis of this plot can be shown in %s."),
                       style->unit->symbol);
    return check_limits(&styled->x, error) && check_limits(&styled->y, error);
}

static void draw_page(const void *plot, const KfPalette *palette, double width, double height,
                      cairo_t *cr)
{
    const double zoom = fmax(fmin(width / usual_width, height / usual_height), least_zoom);
    cairo_scale(cr, zoom, zoom);
    kf_plot_draw(plot, palette, width / zoom, height / zoom, cr);
}

KfPage kf_plot_page(const KfPlot *styled, const KfPlotStyle *style)
{
    const bool has_size = style->width > 0 && style->height > 0;
    return (KfPage){
        .width = has_size ? style->width * points_per_millimetre : usual_width,
        .height = has_size ? style->height * points_per_millimetre : usual_height,
        .png_scale = has_size ? printed_pixels_per_point : usual_pixels_per_point,
        .draw = draw_page,
        .data = styled,
        .transparent = style->transparent,
    };
}

GBytes *kf_plot_encode_styled(const KfPlot *plot, const KfPlotStyle *style, const char *name,
                              GError **error)
{
    if (!kf_plot_style_check(style, plot, error))
        return NULL;
    g_autoptr(KfPlot) styled = kf_plot_dup_styled(plot, style);
    const KfPage page = kf_plot_page(styled, style);
    return kf_page_encode(&page, name, error);
}

bool kf_plot_limit_parse(const KfPlotAxis *axis, const char *text, bool *has_limit, double *limit,
                         GError **error)
{
    g_autofree char *typed = g_strstrip(g_utf8_make_valid(text, -1));
    *has_limit = *typed != '\0';
    if (!*has_limit)
        return true;
    if (kf_number_parse_typed(typed, limit))
        *limit *= axis->unit ? axis->unit->in_si : 1;
    else if (!axis->has_quantity)
        return kf_fail(error, KF_ERROR_VALUE, _("“%s” is not a number."), typed);
    else if (!kf_quantity_parse(axis->quantity, typed, limit, error))
        return false;
    return *limit == 0 || (fabs(*limit) > 1e-100 && fabs(*limit) < 1e100) ||
           kf_fail(error, KF_ERROR_VALUE, _("“%s” is too large or too small to plot."), typed);
}
