/* The Compare page of the side panel: the variants, and how the fabric differs from one of them. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_COMPARE_PANEL (kf_compare_panel_get_type())
G_DECLARE_FINAL_TYPE(KfComparePanel, kf_compare_panel, KF, COMPARE_PANEL, KfPanel)
