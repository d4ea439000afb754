/* Takes steps of implicit Euler with one factorisation. A step of infinite length is steady flow.
 *
 * Storage is one more link from every node, to a ground at 0. Its weight is the node's capacity
 * over the step, and its bias the node's last pressure. So a step is a steady problem on a graph.
 */
#pragma once

#include "flow/conditions.h"
#include "flow/solution.h"

/* All that determines a flow. Borrowed. */
typedef struct {
    const KfSubdivision *subdivision;
    const KfFabric *fabric;
    const KfFlowSettings *settings;
    const KfConditions *conditions;
} KfFlowProblem;

/* The flow during one step. Rates are in m³/s. */
typedef struct {
    double time;                  /* s, at the end of the step */
    double rate[KF_N_BOUNDARIES]; /* into the sample */
    double inflow, outflow;       /* the sums of the positive rates, and of the negative, negated */
    double storing;               /* what compression takes up: ideally, inflow − outflow */
    double stored;                /* m³, since the start */

    /* Pa: as held, or else the mean by area; NAN where sealed. A series fills these in. */
    double pressure[KF_N_BOUNDARIES];
} KfReading;

/* Pa, between the highest and the lowest of the sides that are not sealed; NAN where all are. */
static inline double kf_reading_pressure_drop(const KfReading *reading)
{
    double lowest = NAN, highest = NAN;
    for (KfBoundary b = 0; b < KF_N_BOUNDARIES; b++) {
        lowest = fmin(lowest, reading->pressure[b]);
        highest = fmax(highest, reading->pressure[b]);
    }
    return highest - lowest;
}

typedef struct KfStepper KfStepper;

/* The problem has been checked, and must outlive the stepper. `step` is in s. */
KfStepper *kf_stepper_new(const KfFlowProblem *problem, double step, const KfProgress *progress,
                          GError **error);
void kf_stepper_free(KfStepper *stepper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfStepper, kf_stepper_free)

/* `value` is each boundary's pressure or flow rate. Fills in the rates and volumes of the reading.
 */
bool kf_stepper_advance(KfStepper *stepper, const double value[KF_N_BOUNDARIES],
                        const KfProgress *progress, KfReading *reading, GError **error);

/* Solves the last step again, far more closely. */
bool kf_stepper_refine(KfStepper *stepper, const double value[KF_N_BOUNDARIES],
                       const KfProgress *progress, KfReading *reading, GError **error);

/* The flow that gave `reading`, or the state before the first step. It has no range yet. */
KfSolution *kf_stepper_dup_solution(const KfStepper *stepper, const KfReading *reading);

/* Pa, by area. NAN for a boundary that the sample does not have. */
double kf_stepper_mean_pressure(const KfStepper *stepper, KfBoundary boundary);

KfSolverMethod kf_stepper_get_method(const KfStepper *stepper);

/* For each node of the subdivision, the mean time in s that it takes to follow a jump of all the
 * held pressures. The stepper is steady, holds some pressure, and has taken no step. */
double *kf_stepper_dup_lags(KfStepper *stepper, const KfProgress *progress, GError **error);
