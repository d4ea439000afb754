/* A report as a PDF of two A4 pages: the numbers with where they come from, and the figures. */
#pragma once

#include "report/summary.h"

/* `command` is the call that repeats the report. The picture of a fabric makes an OpenGL context of
 * its own, so the thread should have none; where that fails, the picture is left out. */
GBytes *kf_report_encode_pdf(const KfReportSummary *summary, const char *command, GError **error);
