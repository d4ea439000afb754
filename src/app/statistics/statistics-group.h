/* Chooses the document's statistics and seed. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_STATISTICS_GROUP (kf_statistics_group_get_type())
G_DECLARE_FINAL_TYPE(KfStatisticsGroup, kf_statistics_group, KF, STATISTICS_GROUP, KfPanel)
