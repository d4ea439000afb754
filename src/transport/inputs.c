#include "transport/inputs.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"

enum {
    TRACER = 1 << KF_PROCESS_TRACER,
    REACTIONS = 1 << KF_PROCESS_DISSOLVE | 1 << KF_PROCESS_CEMENT,
    SOLUTES = TRACER | REACTIONS,
    STRESS = 1 << KF_PROCESS_STRESS,
};

enum {
    REAL = false,
    WHOLE = true,
};

static const struct {
    const char *name, *title;
} processes[KF_N_PROCESSES] = {
    [KF_PROCESS_TRACER] = {"tracer", N_("Tracer")},
    [KF_PROCESS_DISSOLVE] = {"dissolve", N_("Dissolution")},
    [KF_PROCESS_CEMENT] = {"cement", N_("Cement")},
    [KF_PROCESS_STRESS] = {"stress", N_("Stress")},
};

static const KfInputInfo inputs_info[KF_N_INPUTS] = {
    [KF_INPUT_FLOW_RATE] = {"flow_rate_m3_s", N_("Flow rate"), "m³/s", SOLUTES, REAL, NAN, 1e-40,
                            1e10},
    [KF_INPUT_PECLET] = {"peclet", N_("Péclet number"), "", SOLUTES, REAL, NAN, 1e-6, 1e15},
    [KF_INPUT_DIFFUSIVITY] = {"diffusivity_m2_s", N_("Diffusivity"), "m²/s", SOLUTES, REAL, 1e-9, 0,
                              1},
    [KF_INPUT_PORE_VOLUMES] = {"pore_volumes", N_("Pore volumes"), "", TRACER, REAL, 3, 0.01, 100},
    [KF_INPUT_PULSE] = {"pulse_pore_volumes", N_("Length of the pulse"), "", TRACER, REAL, 0, 0,
                        100},
    [KF_INPUT_STEPS_PER_PORE_VOLUME] = {"steps_per_pore_volume", N_("Steps per pore volume"), "",
                                        TRACER, WHOLE, 100, 1, 1e4},
    [KF_INPUT_MATRIX_POROSITY] = {"matrix_porosity", N_("Matrix porosity"), "", TRACER, REAL, 0, 0,
                                  1},
    [KF_INPUT_MATRIX_DIFFUSIVITY] = {"matrix_diffusivity_m2_s", N_("Matrix diffusivity"), "m²/s",
                                     TRACER, REAL, 0, 0, 1},
    [KF_INPUT_RATE_CONSTANT] = {"rate_constant_m_s", N_("Rate constant"), "m/s", REACTIONS, REAL,
                                NAN, 1e-30, 1e3},
    [KF_INPUT_DAMKOHLER] = {"damkohler", N_("Damköhler number"), "", REACTIONS, REAL, NAN, 1e-6,
                            1e9},
    [KF_INPUT_CAPACITY] = {"capacity", N_("Capacity"), "", REACTIONS, REAL, 0.01, 1e-12, 1},
    [KF_INPUT_UNTIL] = {"until_factor", N_("Final change of permeability"), "", REACTIONS, REAL,
                        100, 1.01, 1e12},
    [KF_INPUT_STEP_CHANGE] = {"step_change", N_("Largest change in a step"), "", REACTIONS, REAL,
                              0.1, 0.001, 0.5},
    [KF_INPUT_MAX_STEPS] = {"max_steps", N_("Most steps"), "", REACTIONS, WHOLE, 10000, 0, 1e6},
    [KF_INPUT_STRESS_X] = {"stress_x_pa", N_("Stress along x"), "Pa", STRESS, REAL, 50e6, -1e12,
                           1e12},
    [KF_INPUT_STRESS_Y] = {"stress_y_pa", N_("Stress along y"), "Pa", STRESS, REAL, 50e6, -1e12,
                           1e12},
    [KF_INPUT_STRESS_Z] = {"stress_z_pa", N_("Stress along z"), "Pa", STRESS, REAL, 50e6, -1e12,
                           1e12},
    [KF_INPUT_REFERENCE_STRESS] = {"reference_stress_pa", N_("Reference stress"), "Pa", STRESS,
                                   REAL, 20e6, 1e-3, 1e12},
    [KF_INPUT_RESIDUAL] = {"residual_aperture", N_("Residual aperture"), "", STRESS, REAL, 0, 0, 1},
    [KF_INPUT_LOAD_STEPS] = {"steps", N_("Steps"), "", STRESS, WHOLE, 20, 1, 1e4},
};

const char *kf_process_name(KfProcess process)
{
    return processes[process].name;
}

bool kf_process_parse(const char *name, KfProcess *process)
{
    for (int i = 0; i < KF_N_PROCESSES; i++) {
        if (g_strcmp0(name, processes[i].name) == 0) {
            *process = (KfProcess)i;
            return true;
        }
    }
    return false;
}

const char *kf_process_title(KfProcess process)
{
    return _(processes[process].title);
}

const KfInputInfo *kf_input_info(KfInput input)
{
    return &inputs_info[input];
}

KfInputs kf_inputs_new(KfProcess process)
{
    KfInputs inputs = {.process = process};
    for (int i = 0; i < KF_N_INPUTS; i++)
        inputs.value[i] = NAN;
    return inputs;
}

bool kf_inputs_equal(const KfInputs *a, const KfInputs *b)
{
    for (int i = 0; i < KF_N_INPUTS; i++)
        if (a->value[i] != b->value[i] && !(isnan(a->value[i]) && isnan(b->value[i])))
            return false;
    return a->process == b->process && a->is_uniform == b->is_uniform &&
           a->is_exponential == b->is_exponential;
}

static bool check_range(const KfInputInfo *info, double value, GError **error)
{
    if (value >= info->least && value <= info->most && (!info->is_whole || value == floor(value)))
        return true;
    g_autofree char *most =
        g_strconcat(kf_number_brief(info->most, 3).text, *info->unit ? " " : "", info->unit, NULL);
    return kf_fail(error, KF_ERROR_VALUE,
                   info->is_whole ? _("“%s” must be a whole number from %s to %s, not %s.")
                                  : _("“%s” must be from %s to %s, not %s."),
                   _(info->title), kf_number_brief(info->least, 3).text, most,
                   kf_number_brief(value, 6).text);
}

bool kf_inputs_check(const KfInputs *inputs, GError **error)
{
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++)
        if (kf_inputs_have(inputs, input) &&
            !check_range(kf_input_info(input), inputs->value[input], error))
            return false;

    const bool has_rate = kf_inputs_have(inputs, KF_INPUT_FLOW_RATE);
    const bool has_peclet = kf_inputs_have(inputs, KF_INPUT_PECLET);
    if (has_peclet && inputs->value[KF_INPUT_DIFFUSIVITY] == 0)
        return kf_fail(
            error, KF_ERROR_VALUE,
            _("Without diffusion the Péclet number is infinite. Give a flow rate instead."));
    if (has_rate && has_peclet && kf_inputs_have(inputs, KF_INPUT_DIFFUSIVITY))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The flow rate and the diffusivity determine the Péclet number. Give only "
                         "two of the three."));
    if ((has_rate || has_peclet) && kf_inputs_have(inputs, KF_INPUT_RATE_CONSTANT) &&
        kf_inputs_have(inputs, KF_INPUT_DAMKOHLER))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The flow rate and the rate constant determine the Damköhler number. Give "
                         "only two of the three."));
    return true;
}
