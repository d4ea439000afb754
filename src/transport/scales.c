#include "transport/scales.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/number.h"
#include "fabric/fluid.h"
#include "mesh/flags.h"
#include "transport/uptake.h"

#define TRACER_PECLET 100.0
#define DISSOLUTION_DAMKOHLER 10.0 /* where a wormhole forms */
#define CEMENT_DAMKOHLER 1.0       /* where cement reaches the whole sample */

/* The default rate constant makes reaction this much faster than diffusion across one cell. The
 * Damköhler number alone then selects the pattern, whatever the size of the cells. */
#define CELL_THIELE_SQUARED 200.0

enum {
    N_BISECTIONS = 60
};

/* Each flag divides its fluid equally among its nodes. The two at the ends of an edge are alike. */
static void store_flag_pair(const KfMesh *mesh, int32_t spoke, int32_t face, int32_t cell,
                            double fluid, double *storage)
{
    const int32_t edge = mesh->boundary.element[spoke];
    const int32_t *ends = &mesh->boundary.element[mesh->boundary.start[edge]];
    const double share = fluid / (mesh->dimension + 1);
    storage[ends[0]] += share / 2;
    storage[ends[1]] += share / 2;
    storage[edge] += share;
    storage[face] += share;
    if (cell != face)
        storage[cell] += share;
}

/* `density` is the fluid in m³ for each unit of the grain's volume. */
static void store_grain(const KfMesh *mesh, int32_t cell, double density, double *storage)
{
    const KfIncidence *boundary = &mesh->boundary;
    const KfVec3 *at = mesh->centroid;
    for (int32_t i = boundary->start[cell]; i < boundary->start[cell + 1]; i++) {
        if (mesh->dimension == KF_FACE) {
            store_flag_pair(mesh, i, cell, cell,
                            density * kf_vec3_length(kf_flags_normal(mesh, i, at[cell])), storage);
            continue;
        }
        const int32_t face = boundary->element[i];
        for (int32_t spoke = boundary->start[face]; spoke < boundary->start[face + 1]; spoke++) {
            const double volume =
                kf_flags_volume(kf_flags_normal(mesh, spoke, at[face]), at[face], at[cell]);
            store_flag_pair(mesh, spoke, face, cell, density * fabs(volume), storage);
        }
    }
}

double kf_experiment_sample_find_storage(const KfExperimentSample *specimen, double matrix_porosity,
                                         double *storage)
{
    const KfFabric *fabric = specimen->fabric;
    const KfMesh *mesh = fabric->mesh;
    const double cubed = pow(specimen->settings->unit, 3);
    g_autofree double *room = storage ? NULL : g_new(double, mesh->n_elements);
    storage = storage ? storage : room;
    for (int32_t element = 0; element < mesh->n_elements; element++)
        storage[element] = kf_fabric_counts(fabric, element) ? fabric->volume[element] * cubed : 0;
    for (int32_t cell = mesh->first[mesh->dimension]; cell < mesh->n_elements; cell++) {
        if (fabric->volume[cell] > 0)
            storage[cell] *= kf_fabric_open_share(fabric, cell);
        else if (matrix_porosity > 0)
            store_grain(mesh, cell, matrix_porosity * cubed, storage);
    }
    double total = 0;
    for (int32_t element = 0; element < mesh->n_elements; element++)
        total += storage[element];
    return total;
}

double kf_experiment_sample_pore_volume(const KfExperimentSample *specimen, const KfInputs *inputs)
{
    if (inputs->process == KF_PROCESS_TRACER)
        return kf_experiment_sample_find_storage(specimen, inputs->value[KF_INPUT_MATRIX_POROSITY],
                                                 NULL);
    return kf_fabric_porosity(specimen->fabric).total * specimen->fabric->mesh->volume *
           pow(specimen->settings->unit, 3);
}

/* The diffusivity that defaults are scaled by, also where there is no diffusion. */
static double scale_diffusivity(const double *value)
{
    return value[KF_INPUT_DIFFUSIVITY] > 0 ? value[KF_INPUT_DIFFUSIVITY]
                                           : kf_input_info(KF_INPUT_DIFFUSIVITY)->fallback;
}

/* The uptake rises with the rate constant, up to the limit that diffusion to the walls sets. */
static bool find_rate_constant(const GArray *voids, double *value, GError **error)
{
    const double diffusivity = value[KF_INPUT_DIFFUSIVITY];
    const double wanted = value[KF_INPUT_DAMKOHLER] * value[KF_INPUT_FLOW_RATE];
    double low = kf_input_info(KF_INPUT_RATE_CONSTANT)->least;
    double high = kf_input_info(KF_INPUT_RATE_CONSTANT)->most;
    const double limit = kf_reactive_voids_uptake(voids, high, diffusivity);
    if (wanted > limit)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("At this flow rate, diffusion to the walls limits the Damköhler number to "
                         "%s. Lower the Damköhler number, the flow rate or the Péclet number."),
                       kf_number_brief(limit / value[KF_INPUT_FLOW_RATE], 3).text);
    for (int i = 0; i < N_BISECTIONS; i++) {
        const double middle = sqrt(low * high);
        *(kf_reactive_voids_uptake(voids, middle, diffusivity) < wanted ? &low : &high) = middle;
    }
    value[KF_INPUT_RATE_CONSTANT] = high;
    return true;
}

static bool complete_reaction(KfInputs *inputs, const KfExperimentSample *specimen,
                              double pore_volume, GError **error)
{
    double *value = inputs->value;
    const double unit = specimen->settings->unit;
    g_autoptr(GArray) voids = kf_reactive_voids_dup(specimen->fabric, unit);
    if (voids->len == 0)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The sample has no grains, so no walls can react."));
    if (kf_inputs_have(inputs, KF_INPUT_FLOW_RATE) && kf_inputs_have(inputs, KF_INPUT_DAMKOHLER))
        return find_rate_constant(voids, value, error);

    if (!kf_inputs_have(inputs, KF_INPUT_RATE_CONSTANT)) {
        const double depth = pore_volume / kf_reactive_voids_uptake(voids, 1, 0);
        const double cell = kf_mesh_mean_cell_diameter(specimen->fabric->mesh) * unit;
        value[KF_INPUT_RATE_CONSTANT] =
            CELL_THIELE_SQUARED * depth * scale_diffusivity(value) / (cell * cell);
    }
    const double uptake =
        kf_reactive_voids_uptake(voids, value[KF_INPUT_RATE_CONSTANT], value[KF_INPUT_DIFFUSIVITY]);
    if (kf_inputs_have(inputs, KF_INPUT_FLOW_RATE)) {
        value[KF_INPUT_DAMKOHLER] = uptake / value[KF_INPUT_FLOW_RATE];
        return true;
    }
    if (!kf_inputs_have(inputs, KF_INPUT_DAMKOHLER))
        value[KF_INPUT_DAMKOHLER] =
            inputs->process == KF_PROCESS_CEMENT ? CEMENT_DAMKOHLER : DISSOLUTION_DAMKOHLER;
    value[KF_INPUT_FLOW_RATE] = uptake / value[KF_INPUT_DAMKOHLER];
    return true;
}

static bool complete_solute(KfInputs *inputs, const KfExperimentSample *specimen, GError **error)
{
    const KfMesh *mesh = specimen->fabric->mesh;
    if (mesh->axis_kind[specimen->axis] == KF_AXIS_PERIODIC)
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The sample is periodic along %s, so it has no inlet at which to inject a "
                         "fluid. Use an axis or a sample that is not periodic."),
                       kf_axis_name(specimen->axis));
    const double pore_volume = kf_experiment_sample_pore_volume(specimen, inputs);
    if (!(pore_volume > 0))
        return kf_fail(error, KF_ERROR_VALUE,
                       _("The sample has no voids to carry the fluid. Add pores or cracks that "
                         "join the inlet to the outlet."));

    /* The Péclet number is the flow rate over the diffusivity, divided by this length. */
    const double length =
        pore_volume / pow(mesh->length.at[specimen->axis] * specimen->settings->unit, 2);
    double *value = inputs->value;
    if (inputs->process == KF_PROCESS_TRACER && !kf_inputs_have(inputs, KF_INPUT_FLOW_RATE) &&
        !kf_inputs_have(inputs, KF_INPUT_PECLET))
        value[KF_INPUT_PECLET] = TRACER_PECLET;
    const bool has_peclet = kf_inputs_have(inputs, KF_INPUT_PECLET);
    if (has_peclet && kf_inputs_have(inputs, KF_INPUT_FLOW_RATE))
        value[KF_INPUT_DIFFUSIVITY] = value[KF_INPUT_FLOW_RATE] / (value[KF_INPUT_PECLET] * length);
    else if (has_peclet)
        value[KF_INPUT_FLOW_RATE] = value[KF_INPUT_PECLET] * scale_diffusivity(value) * length;

    if (kf_process_reacts(inputs->process) &&
        !complete_reaction(inputs, specimen, pore_volume, error))
        return false;
    if (!has_peclet || value[KF_INPUT_DIFFUSIVITY] == 0)
        value[KF_INPUT_PECLET] = value[KF_INPUT_FLOW_RATE] / (value[KF_INPUT_DIFFUSIVITY] * length);
    return true;
}

bool kf_inputs_complete(KfInputs *inputs, const KfExperimentSample *specimen, GError **error)
{
    const bool is_valid = kf_inputs_check(inputs, error);
    for (KfInput input = 0; (int)input < KF_N_INPUTS; input++) {
        if (!kf_process_takes(inputs->process, input))
            inputs->value[input] = NAN;
        else if (!kf_inputs_have(inputs, input))
            inputs->value[input] = kf_input_info(input)->fallback;
    }
    return is_valid && kf_mesh_check_axis(specimen->fabric->mesh, specimen->axis, error) &&
           (inputs->process == KF_PROCESS_STRESS || complete_solute(inputs, specimen, error));
}
