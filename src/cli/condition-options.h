/* The options that put conditions on the sides, and that say how a flow in time is followed. A
 * command takes them with KF_OPTIONS_CONDITIONS. */
#pragma once

#include "cli/sample.h"
#include "flow/series.h"

extern const GOptionEntry kf_condition_options[];

/* Whether the call has any of them; and any that has a meaning only in time, such as a table. */
bool kf_condition_options_are_given(void);
bool kf_condition_options_need_time(void);

/* Those of the project, changed as the options say. With `along_axis`, or where nothing names a
 * side, the sides start as those of the permeability test. */
bool kf_sample_gather_conditions(const KfSample *sample, bool along_axis, KfConditions *conditions,
                                 GError **error);

/* For a picture or an export: which flow the call asks for, or else `otherwise`. `word` is the
 * value of --flow, or NULL, and `in_time` says that another option needs a flow in time. */
bool kf_condition_options_choose_flow(const char *word, bool in_time, KfFlowKind otherwise,
                                      KfFlowKind *kind, GError **error);

/* Solves a flow of that kind, which is not the permeability's. */
KfFlowSeries *kf_sample_solve_conditions(const KfSample *sample, const KfOptions *options,
                                         KfFlowKind kind, const KfProgress *progress,
                                         GError **error);
