/* Porosity and permeability, always visible, and the progress of long work. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_STATUS_BAR (kf_status_bar_get_type())
G_DECLARE_FINAL_TYPE(KfStatusBar, kf_status_bar, KF, STATUS_BAR, KfPanel)
