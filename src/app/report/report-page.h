/* The page with the measured properties of the sample, their plots, and where they come from. */
#pragma once

#include "app/report/reporter.h"
#include "app/widgets/panel.h"

#define KF_TYPE_REPORT_PAGE (kf_report_page_get_type())
G_DECLARE_FINAL_TYPE(KfReportPage, kf_report_page, KF, REPORT_PAGE, KfPanel)

/* NULL until a sample is open. */
KfReporter *kf_report_page_get_reporter(KfReportPage *self);
