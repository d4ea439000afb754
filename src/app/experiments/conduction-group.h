/* The inputs and the results of conduction. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_CONDUCTION_GROUP (kf_conduction_group_get_type())
G_DECLARE_FINAL_TYPE(KfConductionGroup, kf_conduction_group, KF, CONDUCTION_GROUP, KfPanel)
