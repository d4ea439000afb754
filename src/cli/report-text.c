#include "cli/report-text.h"

#include "base/i18n.h"
#include "cli/console.h"

enum {
    TITLE_WIDTH = 30,
    COLUMN_WIDTH = 20,
};

static void append_padded(GString *line, const char *text, int width)
{
    g_string_append_printf(line, "%s%*s", text, MAX(width - (int)g_utf8_strlen(text, -1), 1), "");
}

static void print_row(const KfReportSummary *summary, KfReportPart part, KfMeasure measure)
{
    const KfMeasureInfo *info = kf_measure_info(measure);
    g_autoptr(GString) line = g_string_new(NULL);
    append_padded(line, _(info->title), TITLE_WIDTH);
    for (KfAxis axis = KF_AXIS_X; axis <= (info->is_per_axis ? KF_AXIS_Z : KF_AXIS_X); axis++) {
        if (info->is_per_axis && !kf_report_covers(summary->report, part, axis))
            continue;
        g_autofree char *cell =
            g_strjoin(" ", kf_report_cell(summary->report, part, measure, axis).text,
                      kf_report_cell_marks(summary, part, measure, axis).text, NULL);
        append_padded(line, cell, COLUMN_WIDTH);
    }
    g_print("%s\n", g_strchomp(line->str));
}

static void print_heading(const KfReport *report, KfReportPart part, KfMeasure first)
{
    g_autoptr(GString) line = g_string_new(NULL);
    append_padded(line, kf_report_heading_above(first), TITLE_WIDTH);
    for (KfAxis axis = KF_AXIS_X; axis <= KF_AXIS_Z; axis++)
        if (kf_measure_info(first)->is_per_axis && kf_report_covers(report, part, axis))
            append_padded(line, kf_axis_name(axis), COLUMN_WIDTH);
    g_print("\n%s\n", g_strchomp(line->str));
}

static void print_part(const KfReportSummary *summary, KfReportPart part)
{
    const KfReport *report = summary->report;
    g_print("%s\n", kf_report_part_title(report, part));
    for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++) {
        if (!kf_report_shows(report, measure) ||
            (part != KF_OF_SCAN && measure == KF_MEASURE_OPEN_POROSITY))
            continue;
        if (kf_report_heading_above(measure))
            print_heading(report, part, measure);
        print_row(summary, part, measure);
    }
    g_print("\n");
}

static void print_definitions(const KfReport *report)
{
    g_print("%s\n", _("Definitions"));
    for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++) {
        const KfMeasureInfo *info = kf_measure_info(measure);
        if (!info->definition || !kf_report_shows(report, measure))
            continue;
        g_autoptr(GString) title = g_string_new(NULL);
        append_padded(title, _(info->title), TITLE_WIDTH);
        g_print("%s%s\n", title->str, _(info->definition));
    }
}

void kf_print_report(const KfReportSummary *summary, const char *command)
{
    for (KfReportPart part = 0; part < KF_N_REPORT_PARTS; part++)
        if (kf_measures_exist(&summary->report->of[part]))
            print_part(summary, part);
    g_autofree char *legend = kf_report_dup_legend(summary->report);
    if (*legend)
        g_print("%s\n\n", legend);
    if (summary->warnings->len > 0)
        g_print("%s\n", _("Warnings"));
    for (guint i = 0; i < summary->warnings->len; i++)
        g_print("[%u] %s\n%s", i + 1, g_array_index(summary->warnings, KfReportWarning, i).text,
                i + 1 == summary->warnings->len ? "\n" : "");
    print_definitions(summary->report);
    g_print("\n%s\n", _("Provenance"));
    for (guint i = 0; i < summary->facts->len; i++) {
        const KfReportFact *fact = &g_array_index(summary->facts, KfReportFact, i);
        kf_console_row(fact->name, "%s", fact->value);
    }
    kf_console_row(_("Command"), "%s", command);
}
