/* Cracks that close under a stress which rises from 0 in equal steps. Pores and channels are rigid.
 */
#include "transport/process.h"

#include "mesh/flags.h"

static void begin(KfExperiment *experiment)
{
    experiment->point = (KfCurvePoint){.time = NAN, .pore_volumes = NAN, .outlet = NAN};
    experiment->curve->imbalance = NAN;
    kf_curve_add_note(experiment->curve, KF_NOTE_NO_CRACKS,
                      kf_fabric_porosity(experiment->fabric).count[KF_CRACK] == 0);
}

/* The share of its aperture that a crack keeps under `fraction` of the final stress. */
static double open_share(const KfInputs *inputs, KfVec3 normal, double fraction)
{
    double across = 0;
    for (int axis = 0; axis < KF_N_AXES; axis++)
        across += inputs->value[KF_INPUT_STRESS_X + axis] * normal.at[axis] * normal.at[axis];
    const double load = fraction * fmax(across, 0) / inputs->value[KF_INPUT_REFERENCE_STRESS];
    const double residual = inputs->value[KF_INPUT_RESIDUAL];
    return residual + (1 - residual) * (inputs->is_exponential ? exp2(-load) : 1 / (1 + load));
}

static void step(KfExperiment *experiment)
{
    const KfInputs *inputs = &experiment->curve->inputs;
    const KfFabric *start = experiment->start;
    const KfMesh *mesh = start->mesh;
    const double fraction = experiment->curve->points->len / inputs->value[KF_INPUT_LOAD_STEPS];
    for (int32_t facet = mesh->first[mesh->dimension - 1]; facet < mesh->first[mesh->dimension];
         facet++)
        if (kf_fabric_counts(start, facet))
            kf_fabric_set(experiment->fabric, facet,
                          start->volume[facet] *
                              open_share(inputs, kf_facet_normal(mesh, facet), fraction));

    double largest = 0;
    for (int axis = 0; axis < (int)mesh->dimension; axis++)
        if (fabs(inputs->value[KF_INPUT_STRESS_X + axis]) > fabs(largest))
            largest = inputs->value[KF_INPUT_STRESS_X + axis];
    experiment->point.stress = fraction * largest;
}

static KfEnding review(KfExperiment *experiment, double *fraction_done)
{
    *fraction_done =
        (experiment->curve->points->len - 1) / kf_experiment_input(experiment, KF_INPUT_LOAD_STEPS);
    return *fraction_done >= 1 ? KF_ENDING_COMPLETE : KF_ENDING_NONE;
}

static bool runs_in_matrix(G_GNUC_UNUSED const KfInputs *inputs)
{
    return true;
}

const KfProcessClass kf_stress_process = {begin, g_free, step, NULL, review, runs_in_matrix};
