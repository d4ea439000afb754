/* The text of a report on paper: its table, its warnings and its provenance. */
#pragma once

#include "canvas/colour.h"
#include "report/summary.h"

/* Draws from the origin down, in type of about 13 units, and returns the height that it took. */
double kf_report_sheet_draw(const KfReportSummary *summary, const char *command,
                            const KfPalette *palette, double width, cairo_t *cr);
