#include "report/summary.h"

#include "base/i18n.h"

#include <string.h>

static void fact_clear(void *data)
{
    KfReportFact *fact = data;
    g_free(fact->name);
    g_free(fact->value);
}

static void warning_clear(void *warning)
{
    g_free(((KfReportWarning *)warning)->text);
}

KfReportSummary *kf_report_summarise(const KfReport *report)
{
    KfReportSummary *summary = g_new(KfReportSummary, 1);
    *summary = (KfReportSummary){.report = report,
                                 .facts = g_array_new(FALSE, FALSE, sizeof(KfReportFact)),
                                 .warnings = g_array_new(FALSE, FALSE, sizeof(KfReportWarning))};
    g_array_set_clear_func(summary->facts, fact_clear);
    g_array_set_clear_func(summary->warnings, warning_clear);
    if (report->project)
        summary->twin = kf_twin_status_find(report->project);
    for (int axis = 0; axis < KF_N_AXES; axis++)
        if (report->stokes[axis].refine > 0)
            summary->twin.stokes[axis] = report->stokes[axis];
    kf_summary_add_facts(summary);
    kf_summary_add_warnings(summary);
    return summary;
}

void kf_report_summary_free(KfReportSummary *summary)
{
    if (!summary)
        return;
    g_array_unref(summary->facts);
    g_array_unref(summary->warnings);
    g_free(summary);
}

static bool has_axes(const KfReport *report)
{
    bool found = false;
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++)
        for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
            found |= kf_report_covers(report, part, axis);
    return found;
}

bool kf_report_shows(const KfReport *report, KfMeasure measure)
{
    if (kf_measure_info(measure)->is_per_axis)
        return has_axes(report);
    if (measure == KF_MEASURE_CAVITIES)
        return report->of[KF_OF_FABRIC].dimension != KF_FACE;
    return measure != KF_MEASURE_OPEN_POROSITY || report->scan;
}

const char *kf_report_heading_above(KfMeasure measure)
{
    if (measure == KF_FIRST_MEASURE_OF_WHOLE)
        return _("The whole sample");
    return measure == 0 ? _("Along each axis") : NULL;
}

static const char undefined[] = "–", pending[] = "…";

static const char *reason_for_no_value(const KfReport *report, KfReportPart part, KfMeasure measure,
                                       KfAxis axis)
{
    const KfMeasures *measures = &report->of[part];
    switch (measure) {
    case KF_MEASURE_PERMEABILITY:
    case KF_MEASURE_DARCIES:
        return isnan(measures->along[axis].permeability) ? pending : _("no path");
    case KF_MEASURE_FORMATION_FACTOR:
    case KF_MEASURE_TORTUOSITY:
    case KF_MEASURE_ARCHIE_EXPONENT:
        if (isnan(measures->along[axis].conductivity))
            return pending;
        return measures->along[axis].conductivity == 0 ? _("no path") : undefined;
    case KF_MEASURE_CRITICAL_DIAMETER:
        if (part == KF_OF_FABRIC && report->subdivision->mesh->axis_kind[axis] == KF_AXIS_PERIODIC)
            return _("periodic");
        return measures->pore_sizes ? _("no path") : pending;
    case KF_MEASURE_MEDIAN_DIAMETER:
        return measures->pore_sizes ? undefined : pending;
    default:
        return undefined;
    }
}

KfText kf_report_cell(const KfReport *report, KfReportPart part, KfMeasure measure, KfAxis axis)
{
    const double value = kf_measures_get(&report->of[part], measure, axis);
    const bool is_permeability =
        measure == KF_MEASURE_PERMEABILITY || measure == KF_MEASURE_DARCIES;
    if (isfinite(value) && !(is_permeability && value == 0))
        return kf_measure_info(measure)->describe(value);
    KfText cell;
    g_strlcpy(cell.text, reason_for_no_value(report, part, measure, axis), sizeof cell.text);
    return cell;
}

bool kf_report_warning_bears_on(const KfReportWarning *warning, KfReportPart part,
                                KfMeasure measure, KfAxis axis)
{
    return warning->part == part && warning->measures >> measure & 1 &&
           (!kf_measure_info(measure)->is_per_axis || warning->axes >> axis & 1);
}

KfText kf_report_cell_marks(const KfReportSummary *summary, KfReportPart part, KfMeasure measure,
                            KfAxis axis)
{
    KfText marks = {""};
    if (!isfinite(kf_measures_get(&summary->report->of[part], measure, axis)))
        return marks;
    for (guint i = 0; i < summary->warnings->len; i++) {
        const KfReportWarning *warning = &g_array_index(summary->warnings, KfReportWarning, i);
        const size_t length = strlen(marks.text);
        if (kf_report_warning_bears_on(warning, part, measure, axis))
            g_snprintf(marks.text + length, sizeof marks.text - length, length ? ",%u" : "[%u",
                       i + 1);
    }
    if (*marks.text)
        g_strlcat(marks.text, "]", sizeof marks.text);
    return marks;
}

static bool has_cell(const KfReport *report, const char *text)
{
    bool found = false;
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++)
        for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
            for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++)
                found |= kf_report_covers(report, part, axis) &&
                         g_str_equal(kf_report_cell(report, part, measure, axis).text, text);
    return found;
}

/* Empty for a scan alone. */
static char *describe_model(const KfReport *report)
{
    if (!report->project)
        return g_strdup("");
    const char *column = kf_report_part_title(report, KF_OF_FABRIC);
    if (report->project->settings.model == KF_MODEL_CONSISTENT)
        /* Translators: the heading of a column, such as "Fabric" or "Twin". */
        return g_strdup_printf(_("%s: The permeability is that of the consistent model."), column);
    return g_strdup_printf(_("%s: The permeability is that of the paper’s model."), column);
}

char *kf_report_dup_legend(const KfReport *report)
{
    if (!has_axes(report))
        return g_strdup(_("The sample has no permeability or formation factor, because it neither "
                          "is periodic nor ends in two flat, parallel sides."));
    g_autofree char *model = describe_model(report);
    GString *legend = g_string_new(model);
    if (has_cell(report, _("no path")))
        g_string_append_printf(
            legend, " %s",
            _("“No path” means that no connected pores cross the sample along that axis."));
    if (has_cell(report, pending))
        g_string_append_printf(legend, " %s",
                               _("Three dots stand for a number that has not been computed."));
    return g_strchug(g_string_free(legend, FALSE));
}
