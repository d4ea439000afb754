/* The clipping plane, the slices and the clip box. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_CUT_GROUP (kf_cut_group_get_type())
G_DECLARE_FINAL_TYPE(KfCutGroup, kf_cut_group, KF, CUT_GROUP, KfPanel)
