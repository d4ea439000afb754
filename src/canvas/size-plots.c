#include "canvas/size-plots.h"

#include "base/i18n.h"
#include "statistics/realise.h"

enum {
    N_BINS = 30,
    N_CURVE_POINTS = 200,
};

static const double micrometre = 1e-6;

static KfColour colour_of(KfVoidKind kind)
{
    return kf_colour_accent((int)kind);
}

static double diameter_at(const KfDistribution *sizes, double probability)
{
    return kf_sphere_diameter(kf_distribution_quantile(sizes, probability)) / micrometre;
}

/* Bins are equally wide on a logarithmic axis, so that a few huge sizes do not squeeze the rest. */
static KfScale bins_between(double least, double most)
{
    return kf_scale_between(least / 1.05, most * 1.05, true);
}

static void add_bar(KfSeries *bars, KfScale bins, int bin, double height)
{
    const double low = kf_scale_value(bins, (double)bin / N_BINS);
    const double high = kf_scale_value(bins, (bin + 1.0) / N_BINS);
    if (height > 0)
        kf_series_add(bars, (KfPlotPoint){(low + high) / 2, height, (high - low) / 2, 0});
}

static double probability_at(const KfDistribution *sizes, KfScale bins, int edge)
{
    const double diameter = kf_scale_value(bins, (double)edge / N_BINS) * micrometre;
    return kf_distribution_probability(sizes, kf_sphere_volume(diameter));
}

KfPlot *kf_plot_distributions(KfDistribution *const sizes[KF_N_VOID_KINDS])
{
    KfPlot *plot = kf_plot_new(NULL, _("Equivalent diameter (µm)"), _("Share of the kind (%)"));
    plot->x.logarithmic = plot->x.tight = true;
    double least = INFINITY;
    double most = 0;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        least = sizes[kind] ? fmin(least, diameter_at(sizes[kind], 0.001)) : least;
        most = sizes[kind] ? fmax(most, diameter_at(sizes[kind], 0.999)) : most;
    }
    const KfScale bins = bins_between(least, most);
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        if (!sizes[kind])
            continue;
        KfSeries *bars =
            kf_plot_add_series(plot, KF_SERIES_BARS, kf_population_title(kind), colour_of(kind));
        for (int bin = 0; bin < N_BINS; bin++)
            add_bar(bars, bins, bin,
                    100 * (probability_at(sizes[kind], bins, bin + 1) -
                           probability_at(sizes[kind], bins, bin)));
    }
    return plot;
}

static void add_target(KfPlot *plot, KfVoidKind kind, const KfDistribution *sizes)
{
    const char *const labels[] = {_("Target for pores"), _("Target for cracks"),
                                  _("Target for channels")};
    KfSeries *curve = kf_plot_add_series(plot, KF_SERIES_DASHED, labels[kind], colour_of(kind));
    for (int i = 0; i < N_CURVE_POINTS; i++) {
        const double probability = (i + 0.5) / N_CURVE_POINTS;
        kf_series_add(curve, (KfPlotPoint){.x = diameter_at(sizes, probability), .y = probability});
    }
}

static void add_realised(KfPlot *plot, KfVoidKind kind, const KfFabric *fabric, double unit)
{
    const char *const labels[] = {_("Pores"), _("Cracks"), _("Channels")};
    g_autoptr(GArray) voids = kf_fabric_dup_voids(fabric, kind);
    g_autoptr(GArray) volumes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < voids->len; i++)
        g_array_append_val(volumes, fabric->volume[g_array_index(voids, int32_t, i)]);
    if (volumes->len == 0)
        return;
    g_array_sort(volumes, kf_compare_doubles);
    KfSeries *curve = kf_plot_add_series(plot, KF_SERIES_LINE, labels[kind], colour_of(kind));
    for (int i = 0; i < N_CURVE_POINTS; i++) {
        const double probability = (i + 0.5) / N_CURVE_POINTS;
        const double volume = g_array_index(volumes, double, (guint)(probability * volumes->len));
        const double diameter = kf_mesh_equivalent_diameter(fabric->mesh, volume) * unit;
        kf_series_add(curve, (KfPlotPoint){.x = diameter / micrometre, .y = probability});
    }
}

KfPlot *kf_plot_void_sizes(const KfFabric *fabric, const KfStatistics *statistics, double unit)
{
    g_autofree char *title =
        kf_rock_dup_title(statistics->rock, kf_statistics_have_stand_in(statistics));
    KfPlot *plot = kf_plot_new(title, _("Equivalent diameter (µm)"), _("Cumulative probability"));
    plot->x.logarithmic = plot->x.tight = plot->y.from_zero = true;
    for (int kind = 0; kind < KF_N_VOID_KINDS; kind++) {
        add_realised(plot, kind, fabric, unit);
        if (statistics->of_kind[kind].sizes)
            add_target(plot, kind, statistics->of_kind[kind].sizes);
    }
    return plot;
}

KfPlot *kf_plot_apertures(const KfFabric *fabric, double unit)
{
    g_autoptr(GArray) cracks = kf_fabric_dup_voids(fabric, KF_CRACK);
    g_autofree double *aperture = g_new(double, cracks->len);
    double least = INFINITY;
    double most = 0;
    for (guint i = 0; i < cracks->len; i++) {
        const int32_t crack = g_array_index(cracks, int32_t, i);
        aperture[i] = kf_void_width(fabric->mesh, crack, fabric->volume[crack]) * unit / micrometre;
        least = fmin(least, aperture[i]);
        most = fmax(most, aperture[i]);
    }
    const KfScale bins = bins_between(least, most);
    int32_t all[N_BINS] = {0};
    int32_t wide[N_BINS] = {0};
    for (guint i = 0; i < cracks->len; i++) {
        const double position = N_BINS * kf_scale_position(bins, aperture[i]);
        const int bin = (int)fmin(fmax(position, 0), N_BINS - 1);
        all[bin]++;
        wide[bin] += kf_fabric_is_wide_crack(fabric, g_array_index(cracks, int32_t, i));
    }

    KfPlot *plot = kf_plot_new(_("Apertures"), _("Aperture (µm)"), _("Cracks"));
    plot->x.logarithmic = plot->x.tight = true;
    KfSeries *bars = kf_plot_add_series(plot, KF_SERIES_BARS, _("All"), colour_of(KF_CRACK));
    KfSeries *wide_bars =
        kf_plot_add_series(plot, KF_SERIES_BARS, _("Wider than long"), kf_colour(0xa51d2d));
    for (int bin = 0; bin < N_BINS; bin++) {
        add_bar(bars, bins, bin, all[bin]);
        add_bar(wide_bars, bins, bin, wide[bin]);
    }
    return plot;
}

KfPlot *kf_plot_aperture_classes(const KfApertures *apertures)
{
    const char *const labels[] = {_("Upper quartile"), _("Median"), _("Lower quartile")};
    KfPlot *plot = kf_plot_new(NULL, _("Rank of the face’s area (%)"), _("Aperture (µm)"));
    plot->y.from_zero = true;
    for (int line = 0; line < 3; line++) {
        KfSeries *curve =
            kf_plot_add_series(plot, KF_SERIES_LINE, labels[line], kf_colour_accent(line));
        for (int i = 0; i < KF_N_AREA_CLASSES; i++) {
            const KfShares *shares = &apertures->of_class[i];
            kf_series_add(curve, (KfPlotPoint){.x = 100 * (i + 0.5) / KF_N_AREA_CLASSES,
                                               .y = shares->mean[shares->count * (3 - line) / 4] /
                                                    micrometre});
        }
    }
    return plot;
}
