/* Chooses the experiment that the window shows, and holds its inputs. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_EXPERIMENT_CHOOSER (kf_experiment_chooser_get_type())
G_DECLARE_FINAL_TYPE(KfExperimentChooser, kf_experiment_chooser, KF, EXPERIMENT_CHOOSER, KfPanel)
