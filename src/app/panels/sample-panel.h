/* What the sample is, and the length of its unit. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_SAMPLE_PANEL (kf_sample_panel_get_type())
G_DECLARE_FINAL_TYPE(KfSamplePanel, kf_sample_panel, KF, SAMPLE_PANEL, KfPanel)
