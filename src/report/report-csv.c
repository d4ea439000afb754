#include "report/report-files.h"

#include "io/table/results.h"

static int count_columns(KfMeasure measure)
{
    return kf_measure_info(measure)->is_per_axis ? KF_N_AXES : 1;
}

void kf_report_append_csv_header(GString *text)
{
    const char *const prefixes[KF_N_REPORT_PARTS] = {"scan", "fabric"};
    g_string_append(text, "sample,voxel_m,unit_m");
    for (int part = 0; part < KF_N_REPORT_PARTS; part++)
        for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++)
            for (int axis = 0; axis < count_columns(measure); axis++) {
                g_string_append_printf(text, ",%s_%s", prefixes[part],
                                       kf_measure_info(measure)->key);
                if (kf_measure_info(measure)->is_per_axis)
                    g_string_append_printf(text, "_%s", kf_axis_name(axis));
            }
    g_string_append(text, ",model,twin,warnings,version,command\n");
}

static void append_number(double number, GString *text)
{
    g_string_append_printf(text, ",%s", isfinite(number) ? kf_number_exact(number).text : "");
}

void kf_report_append_csv_row(const KfReportSummary *summary, const char *command, GString *text)
{
    const KfReport *report = summary->report;
    kf_csv_append_text(report->name, text);
    append_number(report->scan ? report->scan->voxel : NAN, text);
    append_number(report->project ? report->project->settings.unit : NAN, text);
    for (int part = 0; part < KF_N_REPORT_PARTS; part++)
        for (KfMeasure measure = 0; measure < KF_N_MEASURES; measure++)
            for (int axis = 0; axis < count_columns(measure); axis++)
                append_number(kf_measures_get(&report->of[part], measure, axis), text);
    g_string_append_printf(text, ",%s,%s,",
                           report->project ? kf_model_name(report->project->settings.model) : "",
                           kf_twin_status_name(&summary->twin));

    g_autoptr(GString) warnings = g_string_new(NULL);
    for (guint i = 0; i < summary->warnings->len; i++)
        g_string_append_printf(warnings, "%s%s", i > 0 ? " | " : "",
                               g_array_index(summary->warnings, KfReportWarning, i).text);
    kf_csv_append_text(warnings->str, text);
    g_string_append(text, "," PACKAGE_VERSION ",");
    kf_csv_append_text(command, text);
    g_string_append_c(text, '\n');
}
