#include "cli/experiment-report.h"

#include "base/i18n.h"
#include "base/units.h"
#include "cli/console.h"
#include "cli/describe.h"
#include "io/json/experiments-json.h"

enum {
    N_ROWS = 10 /* of a curve, after its start */
};

/* On standard error, and in the report if there is one. */
static void warn(const char *text, JsonArray *warnings)
{
    kf_console_warn("%s", text);
    if (warnings)
        json_array_add_string_element(warnings, text);
}

/* Returns the report, or NULL for text. */
static JsonObject *begin_report(const KfSample *sample, KfAxis axis, unsigned notes, bool as_json)
{
    JsonObject *report = as_json ? json_object_new() : NULL;
    if (report) {
        kf_describe_as_json(sample, report);
        kf_json_add_array(report, "warnings");
    } else {
        kf_describe_as_text(sample);
        kf_console_row(_("Model"), "%s", kf_model_name(KF_MODEL_CONSISTENT));
        kf_console_row(_("Flow axis"), "%s", kf_axis_name(axis));
    }
    for (KfCurveNote note = 0; (int)note < KF_N_CURVE_NOTES; note++)
        if (notes >> note & 1)
            warn(kf_curve_note_text(note), kf_json_get_array(report, "warnings"));
    return report;
}

static void add_column(const KfCurve *curve, KfReadout readout, JsonObject *report)
{
    JsonArray *column = kf_json_add_array(report, kf_readout_name(readout));
    for (guint step = 0; step < curve->points->len; step++)
        json_array_add_double_element(column, kf_curve_point(curve, step)->of[readout]);
}

static void add_results(const KfCurve *curve, JsonObject *report)
{
    kf_curve_to_json(curve, report);
    if (curve->inputs.process == KF_PROCESS_TRACER) {
        json_object_remove_member(report, "states");
        json_object_set_double_member(report, "permeability_m2",
                                      kf_curve_last(curve)->permeability);
        json_object_set_double_member(report, "mean_residence_time_s",
                                      kf_curve_mean_residence_time(curve));
        add_column(curve, KF_READOUT_TIME, report);
        add_column(curve, KF_READOUT_PORE_VOLUMES, report);
        add_column(curve, KF_READOUT_OUTLET, report);
        return;
    }
    /* Stress takes no time, but every state has one. */
    JsonArray *states = kf_json_get_array(report, "states");
    for (guint step = 0; curve->inputs.process == KF_PROCESS_STRESS && step < curve->points->len;
         step++)
        json_object_set_double_member(json_array_get_object_element(states, step),
                                      kf_readout_name(KF_READOUT_TIME), 0);
    json_object_set_double_member(report, "pore_volumes_to_breakthrough",
                                  kf_curve_breakthrough(curve));
    json_object_set_double_member(report, "power_law_exponent",
                                  kf_curve_fit_power_law(curve).exponent);
}

static void print_inputs(const KfInputs *inputs)
{
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        const KfInputInfo *info = kf_input_info(input);
        const bool is_shown = inputs->value[input] != info->fallback ||
                              input == KF_INPUT_DIFFUSIVITY || input == KF_INPUT_CAPACITY ||
                              inputs->process == KF_PROCESS_STRESS;
        if (!isfinite(inputs->value[input]) || !is_shown)
            continue;
        const KfText value = kf_number_brief(inputs->value[input], 4);
        if (input == KF_INPUT_PULSE)
            kf_console_row(_(info->title), _("%s pore volumes"), value.text);
        else
            kf_console_row(_(info->title), "%s%s%s", value.text, *info->unit ? " " : "",
                           info->unit);
    }
}

static void print_step(const KfCurve *curve, guint step)
{
    const KfCurvePoint *point = kf_curve_point(curve, step);
    g_autofree char *position = kf_curve_dup_position(curve, step);
    if (curve->inputs.process == KF_PROCESS_TRACER)
        kf_console_row(position, _("%s at the outlet, after %s s"),
                       kf_number_readable(point->outlet, 4).text,
                       kf_number_brief(point->time, 4).text);
    else
        kf_console_row(position, _("%s m² (%s), porosity %s"),
                       kf_number_readable(point->permeability, 4).text,
                       kf_darcy_readable(point->permeability).text,
                       kf_number_readable(point->porosity, 4).text);
}

static void print_fact(const char *label, const char *value, G_GNUC_UNUSED void *data)
{
    kf_console_row(label, "%s", value);
}

static void print_results(const KfCurve *curve)
{
    print_inputs(&curve->inputs);
    g_print("\n");
    const guint n_steps = curve->points->len - 1;
    const guint n_rows = MIN(n_steps, N_ROWS);
    print_step(curve, 0);
    for (guint row = 1; row <= n_rows; row++)
        print_step(curve, row * n_steps / n_rows);
    g_print("\n");
    kf_console_row(_("Steps"), "%u", n_steps);
    kf_curve_list_facts(curve, print_fact, NULL);
}

void kf_curve_report(const KfSample *sample, const KfCurve *curve, bool as_json)
{
    g_autoptr(JsonObject) report = begin_report(sample, curve->axis, curve->notes, as_json);
    g_autofree char *ending = kf_curve_dup_ending(curve);
    if (kf_ending_is_early(curve->ending))
        warn(ending, kf_json_get_array(report, "warnings"));
    if (report) {
        add_results(curve, report);
        kf_console_write_json(report);
        return;
    }
    print_results(curve);
    if (!kf_ending_is_early(curve->ending))
        g_print("%s\n", ending);
}

void kf_damkohler_sweep_report(const KfSample *sample, const KfDamkohlerSweep *sweep, bool as_json)
{
    g_autoptr(JsonObject) report = begin_report(sample, sweep->axis, sweep->notes, as_json);
    const KfSweepPoint *best = kf_damkohler_sweep_find_optimum(sweep);
    if (report) {
        kf_damkohler_sweep_to_json(sweep, report);
        json_object_set_double_member(report, "optimum_damkohler", best ? best->damkohler : NAN);
        kf_console_write_json(report);
        return;
    }
    g_print("\n");
    for (guint i = 0; i < sweep->points->len; i++) {
        const KfSweepPoint *point = &g_array_index(sweep->points, KfSweepPoint, i);
        g_autofree char *label =
            g_strconcat("Da = ", kf_number_brief(point->damkohler, 4).text, NULL);
        if (isfinite(point->pore_volumes))
            kf_console_row(label, _("%s pore volumes"),
                           kf_number_readable(point->pore_volumes, 4).text);
        else
            kf_console_row(label, _("no breakthrough in %d steps"), point->n_steps);
    }
    g_autofree char *summary = kf_damkohler_sweep_dup_summary(sweep);
    g_print("\n%s\n", summary);
}
