/* A report in words, as the terminal, the window and the PDF all give it. */
#pragma once

#include "io/project/twin-status.h"
#include "report/report.h"

typedef struct {
    char *name, *value;
} KfReportFact;

/* With the numbers of the table that it bears on, which may be none. */
typedef struct {
    char *text;
    KfReportPart part;
    unsigned measures;  /* bit m for KfMeasure m */
    unsigned axes;      /* bit a for axis a */
    bool is_of_reading; /* it arose while the file was read */
} KfReportWarning;

typedef struct {
    const KfReport *report; /* borrowed */
    KfTwinStatus twin;
    GArray *facts;    /* of KfReportFact: where the numbers come from */
    GArray *warnings; /* of KfReportWarning; people see them numbered from 1 */
} KfReportSummary;

KfReportSummary *kf_report_summarise(const KfReport *report);
void kf_report_summary_free(KfReportSummary *summary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfReportSummary, kf_report_summary_free)

/* Whether the table has a row for the measure. */
bool kf_report_shows(const KfReport *report, KfMeasure measure);

/* The table has two parts. This names the one that begins with the measure's row; or it is NULL. */
const char *kf_report_heading_above(KfMeasure measure);

/* A cell of the table: a number, or why there is none. */
KfText kf_report_cell(const KfReport *report, KfReportPart part, KfMeasure measure, KfAxis axis);

bool kf_report_warning_bears_on(const KfReportWarning *warning, KfReportPart part,
                                KfMeasure measure, KfAxis axis);

/* The numbers of the warnings that bear on that cell: "[1,3]"; or nothing. */
KfText kf_report_cell_marks(const KfReportSummary *summary, KfReportPart part, KfMeasure measure,
                            KfAxis axis);

/* Names the model of a fabric, and explains the cells that have no number. It may be empty. */
char *kf_report_dup_legend(const KfReport *report);

/* For this folder. */
void kf_summary_add_facts(KfReportSummary *summary);
void kf_summary_add_warnings(KfReportSummary *summary);
