/* The inputs of a tracer, dissolution, cement or stress, with the button that runs it. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_EXPERIMENT_GROUP (kf_experiment_group_get_type())
G_DECLARE_FINAL_TYPE(KfExperimentGroup, kf_experiment_group, KF, EXPERIMENT_GROUP, KfPanel)
