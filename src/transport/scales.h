/* Completes an experiment's inputs from its sample: the defaults, and the dimensionless numbers
 * from the physical values or the reverse. */
#pragma once

#include "flow/solution.h"
#include "transport/inputs.h"

/* What an experiment is done on. Borrowed. */
typedef struct {
    const KfSubdivision *subdivision;
    const KfFabric *fabric;
    const KfFlowSettings *settings; /* its model is ignored: experiments use the consistent one */
    KfAxis axis;
    bool is_twin; /* of a scan, which calls for a warning */
} KfExperimentSample;

/* Gives a value to every input that the process takes; the Péclet number is infinite without
 * diffusion. Fails, saying why, where the experiment cannot be done. */
bool kf_inputs_complete(KfInputs *inputs, const KfExperimentSample *specimen, GError **error);

/* In m³: the fluid that a tracer can reach, in the voids and in a matrix of that porosity. Fills
 * `storage` (n_nodes) with each node's part, unless it is NULL. */
double kf_experiment_sample_find_storage(const KfExperimentSample *specimen, double matrix_porosity,
                                         double *storage);

/* In m³: what one pore volume is, for inputs whose matrix porosity is set or does not apply. */
double kf_experiment_sample_pore_volume(const KfExperimentSample *specimen, const KfInputs *inputs);
