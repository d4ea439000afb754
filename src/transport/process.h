/* What each kind of experiment does in a step. Private to this folder. */
#pragma once

#include "flow/steady.h"
#include "transport/experiment.h"
#include "transport/solute.h"

typedef struct {
    /* Sets up and frees the experiment's `own`. */
    void (*begin)(KfExperiment *experiment);
    void (*free_own)(void *own);

    /* Takes the fabric and the point one step on. The flow is then solved, if the fabric changed.
     */
    void (*step)(KfExperiment *experiment);

    /* Optional: solves for the concentration in the present flow. It may be cancelled, and called
     * again. */
    bool (*solve)(KfExperiment *experiment, const KfProgress *progress, GError **error);

    /* Once the point is on the curve: whether that is the end, and else how much is done. */
    KfEnding (*review)(KfExperiment *experiment, double *fraction_done);

    /* Whether it can go on where only the matrix carries the flow. */
    bool (*runs_in_matrix)(const KfInputs *inputs);
} KfProcessClass;

extern const KfProcessClass kf_tracer_process, kf_reaction_process, kf_stress_process;

struct KfExperiment {
    const KfProcessClass *process;
    void *own;

    KfSubdivision *subdivision;
    KfFlowSettings settings;
    KfFabric *start, *fabric;
    KfSteadySolver *flow_solver;
    KfSolution *flow; /* the last that was solved */

    KfSoluteSolver *solute_solver; /* NULL until it is needed */
    double *concentration;         /* likewise; per unknown */

    KfCurve *curve;
    KfCurvePoint point; /* of the current step */
    bool is_recorded;   /* whether that point is on the curve */
    double fraction_done;
    KfFabricState *unchanged; /* the state that all frames of a tracer share; or NULL */
};

static inline double kf_experiment_input(const KfExperiment *experiment, KfInput input)
{
    return experiment->curve->inputs.value[input];
}

/* Gives the solute solver the present flow and diffusion, and makes it if need be. */
void kf_experiment_set_up_solute(KfExperiment *experiment);
