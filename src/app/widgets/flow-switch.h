/* Chooses the displayed flow: the permeability's, or a steady one or one in time under
 * conditions. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_FLOW_SWITCH (kf_flow_switch_get_type())
G_DECLARE_FINAL_TYPE(KfFlowSwitch, kf_flow_switch, KF, FLOW_SWITCH, KfPanel)
