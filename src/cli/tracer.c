/* kiteflow-cli tracer: the breakthrough curve of a tracer. */
#include "base/i18n.h"
#include "cli/command.h"
#include "cli/experiment-options.h"
#include "cli/experiment-report.h"

static const GOptionEntry own_options[] = {
    {"pore-volumes", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("How much fluid to inject (default: 3)"), N_("NUMBER")},
    {"pulse", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("Inject tracer for only this many pore volumes (default: 0, for a step)"), N_("NUMBER")},
    {"steps-per-pore-volume", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("More steps spread the front less (default: 100)"), "N"},
    {"matrix-porosity", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The share of each grain that holds fluid (default: 0)"), N_("NUMBER")},
    {"matrix-diffusivity", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The effective diffusivity of the grains, in m²/s (default: 0)"), N_("NUMBER")},
    G_OPTION_ENTRY_NULL,
};

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    KfInputs inputs;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    if (!sample ||
        !kf_experiment_options_get_inputs(options, sample, KF_PROCESS_TRACER, &inputs, error))
        return false;
    g_autoptr(KfExperiment) experiment =
        kf_experiment_options_run(options, sample, &inputs, progress, error);
    if (experiment)
        kf_curve_report(sample, kf_experiment_get_curve(experiment), options->json);
    return experiment != NULL;
}

const KfCommand kf_tracer_command = {
    .name = "tracer",
    .summary = N_("Inject a tracer, and follow its concentration at the outlet"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_EXPERIMENT_OPTION_GROUPS,
               .own_options = own_options,
               .more_options = kf_experiment_options},
    .run = run,
};
