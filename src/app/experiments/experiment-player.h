/* Below the picture: plays the frames of an experiment, and plots its curves. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_EXPERIMENT_PLAYER (kf_experiment_player_get_type())
G_DECLARE_FINAL_TYPE(KfExperimentPlayer, kf_experiment_player, KF, EXPERIMENT_PLAYER, KfPanel)
