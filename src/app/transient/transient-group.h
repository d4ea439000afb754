/* The displayed flow, the conditions on the sides in brief, and the settings of time. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_TRANSIENT_GROUP (kf_transient_group_get_type())
G_DECLARE_FINAL_TYPE(KfTransientGroup, kf_transient_group, KF, TRANSIENT_GROUP, KfPanel)
