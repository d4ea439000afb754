/* Plots the pressure along the axis of the permeability test. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_PROFILE_GROUP (kf_profile_group_get_type())
G_DECLARE_FINAL_TYPE(KfProfileGroup, kf_profile_group, KF, PROFILE_GROUP, KfPanel)
