#include "cli/experiment-options.h"

#include "base/i18n.h"
#include "canvas/experiment-plots.h"
#include "cli/console.h"
#include "cli/plot-options.h"
#include "io/export/experiment-export.h"
#include "io/export/export.h"
#include "io/file/text.h"
#include "io/json/experiments-json.h"
#include "render/experiment-view.h"
#include "render/snapshot.h"
#include "render/view-json.h"

static const char *const option_names[KF_N_INPUTS] = {
    [KF_INPUT_FLOW_RATE] = "--flow-rate",
    [KF_INPUT_PECLET] = "--peclet",
    [KF_INPUT_DIFFUSIVITY] = "--diffusivity",
    [KF_INPUT_PORE_VOLUMES] = "--pore-volumes",
    [KF_INPUT_PULSE] = "--pulse",
    [KF_INPUT_STEPS_PER_PORE_VOLUME] = "--steps-per-pore-volume",
    [KF_INPUT_MATRIX_POROSITY] = "--matrix-porosity",
    [KF_INPUT_MATRIX_DIFFUSIVITY] = "--matrix-diffusivity",
    [KF_INPUT_RATE_CONSTANT] = "--rate-constant",
    [KF_INPUT_DAMKOHLER] = "--damkohler",
    [KF_INPUT_CAPACITY] = "--capacity",
    [KF_INPUT_UNTIL] = "--until",
    [KF_INPUT_STEP_CHANGE] = "--step-change",
    [KF_INPUT_MAX_STEPS] = "--steps",
    [KF_INPUT_STRESS_X] = "--stress",
    [KF_INPUT_STRESS_Y] = "--stress",
    [KF_INPUT_STRESS_Z] = "--stress",
    [KF_INPUT_REFERENCE_STRESS] = "--reference-stress",
    [KF_INPUT_RESIDUAL] = "--residual",
    [KF_INPUT_LOAD_STEPS] = "--steps",
};

static const char *const abscissa_words[] = {
    [KF_READOUT_TIME] = "time",
    [KF_READOUT_PORE_VOLUMES] = "pore-volumes",
    [KF_READOUT_POROSITY] = "porosity",
    [KF_READOUT_STRESS] = "stress",
};

static KfExperimentOutputs outputs;
static double given[KF_N_INPUTS];
static bool is_given[KF_N_INPUTS];

static void give(KfInput input, double value)
{
    given[input] = value;
    is_given[input] = true;
}

/* One value holds along every axis. Two are for a flat sample. */
static bool set_stress(const char *option, const char *text, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    const guint count = g_strv_length(parts);
    if (count < 1 || count > KF_N_AXES)
        return kf_wrong_call(
            error,
            _("%s takes one stress, or one for each axis as in 30MPa,10MPa,10MPa, not “%s”."),
            option, text);
    for (guint axis = 0; axis < KF_N_AXES; axis++) {
        const guint part = count == 1 ? 0 : axis;
        double stress = part < count ? 0 : NAN;
        if (part < count &&
            !kf_option_quantity(option, parts[part], KF_QUANTITY_PRESSURE, &stress, error))
            return false;
        give(KF_INPUT_STRESS_X + axis, stress);
    }
    return true;
}

static bool parse_value(KfInput input, const char *option, const char *text, double *value,
                        GError **error)
{
    switch (input) {
    case KF_INPUT_FLOW_RATE:
        return kf_option_quantity(option, text, KF_QUANTITY_FLOW_RATE, value, error);
    case KF_INPUT_REFERENCE_STRESS:
        return kf_option_quantity(option, text, KF_QUANTITY_PRESSURE, value, error);
    case KF_INPUT_MATRIX_POROSITY:
    case KF_INPUT_RESIDUAL:
        return kf_option_fraction(option, text, nextafter(1, 2), value, error);
    default:
        return kf_number_parse_typed(text, value) ||
               kf_wrong_call(error, _("%s takes a number with no unit, not “%s”."), option, text);
    }
}

gboolean kf_experiment_option_set(const char *option, const char *text, G_GNUC_UNUSED void *options,
                                  GError **error)
{
    if (g_str_equal(option, option_names[KF_INPUT_STRESS_X]))
        return set_stress(option, text, error);
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        double value = 0;
        if (!g_str_equal(option, option_names[input]))
            continue;
        if (!parse_value(input, option, text, &value, error))
            return FALSE;
        give(input, value);
    }
    return TRUE;
}

const GOptionEntry kf_experiment_options[] = {
    {"flow-rate", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("In m³/s or as in 1mL/min (default: from the sample)"), N_("NUMBER")},
    {"peclet", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("The Péclet number, in place of the flow rate"), N_("NUMBER")},
    {"diffusivity", 0, 0, G_OPTION_ARG_CALLBACK, kf_experiment_option_set,
     N_("In the fluid, in m²/s; 0 for no diffusion (default: 1e-9)"), N_("NUMBER")},
    {"save-curve", 0, 0, G_OPTION_ARG_FILENAME, &outputs.table, N_("Write the curve as a table"),
     N_("FILE.csv")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &outputs.plot, N_("Plot the curve as SVG, PDF or PNG"),
     N_("FILE")},
    {"against", 0, 0, G_OPTION_ARG_STRING, &outputs.against, N_("The horizontal axis of the plot"),
     "pore-volumes|time|porosity|stress"},
    {"save-frames", 0, 0, G_OPTION_ARG_FILENAME, &outputs.frames,
     N_("Write the frames as a series for ParaView"), N_("FILE.pvd")},
    {"save-pictures", 0, 0, G_OPTION_ARG_FILENAME, &outputs.pictures,
     N_("Draw the frames as numbered pictures"), N_("FILE.png")},
    G_OPTION_ENTRY_NULL,
};

const KfExperimentOutputs *kf_experiment_options_get_outputs(void)
{
    return &outputs;
}

static bool choose_abscissa(KfProcess process, KfReadout *abscissa, GError **error)
{
    KfReadout choices[KF_MAX_ABSCISSAS];
    const char *words[KF_MAX_ABSCISSAS + 1] = {0};
    const int count = kf_process_list_abscissas(process, choices);
    for (int i = 0; i < count; i++)
        words[i] = abscissa_words[choices[i]];
    int index = 0;
    if (outputs.against && !kf_option_choice("--against", outputs.against, words, &index, error))
        return false;
    *abscissa = choices[index];
    return true;
}

static bool check_outputs(KfProcess process, GError **error)
{
    KfReadout abscissa = 0;
    if (outputs.frames && !g_str_has_suffix(outputs.frames, ".pvd"))
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--save-frames",
                             ".pvd");
    if (outputs.pictures && !kf_name_has_ending(outputs.pictures, ".png"))
        return kf_wrong_call(error, _("%s needs an output that ends in %s."), "--save-pictures",
                             ".png");
    return kf_check_plot_path(outputs.plot, error) && choose_abscissa(process, &abscissa, error);
}

static bool takes_option(KfProcess process, const char *option)
{
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++)
        if (kf_process_takes(process, input) && g_str_equal(option, option_names[input]))
            return true;
    return false;
}

/* These depend on each other, so a call that gives one replaces all of the project's. */
static void drop_rates_if_given(KfInputs *inputs)
{
    static const KfInput rates[] = {KF_INPUT_FLOW_RATE, KF_INPUT_PECLET, KF_INPUT_DIFFUSIVITY,
                                    KF_INPUT_RATE_CONSTANT, KF_INPUT_DAMKOHLER};
    bool has_any = false;
    for (size_t i = 0; i < G_N_ELEMENTS(rates); i++)
        has_any |= is_given[rates[i]];
    for (size_t i = 0; has_any && i < G_N_ELEMENTS(rates); i++)
        inputs->value[rates[i]] = NAN;
}

bool kf_experiment_options_get_inputs(const KfOptions *options, const KfSample *sample,
                                      KfProcess process, KfInputs *inputs, GError **error)
{
    if (options->has_model && options->settings.model != KF_MODEL_CONSISTENT)
        return kf_wrong_call(error,
                             _("Experiments always use the consistent model. Leave out --model."));
    if (is_given[KF_INPUT_STRESS_Z] && isnan(given[KF_INPUT_STRESS_Z]) &&
        sample->mesh->dimension == KF_POLYHEDRON)
        return kf_wrong_call(
            error, _("A sample in 3D takes one stress or three, as in 30MPa,10MPa,10MPa."));
    *inputs = kf_sections_get_inputs(sample->sections, process);
    drop_rates_if_given(inputs);
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        if (is_given[input] && !takes_option(process, option_names[input]))
            return kf_wrong_call(error, _("%s does not apply to the process “%s”."),
                                 option_names[input], kf_process_name(process));
        if (is_given[input] && kf_process_takes(process, input))
            inputs->value[input] = given[input];
    }
    g_autoptr(GError) cause = NULL;
    return (kf_inputs_check(inputs, &cause) || kf_wrong_call(error, "%s", cause->message)) &&
           check_outputs(process, error);
}

KfExperimentSample kf_experiment_options_get_specimen(const KfOptions *options,
                                                      const KfSample *sample)
{
    return (KfExperimentSample){sample->subdivision, sample->fabric, &sample->settings,
                                options->has_axis ? options->axis : sample->axis,
                                kf_sections_are_of_twin(sample->sections)};
}

static bool save_pictures(const KfSample *sample, const KfFilm *film, KfProcess process,
                          const KfProgress *progress, GError **error)
{
    KfSnapshot snapshot = kf_snapshot_default();
    snapshot.view = kf_view_from_json(sample->view, sample->mesh);
    snapshot.motion = KF_MOTION_FLOW;
    snapshot.states = film->states;
    KfSubject subject = {0};
    kf_subject_show_state(&subject, kf_film_state(film, 0));
    kf_view_suit_experiment(&snapshot.view, process, subject.state);
    g_autoptr(GFile) file = g_file_new_for_path(outputs.pictures);
    if (!kf_snapshot_save(&snapshot, &subject, file, progress, error))
        return false;
    g_autofree char *warning = kf_snapshot_dup_leftover_warning(&snapshot, &subject, file);
    if (warning)
        kf_console_warn("%s", warning);
    return true;
}

static bool save_outputs(const KfSample *sample, const KfCurve *curve, const KfFilm *film,
                         const KfProgress *progress, GError **error)
{
    KfReadout abscissa = 0;
    choose_abscissa(curve->inputs.process, &abscissa, NULL);
    g_autoptr(KfPlot) plot = kf_curves_plot_new(&curve, 1, abscissa);
    g_autoptr(GFile) table = outputs.table ? g_file_new_for_path(outputs.table) : NULL;
    g_autoptr(GFile) frames = outputs.frames ? g_file_new_for_path(outputs.frames) : NULL;
    if ((table && !kf_curves_save_table(&curve, 1, table, error)) ||
        !kf_save_plot(outputs.plot, plot, error))
        return false;
    if (!film)
        return true;
    return (!frames || kf_film_save_for_paraview(film, curve, frames, progress, error)) &&
           (!outputs.pictures ||
            save_pictures(sample, film, curve->inputs.process, progress, error));
}

KfExperiment *kf_experiment_options_run(const KfOptions *options, const KfSample *sample,
                                        const KfInputs *inputs, const KfProgress *progress,
                                        GError **error)
{
    const KfExperimentSample specimen = kf_experiment_options_get_specimen(options, sample);
    g_autoptr(KfFilm) film = outputs.frames || outputs.pictures
                                 ? kf_film_new(sample->subdivision, inputs->process)
                                 : NULL;
    g_autoptr(KfExperiment) experiment = kf_experiment_new(&specimen, inputs, error);
    if (!experiment || !kf_experiment_run(experiment, film, G_MAXINT64, progress, error)) {
        kf_error_locate(error, sample->name, 0);
        return NULL;
    }
    return save_outputs(sample, kf_experiment_get_curve(experiment), film, progress, error)
               ? g_steal_pointer(&experiment)
               : NULL;
}
