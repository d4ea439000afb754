/* kiteflow-cli flow: any conditions on the sides, steady or in time. */
#include "base/error.h"
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/condition-options.h"
#include "cli/flow-report.h"
#include "io/export/transient-export.h"

#include <string.h>

enum {
    MAX_FRAMES = 10000
};

/* What the command's own options said. */
static struct {
    bool in_time;
    int32_t n_frames;
    char *output, *rates;
} call = {.n_frames = KF_DEFAULT_FRAMES};

static gboolean set_frames(const char *option, const char *text, G_GNUC_UNUSED void *options,
                           GError **error)
{
    call.in_time = true;
    return (kf_integer_parse(text, text + strlen(text), &call.n_frames) && call.n_frames >= 2 &&
            call.n_frames <= MAX_FRAMES) ||
           kf_wrong_call(error, _("%s takes a whole number from 2 to %d, not “%s”."), option,
                         MAX_FRAMES, text);
}

static const GOptionEntry own_options[] = {
    {"frames", 0, 0, G_OPTION_ARG_CALLBACK, set_frames,
     N_("The most pressure fields to write (default: 101)"), "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, (void *)&call.output,
     N_("Write the pressure fields as a series for ParaView"), N_("FILE.pvd")},
    {"save-rates", 0, 0, G_OPTION_ARG_FILENAME, (void *)&call.rates,
     N_("Write the flow rates against time"), N_("FILE.csv")},
    G_OPTION_ENTRY_NULL,
};

static KfFlowSeries *compute(const KfSample *sample, const KfConditions *conditions,
                             const KfProgress *progress, GError **error)
{
    const KfFlowProblem problem = {sample->subdivision, sample->fabric, &sample->settings,
                                   conditions};
    KfFlowSeries *series =
        call.in_time || kf_condition_options_need_time() || kf_conditions_vary(conditions)
            ? kf_flow_series_in_time(&problem, call.output ? call.n_frames : 2, progress, error)
            : kf_flow_series_steady(&problem, progress, error);
    if (!series)
        g_prefix_error(error, "%s: ", sample->name);
    return series;
}

static bool save(const KfFlowSeries *series, const KfProgress *progress, GError **error)
{
    g_autoptr(GFile) rates = call.rates ? g_file_new_for_path(call.rates) : NULL;
    g_autoptr(GFile) output = call.output ? g_file_new_for_path(call.output) : NULL;
    return (!rates || kf_flow_series_save_rates(series, rates, error)) &&
           (!output || kf_flow_series_save_frames(series, output, progress, error));
}

static bool run_command(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (call.output && !g_str_has_suffix(call.output, ".pvd"))
        return kf_wrong_call(error, _("The name of a series must end in .pvd, unlike “%s”."),
                             call.output);
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    g_auto(KfConditions) conditions = {0};
    if (!sample || !kf_sample_gather_conditions(sample, options->has_axis, &conditions, error))
        return false;

    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(KfFlowSeries) series = compute(sample, &conditions, progress, error);
    const double seconds = g_timer_elapsed(timer, NULL);
    if (!series || !save(series, progress, error))
        return false;
    if (options->json)
        kf_flow_report_as_json(sample, series, seconds);
    else
        kf_flow_report_as_text(sample, series);
    return true;
}

const KfCommand kf_flow_command = {
    .name = "flow",
    .summary = N_("Compute flow under conditions on each side, steady or in time"),
    .syntax =
        {.operands = KF_ONE_FILE,
         .groups = KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_AXIS | KF_OPTIONS_FLOW |
                   KF_OPTIONS_WEIGHTS | KF_OPTIONS_JSON | KF_OPTIONS_CONDITIONS,
         .own_options = own_options,
         .axis_help =
             N_("Start from the pressure drop across this axis, in place of the project’s sides")},
    .run = run_command,
};
