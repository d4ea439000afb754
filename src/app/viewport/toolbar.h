/* The paint tools and the choice of field, which float on the picture. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_TOOLBAR (kf_toolbar_get_type())
G_DECLARE_FINAL_TYPE(KfToolbar, kf_toolbar, KF, TOOLBAR, KfPanel)
