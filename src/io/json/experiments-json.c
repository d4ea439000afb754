#include "io/json/experiments-json.h"

#include "base/error.h"
#include "base/i18n.h"

static void set_number(JsonObject *object, const char *name, double value)
{
    if (isfinite(value))
        json_object_set_double_member(object, name, value);
    else
        json_object_set_null_member(object, name);
}

JsonObject *kf_inputs_to_json(const KfInputs *inputs)
{
    JsonObject *object = json_object_new();
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++)
        if (kf_inputs_have(inputs, input))
            set_number(object, kf_input_info(input)->name, inputs->value[input]);
    if (kf_process_reacts(inputs->process))
        json_object_set_boolean_member(object, "uniform", inputs->is_uniform);
    if (inputs->process == KF_PROCESS_STRESS)
        json_object_set_boolean_member(object, "exponential", inputs->is_exponential);
    return object;
}

KfInputs kf_inputs_from_json(JsonObject *object, KfProcess process)
{
    KfInputs inputs = kf_inputs_new(process);
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++)
        if (kf_process_takes(process, input))
            inputs.value[input] = kf_json_get_number(object, kf_input_info(input)->name, NAN);
    inputs.is_uniform = kf_process_reacts(process) && kf_json_get_boolean(object, "uniform", false);
    inputs.is_exponential =
        process == KF_PROCESS_STRESS && kf_json_get_boolean(object, "exponential", false);
    return inputs;
}

JsonObject *kf_inputs_section_dup_with(JsonObject *section, const KfInputs *inputs)
{
    JsonObject *copy = json_object_new();
    json_object_set_string_member(copy, "chosen", kf_process_name(inputs->process));
    for (KfProcess process = 0; (int)process < KF_N_PROCESSES; process++) {
        JsonObject *other = kf_json_get_object(section, kf_process_name(process));
        if (process == inputs->process || other)
            json_object_set_object_member(copy, kf_process_name(process),
                                          process == inputs->process ? kf_inputs_to_json(inputs)
                                                                     : json_object_ref(other));
    }
    return copy;
}

KfInputs kf_sections_get_inputs(JsonObject *sections, KfProcess process)
{
    JsonObject *section = kf_json_get_object(sections, KF_EXPERIMENT_INPUTS_SECTION);
    return kf_inputs_from_json(kf_json_get_object(section, kf_process_name(process)), process);
}

bool kf_sections_get_process(JsonObject *sections, KfProcess *process)
{
    JsonObject *section = kf_json_get_object(sections, KF_EXPERIMENT_INPUTS_SECTION);
    return kf_process_parse(kf_json_get_string(section, "chosen", NULL), process);
}

bool kf_sections_are_of_twin(JsonObject *sections)
{
    return kf_json_get_object(sections, "twin") != NULL;
}

static void add_conditions(KfAxis axis, unsigned notes, JsonObject *object)
{
    json_object_set_string_member(object, "axis", kf_axis_name(axis));
    json_object_set_string_member(object, "model", kf_model_name(KF_MODEL_CONSISTENT));
    JsonArray *names = kf_json_add_array(object, "cautions");
    for (KfCurveNote note = 0; (int)note < KF_N_CURVE_NOTES; note++)
        if (notes >> note & 1)
            json_array_add_string_element(names, kf_curve_note_name(note));
}

static KfAxis read_axis(JsonObject *object)
{
    KfAxis axis = KF_AXIS_Z;
    while (axis > KF_AXIS_X &&
           !g_str_equal(kf_json_get_string(object, "axis", ""), kf_axis_name(axis)))
        axis--;
    return axis;
}

static unsigned read_notes(JsonObject *object)
{
    JsonArray *names = kf_json_get_array(object, "cautions");
    unsigned notes = 0;
    for (guint i = 0; names && i < json_array_get_length(names); i++) {
        JsonNode *name = json_array_get_element(names, i);
        for (KfCurveNote note = 0;
             json_node_get_value_type(name) == G_TYPE_STRING && (int)note < KF_N_CURVE_NOTES;
             note++)
            notes |= (unsigned)g_str_equal(json_node_get_string(name), kf_curve_note_name(note))
                     << note;
    }
    return notes;
}

static KfEnding read_ending(JsonObject *object)
{
    KfEnding ending = KF_N_ENDINGS - 1;
    while (ending > KF_ENDING_NONE &&
           !g_str_equal(kf_json_get_string(object, "ending", ""), kf_ending_name(ending)))
        ending--;
    return ending;
}

void kf_curve_to_json(const KfCurve *curve, JsonObject *object)
{
    json_object_set_string_member(object, "process", kf_process_name(curve->inputs.process));
    add_conditions(curve->axis, curve->notes, object);
    json_object_set_object_member(object, "inputs", kf_inputs_to_json(&curve->inputs));
    json_object_set_string_member(object, "ending", kf_ending_name(curve->ending));
    set_number(object, "pore_volume_m3", curve->pore_volume);
    set_number(object, "mass_imbalance", curve->imbalance);
    if (kf_process_reacts(curve->inputs.process)) {
        set_number(object, "shortfall_m3", curve->shortfall);
        set_number(object, "lost_m3", curve->lost);
    }
    JsonArray *states = kf_json_add_array(object, "states");
    for (guint step = 0; step < curve->points->len; step++) {
        JsonObject *state = kf_json_append_object(states);
        for (KfReadout readout = 0; (int)readout < KF_N_READOUTS; readout++)
            if (isfinite(kf_curve_point(curve, step)->of[readout]))
                json_object_set_double_member(state, kf_readout_name(readout),
                                              kf_curve_point(curve, step)->of[readout]);
    }
}

static JsonObject *object_at(JsonArray *array, guint index)
{
    JsonNode *node = json_array_get_element(array, index);
    return JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

/* NULL where it is damaged. */
static KfCurve *read_curve(JsonObject *object)
{
    KfProcess process = KF_PROCESS_TRACER;
    JsonArray *states = kf_json_get_array(object, "states");
    if (!kf_process_parse(kf_json_get_string(object, "process", NULL), &process) || !states)
        return NULL;
    const KfInputs inputs = kf_inputs_from_json(kf_json_get_object(object, "inputs"), process);
    g_autoptr(KfCurve) curve = kf_curve_new(&inputs, read_axis(object));
    curve->ending = read_ending(object);
    curve->notes = read_notes(object);
    curve->pore_volume = kf_json_get_number(object, "pore_volume_m3", NAN);
    curve->imbalance = kf_json_get_number(object, "mass_imbalance", NAN);
    curve->shortfall = kf_json_get_number(object, "shortfall_m3", 0);
    curve->lost = kf_json_get_number(object, "lost_m3", 0);
    for (guint step = 0; step < json_array_get_length(states); step++) {
        KfCurvePoint point;
        for (KfReadout readout = 0; (int)readout < KF_N_READOUTS; readout++)
            point.of[readout] =
                kf_json_get_number(object_at(states, step), kf_readout_name(readout), NAN);
        if (!(point.permeability >= 0 && point.porosity >= 0))
            return NULL;
        g_array_append_val(curve->points, point);
    }
    return curve->points->len > 0 ? g_steal_pointer(&curve) : NULL;
}

void kf_damkohler_sweep_to_json(const KfDamkohlerSweep *sweep, JsonObject *object)
{
    add_conditions(sweep->axis, sweep->notes, object);
    json_object_set_object_member(object, "inputs", kf_inputs_to_json(&sweep->inputs));
    set_number(object, "until_factor", sweep->inputs.value[KF_INPUT_UNTIL]);
    JsonArray *runs = kf_json_add_array(object, "runs");
    for (guint i = 0; i < sweep->points->len; i++) {
        const KfSweepPoint *point = &g_array_index(sweep->points, KfSweepPoint, i);
        JsonObject *run = kf_json_append_object(runs);
        set_number(run, "damkohler", point->damkohler);
        set_number(run, "peclet", point->peclet);
        set_number(run, "flow_rate_m3_s", point->flow_rate);
        set_number(run, "pore_volumes_to_breakthrough", point->pore_volumes);
        json_object_set_string_member(run, "ending", kf_ending_name(point->ending));
        json_object_set_int_member(run, "steps", point->n_steps);
    }
}

/* NULL where it is damaged. */
static KfDamkohlerSweep *read_sweep(JsonObject *object)
{
    JsonArray *runs = kf_json_get_array(object, "runs");
    KfInputs inputs =
        kf_inputs_from_json(kf_json_get_object(object, "inputs"), KF_PROCESS_DISSOLVE);
    inputs.value[KF_INPUT_UNTIL] = kf_json_get_number(object, "until_factor", NAN);
    g_autoptr(KfDamkohlerSweep) sweep = kf_damkohler_sweep_new(read_axis(object), &inputs);
    sweep->notes = read_notes(object);
    for (guint i = 0; runs && i < json_array_get_length(runs); i++) {
        JsonObject *run = object_at(runs, i);
        const double n_steps = kf_json_get_number(run, "steps", 0);
        const KfSweepPoint point = {
            .damkohler = kf_json_get_number(run, "damkohler", NAN),
            .peclet = kf_json_get_number(run, "peclet", NAN),
            .flow_rate = kf_json_get_number(run, "flow_rate_m3_s", NAN),
            .pore_volumes = kf_json_get_number(run, "pore_volumes_to_breakthrough", NAN),
            .ending = read_ending(run),
            .n_steps = (int32_t)CLAMP(n_steps, 0, G_MAXINT32),
        };
        if (!(point.damkohler > 0))
            return NULL;
        g_array_append_val(sweep->points, point);
    }
    return sweep->points->len > 0 ? g_steal_pointer(&sweep) : NULL;
}

bool kf_experiment_results_from_json(JsonObject *section, KfExperimentResults *results,
                                     GError **error)
{
    JsonArray *curves = kf_json_get_array(section, "curves");
    JsonObject *sweep = kf_json_get_object(section, "sweep");
    *results = (KfExperimentResults){
        g_ptr_array_new_with_free_func((GDestroyNotify)kf_curve_free),
        sweep ? read_sweep(sweep) : NULL,
        g_ascii_strtoull(kf_json_get_string(sweep, "fingerprint", ""), NULL, 16)};
    guint damaged = 0;
    for (guint i = 0; curves && i < json_array_get_length(curves); i++) {
        KfCurve *curve = read_curve(object_at(curves, i));
        if (curve)
            g_ptr_array_add(results->curves, curve);
        else if (!damaged)
            damaged = i + 1;
    }
    if (damaged)
        return kf_fail(error, KF_ERROR_FORMAT,
                       _("Curve %u of the project’s experiments is damaged, and is left out."),
                       damaged);
    return !sweep || results->sweep ||
           kf_fail(error, KF_ERROR_FORMAT,
                   _("The project’s sweep of the Damköhler number is damaged, and is left out."));
}

JsonObject *kf_experiment_results_to_json(const KfExperimentResults *results)
{
    if (results->curves->len == 0 && !results->sweep)
        return NULL;
    JsonObject *section = json_object_new();
    JsonArray *curves = kf_json_add_array(section, "curves");
    for (guint i = 0; i < results->curves->len; i++)
        kf_curve_to_json(g_ptr_array_index(results->curves, i), kf_json_append_object(curves));
    if (results->sweep) {
        JsonObject *sweep = kf_json_add_object(section, "sweep");
        g_autofree char *fingerprint =
            g_strdup_printf("%016" G_GINT64_MODIFIER "x", results->swept_fabric);
        json_object_set_string_member(sweep, "fingerprint", fingerprint);
        kf_damkohler_sweep_to_json(results->sweep, sweep);
    }
    return section;
}

bool kf_experiment_results_add(KfExperimentResults *results, const KfCurve *curve)
{
    for (guint i = 0; i < results->curves->len; i++) {
        const KfCurve *earlier = g_ptr_array_index(results->curves, i);
        if (kf_curves_are_same_run(earlier, curve)) {
            if (earlier->points->len >= curve->points->len)
                return false;
            g_ptr_array_remove_index(results->curves, i);
            break;
        }
    }
    g_ptr_array_add(results->curves, kf_curve_copy(curve));
    return true;
}

void kf_experiment_results_clear(KfExperimentResults *results)
{
    g_clear_pointer(&results->curves, g_ptr_array_unref);
    g_clear_pointer(&results->sweep, kf_damkohler_sweep_free);
}
