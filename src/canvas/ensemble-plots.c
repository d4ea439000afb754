#include "canvas/ensemble-plots.h"

#include "base/i18n.h"

#include <string.h>

static const uint32_t grey = 0x808080, orange = 0xe69f00, brown = 0x8c510a, green = 0x009e73,
                      red = 0xc01c28;

typedef struct {
    KfPlot *plot;
    const KfPlottedRuns *ensembles;
    guint count;
} Sheet;

KfColour kf_ensemble_colour(int32_t number)
{
    static const uint32_t colours[] = {0x0072b2, 0xd55e00, 0x8a4fbf, 0x56b4e9,
                                       0xcc79a7, 0x6b7a1f, 0x8c564b};
    return kf_colour(colours[(size_t)number % G_N_ELEMENTS(colours)]);
}

static int64_t tag_of(KfDot dot)
{
    return (int64_t)dot.ensemble << 32 | dot.run;
}

static bool has_several_rocks(const Sheet *sheet)
{
    for (guint e = 1; e < sheet->count; e++)
        if (sheet->ensembles[e].runs->label.rock != sheet->ensembles[0].runs->label.rock)
            return true;
    return false;
}

/* Ensembles of one rock share their lines. */
static void add_level(const Sheet *sheet, const char *label, const char *rock, double value,
                      KfColour colour)
{
    const KfPlotPoint point = {.y = value};
    for (guint s = 0; s < sheet->plot->series->len; s++) {
        const KfSeries *other = sheet->plot->series->pdata[s];
        if (g_array_index(other->points, KfPlotPoint, 0).y == point.y && rock)
            return;
    }
    g_autofree char *full = rock && has_several_rocks(sheet)
                                ? g_strdup_printf("%s (%s)", label, rock)
                                : g_strdup(label);
    if (value > 0)
        kf_series_add(kf_plot_add_series(sheet->plot, KF_SERIES_LEVEL, full, colour), point);
}

static void add_references(const Sheet *sheet, double measured)
{
    for (guint e = 0; e < sheet->count; e++) {
        const KfRuns *runs = sheet->ensembles[e].runs;
        const KfReference *reference = sheet->ensembles[e].reference;
        const char *rock = kf_rock_title(runs->label.rock);
        /* The lines of further rocks lean toward the colours of their dots. */
        const KfColour own = sheet->ensembles[e].colour;
        const double tint = runs->label.rock == sheet->ensembles[0].runs->label.rock ? 0 : 0.6;
        add_level(sheet, _("CFD"), rock, reference->cfd,
                  kf_colour_mix(kf_colour(orange), own, tint));
        add_level(sheet, _("Stokes"), rock, kf_reference_stokes(reference, kf_runs_axes(runs)),
                  kf_colour_mix(kf_colour(brown), own, tint));
        add_level(sheet, _("Measured"), rock, reference->measured,
                  kf_colour_mix(kf_colour(green), own, tint));
    }
    add_level(sheet, _("Own measurement"), NULL, measured, kf_colour(red));
}

static bool has_several_models(const Sheet *sheet)
{
    for (guint e = 1; e < sheet->count; e++)
        if (sheet->ensembles[e].runs->label.model != sheet->ensembles[0].runs->label.model)
            return true;
    return false;
}

/* Adds a part to a title, unless it says so already. */
static void append_part(GString *title, const char *part)
{
    if (!strstr(title->str, part))
        g_string_append_printf(title, title->len > 0 ? " · %s" : "%s", part);
}

static void append_stand_in(GString *title, const KfRuns *runs)
{
    if (runs->label.has_stand_in)
        append_part(title, _("with Bentheimer’s void sizes"));
}

/* It holds what is true of all; the key has the rest. NULL where nothing is. */
static char *dup_title(const Sheet *sheet)
{
    GString *title = g_string_new(sheet->count == 1 ? sheet->ensembles[0].name : NULL);
    if (sheet->count > 0 && !has_several_models(sheet))
        append_part(title, kf_model_title(sheet->ensembles[0].runs->label.model));
    if (sheet->count == 1)
        append_stand_in(title, sheet->ensembles[0].runs);
    return g_string_free(title, title->len == 0);
}

/* What tells one of several ensembles from the others. An asterisk refers to a note. */
static char *dup_name(const Sheet *sheet, guint e)
{
    GString *name = g_string_new(sheet->ensembles[e].name);
    if (has_several_models(sheet))
        append_part(name, kf_model_title(sheet->ensembles[e].runs->label.model));
    if (sheet->ensembles[e].runs->label.has_stand_in)
        g_string_append_c(name, '*');
    return g_string_free(name, FALSE);
}

/* `label` serves an ensemble that is alone. */
static KfSeries *add_dots(const Sheet *sheet, guint e, const char *label, KfColour colour)
{
    g_autofree char *name = sheet->count > 1 ? dup_name(sheet, e) : g_strdup(label);
    KfSeries *dots = kf_plot_add_series(sheet->plot, KF_SERIES_DOTS, name, colour);
    dots->hollow = sheet->ensembles[e].hollow;
    return dots;
}

/* From −½ to ½, evenly spread for any count, and fixed so that dots stay put as others come. */
static double jitter(int32_t realisation)
{
    const double golden_ratio = 0.6180339887498949;
    return fmod(0.5 + (realisation - 1) * golden_ratio, 1) - 0.5;
}

/* An ensemble has a subcolumn for each axis, and one for their mean. Several ensembles have a
 * column each, divided into subcolumns. With a single ensemble, each subcolumn is a whole
 * column. */
typedef struct {
    unsigned axes; /* of all the ensembles */
    guint count;
    double width; /* of a subcolumn, in columns */
} Subcolumns;

/* The subcolumn of the mean is that of axis KF_N_AXES. */
static double subcolumn_centre(const Sheet *sheet, Subcolumns subcolumns, guint e, int axis)
{
    const guint subcolumn = (guint)kf_axes_count(subcolumns.axes & ((1U << axis) - 1));
    return sheet->count > 1 ? e - 0.5 + kf_plot_part_centre(subcolumn, subcolumns.count)
                            : subcolumn;
}

/* Near the threshold the deviation exceeds the mean, so the lower whisker stops at the least run.
 */
static void add_mean(const Sheet *sheet, double x, KfSummary summary, KfColour colour)
{
    if (summary.count == 0)
        return;
    const double deviation = summary.count > 1 ? summary.deviation : 0;
    const double low = summary.mean > deviation ? summary.mean - deviation : summary.min;
    kf_series_add(kf_plot_add_series(sheet->plot, KF_SERIES_MEANS, NULL, colour),
                  (KfPlotPoint){.x = x, .y = summary.mean});
    KfSeries *whiskers = kf_plot_add_series(sheet->plot, KF_SERIES_LINE, NULL, colour);
    kf_series_add(whiskers, (KfPlotPoint){.x = x, .y = low});
    kf_series_add(whiskers, (KfPlotPoint){.x = x, .y = summary.mean + deviation});
}

static void add_subcolumns(const Sheet *sheet, Subcolumns subcolumns, guint e)
{
    const KfPlottedRuns *ensemble = &sheet->ensembles[e];
    const KfRuns *runs = ensemble->runs;
    KfSeries *dots = add_dots(sheet, e, _("Runs"), ensemble->colour);
    dots->unlisted = sheet->count > 1;
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        const double x = subcolumn_centre(sheet, subcolumns, e, (int)run->axis) +
                         0.65 * subcolumns.width * jitter(run->realisation);
        kf_series_add(dots, (KfPlotPoint){x, run->permeability, 0, tag_of((KfDot){e, i})});
    }
    for (int axis = 0; axis < KF_N_AXES; axis++)
        add_mean(sheet, subcolumn_centre(sheet, subcolumns, e, axis),
                 kf_runs_summarise(runs, 1U << axis, 0), kf_colour(grey));
    if (subcolumns.count > 1)
        add_mean(sheet, subcolumn_centre(sheet, subcolumns, e, KF_N_AXES),
                 kf_runs_summarise(runs, subcolumns.axes, 0), ensemble->colour);
}

/* A dashed line over a column or a subcolumn. The key lists the first with each label. */
static void add_segment(KfPlot *plot, const char *label, uint32_t colour, KfPlotPoint middle)
{
    if (middle.y <= 0)
        return;
    bool is_listed = false;
    for (guint s = 0; s < plot->series->len; s++)
        is_listed |= g_strcmp0(((const KfSeries *)plot->series->pdata[s])->label, label) == 0;
    KfSeries *line = kf_plot_add_series(plot, KF_SERIES_DASHED, label, kf_colour(colour));
    line->unlisted = is_listed;
    kf_series_add(line, (KfPlotPoint){.x = middle.x - middle.spread, .y = middle.y});
    kf_series_add(line, (KfPlotPoint){.x = middle.x + middle.spread, .y = middle.y});
}

static void add_references_in_column(const Sheet *sheet, guint e)
{
    const double half_width = 0.46;
    const KfReference *reference = sheet->ensembles[e].reference;
    const double stokes = kf_reference_stokes(reference, kf_runs_axes(sheet->ensembles[e].runs));
    add_segment(sheet->plot, _("CFD"), orange, (KfPlotPoint){e, reference->cfd, half_width, 0});
    add_segment(sheet->plot, _("Stokes"), brown, (KfPlotPoint){e, stokes, half_width, 0});
    add_segment(sheet->plot, _("Measured"), green,
                (KfPlotPoint){e, reference->measured, half_width, 0});
}

/* Until every axis has a Stokes permeability there is no mean, so each is drawn in its
 * subcolumn. */
static void add_stokes_by_axis(const Sheet *sheet, Subcolumns subcolumns, guint e)
{
    const KfReference *reference = sheet->ensembles[e].reference;
    const unsigned own_axes = kf_runs_axes(sheet->ensembles[e].runs);
    if (kf_reference_stokes(reference, own_axes) > 0)
        return;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (own_axes >> axis & 1)
            add_segment(sheet->plot, _("Stokes"), brown,
                        (KfPlotPoint){subcolumn_centre(sheet, subcolumns, e, axis),
                                      reference->stokes[axis], subcolumns.width / 2, 0});
}

static GStrv dup_subcolumn_names(Subcolumns subcolumns)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (subcolumns.axes >> axis & 1)
            g_strv_builder_add(names, kf_axis_name(axis));
    if (subcolumns.count > 1)
        g_strv_builder_add(names, C_("axes", "all"));
    return g_strv_builder_end(names);
}

static void name_columns(const Sheet *sheet, Subcolumns subcolumns)
{
    KfPlotAxis *axis = &sheet->plot->x;
    if (sheet->count <= 1) {
        axis->classes = dup_subcolumn_names(subcolumns);
        return;
    }
    axis->parts = dup_subcolumn_names(subcolumns);
    axis->classes = g_new0(char *, sheet->count + 1);
    for (guint e = 0; e < sheet->count; e++)
        axis->classes[e] = dup_name(sheet, e);
}

/* A linear scale would press the lowest ensemble flat. */
static bool needs_logarithm(const Sheet *sheet, double measured)
{
    double least = INFINITY;
    double greatest = measured;
    for (guint e = 0; e < sheet->count; e++) {
        const double mean = kf_runs_summarise(sheet->ensembles[e].runs, KF_ALL_AXES, 0).mean;
        least = fmin(least, mean);
        greatest = fmax(greatest, mean);
    }
    return greatest > 20 * least;
}

static void plot_by_axis(Sheet *sheet, const char *title, double measured)
{
    const bool alone = sheet->count <= 1;
    Subcolumns subcolumns = {0};
    for (guint e = 0; e < sheet->count; e++)
        subcolumns.axes |= kf_runs_axes(sheet->ensembles[e].runs);
    subcolumns.count = (guint)kf_axes_count(subcolumns.axes) + (kf_axes_count(subcolumns.axes) > 1);
    subcolumns.width = alone ? 0.9 : 0.9 / MAX(subcolumns.count, 1);

    sheet->plot = kf_plot_new(title, alone ? _("Direction of flow") : NULL, _("Permeability"));
    sheet->plot->y.logarithmic = needs_logarithm(sheet, measured);
    sheet->plot->y.from_zero = true;
    name_columns(sheet, subcolumns);
    if (alone)
        add_references(sheet, measured);
    else
        add_level(sheet, _("Own measurement"), NULL, measured, kf_colour(red));
    for (guint e = 0; e < sheet->count; e++) {
        if (!alone)
            add_references_in_column(sheet, e);
        add_stokes_by_axis(sheet, subcolumns, e);
    }
    for (guint e = 0; e < sheet->count; e++)
        add_subcolumns(sheet, subcolumns, e);
    if (subcolumns.axes)
        kf_plot_add_series(sheet->plot, KF_SERIES_MEANS, _("Mean and standard deviation"),
                           kf_colour(grey));
}

/* One ensemble alone has its runs that do not percolate in grey. */
static void add_curve(const Sheet *sheet, guint e)
{
    const KfPlottedRuns *ensemble = &sheet->ensembles[e];
    const KfRuns *runs = ensemble->runs;
    const bool alone = sheet->count == 1;
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    KfSeries *curve = kf_plot_add_series(sheet->plot, KF_SERIES_LINE, alone ? _("Median") : NULL,
                                         ensemble->colour);
    for (guint i = 0; i < targets->len; i++) {
        const KfSummary step =
            kf_runs_summarise(runs, KF_ALL_AXES, g_array_index(targets, double, i));
        kf_series_add(curve, (KfPlotPoint){.x = 100 * step.porosity, .y = step.median});
    }
    KfSeries *open = add_dots(sheet, e, _("Percolating"), ensemble->colour);
    KfSeries *closed = alone ? add_dots(sheet, e, _("Not percolating"), kf_colour(grey)) : open;
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        kf_series_add(
            run->percolates ? open : closed,
            (KfPlotPoint){100 * run->porosity, run->permeability, 0, tag_of((KfDot){e, i})});
    }
    const double threshold = kf_runs_percolation_threshold(runs);
    if (isfinite(threshold))
        kf_series_add(kf_plot_add_series(sheet->plot, KF_SERIES_MARK, NULL,
                                         alone ? kf_colour(grey) : ensemble->colour),
                      (KfPlotPoint){.x = 100 * threshold});
}

static void plot_by_porosity(Sheet *sheet, const char *title, double measured)
{
    sheet->plot = kf_plot_new(title, _("Porosity (%)"), _("Permeability"));
    sheet->plot->x.from_zero = sheet->plot->y.logarithmic = true;
    add_references(sheet, measured);
    bool has_threshold = false;
    for (guint e = 0; e < sheet->count; e++) {
        add_curve(sheet, e);
        has_threshold |= isfinite(kf_runs_percolation_threshold(sheet->ensembles[e].runs)) != 0;
    }
    if (sheet->count > 1)
        kf_plot_add_series(sheet->plot, KF_SERIES_LINE, _("Median"), kf_colour(grey));
    if (has_threshold)
        kf_plot_add_series(sheet->plot, KF_SERIES_MARK, _("Percolation threshold"),
                           kf_colour(grey));
}

static KfPlot *finish(const Sheet *sheet)
{
    kf_plot_axis_set_quantity(&sheet->plot->y, KF_QUANTITY_PERMEABILITY);
    for (guint e = 0; sheet->count > 1 && e < sheet->count; e++)
        if (sheet->ensembles[e].runs->label.has_stand_in)
            kf_plot_add_note(sheet->plot, _("Rocks marked * use Bentheimer’s void sizes, so their "
                                            "results are no prediction for them."));
    return sheet->plot;
}

KfPlot *kf_plot_ensembles(const KfPlottedRuns *ensembles, guint count, double measured)
{
    bool sweeps = false;
    for (guint e = 0; e < count; e++) {
        g_autoptr(GArray) targets = kf_runs_dup_targets(ensembles[e].runs);
        sweeps |= targets->len > 1;
    }
    Sheet sheet = {.ensembles = ensembles, .count = count};
    g_autofree char *title = dup_title(&sheet);
    if (sweeps)
        plot_by_porosity(&sheet, title, measured);
    else
        plot_by_axis(&sheet, title, measured);
    return finish(&sheet);
}

/* Runs that do not percolate have the matrix's permeability, which the voids' shape does not set.
 */
static void add_dots_against(const Sheet *sheet, guint e, KfPredictor predictor, double unit)
{
    const KfRuns *runs = sheet->ensembles[e].runs;
    KfSeries *dots = add_dots(sheet, e, _("Percolating runs"), sheet->ensembles[e].colour);
    for (guint i = 0; i < runs->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(runs, i);
        const double x = kf_run_predictor(run, predictor) / unit;
        if (run->percolates && run->has_structure && isnan(run->formation_factor) && isnan(x))
            kf_plot_add_note(sheet->plot,
                             _("Runs whose voids touch only at points are left out: the paper’s "
                               "model lets fluid through there, but no current passes."));
        if (run->percolates && isfinite(x))
            kf_series_add(dots, (KfPlotPoint){x, run->permeability, 0, tag_of((KfDot){e, i})});
    }
}

/* Where the estimate would be right, over the estimates that are plotted. */
static void add_line_of_equality(KfPlot *plot)
{
    double least = INFINITY;
    double most = 0;
    for (guint s = 0; s < plot->series->len; s++) {
        const GArray *points = ((const KfSeries *)plot->series->pdata[s])->points;
        for (guint i = 0; i < points->len; i++) {
            const double x = g_array_index(points, KfPlotPoint, i).x; /* 0 for a level */
            least = x > 0 ? fmin(least, x) : least;
            most = fmax(most, x);
        }
    }
    if (most == 0)
        return;
    KfSeries *line =
        kf_plot_add_series(plot, KF_SERIES_DASHED, _("Equal to the estimate"), kf_colour(grey));
    kf_series_add(line, (KfPlotPoint){.x = least, .y = least});
    kf_series_add(line, (KfPlotPoint){.x = most, .y = most});
}

KfPlot *kf_plot_ensembles_against(const KfPlottedRuns *ensembles, guint count, double measured,
                                  KfPredictor predictor)
{
    static const struct {
        const char *symbol;
        double size;
    } units[KF_N_PREDICTORS] = {
        [KF_PREDICTOR_POROSITY] = {" (%)", 0.01}, [KF_PREDICTOR_SURFACE] = {" (mm⁻¹)", 1000}};
    Sheet sheet = {.ensembles = ensembles, .count = count};
    g_autofree char *title = dup_title(&sheet);
    g_autofree char *x_title =
        g_strconcat(kf_predictor_title(predictor), units[predictor].symbol, NULL);
    sheet.plot = kf_plot_new(title, x_title, _("Permeability"));
    sheet.plot->y.logarithmic = true;
    sheet.plot->x.logarithmic = predictor == KF_PREDICTOR_FORMATION_FACTOR ||
                                predictor == KF_PREDICTOR_TORTUOSITY ||
                                predictor == KF_PREDICTOR_KOZENY_CARMAN;
    sheet.plot->x.close = sheet.plot->x.logarithmic;
    sheet.plot->y.close = true;
    add_level(&sheet, _("Own measurement"), NULL, measured, kf_colour(red));
    for (guint e = 0; e < count; e++)
        add_dots_against(&sheet, e, predictor, units[predictor].symbol ? units[predictor].size : 1);
    if (predictor == KF_PREDICTOR_KOZENY_CARMAN) {
        kf_plot_axis_set_quantity(&sheet.plot->x, KF_QUANTITY_PERMEABILITY);
        add_line_of_equality(sheet.plot);
    }
    return finish(&sheet);
}

void kf_plot_add_regression(KfPlot *plot, const KfRuns *runs)
{
    g_free(plot->caption);
    plot->caption =
        isnan(kf_runs_regress(runs).explained) ? NULL : kf_runs_dup_regression_text(runs);
}

void kf_plot_add_cautions_of_runs(KfPlot *plot, const KfPlottedRuns *ensembles, guint count)
{
    for (KfCaution caution = 0; (int)caution < KF_N_CAUTIONS; caution++) {
        g_autoptr(GString) names = g_string_new(NULL);
        guint n_cautioned = 0;
        for (guint e = 0; e < count; e++)
            if (kf_runs_cautions(ensembles[e].runs, 0) >> caution & 1)
                g_string_append_printf(names, n_cautioned++ ? "; %s" : "%s", ensembles[e].name);
        g_autofree char *note =
            n_cautioned == count ? g_strdup(kf_caution_text(caution))
                                 : g_strdup_printf("(%s) %s", names->str, kf_caution_text(caution));
        if (n_cautioned > 0)
            kf_plot_add_note(plot, note);
    }
}

void kf_plot_mark_dot(KfPlot *plot, KfDot dot, KfColour colour)
{
    for (guint s = 0; s < plot->series->len; s++) {
        const KfSeries *series = plot->series->pdata[s];
        for (guint i = 0; series->kind == KF_SERIES_DOTS && i < series->points->len; i++) {
            const KfPlotPoint point = g_array_index(series->points, KfPlotPoint, i);
            if (point.tag == tag_of(dot)) {
                kf_series_add(kf_plot_add_series(plot, KF_SERIES_RINGS, NULL, colour), point);
                return;
            }
        }
    }
}
