/* One plot of the Report page, with its caption and a button that exports it. */
#pragma once

#include "app/widgets/panel.h"
#include "canvas/report-plots.h"

#define KF_TYPE_REPORT_CARD (kf_report_card_get_type())
G_DECLARE_FINAL_TYPE(KfReportCard, kf_report_card, KF, REPORT_CARD, KfPanel)

/* Returns whether the report has that plot. */
bool kf_report_card_show(KfReportCard *self, const KfReport *report, KfReportPlot which);

/* Draws a line up the plot at `x`, which exports leave out. NAN removes it. */
void kf_report_card_mark(KfReportCard *self, double x);
