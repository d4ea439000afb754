/* The voids that there are, and the ways to make more. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_VOIDS_PANEL (kf_voids_panel_get_type())
G_DECLARE_FINAL_TYPE(KfVoidsPanel, kf_voids_panel, KF, VOIDS_PANEL, KfPanel)
