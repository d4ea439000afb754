/* A report as a file, in the format that the ending of its name asks for. */
#pragma once

#include "report/report.h"

typedef enum {
    KF_REPORT_PDF,
    KF_REPORT_JSON,
    KF_REPORT_CSV,
} KfReportFormat;

/* Fails, naming the endings, where `name` has none of them. */
bool kf_report_format_of(const char *name, KfReportFormat *format, GError **error);

/* `command` is the call that repeats the report. A PDF needs a thread with no OpenGL context. */
GBytes *kf_report_encode(const KfReport *report, const char *command, KfReportFormat format,
                         GError **error);

/* The words of a call as one line for a shell, quoted only where they need it. */
char *kf_command_dup_line(const char *const *words);
