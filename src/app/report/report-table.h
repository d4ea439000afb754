/* The tables of the Report page: its numbers, its warnings or its provenance. */
#pragma once

#include "app/widgets/grid-bin.h"
#include "report/summary.h"

#define KF_TYPE_REPORT_TABLE (kf_report_table_get_type())
G_DECLARE_FINAL_TYPE(KfReportTable, kf_report_table, KF, REPORT_TABLE, KfGridBin)

void kf_report_table_show_measures(KfReportTable *self, const KfReportSummary *summary);
void kf_report_table_show_warnings(KfReportTable *self, const KfReportSummary *summary);
void kf_report_table_show_provenance(KfReportTable *self, const KfReportSummary *summary,
                                     const char *command);
