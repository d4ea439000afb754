/* kiteflow-cli evolve: a fabric that dissolves, clogs with cement, or closes under stress. */
#include "base/i18n.h"
#include "canvas/experiment-plots.h"
#include "cli/command.h"
#include "cli/experiment-options.h"
#include "cli/experiment-report.h"
#include "cli/plot-options.h"
#include "io/export/experiment-export.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/json/experiments-json.h"

enum {
    MAX_SWEEP_POINTS = 100
};

static struct {
    char *process, *closure, *output;
    gboolean is_uniform, sweeps;
    double damkohler[MAX_SWEEP_POINTS];
    int32_t n_damkohler;
} call;

static gboolean set_sweep_values(const char *option, const char *text, G_GNUC_UNUSED void *options,
                                 GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    if (!parts[0] || g_strv_length(parts) > MAX_SWEEP_POINTS)
        return kf_wrong_call(error, _("%s takes 1 to %d numbers, separated by commas."), option,
                             MAX_SWEEP_POINTS);
    call.sweeps = TRUE;
    for (call.n_damkohler = 0; parts[call.n_damkohler]; call.n_damkohler++)
        if (!kf_option_positive(option, parts[call.n_damkohler], &call.damkohler[call.n_damkohler],
                                error))
            return FALSE;
    return TRUE;
}

static const GOptionEntry own_options[] = {
    {"process", 0, 0, G_OPTION_ARG_STRING, &call.process,
     N_("What changes the fabric (default: that of the project, else dissolve)"),
     "dissolve|cement|stress"},
    {"steps", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The most steps of a reaction (default: 10000), or the steps of stress (default: 20)"),
     "N"},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call.output,
     N_("Save the last fabric and the curve as a project"), N_("FILE.kiteflow")},
    {"damkohler", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The Damköhler number, in place of the rate constant or the flow rate (default: 10 to "
        "dissolve, 1 for cement)"),
     N_("NUMBER")},
    {"rate-constant", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("Of the reaction at the walls, in m/s (default: from the sample)"), N_("NUMBER")},
    {"capacity", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The volume of solid that a volume of fluid dissolves or deposits (default: 0.01)"),
     N_("NUMBER")},
    {"uniform", 0, 0, G_OPTION_ARG_NONE, &call.is_uniform,
     N_("Let every wall react with fresh fluid"), NULL},
    {"until", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("Stop when the permeability has changed by this factor (default: 100)"), N_("NUMBER")},
    {"step-change", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The largest relative change of a void in one step (default: 0.1)"), N_("NUMBER")},
    {"sweep", 0, 0, G_OPTION_ARG_NONE, &call.sweeps,
     N_("Dissolve at Damköhler numbers from 0.1 to 1000, on all cores"), NULL},
    {"sweep-values", 0, 0, G_OPTION_ARG_CALLBACK, set_sweep_values,
     N_("Sweep these Damköhler numbers instead, as in 1,10,100"), N_("LIST")},
    {"stress", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The final effective stress: one value, or one for each axis as in 30MPa,10MPa,10MPa "
        "(default: 50MPa)"),
     N_("LIST")},
    {"reference-stress", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The stress that halves an aperture (default: 20MPa)"), N_("NUMBER")},
    {"residual", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The share of each aperture that never closes (default: 0)"), N_("NUMBER")},
    {"closure", 0, 0, G_OPTION_ARG_STRING, &call.closure,
     N_("The law by which cracks close (default: barton-bandis)"), "barton-bandis|exponential"},
    G_OPTION_ENTRY_NULL,
};

static bool choose_process(const KfSample *sample, KfProcess *process, GError **error)
{
    if (!call.process) {
        if (call.sweeps || !kf_sections_get_process(sample->sections, process) ||
            *process == KF_PROCESS_TRACER)
            *process = KF_PROCESS_DISSOLVE;
        return true;
    }
    const char *const words[] = {kf_process_name(KF_PROCESS_DISSOLVE),
                                 kf_process_name(KF_PROCESS_CEMENT),
                                 kf_process_name(KF_PROCESS_STRESS), NULL};
    int index = 0;
    return kf_option_choice("--process", call.process, words, &index, error) &&
           kf_process_parse(words[index], process);
}

/* The option of this command that the process has no use for; or NULL. */
static const char *find_misplaced_option(KfProcess process)
{
    if (call.is_uniform && !kf_process_reacts(process))
        return "--uniform";
    if (call.closure && process != KF_PROCESS_STRESS)
        return "--closure";
    return call.sweeps && process != KF_PROCESS_DISSOLVE ? "--sweep" : NULL;
}

static bool gather_inputs(const KfOptions *options, const KfSample *sample, KfInputs *inputs,
                          GError **error)
{
    KfProcess process = KF_PROCESS_DISSOLVE;
    if (!choose_process(sample, &process, error) ||
        !kf_experiment_options_get_inputs(options, sample, process, inputs, error))
        return false;
    if (find_misplaced_option(process))
        return kf_wrong_call(error, _("%s does not apply to the process “%s”."),
                             find_misplaced_option(process), kf_process_name(process));
    int law = inputs->is_exponential;
    if (call.closure &&
        !kf_option_choice("--closure", call.closure,
                          (const char *[]){"barton-bandis", "exponential", NULL}, &law, error))
        return false;
    inputs->is_exponential = law;
    inputs->is_uniform |= call.is_uniform;
    return true;
}

/* The project keeps its other sections and curves, and gets the model that gave this permeability.
 */
static bool save_project(const KfSample *sample, KfExperiment *experiment, const KfInputs *inputs,
                         const KfProgress *progress, GError **error)
{
    const KfCurve *curve = kf_experiment_get_curve(experiment);
    g_autoptr(KfFabricState) last = kf_experiment_dup_state(experiment);
    g_auto(KfExperimentResults) results = {0};
    if (!kf_experiment_results_from_json(
            kf_json_get_object(sample->sections, KF_EXPERIMENT_RESULTS_SECTION), &results, error)) {
        kf_error_locate(error, sample->name, 0);
        return false;
    }
    kf_experiment_results_add(&results, curve);

    g_autoptr(JsonObject) sections =
        sample->sections ? json_object_ref(sample->sections) : json_object_new();
    JsonObject *earlier = kf_json_get_object(sections, KF_EXPERIMENT_INPUTS_SECTION);
    json_object_set_object_member(sections, KF_EXPERIMENT_INPUTS_SECTION,
                                  kf_inputs_section_dup_with(earlier, inputs));
    json_object_set_object_member(sections, KF_EXPERIMENT_RESULTS_SECTION,
                                  kf_experiment_results_to_json(&results));

    KfProject project = kf_sample_get_project(sample);
    project.fabric = last->fabric;
    project.settings.model = KF_MODEL_CONSISTENT;
    project.axis = curve->axis;
    project.sections = sections;
    g_autoptr(GFile) file = g_file_new_for_path(call.output);
    return kf_project_save(&project, file, progress->cancellable, error);
}

static bool run_sweep(const KfOptions *options, const KfSample *sample, const KfInputs *inputs,
                      const KfProgress *progress, GError **error)
{
    const KfExperimentOutputs *outputs = kf_experiment_options_get_outputs();
    if (call.output || call.is_uniform || outputs->frames || outputs->pictures || outputs->against)
        return kf_wrong_call(error, _("A sweep cannot be combined with --output, --uniform, "
                                      "--against, --save-frames or --save-pictures."));
    const KfExperimentSample specimen = kf_experiment_options_get_specimen(options, sample);
    g_autoptr(KfDamkohlerSweep) sweep = kf_damkohler_sweep_run(&specimen, inputs, call.damkohler,
                                                               call.n_damkohler, progress, error);
    if (!sweep) {
        kf_error_locate(error, sample->name, 0);
        return false;
    }
    g_autoptr(KfPlot) plot = kf_damkohler_sweep_plot_new(sweep);
    g_autoptr(GFile) table = outputs->table ? g_file_new_for_path(outputs->table) : NULL;
    if ((table && !kf_damkohler_sweep_save_table(sweep, table, error)) ||
        !kf_save_plot(outputs->plot, plot, error))
        return false;
    kf_damkohler_sweep_report(sample, sweep, options->json);
    return true;
}

static bool run(const KfOptions *options, const KfProgress *progress, GError **error)
{
    if (call.output && !kf_name_has_ending(call.output, ".kiteflow"))
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--output",
                             ".kiteflow");
    KfInputs inputs;
    g_autoptr(KfSample) sample = kf_sample_load(options->files[0], options, progress, error);
    if (!sample || !gather_inputs(options, sample, &inputs, error))
        return false;
    if (call.sweeps)
        return run_sweep(options, sample, &inputs, progress, error);
    g_autoptr(KfExperiment) experiment =
        kf_experiment_options_run(options, sample, &inputs, progress, error);
    if (!experiment || (call.output && !save_project(sample, experiment, &inputs, progress, error)))
        return false;
    kf_curve_report(sample, kf_experiment_get_curve(experiment), options->json);
    return true;
}

const KfCommand kf_evolve_command = {
    .name = "evolve",
    .summary = N_("Follow the permeability under dissolution, cement or stress"),
    .syntax = {.operands = KF_ONE_FILE,
               .groups = KF_EXPERIMENT_OPTION_GROUPS,
               .own_options = own_options,
               .more_options = kf_experiment_options},
    .run = run,
};
