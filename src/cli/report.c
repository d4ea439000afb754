/* kiteflow-cli report: the properties of a scan, of a fabric, or of a twin and its scan. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/report-text.h"
#include "cli/scan-options.h"
#include "io/file/inputs.h"
#include "io/file/save.h"
#include "io/file/text.h"
#include "io/scan/packed.h"
#include "render/report-export.h"
#include "report/report-files.h"

#include <string.h>

static struct {
    char *output, *intrusion;
    gboolean is_quick, appends;
} call;

static const GOptionEntry own_options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Write the report as a .pdf, .csv or .json file"), N_("FILE")},
    {"append", 0, 0, G_OPTION_ARG_NONE, &call.appends,
     N_("Add rows to the .csv file, if it exists"), NULL},
    {"intrusion", 0, 0, G_OPTION_ARG_FILENAME, &call.intrusion,
     N_("A measured curve of mercury intrusion, to plot beside the computed one"), N_("TABLE")},
    {"quick", 0, 0, G_OPTION_ARG_NONE, &call.is_quick,
     N_("Leave out whatever takes a solve, and a scan’s pore sizes"), NULL},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    const KfOptions *options;
    const KfProgress *progress;
    char *command;
    KfMeasuredIntrusion *measured;
    GFile *output; /* or NULL */
    KfReportFormat format;
    bool has_rows; /* the table holds some that are to stay */
} Run;

static void run_clear(Run *run)
{
    g_free(run->command);
    kf_measured_intrusion_free(run->measured);
    g_clear_object(&run->output);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

/* The table so far, or a header for a new one. */
static GString *dup_table(const Run *run, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    kf_report_append_csv_header(text);
    if (!run->has_rows)
        return g_steal_pointer(&text);
    g_autofree char *name = kf_file_dup_name(run->output);
    g_autoptr(GBytes) bytes = kf_file_load(run->output, NULL, error);
    g_autoptr(GBytes) plain = bytes ? kf_text_decode(bytes, name, NULL, error) : NULL;
    if (!plain)
        return NULL;
    gsize size = 0;
    const char *earlier = g_bytes_get_data(plain, &size);
    if (size > 0 && (size < text->len || memcmp(earlier, text->str, text->len) != 0)) {
        kf_fail_at(error, name, 1,
                   _("These are not the columns of a report, so no row can be added. Choose "
                     "another file."));
        return NULL;
    }
    if (size > 0)
        g_string_append_len(text, earlier + text->len, (gssize)(size - text->len));
    if (text->str[text->len - 1] != '\n')
        g_string_append_c(text, '\n');
    kf_inputs_release(run->output);
    return g_steal_pointer(&text);
}

/* Checks the output path first, so that minutes of work are not lost to a bad one. */
static bool check_output(Run *run, GError **error)
{
    g_autoptr(GError) fault = NULL;
    g_autofree char *name = call.output ? g_filename_display_name(call.output) : NULL;
    if (name && !kf_report_format_of(name, &run->format, &fault))
        return kf_wrong_call(error, "%s", fault->message);
    const bool is_table = name && run->format == KF_REPORT_CSV;
    if (call.appends && !is_table)
        return kf_wrong_call(error, _("--append needs a table: give one with -o NAME.csv."));
    if (run->options->files[1] && (run->options->json || (name && !is_table)))
        return kf_wrong_call(
            error,
            _("A PDF or JSON holds one sample. For several, make a table with -o NAME.csv."));
    if (!name)
        return true;
    g_autofree char *folder = g_path_get_dirname(call.output);
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return kf_fail(error, KF_ERROR_VALUE, _("%s: its folder does not exist."), name);
    run->output = g_file_new_for_path(call.output);
    run->has_rows = call.appends && g_file_test(call.output, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GString) table = dup_table(run, error);
    return table != NULL;
}

static unsigned chosen_axes(const KfOptions *options)
{
    return options->has_axis ? 1U << options->axis : 0;
}

static KfReport *begin_for_scan(const Run *run, const char *path, GError **error)
{
    const KfOptions *options = run->options;
    if (options->voids || options->materials || options->settings.unit > 0 || options->has_model) {
        kf_wrong_call(error, _("A scan takes none of --voids, --materials, --model and --unit. "
                               "Give the size of its voxel with --voxel."));
        return NULL;
    }
    g_autoptr(KfScan) scan = kf_scan_load(path, KF_SCAN_TO_SOLVE, run->progress, error);
    g_autofree char *name = g_filename_display_name(path);
    const KfReportSubject subject = {.name = name, .scan = scan, .axes = chosen_axes(options)};
    return scan ? kf_report_new(&subject, NULL, run->progress, error) : NULL;
}

static char *dup_history(const KfOptions *options)
{
    if (!options->voids)
        return g_strdup(_("The voids are those that the file holds."));
    g_autofree char *name = g_filename_display_name(options->voids);
    return g_strdup_printf(_("The voids were read from %s."), name);
}

static KfReport *begin_for_sample(const Run *run, const char *path, GError **error)
{
    g_autoptr(KfSample) sample = kf_sample_load(path, run->options, run->progress, error);
    KfAxis axes[KF_N_AXES];
    if (!sample ||
        (run->options->has_axis && kf_sample_choose_axes(sample, run->options, axes, error) == 0))
        return NULL;
    const KfProject project = kf_sample_get_project(sample);
    const bool is_twin = kf_attachments_get(project.attachments, KF_SCAN_ATTACHMENT) != NULL;
    g_autoptr(KfScan) scan = is_twin ? kf_sample_dup_scan(sample, error) : NULL;
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *history = dup_history(run->options);
    const KfReportSubject subject = {
        name, scan, &project, sample->subdivision, chosen_axes(run->options), history};
    return scan || !is_twin ? kf_report_new(&subject, NULL, run->progress, error) : NULL;
}

static KfReport *dup_report(const Run *run, const char *path, GError **error)
{
    g_autoptr(KfReport) report = kf_scan_is_meant(path) ? begin_for_scan(run, path, error)
                                                        : begin_for_sample(run, path, error);
    if (report && run->measured)
        kf_report_set_measured(report, run->measured);
    while (report && !call.is_quick && kf_report_count_steps(report) > 0)
        if (!kf_report_take_step(report, run->progress, error)) {
            kf_error_locate(error, report->name, 0);
            return NULL;
        }
    return g_steal_pointer(&report);
}

/* A table is saved after each sample, so that a later failure loses nothing. */
static bool save(Run *run, const KfReportSummary *summary, GError **error)
{
    g_autoptr(GBytes) bytes = NULL;
    if (run->format == KF_REPORT_CSV) {
        GString *table = dup_table(run, error);
        if (!table)
            return false;
        kf_report_append_csv_row(summary, run->command, table);
        bytes = g_string_free_to_bytes(table);
        run->has_rows = true;
    } else {
        bytes = kf_report_encode(summary->report, run->command, run->format, error);
    }
    return bytes && kf_save_bytes(run->output, bytes, run->progress->cancellable, error);
}

/* Text for users lists the warnings itself. Those of the reading were given while it was read. */
static bool report_on(Run *run, const char *path, GError **error)
{
    g_autoptr(KfReport) report = dup_report(run, path, error);
    g_autoptr(KfReportSummary) summary = report ? kf_report_summarise(report) : NULL;
    if (!summary || (run->output && !save(run, summary, error)))
        return false;
    if (!run->options->json && !run->output) {
        g_print("%s", path == run->options->files[0] ? "" : "\n");
        kf_print_report(summary, run->command);
        return true;
    }
    for (guint i = 0; i < summary->warnings->len; i++) {
        const KfReportWarning *warning = &g_array_index(summary->warnings, KfReportWarning, i);
        if (!warning->is_of_reading)
            kf_console_warn("%s: %s", report->name, warning->text);
    }
    if (run->options->json) {
        g_autoptr(JsonObject) object = kf_report_to_json(summary, run->command);
        kf_console_write_json(object);
    }
    return true;
}

static bool run_command(const KfOptions *options, const KfProgress *progress, GError **error)
{
    g_autofree char *words = kf_command_dup_line((const char *const *)options->arguments);
    g_auto(Run) run = {options, progress, .command = g_strconcat("kiteflow-cli ", words, NULL)};
    if (!check_output(&run, error))
        return false;
    if (call.intrusion) {
        g_autoptr(GFile) file = g_file_new_for_path(call.intrusion);
        run.measured = kf_measured_intrusion_read(file, error);
        if (!run.measured)
            return false;
    }
    for (char **path = options->files; *path; path++)
        if (!report_on(&run, *path, error))
            return false;
    return true;
}

const KfCommand kf_report_command = {
    .name = "report",
    .summary = N_("Report a rock’s permeability, formation factor, surface and pore sizes"),
    .syntax = {.operands = KF_SOME_FILES,
               .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                         KF_OPTIONS_WEIGHTS | KF_OPTIONS_JSON,
               .own_options = own_options,
               .more_options = kf_scan_options},
    .run = run_command,
};
