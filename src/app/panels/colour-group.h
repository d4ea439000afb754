/* Which field the picture shows, and in which colours. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_COLOUR_GROUP (kf_colour_group_get_type())
G_DECLARE_FINAL_TYPE(KfColourGroup, kf_colour_group, KF, COLOUR_GROUP, KfPanel)
