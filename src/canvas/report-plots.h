/* The plots of a report. */
#pragma once

#include "canvas/plot.h"
#include "report/report.h"

typedef enum {
    KF_REPORT_PLOT_PORE_SIZES,
    KF_REPORT_PLOT_INTRUSION,
    KF_REPORT_PLOT_BLOCK_POROSITY,
    KF_REPORT_PLOT_BLOCK_PERMEABILITY,
    KF_REPORT_PLOT_SLICES,
    KF_N_REPORT_PLOTS
} KfReportPlot;

/* NULL where the report has nothing for it, or not yet. */
KfPlot *kf_plot_report(const KfReport *report, KfReportPlot which);

/* What the plot shows, and how to read it. Translated. */
const char *kf_report_plot_caption(KfReportPlot which);

/* For a file: "pore-sizes". */
const char *kf_report_plot_name(KfReportPlot which);
