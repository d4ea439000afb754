/* Names the realisation of an ensemble that is open, for as long as most of its voids are there. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_OPENED_BAR (kf_opened_bar_get_type())
G_DECLARE_FINAL_TYPE(KfOpenedBar, kf_opened_bar, KF, OPENED_BAR, KfPanel)
