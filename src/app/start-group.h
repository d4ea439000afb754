/* What a new user can do first: paint, open a sample of their own, or open a ready example. */
#pragma once

#include <adwaita.h>

#define KF_TYPE_START_GROUP (kf_start_group_get_type())
G_DECLARE_FINAL_TYPE(KfStartGroup, kf_start_group, KF, START_GROUP, AdwBin)
