/* The settings of the steady flow, and its results. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_FLOW_PANEL (kf_flow_panel_get_type())
G_DECLARE_FINAL_TYPE(KfFlowPanel, kf_flow_panel, KF, FLOW_PANEL, KfPanel)
