/* A lesson on the Forman subdivision. */
#pragma once

#include "app/widgets/panel.h"

#define KF_TYPE_LEARN_PAGE (kf_learn_page_get_type())
G_DECLARE_FINAL_TYPE(KfLearnPage, kf_learn_page, KF, LEARN_PAGE, KfPanel)
