#include "transport/process.h"

#include "base/i18n.h"
#include "fabric/fluid.h"
#include "flow/conduction.h"

/* A new pore may have held no fluid at the start, and a clogged one has none. */
#define MAX_CHANGE 1e6
#define NOTABLE_IMBALANCE 0.01

static const KfProcessClass *const classes[KF_N_PROCESSES] = {
    [KF_PROCESS_TRACER] = &kf_tracer_process,
    [KF_PROCESS_DISSOLVE] = &kf_reaction_process,
    [KF_PROCESS_CEMENT] = &kf_reaction_process,
    [KF_PROCESS_STRESS] = &kf_stress_process,
};

/* The colour scale of the change of volume, which all frames share. */
static const struct {
    double lowest, highest;
} change_ranges[KF_N_PROCESSES] = {
    [KF_PROCESS_DISSOLVE] = {1, 30},
    [KF_PROCESS_CEMENT] = {0.1, 1},
    [KF_PROCESS_STRESS] = {0.1, 1},
};

KfExperiment *kf_experiment_new(const KfExperimentSample *specimen, const KfInputs *inputs,
                                GError **error)
{
    KfInputs complete = *inputs;
    if (!kf_inputs_complete(&complete, specimen, error))
        return NULL;
    KfExperiment *experiment = g_new(KfExperiment, 1);
    *experiment = (KfExperiment){
        .process = classes[inputs->process],
        .subdivision = kf_subdivision_ref(specimen->subdivision),
        .settings = *specimen->settings,
        .start = kf_fabric_copy(specimen->fabric),
        .fabric = kf_fabric_copy(specimen->fabric),
        .flow_solver = kf_steady_solver_new(specimen->subdivision),
        .curve = kf_curve_new(&complete, specimen->axis),
        .point = {.outlet = NAN, .stress = NAN},
    };
    experiment->settings.law = KF_LAW_DARCY;
    experiment->settings.model = KF_MODEL_CONSISTENT;
    experiment->curve->pore_volume = kf_experiment_sample_pore_volume(specimen, &complete);
    kf_curve_add_note(experiment->curve, KF_NOTE_TWIN,
                      specimen->is_twin && inputs->process != KF_PROCESS_TRACER);
    experiment->process->begin(experiment);
    return experiment;
}

void kf_experiment_free(KfExperiment *experiment)
{
    if (!experiment)
        return;
    experiment->process->free_own(experiment->own);
    kf_fabric_state_unref(experiment->unchanged);
    kf_curve_free(experiment->curve);
    g_free(experiment->concentration);
    kf_solute_solver_free(experiment->solute_solver);
    kf_solution_unref(experiment->flow);
    kf_steady_solver_free(experiment->flow_solver);
    kf_fabric_free(experiment->fabric);
    kf_fabric_free(experiment->start);
    kf_subdivision_unref(experiment->subdivision);
    g_free(experiment);
}

void kf_experiment_set_up_solute(KfExperiment *experiment)
{
    if (!experiment->solute_solver) {
        experiment->solute_solver =
            kf_solute_solver_new(experiment->subdivision, experiment->curve->axis);
        experiment->concentration =
            g_new0(double, kf_solute_solver_get_unknowns(experiment->solute_solver)->count);
    }
    const double in_fluid = kf_experiment_input(experiment, KF_INPUT_DIFFUSIVITY);
    const double in_matrix = fmax(kf_experiment_input(experiment, KF_INPUT_MATRIX_DIFFUSIVITY), 0);
    g_autofree double *diffusion =
        in_fluid > 0 || in_matrix > 0
            ? kf_conduction_dup_two_point_weights(experiment->fabric, experiment->subdivision,
                                                  experiment->settings.unit, in_fluid, in_matrix)
            : NULL;
    kf_solute_solver_set_flow(experiment->solute_solver, experiment->flow,
                              kf_experiment_input(experiment, KF_INPUT_FLOW_RATE), diffusion);
}

/* Flow is linear, so the pressure drop that drives the wanted rate needs no other solve. */
static void scale_to_flow_rate(KfSolution *flow, double flow_rate)
{
    const double factor = flow_rate * flow->settings.pressure_drop / flow->dissipation;
    if (!isfinite(factor))
        return;
    for (int32_t node = 0; node < flow->subdivision->n_nodes; node++)
        flow->pressure[node] *= factor;
    flow->settings.pressure_drop *= factor;
    flow->lowest *= factor;
    flow->highest *= factor;
    flow->inflow *= factor;
    flow->outflow *= factor;
    flow->dissipation *= factor * factor;
}

static bool solve_flow(KfExperiment *experiment, const KfProgress *progress, GError **error)
{
    if (experiment->flow && experiment->flow->revision == experiment->fabric->revision)
        return true;
    KfSolution *flow =
        kf_steady_solver_update(experiment->flow_solver, experiment->fabric, &experiment->settings,
                                experiment->curve->axis, progress, error);
    if (!flow)
        return false;
    scale_to_flow_rate(flow, kf_experiment_input(experiment, KF_INPUT_FLOW_RATE));
    if (!experiment->flow) {
        const KfCautions cautions = kf_cautions_find(experiment->fabric, flow);
        kf_curve_add_note(experiment->curve, KF_NOTE_WIDE_CRACKS,
                          cautions >> KF_CAUTION_WIDE_CRACKS & 1);
        kf_curve_add_note(experiment->curve, KF_NOTE_INERTIA, cautions >> KF_CAUTION_INERTIA & 1);
    }
    kf_solution_unref(experiment->flow);
    experiment->flow = flow;
    experiment->point.porosity = kf_fabric_porosity(experiment->fabric).total;
    experiment->point.permeability = flow->permeability;
    return true;
}

bool kf_experiment_advance(KfExperiment *experiment, const KfProgress *progress, GError **error)
{
    const KfProcessClass *process = experiment->process;
    KfCurve *curve = experiment->curve;
    g_return_val_if_fail(curve->ending == KF_ENDING_NONE, false);
    const KfProgress silent = {.cancellable = progress ? progress->cancellable : NULL};
    if (experiment->is_recorded)
        process->step(experiment);
    experiment->is_recorded = false;
    if (!kf_progress_step(progress, kf_process_title(curve->inputs.process),
                          experiment->fraction_done, error) ||
        !solve_flow(experiment, &silent, error))
        return false;

    const KfSolution *flow = experiment->flow;
    const bool has_path =
        flow->percolates || (flow->permeability > 0 && process->runs_in_matrix(&curve->inputs));
    if (has_path && process->solve && !process->solve(experiment, &silent, error))
        return false;
    g_array_append_val(curve->points, experiment->point);
    experiment->is_recorded = true;
    kf_curve_add_note(curve, KF_NOTE_MATRIX_FLOW, has_path && !flow->percolates);
    kf_curve_add_note(curve, KF_NOTE_IMBALANCE, curve->imbalance > NOTABLE_IMBALANCE);
    if (has_path)
        curve->ending = process->review(experiment, &experiment->fraction_done);
    else
        curve->ending = curve->points->len > 1 ? KF_ENDING_CLOGGED : KF_ENDING_NOT_PERCOLATING;
    return true;
}

const KfCurve *kf_experiment_get_curve(const KfExperiment *experiment)
{
    return experiment->curve;
}

/* Grains have none, unless the matrix holds fluid. */
static void add_concentration(const KfExperiment *experiment, KfFieldValues *fields)
{
    const KfFabric *fabric = experiment->fabric;
    const int32_t *of_node = kf_solute_solver_get_unknowns(experiment->solute_solver)->of_node;
    const bool in_matrix = kf_experiment_input(experiment, KF_INPUT_MATRIX_POROSITY) > 0;
    double *value = kf_field_values_add(fields, KF_FIELD_CONCENTRATION);
    for (int32_t element = 0; element < fabric->mesh->n_elements; element++)
        if (in_matrix || fabric->volume[element] > 0)
            value[element] = CLAMP(experiment->concentration[of_node[element]], 0, 1);
    fields->highest[KF_FIELD_CONCENTRATION] = 1;
}

/* Each void's volume over that at the start. For a pore it is the fluid volume of its cell. */
static void add_change(const KfExperiment *experiment, KfFieldValues *fields)
{
    const KfFabric *fabric = experiment->fabric;
    const KfMesh *mesh = fabric->mesh;
    const int32_t first_cell = mesh->first[mesh->dimension];
    g_autofree double *before =
        g_memdup2(experiment->start->volume, (size_t)mesh->n_elements * sizeof(double));
    kf_fabric_find_fluid_volumes(experiment->start, before + first_cell);
    double *value = kf_field_values_add(fields, KF_FIELD_CHANGE);
    for (int32_t element = 0; element < mesh->n_elements; element++) {
        if (fabric->volume[element] > 0) {
            const double open = element < first_cell ? 1 : kf_fabric_open_share(fabric, element);
            value[element] =
                CLAMP(open * fabric->volume[element] / before[element], 1 / MAX_CHANGE, MAX_CHANGE);
        }
    }
    const KfProcess process = experiment->curve->inputs.process;
    fields->lowest[KF_FIELD_CHANGE] = change_ranges[process].lowest;
    fields->highest[KF_FIELD_CHANGE] = change_ranges[process].highest;
}

KfFabricState *kf_experiment_dup_state(KfExperiment *experiment)
{
    g_return_val_if_fail(experiment->is_recorded, NULL);
    const KfCurve *curve = experiment->curve;
    g_autofree char *position = kf_curve_dup_position(curve, curve->points->len - 1);
    /* Translators: an experiment, an axis and a moment: "Dissolution along x, at 12 pore volumes".
     */
    g_autofree char *title =
        g_strdup_printf(_("%s along %s, at %s"), kf_process_title(curve->inputs.process),
                        kf_axis_name(curve->axis), position);
    KfFabricState *state = NULL;
    if (curve->inputs.process == KF_PROCESS_TRACER) {
        if (!experiment->unchanged)
            experiment->unchanged = kf_fabric_state_new(experiment->fabric, experiment->flow, NULL);
        state = kf_fabric_state_new_sharing(experiment->unchanged, title);
    } else {
        state = kf_fabric_state_new(experiment->fabric, experiment->flow, title);
    }
    /* The caption already has a word for a flow that is too fast. */
    const unsigned said = (state->cautions >> KF_CAUTION_INERTIA & 1U) << KF_NOTE_INERTIA;
    if (curve->notes & ~said)
        state->warnings = kf_curve_notes_dup_summary(curve->notes & ~said);
    state->fields = kf_field_values_new(experiment->fabric->mesh);
    if (experiment->concentration)
        add_concentration(experiment, state->fields);
    if (curve->inputs.process != KF_PROCESS_TRACER)
        add_change(experiment, state->fields);
    return state;
}
