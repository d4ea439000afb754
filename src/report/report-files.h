/* A report as JSON and as CSV, in SI units. See docs/report-reference.md. */
#pragma once

#include "report/summary.h"

/* `command` is the call that repeats the report. */
JsonObject *kf_report_to_json(const KfReportSummary *summary, const char *command);

/* Every report has the same columns, so the rows of any samples make one table. Both end the line.
 */
void kf_report_append_csv_header(GString *text);
void kf_report_append_csv_row(const KfReportSummary *summary, const char *command, GString *text);
