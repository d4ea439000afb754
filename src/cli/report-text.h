/* A report on a rock, for the terminal. */
#pragma once

#include "report/summary.h"

/* The table, the definitions, the warnings and the provenance. */
void kf_print_report(const KfReportSummary *summary, const char *command);
