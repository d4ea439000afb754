/* Chooses elements by size, group or id, and opens or closes their voids. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_SELECT_GROUP (kf_select_group_get_type())
G_DECLARE_FINAL_TYPE(KfSelectGroup, kf_select_group, KF, SELECT_GROUP, KfPanel)
