/* The Stokes check of the displayed fabric, beside the figures of both models. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_STOKES_GROUP (kf_stokes_group_get_type())
G_DECLARE_FINAL_TYPE(KfStokesGroup, kf_stokes_group, KF, STOKES_GROUP, KfPanel)
