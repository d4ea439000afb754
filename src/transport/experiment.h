/* An experiment that is under way: a tracer, dissolution, cement or stress, on a copy of a fabric
 * and in the consistent model. One thread uses it at a time. docs/transport.md has the method. */
#pragma once

#include "flow/state.h"
#include "transport/curve.h"
#include "transport/scales.h"

typedef struct KfExperiment KfExperiment;

/* Completes the inputs, and solves nothing yet. */
KfExperiment *kf_experiment_new(const KfExperimentSample *specimen, const KfInputs *inputs,
                                GError **error);
void kf_experiment_free(KfExperiment *experiment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfExperiment, kf_experiment_free)

/* Adds one point to the curve, which must not have ended. The first is the starting fabric. After a
 * cancellation, the next call takes up the same step. */
bool kf_experiment_advance(KfExperiment *experiment, const KfProgress *progress, GError **error);

const KfCurve *kf_experiment_get_curve(const KfExperiment *experiment);

/* The fabric, the flow and the fields at the last point. The last advance must have succeeded. */
KfFabricState *kf_experiment_dup_state(KfExperiment *experiment);
