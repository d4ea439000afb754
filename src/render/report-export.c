#include "render/report-export.h"

#include "base/error.h"
#include "base/i18n.h"
#include "render/report-pdf.h"
#include "report/report-files.h"

#include <string.h>

bool kf_report_format_of(const char *name, KfReportFormat *format, GError **error)
{
    const char *const endings[] = {
        [KF_REPORT_PDF] = ".pdf", [KF_REPORT_JSON] = ".json", [KF_REPORT_CSV] = ".csv"};
    g_autofree char *lower = g_ascii_strdown(name, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (g_str_has_suffix(lower, endings[i])) {
            *format = (KfReportFormat)i;
            return true;
        }
    return kf_fail(error, KF_ERROR_VALUE,
                   _("%s: the name of a report must end in .pdf, .csv or .json."), name);
}

GBytes *kf_report_encode(const KfReport *report, const char *command, KfReportFormat format,
                         GError **error)
{
    g_autoptr(KfReportSummary) summary = kf_report_summarise(report);
    if (format == KF_REPORT_PDF)
        return kf_report_encode_pdf(summary, command, error);
    if (format == KF_REPORT_JSON) {
        g_autoptr(JsonObject) object = kf_report_to_json(summary, command);
        char *text = kf_json_format(object);
        return g_bytes_new_take(text, strlen(text));
    }
    GString *text = g_string_new(NULL);
    kf_report_append_csv_header(text);
    kf_report_append_csv_row(summary, command, text);
    return g_string_free_to_bytes(text);
}

char *kf_command_dup_line(const char *const *words)
{
    GString *line = g_string_new(NULL);
    for (const char *const *word = words; *word; word++) {
        g_autofree char *text = g_filename_display_name(*word);
        const bool is_plain =
            g_regex_match_simple("^[-\\w.,/:=+%@]+$", text, G_REGEX_DOLLAR_ENDONLY, 0);
        g_autofree char *quoted = is_plain ? g_strdup(text) : g_shell_quote(text);
        g_string_append_printf(line, "%s%s", word > words ? " " : "", quoted);
    }
    return g_string_free(line, FALSE);
}
