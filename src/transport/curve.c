#include "transport/curve.h"

#include "base/i18n.h"
#include "base/quantity.h"

#define SAME_START 1e-6 /* relative, in the permeability and the porosity */

static const struct {
    const char *name, *title;
} readouts[KF_N_READOUTS] = {
    [KF_READOUT_TIME] = {"time_s", N_("Time")},
    [KF_READOUT_PORE_VOLUMES] = {"pore_volumes", N_("Pore volumes")},
    [KF_READOUT_POROSITY] = {"porosity", N_("Porosity")},
    [KF_READOUT_STRESS] = {"stress_pa", N_("Stress")},
    [KF_READOUT_PERMEABILITY] = {"permeability_m2", N_("Permeability")},
    [KF_READOUT_OUTLET] = {"outlet", N_("Outlet C / C₀")},
};

static const char *const ending_names[KF_N_ENDINGS] = {
    [KF_ENDING_NONE] = "stopped",          [KF_ENDING_COMPLETE] = "complete",
    [KF_ENDING_TARGET] = "target-reached", [KF_ENDING_NOT_PERCOLATING] = "not-percolating",
    [KF_ENDING_CLOGGED] = "clogged",       [KF_ENDING_NO_REACTION] = "no-reaction",
};

static const struct {
    const char *name, *summary, *text;
} notes[KF_N_CURVE_NOTES] = {
    [KF_NOTE_DISPERSION] =
        {"cell-dispersion", N_("The cell size sets the dispersion"),
         N_("Each void mixes its fluid completely, so the cell size sets the tracer’s dispersion. "
            "Compare curves only between samples with cells of similar size.")},
    [KF_NOTE_TWIN] = {"twin", N_("A twin understates the change"),
                      N_("A twin understates large changes of its pore space. Expect the "
                         "real permeability to change by more than this curve shows.")},
    [KF_NOTE_OVERFULL_GRAINS] =
        {"overfull-grains", N_("Overfull grains became pores"),
         N_("The cracks around some grains hold more fluid than those grains have volume, so "
            "the first step turns them into pores. Do not read a jump at that step as "
            "dissolution.")},
    [KF_NOTE_PERMEABILITY_FELL] =
        {"permeability-fell", N_("New pores lowered the permeability"),
         N_("The permeability fell when a new pore replaced the wide cracks around it. That comes "
            "from the model and not from the rock, so read the trend and not single steps.")},
    [KF_NOTE_LARGE_CAPACITY] = {"large-capacity", N_("The capacity is too large"),
                                N_("The method assumes that the walls move far more slowly than "
                                   "the fluid. Use a capacity of 0.1 or less.")},
    [KF_NOTE_WIDE_CRACKS] =
        {"wide-cracks", N_("Cracks are wider than long"),
         N_("Cracks that are wider than they are long hold much of the porosity at the start, so "
            "the permeability is likely to be too low. Use fitted placement or narrower cracks.")},
    [KF_NOTE_MATRIX_FLOW] = {"matrix-flow", N_("The flow passes through the grains"),
                             N_("No connected voids join the inlet to the outlet, so the flow "
                                "passes through the grains. Check the matrix permeability.")},
    [KF_NOTE_INERTIA] = {"inertia", N_("Too fast for Darcy’s law"),
                         N_("The flow is too fast for Darcy’s law, so the real pressure "
                            "drop would be larger. Use a lower flow rate.")},
    [KF_NOTE_NO_CRACKS] = {"no-cracks", N_("No cracks to close"),
                           N_("Only cracks close under stress, and this fabric has "
                              "none. Add cracks to see a change.")},
    [KF_NOTE_IMBALANCE] =
        {"mass-imbalance", N_("The mass balance is off by over 1%"),
         N_("The mass balance has been off by more than 1%, so the curve is no more accurate than "
            "that. Check the length unit, or raise the matrix permeability.")},
    [KF_NOTE_OUTDATED] = {"out-of-date", N_("Out of date"),
                          N_("The sample or the inputs have changed since this sweep. Press Sweep "
                             "to run it again.")},
};

const char *kf_readout_name(KfReadout readout)
{
    return readouts[readout].name;
}

const char *kf_readout_title(KfReadout readout)
{
    return _(readouts[readout].title);
}

KfCurve *kf_curve_new(const KfInputs *inputs, KfAxis axis)
{
    KfCurve *curve = g_new(KfCurve, 1);
    *curve = (KfCurve){
        .inputs = *inputs, .axis = axis, .points = g_array_new(FALSE, FALSE, sizeof(KfCurvePoint))};
    return curve;
}

KfCurve *kf_curve_copy(const KfCurve *curve)
{
    KfCurve *copy = g_memdup2(curve, sizeof *curve);
    copy->points = g_array_copy(curve->points);
    return copy;
}

void kf_curve_free(KfCurve *curve)
{
    if (!curve)
        return;
    g_array_unref(curve->points);
    g_free(curve);
}

static bool is_near(double a, double b)
{
    return fabs(a - b) <= SAME_START * fabs(b);
}

bool kf_curves_start_alike(const KfCurve *a, const KfCurve *b)
{
    const KfCurvePoint *of_a = kf_curve_point(a, 0);
    const KfCurvePoint *of_b = kf_curve_point(b, 0);
    return is_near(of_a->porosity, of_b->porosity) &&
           (a->axis != b->axis || is_near(of_a->permeability, of_b->permeability));
}

bool kf_curves_are_same_run(const KfCurve *a, const KfCurve *b)
{
    /* A file cannot keep an infinite Péclet number, and the other inputs determine it. */
    KfInputs inputs = a->inputs;
    inputs.value[KF_INPUT_PECLET] = b->inputs.value[KF_INPUT_PECLET];
    return a->axis == b->axis && kf_inputs_equal(&inputs, &b->inputs) &&
           kf_curves_start_alike(a, b);
}

double kf_curve_mean_residence_time(const KfCurve *curve)
{
    return curve->pore_volume / curve->inputs.value[KF_INPUT_FLOW_RATE];
}

double kf_curve_breakthrough(const KfCurve *curve)
{
    if (curve->ending != KF_ENDING_TARGET || curve->points->len < 2)
        return NAN;
    const KfCurvePoint *after = kf_curve_last(curve);
    const KfCurvePoint *before = after - 1;
    const double start = kf_curve_point(curve, 0)->permeability;
    const double factor = curve->inputs.value[KF_INPUT_UNTIL];
    const double target = after->permeability > start ? start * factor : start / factor;
    const double share =
        log(target / before->permeability) / log(after->permeability / before->permeability);
    return before->pore_volumes + share * (after->pore_volumes - before->pore_volumes);
}

KfPowerLaw kf_curve_fit_power_law(const KfCurve *curve)
{
    /* Welford's running means and sums of products. */
    double count = 0;
    double mean_x = 0;
    double mean_y = 0;
    double xx = 0;
    double xy = 0;
    for (guint step = 0; step < curve->points->len; step++) {
        const double x = log(kf_curve_point(curve, step)->porosity);
        const double y = log(kf_curve_point(curve, step)->permeability);
        /* Once the voids have clogged, the permeability is that of the grains. */
        const bool is_clogged =
            curve->ending == KF_ENDING_CLOGGED && step + 1 == curve->points->len;
        if (!isfinite(x + y) || is_clogged)
            continue;
        const double from_mean = x - mean_x;
        count++;
        mean_x += from_mean / count;
        mean_y += (y - mean_y) / count;
        xx += from_mean * (x - mean_x);
        xy += from_mean * (y - mean_y);
    }
    return (KfPowerLaw){exp(mean_x), exp(mean_y), xx > 0 ? xy / xx : NAN};
}

static KfText stress_text(double stress)
{
    return kf_quantity_readable(KF_QUANTITY_PRESSURE, stress, 3);
}

static char *dup_stress_label(const KfInputs *inputs)
{
    const double *stress = &inputs->value[KF_INPUT_STRESS_X];
    GString *label = g_string_new(stress_text(stress[0]).text);
    if (stress[1] != stress[0] || stress[2] != stress[0])
        g_string_append_printf(label, " / %s / %s", stress_text(stress[1]).text,
                               stress_text(stress[2]).text);
    g_string_append_printf(label, ", P₀ = %s",
                           stress_text(inputs->value[KF_INPUT_REFERENCE_STRESS]).text);
    return g_string_free(label, FALSE);
}

char *kf_curve_dup_label(const KfCurve *curve)
{
    const KfInputs *inputs = &curve->inputs;
    if (inputs->process == KF_PROCESS_STRESS)
        return dup_stress_label(inputs);
    if (inputs->is_uniform)
        return g_strdup(_("Uniform limit"));
    const double peclet = inputs->value[KF_INPUT_PECLET];
    g_autofree char *flow =
        g_strconcat("Pe = ", isfinite(peclet) ? kf_number_brief(peclet, 2).text : "∞", NULL);
    if (inputs->process == KF_PROCESS_TRACER)
        return g_strdup_printf(inputs->value[KF_INPUT_PULSE] > 0 ? _("Pulse, %s") : _("Step, %s"),
                               flow);
    return g_strdup_printf("Da = %s, %s",
                           kf_number_brief(inputs->value[KF_INPUT_DAMKOHLER], 2).text, flow);
}

char *kf_curve_dup_position(const KfCurve *curve, guint step)
{
    const KfCurvePoint *point = kf_curve_point(curve, step);
    if (curve->inputs.process == KF_PROCESS_STRESS)
        return g_strdup(stress_text(point->stress).text);
    return g_strdup_printf(_("%s pore volumes"), kf_number_brief(point->pore_volumes, 3).text);
}

static void list_quantity(const char *label, double value, const char *unit, KfCurveFactSink sink,
                          void *data)
{
    g_autofree char *text = g_strconcat(kf_number_readable(value, 3).text, " ", unit, NULL);
    if (value > 0)
        sink(label, text, data);
}

void kf_curve_list_facts(const KfCurve *curve, KfCurveFactSink sink, void *data)
{
    const double exponent = kf_curve_fit_power_law(curve).exponent;
    if (curve->inputs.process == KF_PROCESS_TRACER)
        list_quantity(_("Mean residence time"), kf_curve_mean_residence_time(curve), "s", sink,
                      data);
    else if (isfinite(exponent))
        sink(_("Power-law exponent"), kf_number_readable(exponent, 3).text, data);
    if (isfinite(curve->imbalance))
        sink(_("Mass balance error"), kf_number_brief(curve->imbalance, 1).text, data);
    list_quantity(_("Cement that did not fit"), curve->shortfall, "m³", sink, data);
    list_quantity(_("Dissolved beyond the grains"), curve->lost, "m³", sink, data);
}

static char *dup_stress_ending(const KfCurve *curve, const char *position)
{
    const double left = kf_curve_last(curve)->permeability / kf_curve_point(curve, 0)->permeability;
    if (!isfinite(left))
        return g_strdup_printf(_("The run ended at %s."), position);
    return g_strdup_printf(_("The run ended at %s, with %s%% of the starting permeability."),
                           position, kf_number_brief(100 * left, 3).text);
}

char *kf_curve_dup_ending(const KfCurve *curve)
{
    const double *value = curve->inputs.value;
    g_autofree char *position = kf_curve_dup_position(curve, curve->points->len - 1);
    switch (curve->ending) {
    case KF_ENDING_NONE:
        return g_strdup_printf(_("The run was stopped at %s."), position);
    case KF_ENDING_COMPLETE:
        if (curve->inputs.process == KF_PROCESS_STRESS)
            return dup_stress_ending(curve, position);
        return g_strdup_printf(kf_process_reacts(curve->inputs.process)
                                   ? _("The run reached its limit of steps at %s.")
                                   : _("The run ended at %s."),
                               position);
    case KF_ENDING_TARGET:
        return g_strdup_printf(
            kf_curve_last(curve)->permeability > kf_curve_point(curve, 0)->permeability
                ? _("The permeability rose by a factor of %s in %s pore volumes.")
                : _("The permeability fell by a factor of %s in %s pore volumes."),
            kf_number_brief(value[KF_INPUT_UNTIL], 3).text,
            kf_number_brief(kf_curve_breakthrough(curve), 3).text);
    case KF_ENDING_NOT_PERCOLATING:
        return g_strdup_printf(
            _("The voids do not join the inlet to the outlet along %s, so the fluid has no path. "
              "Add cracks that connect them, or choose another axis."),
            kf_axis_name(curve->axis));
    case KF_ENDING_CLOGGED:
        return g_strdup_printf(
            _("The sample clogged at %s: its voids no longer join the inlet to the outlet."),
            position);
    default:
        return g_strdup_printf(
            _("The run ended at %s, because the fluid meets no more walls that can react."),
            position);
    }
}

const char *kf_ending_name(KfEnding ending)
{
    return ending_names[ending];
}

const char *kf_curve_note_name(KfCurveNote note)
{
    return notes[note].name;
}

const char *kf_curve_note_text(KfCurveNote note)
{
    return _(notes[note].text);
}

static char *dup_list(unsigned set, const char *(*word_of)(KfCurveNote), const char *between)
{
    GString *list = g_string_new(NULL);
    for (KfCurveNote note = 0; (int)note < KF_N_CURVE_NOTES; note++)
        if (set >> note & 1)
            g_string_append_printf(list, "%s%s", list->len ? between : "", word_of(note));
    return g_string_free(list, FALSE);
}

char *kf_curve_notes_dup_names(unsigned set)
{
    return dup_list(set, kf_curve_note_name, " ");
}

char *kf_curve_notes_dup_text(unsigned set)
{
    return dup_list(set, kf_curve_note_text, "\n\n");
}

static const char *summary_of(KfCurveNote note)
{
    return _(notes[note].summary);
}

char *kf_curve_notes_dup_summary(unsigned set)
{
    return dup_list(set, summary_of, " · ");
}
