/* The voids that limit the flow most. Choosing one brings it into view. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_BOTTLENECK_GROUP (kf_bottleneck_group_get_type())
G_DECLARE_FINAL_TYPE(KfBottleneckGroup, kf_bottleneck_group, KF, BOTTLENECK_GROUP, KfPanel)
