/* The options that `tracer` and `evolve` share, and what those commands do alike. */
#pragma once

#include "cli/sample.h"
#include "transport/film.h"

#define KF_EXPERIMENT_OPTION_GROUPS                                                     \
    (KF_OPTIONS_UNIT | KF_OPTIONS_VOIDS | KF_OPTIONS_EXPERIMENT | KF_OPTIONS_SETTINGS | \
     KF_OPTIONS_JSON | KF_OPTIONS_PLOT)

extern const GOptionEntry kf_experiment_options[];

/* What the options said. */
typedef struct {
    char *table, *plot, *against, *frames, *pictures;
} KfExperimentOutputs;

const KfExperimentOutputs *kf_experiment_options_get_outputs(void);

/* The callback of every option that sets an input. */
gboolean kf_experiment_option_set(const char *option, const char *text, void *options,
                                  GError **error);

/* The project's inputs for the process, with those of the call in their place. Fails for a wrong
 * call, so that no long run ends in an output that cannot be written. */
bool kf_experiment_options_get_inputs(const KfOptions *options, const KfSample *sample,
                                      KfProcess process, KfInputs *inputs, GError **error);

/* Along --axis, or else the sample's own. */
KfExperimentSample kf_experiment_options_get_specimen(const KfOptions *options,
                                                      const KfSample *sample);

/* Runs the experiment to its end, and writes the outputs that the shared options ask for. */
KfExperiment *kf_experiment_options_run(const KfOptions *options, const KfSample *sample,
                                        const KfInputs *inputs, const KfProgress *progress,
                                        GError **error);
