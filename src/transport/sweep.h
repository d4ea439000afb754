/* Dissolution at several Damköhler numbers, to find the flow rate that breaks through with the
 * least fluid. As in a laboratory, the rate constant and the diffusivity stay, and the flow rate
 * varies. */
#pragma once

#include "transport/experiment.h"

typedef struct {
    double damkohler, peclet, flow_rate;
    double pore_volumes; /* to breakthrough; NAN where the run ended otherwise */
    KfEnding ending;
    int32_t n_steps;
} KfSweepPoint;

typedef struct {
    KfAxis axis;
    KfInputs inputs; /* complete, but for the flow rate and the two numbers that follow it */
    unsigned notes;  /* of all its curves */
    GArray *points;  /* of KfSweepPoint */
} KfDamkohlerSweep;

KfDamkohlerSweep *kf_damkohler_sweep_new(KfAxis axis, const KfInputs *inputs);
KfDamkohlerSweep *kf_damkohler_sweep_copy(const KfDamkohlerSweep *sweep);
void kf_damkohler_sweep_free(KfDamkohlerSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(KfDamkohlerSweep, kf_damkohler_sweep_free)

/* Runs on all cores. `damkohler` lists `count` numbers; with none, it takes 0.1 to 1000 in half
 * decades. The rate constant and the diffusivity are those that `inputs` come to on the specimen.
 */
KfDamkohlerSweep *kf_damkohler_sweep_run(const KfExperimentSample *specimen, const KfInputs *inputs,
                                         const double *damkohler, int32_t count,
                                         const KfProgress *progress, GError **error);

/* Whether a new sweep of the same fabric would have this one's axis and inputs. */
bool kf_damkohler_sweep_matches(const KfDamkohlerSweep *sweep, const KfExperimentSample *specimen,
                                const KfInputs *inputs);

/* The point with the fewest pore volumes; or NULL where none broke through. */
const KfSweepPoint *kf_damkohler_sweep_find_optimum(const KfDamkohlerSweep *sweep);

/* Text for users: where the optimum lies, or why that is not known. */
char *kf_damkohler_sweep_dup_summary(const KfDamkohlerSweep *sweep);
