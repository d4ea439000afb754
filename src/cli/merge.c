/* kiteflow-cli merge: the shards of an ensemble as one. */
#include "base/error.h"
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/ensemble-report.h"
#include "cli/runs-plot.h"
#include "cli/statistics-options.h"
#include "io/file/inputs.h"
#include "io/file/text.h"
#include "io/table/runs.h"

static struct {
    char *output;
    int64_t first, count;
    gboolean strict;
} call = {.first = 1};

static gboolean set_range(const char *option, const char *value, G_GNUC_UNUSED void *options,
                          GError **error)
{
    return kf_option_whole(option, value, 1, KF_MAX_REALISATIONS,
                           g_str_equal(option, "--first") ? &call.first : &call.count, error);
}

static const GOptionEntry own_options[] = {
    {"count", 0, 0, G_OPTION_ARG_CALLBACK, set_range,
     N_("How many realisations there should be (default: up to the last one found)"), "N"},
    {"first", 0, 0, G_OPTION_ARG_CALLBACK, set_range,
     N_("The number of the first realisation (default: 1)"), "K"},
    {"strict", 0, 0, G_OPTION_ARG_NONE, &call.strict, N_("Fail where a run is missing or repeated"),
     NULL},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output, N_("Write all runs as one CSV file"),
     N_("FILE")},
    G_OPTION_ENTRY_NULL,
};

static bool read_shards(char **paths, KfRuns *runs, KfRuns *repeated, GError **error)
{
    g_autoptr(GArray) repeats = g_array_new(FALSE, FALSE, sizeof(KfEnsembleRun));
    for (; *paths; paths++) {
        g_autoptr(GFile) file = g_file_new_for_path(*paths);
        g_autofree char *name = kf_file_dup_name(file);
        g_autoptr(GBytes) bytes = kf_file_load(file, NULL, error);
        if (!bytes || !kf_runs_parse(bytes, name, runs, repeats, error))
            return false;
    }
    for (guint i = 0; i < repeats->len; i++)
        kf_runs_add(repeated, &g_array_index(repeats, KfEnsembleRun, i));
    return runs->list->len > 0 || kf_fail(error, KF_ERROR_VALUE, _("These files hold no runs."));
}

/* Every realisation should have every axis and porosity that any has. */
static KfRuns *find_missing(const KfRuns *runs)
{
    KfRuns *missing = kf_runs_new(&runs->label);
    g_autoptr(GArray) targets = kf_runs_dup_targets(runs);
    const unsigned axes = kf_runs_axes(runs);
    const int64_t last = call.count > 0 ? call.first + call.count - 1
                                        : kf_runs_get(runs, runs->list->len - 1)->realisation;
    for (KfEnsembleRun run = {.realisation = (int32_t)call.first}; run.realisation <= last;
         run.realisation++) {
        for (guint i = 0; i < targets->len * KF_N_AXES; i++) {
            run.target_porosity = g_array_index(targets, double, i / KF_N_AXES);
            run.axis = (KfAxis)(i % KF_N_AXES);
            if (axes >> run.axis & 1 && !kf_runs_find(runs, &run))
                kf_runs_add(missing, &run);
        }
    }
    return missing;
}

/* Whole realisations are given as ranges, and single runs with their axis: "2 (y), 4-6". */
static char *dup_names(const KfRuns *named, const KfRuns *all)
{
    g_autoptr(GArray) targets = kf_runs_dup_targets(all);
    const guint each = targets->len * (guint)kf_axes_count(kf_runs_axes(all));
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < named->list->len;) {
        const KfEnsembleRun *run = kf_runs_get(named, i);
        guint whole = 0;
        while (i + (whole + 1) * each <= named->list->len &&
               kf_runs_get(named, i + whole * each)->realisation == run->realisation + (int)whole &&
               kf_runs_get(named, i + (whole + 1) * each - 1)->realisation ==
                   run->realisation + (int)whole)
            whole++;
        g_string_append_printf(text, i > 0 ? ", %d" : "%d", run->realisation);
        if (whole > 1)
            g_string_append_printf(text, "-%d", run->realisation + (int)whole - 1);
        else if (whole == 0 && targets->len > 1)
            g_string_append_printf(text, _(" (%s at porosity %s)"), kf_axis_name(run->axis),
                                   kf_number_brief(run->target_porosity, 6).text);
        else if (whole == 0)
            g_string_append_printf(text, " (%s)", kf_axis_name(run->axis));
        i += MAX(whole * each, 1);
    }
    return g_string_free(text, FALSE);
}

static void fill_names(const KfRuns *named, JsonArray *list)
{
    for (guint i = 0; i < named->list->len; i++) {
        const KfEnsembleRun *run = kf_runs_get(named, i);
        JsonObject *name = kf_json_append_object(list);
        json_object_set_int_member(name, "realisation", run->realisation);
        json_object_set_string_member(name, "axis", kf_axis_name(run->axis));
        json_object_set_double_member(name, "target_porosity", run->target_porosity);
    }
}

static bool check_complete(const KfRuns *runs, const KfRuns *missing, const KfRuns *repeated,
                           GError **error)
{
    g_autofree char *missing_names = dup_names(missing, runs);
    g_autofree char *repeated_names = dup_names(repeated, runs);
    if (*missing_names)
        kf_console_warn(_("Missing realisations: %s"), missing_names);
    if (*repeated_names)
        kf_console_warn(_("Repeated realisations, which count once: %s"), repeated_names);
    return !call.strict || (!*missing_names && !*repeated_names) ||
           kf_fail(error, KF_ERROR_VALUE, _("The shards do not make up one whole ensemble."));
}

static bool run(const KfOptions *options, G_GNUC_UNUSED const KfProgress *progress, GError **error)
{
    const KfRunLabel unknown = {0};
    g_autoptr(KfRuns) runs = kf_runs_new(&unknown);
    g_autoptr(KfRuns) repeated = kf_runs_new(&unknown);
    g_autoptr(KfEnsembleSet) others = kf_runs_plot_read_others(error);
    if (!others || !read_shards(options->files, runs, repeated, error))
        return false;
    g_autoptr(KfRuns) missing = find_missing(runs);
    g_autoptr(GFile) output = call.output ? g_file_new_for_path(call.output) : NULL;
    if (output)
        kf_inputs_release(output); /* it gets all the runs of every file */
    if (!check_complete(runs, missing, repeated, error) ||
        !kf_save_runs(call.output, runs, error) || !kf_runs_plot_save(runs, others, error))
        return false;
    if (!options->json) {
        kf_report_runs_as_text(runs);
        return true;
    }
    g_autoptr(JsonObject) report = json_object_new();
    kf_report_runs_as_json(runs, report);
    fill_names(missing, kf_json_add_array(report, "missing"));
    fill_names(repeated, kf_json_add_array(report, "repeated"));
    kf_console_write_json(report);
    return true;
}

const KfCommand kf_merge_command = {
    .name = "merge",
    .summary = N_("Join the shards of an ensemble into one summary and plot"),
    .syntax = {.operands = KF_SOME_FILES,
               .groups = KF_OPTIONS_JSON | KF_OPTIONS_PLOT,
               .own_options = own_options,
               .more_options = kf_runs_plot_options},
    .run = run,
};
