/* Says over the picture what the view hides, and offers to reset it. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_HIDDEN_NOTICE (kf_hidden_notice_get_type())
G_DECLARE_FINAL_TYPE(KfHiddenNotice, kf_hidden_notice, KF, HIDDEN_NOTICE, KfPanel)
