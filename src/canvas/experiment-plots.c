#include "canvas/experiment-plots.h"

#include "base/i18n.h"

#include <string.h>

enum {
    GUIDE_COLOUR = 0x888888,
    POINTS_OF_FIT = 24,
};

int kf_process_list_abscissas(KfProcess process, KfReadout abscissas[KF_MAX_ABSCISSAS])
{
    static const struct {
        int count;
        KfReadout readouts[KF_MAX_ABSCISSAS];
    } choices[KF_N_PROCESSES] = {
        [KF_PROCESS_TRACER] = {2, {KF_READOUT_PORE_VOLUMES, KF_READOUT_TIME}},
        [KF_PROCESS_DISSOLVE] = {3,
                                 {KF_READOUT_PORE_VOLUMES, KF_READOUT_POROSITY, KF_READOUT_TIME}},
        [KF_PROCESS_CEMENT] = {3, {KF_READOUT_POROSITY, KF_READOUT_PORE_VOLUMES, KF_READOUT_TIME}},
        [KF_PROCESS_STRESS] = {2, {KF_READOUT_STRESS, KF_READOUT_POROSITY}},
    };
    memcpy(abscissas, choices[process].readouts, sizeof choices[process].readouts);
    return choices[process].count;
}

static KfReadout ordinate_of(const KfCurve *curve)
{
    return curve->inputs.process == KF_PROCESS_TRACER ? KF_READOUT_OUTLET : KF_READOUT_PERMEABILITY;
}

/* Stress has a unit of its own, since rocks are loaded by megapascals and flows by pascals. */
static double scale_of(KfReadout abscissa)
{
    if (abscissa == KF_READOUT_STRESS)
        return 1e-6;
    return abscissa == KF_READOUT_POROSITY ? 100 : 1;
}

static char *dup_abscissa_title(KfReadout abscissa)
{
    const char *const units[KF_N_READOUTS] = {
        [KF_READOUT_TIME] = "s", [KF_READOUT_POROSITY] = "%", [KF_READOUT_STRESS] = "MPa"};
    const char *title = kf_readout_title(abscissa);
    return units[abscissa] ? g_strdup_printf("%s (%s)", title, units[abscissa]) : g_strdup(title);
}

static void add_point(KfSeries *series, const KfCurve *curve, guint step, KfReadout abscissa)
{
    const double *of = kf_curve_point(curve, step)->of;
    const KfPlotPoint point = {.x = of[abscissa] * scale_of(abscissa), .y = of[ordinate_of(curve)]};
    if (isfinite(point.x) && isfinite(point.y))
        kf_series_add(series, point);
}

static KfPlot *plot_new(KfProcess process, const char *x_title, const char *y_title)
{
    /* Translators: an experiment, such as "Dissolution". */
    g_autofree char *title =
        g_strdup_printf(_("%s, in the consistent model"), kf_process_title(process));
    return kf_plot_new(title, x_title, y_title);
}

/* `whose` is NULL for notes that hold for the whole plot. */
static void add_notes(KfPlot *plot, unsigned notes, const char *whose)
{
    for (KfCurveNote note = 0; (int)note < KF_N_CURVE_NOTES; note++) {
        if (!(notes >> note & 1))
            continue;
        const char *text = kf_curve_note_text(note);
        g_autofree char *named = whose ? g_strdup_printf("(%s) %s", whose, text) : NULL;
        kf_plot_add_note(plot, named ? named : text);
    }
}

static void add_power_law(KfPlot *plot, const KfCurve *curve, bool is_alone)
{
    const KfPowerLaw law = kf_curve_fit_power_law(curve);
    if (!isfinite(law.exponent))
        return;
    g_autofree char *label = g_strdup_printf(is_alone ? _("Power law, exponent %s")
                                                      : _("Power law of the last run, exponent %s"),
                                             kf_number_readable(law.exponent, 3).text);
    KfSeries *fit = kf_plot_add_series(plot, KF_SERIES_DASHED, label, kf_colour(GUIDE_COLOUR));
    const double first = kf_curve_point(curve, 0)->porosity;
    for (int i = 0; i <= POINTS_OF_FIT; i++) {
        const double porosity =
            first + (kf_curve_last(curve)->porosity - first) * i / POINTS_OF_FIT;
        const double permeability = law.permeability * pow(porosity / law.porosity, law.exponent);
        kf_series_add(
            fit, (KfPlotPoint){.x = porosity * scale_of(KF_READOUT_POROSITY), .y = permeability});
    }
}

static guint find_first_alike(const KfCurve *const *curves, guint index)
{
    guint first = 0;
    while (first < index && !kf_curves_start_alike(curves[first], curves[index]))
        first++;
    return first;
}

/* The fabrics that the runs began with are numbered from 1, in the order of their first use. */
static guint number_fabric(const KfCurve *const *curves, guint index)
{
    const guint first = find_first_alike(curves, index);
    guint number = 1;
    for (guint i = 0; i < first; i++)
        number += find_first_alike(curves, i) == i;
    return number;
}

/* Names the fabric and the axis where the runs differ in them. A rank tells apart runs that differ
 * only in inputs that the label leaves out. */
static char *dup_distinct_label(const KfCurve *const *curves, guint count, guint index)
{
    const KfCurve *curve = curves[index];
    g_autofree char *own = kf_curve_dup_label(curve);
    bool axes_differ = false;
    bool fabrics_differ = false;
    guint n_alike = 0;
    guint rank = 0;
    for (guint i = 0; i < count; i++) {
        g_autofree char *other = kf_curve_dup_label(curves[i]);
        axes_differ |= curves[i]->axis != curve->axis;
        fabrics_differ |= number_fabric(curves, i) > 1;
        n_alike += curves[i]->axis == curve->axis && kf_curves_start_alike(curves[i], curve) &&
                   g_str_equal(other, own);
        rank = i == index ? n_alike : rank;
    }
    GString *label = g_string_new(NULL);
    if (fabrics_differ)
        g_string_printf(label, _("Fabric %u: "), number_fabric(curves, index));
    g_string_append(label, own);
    if (axes_differ)
        g_string_append_printf(label, _(", along %s"), kf_axis_name(curve->axis));
    if (n_alike > 1)
        g_string_append_printf(label, " (%u)", rank);
    if (curve->ending == KF_ENDING_NONE)
        g_string_append(label, _(", unfinished"));
    return g_string_free(label, FALSE);
}

KfPlot *kf_curves_plot_new(const KfCurve *const *curves, guint count, KfReadout abscissa)
{
    const KfReadout ordinate = ordinate_of(curves[0]);
    g_autofree char *x_title = dup_abscissa_title(abscissa);
    KfPlot *plot = plot_new(curves[0]->inputs.process, x_title, kf_readout_title(ordinate));
    plot->x.tight = true;
    plot->y.from_zero = ordinate == KF_READOUT_OUTLET;
    if (ordinate == KF_READOUT_PERMEABILITY) {
        plot->y.logarithmic = plot->y.tight = true;
        kf_plot_axis_set_quantity(&plot->y, KF_QUANTITY_PERMEABILITY);
    }
    unsigned shared_notes = curves[0]->notes;
    for (guint i = 1; i < count; i++)
        shared_notes &= curves[i]->notes;
    add_notes(plot, shared_notes, NULL);
    for (guint i = 0; i < count; i++) {
        g_autofree char *label = dup_distinct_label(curves, count, i);
        KfSeries *line = kf_plot_add_series(plot, KF_SERIES_LINE, label, kf_colour_accent((int)i));
        for (guint step = 0; step < curves[i]->points->len; step++)
            add_point(line, curves[i], step, abscissa);
        add_notes(plot, curves[i]->notes & ~shared_notes, label);
    }
    if (abscissa == KF_READOUT_POROSITY)
        add_power_law(plot, curves[count - 1], count == 1);
    return plot;
}

void kf_curves_plot_mark(KfPlot *plot, const KfCurve *curve, guint step, KfReadout abscissa)
{
    add_point(kf_plot_add_series(plot, KF_SERIES_MARK, NULL, kf_colour(GUIDE_COLOUR)), curve, step,
              abscissa);
}

KfPlot *kf_damkohler_sweep_plot_new(const KfDamkohlerSweep *sweep)
{
    KfPlot *plot = plot_new(KF_PROCESS_DISSOLVE, _("Damköhler number"), _("Pore volumes"));
    plot->x.logarithmic = plot->y.logarithmic = plot->y.tight = true;
    g_autofree char *label =
        g_strdup_printf(_("Until the permeability has risen by a factor of %s"),
                        kf_number_brief(sweep->inputs.value[KF_INPUT_UNTIL], 3).text);
    KfSeries *line = kf_plot_add_series(plot, KF_SERIES_LINE, NULL, kf_colour_accent(0));
    KfSeries *dots = kf_plot_add_series(plot, KF_SERIES_DOTS, label, kf_colour_accent(0));
    add_notes(plot, sweep->notes, NULL);
    for (guint i = 0; i < sweep->points->len; i++) {
        const KfSweepPoint *run = &g_array_index(sweep->points, KfSweepPoint, i);
        const KfPlotPoint point = {.x = run->damkohler, .y = run->pore_volumes};
        if (isfinite(point.y)) {
            kf_series_add(line, point);
            kf_series_add(dots, point);
        } else {
            kf_plot_add_note(plot, _("Runs that did not break through are left out."));
        }
    }
    return plot;
}
