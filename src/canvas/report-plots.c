#include "canvas/report-plots.h"

#include "base/i18n.h"
#include "base/units.h"

static const double micrometre = 1e-6;

/* The scan, where there is one, shows better than its twin how the rock varies. */
static KfReportPart main_part(const KfReport *report)
{
    return report->scan ? KF_OF_SCAN : KF_OF_FABRIC;
}

/* A fabric's curve rises in steps, at the very sizes of its voids. Its narrowest void is left out
 * where that adds next to nothing, since it may be decades away from the rest. */
static void add_curve(KfSeries *series, const GArray *curve, bool in_steps, bool by_pressure)
{
    const double negligible = 0.005;
    for (guint i = 0; i < curve->len; i++) {
        const KfSizePoint point = kf_size_curve_at(curve, i);
        const double next = i + 1 < curve->len ? kf_size_curve_at(curve, i + 1).share : 0;
        if (in_steps && i == 0 && curve->len > 2 && point.share - next < negligible)
            continue;
        const double x = by_pressure ? kf_washburn(point.diameter) : point.diameter / micrometre;
        kf_series_add(series, (KfPlotPoint){.x = x, .y = 100 * point.share});
        if (in_steps)
            kf_series_add(series, (KfPlotPoint){.x = x, .y = 100 * next});
    }
}

static KfPlot *add_curves(KfPlot *plot, const KfReport *report, bool is_intrusion)
{
    plot->x.logarithmic = true;
    plot->y.limits = (KfPlotLimits){true, true, 0, 100};
    if (is_intrusion && report->measured)
        add_curve(kf_plot_add_series(plot, KF_SERIES_DOTS, _("Measured"),
                                     kf_colour_accent(KF_N_REPORT_PARTS)),
                  report->measured->curve, false, true);
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++) {
        const GArray *curve =
            is_intrusion ? report->of[part].intrusion : report->of[part].pore_sizes;
        if (curve && curve->len > 0)
            add_curve(kf_plot_add_series(plot, KF_SERIES_LINE, kf_report_part_title(report, part),
                                         kf_colour_accent(part != main_part(report))),
                      curve, part == KF_OF_FABRIC, is_intrusion);
    }
    if (plot->series->len == 0)
        g_clear_pointer(&plot, kf_plot_free);
    return plot;
}

static KfPlot *plot_pore_sizes(const KfReport *report)
{
    return add_curves(kf_plot_new(_("Pore sizes"), _("Diameter or aperture (µm)"),
                                  _("Volume in wider pores (%)")),
                      report, false);
}

static KfPlot *plot_intrusion(const KfReport *report)
{
    KfPlot *plot = kf_plot_new(_("Mercury intrusion"), _("Pressure"), _("Pore volume filled (%)"));
    kf_plot_axis_set_quantity(&plot->x, KF_QUANTITY_PRESSURE);
    return add_curves(plot, report, true);
}

/* Lengths are in mm, or in µm in a small sample. */
static bool is_small(const KfMeasures *measures)
{
    return kf_measures_block_side(measures, 1) < 1e-3;
}

static double in_plot_units(const KfMeasures *measures, double metres)
{
    return metres / (is_small(measures) ? micrometre : 1e-3);
}

static KfPlot *plot_blocks(const KfReport *report, bool of_permeability)
{
    const KfReportPart part = main_part(report);
    const KfMeasures *measures = &report->of[part];
    if (!measures->blocks || measures->blocks->len == 0)
        return NULL;
    g_autofree char *along =
        g_strdup_printf(_("Permeability along %s"), kf_axis_name(measures->block_axis));
    KfPlot *plot =
        kf_plot_new(of_permeability ? _("Permeability of blocks") : _("Porosity of blocks"),
                    is_small(measures) ? _("Side of the block (µm)") : _("Side of the block (mm)"),
                    of_permeability ? along : _("Porosity (%)"));
    plot->x.from_zero = true;
    plot->y.from_zero = !of_permeability;
    plot->y.logarithmic = of_permeability;
    KfSeries *dots = kf_plot_add_series(plot, KF_SERIES_DOTS, _("Blocks"), kf_colour_accent(0));
    dots->hollow = true;
    for (guint i = 0; i < measures->blocks->len; i++) {
        const KfSampleBlock block = g_array_index(measures->blocks, KfSampleBlock, i);
        const double side =
            in_plot_units(measures, kf_measures_block_side(measures, block.divisions));
        kf_series_add(
            dots, (KfPlotPoint){.x = side,
                                .y = of_permeability ? block.permeability : 100 * block.porosity});
    }
    const KfPlotPoint whole = {.x = in_plot_units(measures, kf_measures_block_side(measures, 1)),
                               .y = of_permeability
                                        ? measures->along[measures->block_axis].permeability
                                        : 100 * measures->porosity};
    kf_series_add(kf_plot_add_series(plot, KF_SERIES_LEVEL, NULL, dots->colour), whole);
    kf_series_add(kf_plot_add_series(plot, KF_SERIES_DOTS, _("Whole sample"), dots->colour), whole);
    return plot;
}

static KfPlot *plot_block_porosity(const KfReport *report)
{
    return plot_blocks(report, false);
}

static KfPlot *plot_block_permeability(const KfReport *report)
{
    const KfMeasures *measures = &report->of[KF_OF_SCAN];
    const KfAxisMeasures *along = &measures->along[measures->block_axis];
    KfPlot *plot = along->percolates ? plot_blocks(report, true) : NULL;
    if (plot) {
        kf_plot_axis_set_quantity(&plot->y, KF_QUANTITY_PERMEABILITY);
        plot->y.unit = kf_display_unit_find(along->permeability < KF_DARCY / 2 ? "mD" : "D");
    }
    return plot;
}

static KfPlot *plot_slices(const KfReport *report)
{
    const KfMeasures *measures = &report->of[main_part(report)];
    if (measures->porosity == 0)
        return NULL;
    KfPlot *plot = kf_plot_new(_("Porosity of slices"),
                               is_small(measures) ? _("Position (µm)") : _("Position (mm)"),
                               _("Porosity (%)"));
    plot->x.from_zero = plot->y.from_zero = true;
    for (KfAxis axis = KF_AXIS_X; (int)axis < (int)measures->dimension; axis++) {
        const GArray *porosities = measures->along[axis].slice_porosities;
        const double thickness = in_plot_units(measures, measures->size.at[axis]) / porosities->len;
        g_autofree char *label = g_strdup_printf(_("Along %s"), kf_axis_name(axis));
        KfSeries *line =
            kf_plot_add_series(plot, porosities->len > 1 ? KF_SERIES_LINE : KF_SERIES_DOTS, label,
                               kf_colour_accent((int)axis));
        for (guint i = 0; i < porosities->len; i++)
            kf_series_add(line, (KfPlotPoint){.x = (i + 0.5) * thickness,
                                              .y = 100 * g_array_index(porosities, double, i)});
    }
    return plot;
}

static const struct {
    const char *name, *caption;
    KfPlot *(*make)(const KfReport *report);
} plots[KF_N_REPORT_PLOTS] = {
    {"pore-sizes",
     N_("In a scan, the size of a pore is the diameter of the largest sphere that fits there. The "
        "size of a crack is its aperture."),
     plot_pore_sizes},
    {"intrusion",
     N_("Mercury fills a pore once the pressure lets it pass the narrowest throat on its way from "
        "the surface."),
     plot_intrusion},
    {"block-porosity",
     N_("The sample is cut into up to 4 blocks along each axis. It is large enough if the largest "
        "blocks lie near the whole."),
     plot_block_porosity},
    {"block-permeability",
     N_("Stokes flow through the same blocks, except those that no pores cross. Permeability needs "
        "a larger sample than porosity does."),
     plot_block_permeability},
    {"slice-porosity",
     N_("A trend or a step along one axis points to layers, a fracture or an artefact."),
     plot_slices},
};

KfPlot *kf_plot_report(const KfReport *report, KfReportPlot which)
{
    return plots[which].make(report);
}

const char *kf_report_plot_caption(KfReportPlot which)
{
    return _(plots[which].caption);
}

const char *kf_report_plot_name(KfReportPlot which)
{
    return plots[which].name;
}
