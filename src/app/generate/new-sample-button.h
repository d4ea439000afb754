/* Opens the dialog that makes a tessellation, and provides the action for it. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_NEW_SAMPLE_BUTTON (kf_new_sample_button_get_type())
G_DECLARE_FINAL_TYPE(KfNewSampleButton, kf_new_sample_button, KF, NEW_SAMPLE_BUTTON, KfPanel)
