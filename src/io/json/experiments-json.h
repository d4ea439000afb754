/* Experiments as JSON, in reports and in two sections of a project. See docs/projects.md. */
#pragma once

#include "io/json/json.h"
#include "transport/sweep.h"

/* It has "chosen", the name of a process, and the inputs of each process under its name. */
#define KF_EXPERIMENT_INPUTS_SECTION "experiment_inputs"

/* It has the list "curves" and perhaps a "sweep". */
#define KF_EXPERIMENT_RESULTS_SECTION "experiment_results"

/* Inputs that are left to their defaults are left out. `object` may be NULL. */
JsonObject *kf_inputs_to_json(const KfInputs *inputs);
KfInputs kf_inputs_from_json(JsonObject *object, KfProcess process);

/* A copy of a section of inputs, which may be NULL, with these as the chosen ones. */
JsonObject *kf_inputs_section_dup_with(JsonObject *section, const KfInputs *inputs);

/* What a project has for a process, and the process that it has chosen, if any. */
KfInputs kf_sections_get_inputs(JsonObject *sections, KfProcess process);
bool kf_sections_get_process(JsonObject *sections, KfProcess *process);

/* These add their members to `object`. */
void kf_curve_to_json(const KfCurve *curve, JsonObject *object);
void kf_damkohler_sweep_to_json(const KfDamkohlerSweep *sweep, JsonObject *object);

/* All that a project keeps of the experiments that were run. */
typedef struct {
    GPtrArray *curves;       /* of KfCurve, oldest first */
    KfDamkohlerSweep *sweep; /* or NULL */
    uint64_t swept_fabric;   /* its kf_check_fingerprint() */
} KfExperimentResults;

/* `section` may be NULL. It always fills `results`; where it fails, with what could be read. */
bool kf_experiment_results_from_json(JsonObject *section, KfExperimentResults *results,
                                     GError **error);

/* NULL where there are none. */
JsonObject *kf_experiment_results_to_json(const KfExperimentResults *results);

/* Adds a copy. Of two runs with the same inputs and the same start, only the longer is kept.
 * Returns whether the results changed. */
bool kf_experiment_results_add(KfExperimentResults *results, const KfCurve *curve);

void kf_experiment_results_clear(KfExperimentResults *results);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(KfExperimentResults, kf_experiment_results_clear)

/* Whether the project is the twin of a scan. `sections` may be NULL. */
bool kf_sections_are_of_twin(JsonObject *sections);
